import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { compileFile, renderFile, renderToStream } from "#lib/mustache-node/index.js";
import { folder } from "../support/site.js";

test("a partial is found beside the file that names it, and then in the partials folder", () => {
  const here = folder({
    "t/a.mustache": "\ufeff{{>sub/b}}{{>c}}",
    "t/sub/b.mustache": "{{>c}}{{>d}}",
    "t/sub/c.mustache": "1",
    "p/d.mustache": "2",
    "p/c.mustache": "3",
    "l.mustache": "[{{{content}}}{{v}}]",
  });
  expect(
    renderFile(here.path("t/a.mustache"), { v: "!" }, { partials: here.path("p"), layout: here.path("l.mustache") }),
  ).toBe("[123!]");
});

test("a name from data reaches neither other folders nor other kinds of file", () => {
  const here = folder({ "t/a.mustache": "[{{>*p}}]", "t/keys.json": "secret", "secret.mustache": "secret" });
  const template = compileFile(here.path("t/a.mustache"));
  expect(["../secret", here.path("secret"), "keys.json"].map((p) => template.render({ p }))).toEqual([
    "[]",
    "[]",
    "[]",
  ]);
});

test("a stream renders no faster than it is read", async () => {
  let taken = 0;
  function* rows() {
    for (;;) yield `row ${taken++}\n`;
  }
  const stream = renderToStream("{{#rows}}{{.}}{{/rows}}", { rows: rows() });
  await stream[Symbol.asyncIterator]().next();
  await sleep(50);
  expect(taken).toBeGreaterThan(0);
  expect(taken).toBeLessThan(50_000);
  stream.destroy();
});

test("a fault ends the stream with its error", async () => {
  await expect(renderToStream("{{gone}}", {}, { strict: true }).toArray()).rejects.toThrow('"gone" has no value');
});
