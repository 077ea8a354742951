import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import sirv from "sirv";
import { onTestFinished } from "vitest";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Serves a folder as a plain host would, for the length of one test, and gives its origin. */
export async function hostFolder(path) {
  const server = createServer(sirv(path)).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

/** What axe-core finds in a tab, and whether it scrolls sideways. */
export async function faultsIn(tab) {
  const { violations } = await tab.evaluate(`${AXE};axe.run({ preload: false })`);
  const isTooWide = await tab.evaluate("document.documentElement.scrollWidth > innerWidth");
  return [
    ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    ...(isTooWide ? ["it scrolls sideways"] : []),
  ];
}
