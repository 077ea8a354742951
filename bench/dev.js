// 1,000 edits in `dev`, to a body and to a title in turn: how long each takes to be served, and whether memory grows.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "../lib/index.js";
import { EDITED } from "./sites.js";

const root = process.argv[2];
const original = readFileSync(join(root, EDITED), "utf8");
const server = await serve({ root, port: 0 });
const times = { body: [], title: [] };
const heap = [];

for (let edit = 1; edit <= 1000; edit++) {
  const start = performance.now();
  writeFileSync(join(root, EDITED), `${original.replace("title: ", `title: ${edit >> 1} `)}\nEdit ${edit}.\n`);
  while (!(await (await fetch(`${server.url}posts/0/`)).text()).includes(`Edit ${edit}.`)) await sleep(1);
  times[edit % 2 ? "body" : "title"].push(performance.now() - start);
  // The watcher holds back a second event for one file within 50 ms.
  await sleep(55);
  if (edit % 250 !== 0) continue;
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  heap.push(Math.round((heapUsed + arrayBuffers) / 2 ** 20));
}
await server.close();

const median = (values) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1]);
console.log(
  `dev: a body is served in ${median(times.body)} ms and a title in ${median(times.title)} ms; MB held after each 250 edits: ${heap.join(", ")}`,
);
