// Over 1 GB through `renderToStream` into a file, and the most memory that the process needed for it.
import { createWriteStream } from "node:fs";
import { devNull } from "node:os";
import { pipeline } from "node:stream/promises";
import { renderToStream } from "../lib/mustache-node/index.js";

let peak = 0;

function* rows() {
  for (let id = 0; id < 10_500_000; id++) {
    if (id % 1000 === 0) peak = Math.max(peak, process.memoryUsage.rss());
    yield { id, text: "Tea & cake, for as many as will come to the table on a wet afternoon" };
  }
}

const file = createWriteStream(devNull);
await pipeline(renderToStream("{{#rows}}<tr><td>{{id}}</td><td>{{text}}</td></tr>\n{{/rows}}", { rows: rows() }), file);
console.log(
  `stream: ${(file.bytesWritten / 2 ** 30).toFixed(2)} GB of output with a peak of ${Math.round(peak / 2 ** 20)} MB`,
);
