import { expect, test } from "vitest";
import { htmlOf, page, printed, problemsOf, site } from "../support/site.js";

const config = (body, top = "") => ({ "msite.config.js": `${top}\nexport default { ${body} };` });

test("a change to a file that the config imports renders everything again", async () => {
  const here = site({
    ...config(
      "filters: { mark: (text) => text + a + b }",
      'import { a } from "./code/a.js"; import b from "./code/b.cjs";',
    ),
    "package.json": '{ "type": "commonjs" }',
    "code/a.js": 'export const a = "a";',
    "code/b.cjs": 'module.exports = require("./c.cjs");',
    "code/c.cjs": 'module.exports = "c";',
    "content/a.mustache": "{{title | mark}}",
  });
  await here.build();
  expect((await here.build()).rendered).toBe(0);
  await here.write({ "code/a.js": 'export const a = "A";' }).build();
  await here.write({ "code/c.cjs": 'module.exports = "C";' }).build();
  expect(here.read("a/index.html")).toBe("aAC");
});

test("data functions run on every build, and only the readers of a changed part render", async () => {
  const here = site({
    ...config(
      'data: { live: () => JSON.parse(readFileSync(new URL("live.json", import.meta.url))) }',
      'import { readFileSync } from "node:fs";',
    ),
    "live.json": '{"a":1,"b":1}',
    "content/a.md": "{{data.live.a}}",
    "content/b.md": "{{data.live.b}}",
  });
  await here.build();
  expect((await here.write({ "live.json": '{"a":2,"b":1}' }).build()).rendered).toBe(1);
});

test("filters read pages and may sort their list, and what they read counts", async () => {
  const here = site({
    ...config("filters: { top: (pages) => pages.sort((a, b) => b.votes - a.votes)[0].title }"),
    "content/p/a.md": page("votes: 2"),
    "content/p/b.md": page("votes: 1"),
    "content/out.txt.mustache": "{{collections.p | top}}",
  });
  await here.build();
  await here.write({ "content/p/b.md": page("votes: 3") }).build();
  expect(here.read("out.txt")).toBe("b");
});

test("data may be dates, maps, sets and instances", async () => {
  const files = config(
    'data: { d: new Date(0), m: new Map([["k", new Set([1, 2])]]), o: new (class { get x() { return "x"; } })() }',
  );
  expect(await printed("{{data.d.long}} {{data.m.k | join}} {{data.o.x}}", files)).toBe("January 1, 1970 1, 2 x");
});

test("plugins and Markdown extensions apply, with threads too", async () => {
  const here = site({
    ...config(
      "plugins: [{ markdown: [{ renderer: { em: ({ text }) => `<i>${text}</i>` } }], filters: { f: () => 1 } }], filters: { f: () => 2 }",
    ),
    "content/a.md": "# *a*",
    "content/b.md": "{{x | f}}",
  });
  await here.build({ jobs: 3 });
  expect(here.output()).toEqual({ "a/index.html": '<h1 id="a"><i>a</i></h1>\n', "b/index.html": "<p>2</p>\n" });
});

test("a lambda's rendering in a body stays text", async () => {
  expect(
    await htmlOf(
      page("v: '*a*'", "{{#loud}}{{v}}{{/loud}}"),
      config("lambdas: { loud: (_, { render }) => `**${render().toUpperCase()}**` }"),
    ),
  ).toBe("<p><strong>*A*</strong></p>\n");
});

test.each([
  [
    'filters: { f() { throw new Error("boom"); } }',
    "{{title | f}}",
    /^layouts\/default.mustache:1:1: filter "f": boom \(rendering content\/a.md\)/,
  ],
  ["filters: { f: async () => 1 }", "{{title | f}}", /filter "f": it returned a promise/],
  [
    'lambdas: { l() { throw new Error("boom"); } }',
    "\n{{#l}}{{/l}}",
    /^layouts\/default.mustache:2:1: lambda "l" failed: boom \(rendering content\/a.md\)/,
  ],
  ["transforms: [function tidy() {}]", "", /transform "tidy" failed: it must return.*content\/a.md/],
  ['data: { d() { throw new Error("boom"); } }', "", /^msite.config.js:2:\d+: data function "d" failed: boom/],
  ["filters: { f: 1 }", "", /^msite.config.js:2:\d+: "f" in "filters" must be a function/],
  ["filters: {", "", /^msite.config.js:2:\d+: the config file cannot be loaded/],
])("a fault in { %s } is named", async (body, layout, message) => {
  expect(await problemsOf({ ...config(body), "layouts/default.mustache": layout, "content/a.md": "" })).toEqual([
    expect.stringMatching(message),
  ]);
});

test("a lambda in a body sees the words of a value", async () => {
  expect(
    await htmlOf(
      page("v: A b, c", "{{#count}}{{v}}{{/count}}"),
      config('lambdas: { count: (_, { render }) => render().split(" ").length }'),
    ),
  ).toBe("<p>3</p>\n");
});

test("a new version of a package that the config imports renders everything again", () => {
  const version = (n) => ({
    "../node_modules/p/package.json": `{ "version": "${n}.0.0" }`,
    "../node_modules/p/index.js": `module.exports = () => ${n};`,
  });
  const here = site({
    ...config("filters: { p }", 'import p from "p";'),
    ...version(1),
    "content/a.mustache": "{{x | p}}",
  });
  here.run(["build"]);
  here.write(version(2)).run(["build"]);
  expect(here.read("a/index.html")).toBe("2");
});

test("the output folder cannot hold the config's code", async () => {
  const here = site({ ...config("", 'import "./code/a.js";'), "code/a.js": "export {};", "content/a.md": "" });
  expect(await here.problems({ out: "code", clean: true })).toEqual([
    expect.stringContaining("the config imports this file"),
  ]);
});

test("a broken config hides no other broken file, and costs the cache nothing", async () => {
  const sound = { ...config(""), "content/a.md": "", "content/b.md": "" };
  const here = site(sound);
  await here.build();
  const problems = await here.write({ ...config("{"), "content/a.md": page("a: [") }).problems();
  expect(problems.map((line) => line.split(":")[0])).toEqual(["content/a.md", "msite.config.js"]);
  expect((await here.write({ ...sound, dist: null }).build()).rendered).toBe(0);
});
