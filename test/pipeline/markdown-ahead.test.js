import { expect, test } from "vitest";
import { contents, site } from "../support/site.js";

const posts = (body) =>
  Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`content/p/${n}.md`, `---\ntitle: Tea & ${n}\n---\n${body}`]),
  );

/**
 * Its extension says which thread it ran on. The main thread stands still in it until another has been there, which it
 * can tell from a file, so no test depends on which is quicker.
 */
const TELLING_CONFIG = `
  import { existsSync, writeFileSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  const sign = new URL("sign", import.meta.url);
  const hr = () => {
    if (!isMainThread) writeFileSync(sign, "");
    for (let tries = 0; tries < 2000 && !existsSync(sign); tries++)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    return isMainThread ? "[main]" : "[other]";
  };
  export default { markdown: [{ renderer: { hr } }] };`;

const LONG = "Some words. ".repeat(1000);

test.each([
  ["without tags", `***\n\n${LONG}`],
  ["with tags", `***\n\n{{title}} ${LONG}`],
])("other threads render bodies %s, with the config's extensions", (_, body) => {
  const here = site({ ...posts(body), "msite.config.js": TELLING_CONFIG });
  expect(here.run(["build", "--jobs", "2"]).stderr).toBe("");
  expect(Object.values(here.output()).join()).toContain("[other]");
});

test("an extension sees what a data function has fetched", async () => {
  const here = site({
    ...posts(`***\n\n${LONG}`),
    "msite.config.js": `let word; export default {
      data: { word: () => (word = "fetched") }, markdown: [{ renderer: { hr: () => word ?? "missing" } }] };`,
  });
  await here.build({ jobs: 3 });
  expect(Object.values(here.output()).filter((html) => html.startsWith("fetched"))).toHaveLength(40);
});

test("a config that only the main thread can load is no fault", () => {
  const here = site({
    ...posts(`***\n\n${LONG}`),
    "msite.config.js": `process.chdir("."); export default { markdown: [{ renderer: { hr: () => "rule" } }] };`,
  });
  expect(here.run(["build", "--jobs", "2"]).stderr).toBe("");
  expect(Object.values(here.output()).filter((html) => html.startsWith("rule"))).toHaveLength(40);
});

test("tags that are run early give the same pages, run once, and are followed in a rebuild", async () => {
  const here = site({
    ...posts("# {{title}}\n\n{{#headings}}{{text}}{{/headings}} {{data.d.word}} {{>note}}"),
    "content/all.md": "{{#collections.p | limit: 2}}{{{content}}}{{/collections.p}} {{#once}}{{/once}}",
    "partials/note.mustache": "<aside>\n    *{{title}}*\n</aside>",
    "data/d.yaml": "word: one",
    "msite.config.js": "let runs = 0; export default { lambdas: { once: () => `run ${++runs}` } };",
  });
  await here.build({ jobs: 1, out: "alone", cache: false });
  await here.build({ jobs: 2 });
  expect(contents(here.path("dist"))).toEqual(contents(here.path("alone")));
  expect(here.output()["all/index.html"]).toContain("run 1");
  here.write({ "data/d.yaml": "word: two" });
  await here.build({ jobs: 1 });
  expect(here.output()["p/3/index.html"]).toContain("two");
});
