// 1 GB through `renderToStream`, and the most memory that the process needed for it.
import { renderToStream } from "../lib/mustache-node/index.js";

function* rows() {
  for (let id = 0; ; id++) yield { id, text: "Tea & cake, for as many as will come to the table on a wet afternoon" };
}

let bytes = 0;
let peak = 0;
for await (const chunk of renderToStream("{{#rows}}<tr><td>{{id}}</td><td>{{text}}</td></tr>\n{{/rows}}", {
  rows: rows(),
})) {
  bytes += chunk.length;
  peak = Math.max(peak, process.memoryUsage.rss());
  if (bytes >= 2 ** 30) break;
}
console.log(`stream: 1 GB of output with a peak of ${Math.round(peak / 2 ** 20)} MB`);
