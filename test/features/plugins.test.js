import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startDev } from "../support/dev.js";
import { outputOf, page, problemsOf, site } from "../support/site.js";

const config = (body) => ({ "msite.config.js": `import * as fs from "node:fs";\nexport default { ${body} };` });
const withPage = (body) => ({ ...config(body), "content/a.md": page("title: A", "one") });
const FROM_FILE = config('pages: () => JSON.parse(fs.readFileSync(new URL("cms.json", import.meta.url), "utf8"))');
const cms = (...bodies) => ({ "cms.json": JSON.stringify(bodies.map((body, n) => ({ path: `blog/p${n}.md`, body }))) });

test("a page from code takes defaults, is listed and linked to, and its date keeps its day", async () => {
  const output = await outputOf({
    ...config(`plugins: [{ pages: async () => [
      { path: "blog/launch.md", frontMatter: { date: new Date("2024-03-01T23:30:00Z") }, body: "# Up\\n{{mark}} [a](../a.md)" },
      { path: "blog/old.md" } ] }]`),
    "site.yaml": 'timezone: Asia/Tokyo\nignore: [blog/old.md]\ndefaults: { "blog/**": { mark: m } }',
    "content/a.md": "{{#collections.blog}}{{title}} {{date}}{{/collections.blog}} [b](blog/launch.md)",
  });
  expect(output).toEqual({
    "a/index.html": '<p>Up 2024-03-02 <a href="/blog/launch/">b</a></p>\n',
    "blog/launch/index.html": '<h1 id="up">Up</h1>\n<p>m <a href="/a/">a</a></p>\n',
  });
});

test("only a page that came out differently is rendered, and one that is gone is removed", async () => {
  const here = site({ ...FROM_FILE, ...cms("a", "b", "c"), "content/index.md": "home" });
  await here.build();
  expect(await here.build()).toMatchObject({ rendered: 0 });
  expect(await here.write(cms("a", "B")).build()).toMatchObject({ rendered: 1, written: 1, removed: 1 });
});

test("a fault in a page from code has its line in the body", async () => {
  const here = site({ ...FROM_FILE, ...cms("a\n\n[b](gone.md)"), "content/index.md": "" });
  expect(await here.check()).toEqual([expect.stringMatching(/^content\/blog\/p0.md:3:5: the link "gone.md"/)]);
});

test.each([
  ['pages: () => [{ path: "a.md" }]', /^content\/a.md: the config gives a page with this file's path/],
  ['pages: () => [{ path: "b.md" }, { path: "./b.md" }]', /two pages with this path/],
  ['pages: () => [{ path: "../b.md" }]', /^msite.config.js:2:\d+: "pages" gave the path "..\/b.md"/],
  ['pages: () => [{ path: "b" }]', /does not end in .md/],
  ['pages: () => [{ path: "b.md", body: 1 }]', /a body that is "1", not text/],
  ["pages: () => ({})", /"pages" failed: it must return a list/],
  ["pages: [{}]", /"pages" must be a function/],
  ['outputs: { "../x": () => "" }', /could lead outside/],
  ['outputs: { "a/index.html": () => "" }', /content\/a.md and an output in msite.config.js both write/],
  ['outputs: { "x.txt": () => {} }', /^msite.config.js:2:\d+: output "x.txt" failed: it must return text or bytes/],
  ['outputs: { "x.txt": async () => { throw new Error("no luck") } }', /output "x.txt" failed: no luck/],
])("%s is refused", async (body, message) => {
  expect(await problemsOf(withPage(body))).toEqual([expect.stringMatching(message)]);
});

test("an async output runs again only when what it read, before or after a wait, has changed", async () => {
  const here = site(
    withPage(`outputs: { "all.txt": async ({ site, collections }) => {
      const { motto } = site;
      await new Promise((done) => setTimeout(done, 5));
      fs.appendFileSync(new URL("../runs", import.meta.url), "x");
      return motto + collections.all.map((page) => page.content); } }`),
  );
  const runsAfter = async (files) => {
    await here.write(files).build();
    return readFileSync(here.path("../runs"), "utf8").length;
  };
  expect(await runsAfter({ "site.yaml": "motto: m" })).toBe(1);
  expect(await runsAfter({ "content/a.md": page("title: B", "one"), dist: null })).toBe(1);
  expect(await runsAfter({ "content/a.md": "two" })).toBe(2);
  expect(await runsAfter({ "site.yaml": "motto: n" })).toBe(3);
  expect(here.read("all.txt")).toBe("n<p>two</p>\n");
});

test("an output may be bytes, can be linked to, and is explained", async () => {
  const here = site({
    ...config('outputs: { "a.bin": () => Uint8Array.of(9, 0, 255).subarray(1) }'),
    "content/a.md": "[a](/a.bin)",
  });
  await here.build();
  expect([...readFileSync(here.path("dist/a.bin"))]).toEqual([0, 255]);
  expect(await here.check()).toEqual([]);
  expect(here.run(["why", "/a.bin"]).stdout).toContain('the function for "a.bin"');
});

test("dev follows what an output read", async () => {
  const here = site(withPage('outputs: { "t.txt": ({ collections }) => collections.all[0].title }'));
  const { serves } = await startDev(here);
  here.write({ "content/a.md": "# Marzipan" });
  await serves("/t.txt", "Marzipan");
});

test("an unknown key under use is a warning, and a use that is no map is the site's own", async () => {
  expect(await problemsOf({ "site.yaml": "\nuse: { nope: true }", "content/a.md": "" })).toEqual([
    expect.stringMatching(/^site.yaml:2:8: "nope" means nothing here/),
  ]);
  expect(await outputOf({ "site.yaml": "use: personal", "content/a.md": "{{site.use}}" })).toEqual({
    "a/index.html": "<p>personal</p>\n",
  });
});

test.each([
  ['pages: () => ["x", "y"].map((one) => ({ path: one + ".md", frontmatter: {} }))', /did you mean "frontMatter"/],
  ['pages: () => [{ path: "x.md", frontMatter: { date: new Date("soon") } }]', /"x.md" an invalid date as "date"/],
  ['outputs: { "a.txt": ({ collections }) => collections.all.push(1) }', /lists are read-only; change a copy/],
])("%s is not passed over, and is told once", async (body, message) => {
  expect(await problemsOf(withPage(body))).toEqual([expect.stringMatching(message)]);
});
