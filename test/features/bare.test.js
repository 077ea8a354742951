import { readdirSync } from "node:fs";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { check } from "#lib/index.js";
import { Builder } from "#lib/pipeline/builder.js";
import { startDev } from "../support/dev.js";
import { SEED } from "../support/property.js";
import { randomFrom } from "../support/random-site.js";
import { contents, folder, lines, page, ROOT } from "../support/site.js";

beforeEach(() => {
  vi.stubEnv("XDG_CACHE_HOME", folder().root);
  onTestFinished(() => vi.unstubAllEnvs());
});

/** The folder's own outputs, without the theme's, and the build's warnings. */
async function built(here) {
  const { problems } = await here.build({ out: "dist" });
  const paths = Object.keys(here.output()).filter((path) => !/^(?:assets|pagefind)\/|^404/.test(path));
  return { paths, warnings: lines(problems) };
}

test("only pages and the files that they link to are published, and no subfolder is special", async () => {
  const here = folder({
    "README.md": "[plan](data/plan%20b.pdf#page=2) [code](/t.mustache) {{>gone}} {% raw %}",
    "draft.md": page("draft: true", "[keys](keys.json)"),
    "layouts/default.md": "# Layouts",
    "layouts/default.mustache": "{{#broken",
    "index.html": page("title: Another tool's"),
    "msite.config.js": 'throw new Error("this ran")',
    ...{ "data/plan b.pdf": "", "data/bad.json": "{", "t.mustache": "{{#open}}", "keys.json": "", "public/a.txt": "" },
    ...{ "node_modules/x/README.md": "", "deep/node_modules/y.md": "", ".github/z.md": "" },
  });
  const paths = ["data/plan b.pdf", "index.html", "layouts/default/index.html", "t.mustache"];
  expect(await built(here)).toEqual({ paths, warnings: [] });
  expect(here.read("index.html")).toContain("{{&gt;gone}} {% raw %}");
  expect(here.exists(".msite")).toBe(false);
  expect((await built(here.write({ "README.md": "[a](public/a.txt)" }))).paths).toEqual([
    "index.html",
    "layouts/default/index.html",
    "public/a.txt",
  ]);
});

test.each([
  "layout: home-of-another-tool",
  "layout: [a]",
  "date: { made: 2020 }",
  "Date: 03/04/2024",
  "aliases: [/, ../up, 'https://example.org/']",
  "aliases: /",
  "aliases: [Another name]",
  "permalink: /:title/",
  "permalink: '/{{ page.fileSlug }}/'",
  "title: { en: A }\ndescription: [a, { b: c }]",
  "order: first\ndraft: maybe\nslug: [a]",
  "each: x\npaginate: 10\nmustache: true\nnav: false\ntags: [[a]]\nsearch: { boost: 2 }",
  "title: a: b\ncreated: {{date}}",
])("the front matter %j is at most a warning", async (frontMatter) => {
  const here = folder({ "README.md": "# Home", "a.md": page(frontMatter, "Words {{here}}") });
  expect((await built(here)).paths).toEqual(["a/index.html", "index.html"]);
  expect(here.read("a/index.html")).toContain("<p>Words {{here}}</p>");
  expect(here.read("a/index.html")).toContain(">Home<");
});

test("a draft stays a draft where its front matter is broken, and a rule at the top is a rule", async () => {
  const here = folder({ "a.md": page("title: [\ndraft: true"), "b.md": "---\n\nWords." });
  expect((await built(here)).paths).toEqual(["b/index.html", "index.html"]);
  expect(here.read("b/index.html")).toContain("<hr>");
});

test("sources with one address are all published", async () => {
  const here = folder({ "a b.md": "", "a-b.md": "", "a-b/index.md": "", "c.md": page("permalink: /a-b/") });
  const { paths, warnings } = await built(here);
  expect(paths).toEqual(["a-b-2", "a-b-3", "a-b-4", "a-b"].map((one) => `${one}/index.html`).concat("index.html"));
  expect(warnings[0]).toBe("a b.md: a-b/index.md is at /a-b/, so this page is at /a-b-2/ [rename one]");
});

test("without an index page, the home page lists the others, in the order that other tools' keys give", async () => {
  const here = folder({
    "a.md": page("weight: 2", "# A"),
    "b.md": page("sidebar_position: 1\nsidebar_label: Bee"),
    "event-hooks.md": "",
  });
  await built(here);
  expect(here.read("index.html")).toMatch(/<h1>site<\/h1>.*"\/b\/">Bee<.*"\/a\/">A<.*>Event hooks</s);
});

test("a wrong line of SUMMARY.md is a warning, and one without a list of links is a page", async () => {
  const here = folder({ "a.md": "", "SUMMARY.md": "- [A](a.md)\n- [B](b.md)" });
  expect((await built(here)).warnings).toEqual([expect.stringMatching(/^SUMMARY.md:2:3: .*"b.md"/)]);
  expect((await built(here.write({ "SUMMARY.md": "In short." }))).paths).toContain("summary/index.html");
});

test("build needs --out, check needs the folder named, and both need Markdown", async () => {
  const here = folder({ "a.md": "[b](b.md)", "notes/c.md": "", "empty/a.txt": "" });
  const before = contents(here.root);
  expect(here.run(["build"])).toMatchObject({ status: 1, stderr: expect.stringContaining("--out") });
  expect(here.run(["check"])).toMatchObject({ status: 1, stderr: expect.stringContaining("msite check .") });
  expect(here.run(["check", "."]).stderr).toMatch(/^a.md:1:\d+: .*"b.md"/);
  expect(here.run(["check", "empty"])).toMatchObject({ status: 1, stderr: expect.stringContaining("no Markdown") });
  expect(await here.problems({ out: "notes", clean: true })).toEqual([expect.stringContaining("holds this page")]);
  expect(await here.problems({ out: "." })).toEqual([expect.stringContaining("holds the site's sources")]);
  expect(contents(here.root)).toEqual(before);
});

test("dev writes nothing in the folder, follows its edits, and notices when it becomes a site", async () => {
  const here = folder({ "README.md": "One", "plan.txt": "the plan" });
  const { serves, get } = await startDev(here);
  await serves("/", "One");
  expect((await get("/plan.txt")).status).toBe(404);
  here.write({ "new/a.md": "[plan](../plan.txt)" });
  await serves("/plan.txt", "the plan");
  expect(readdirSync(here.root)).toEqual(["README.md", "new", "plan.txt"]);
  here.write({ "content/index.md": "Two" });
  await serves("/", "Two");
  expect((await get("/new/a/")).status).toBe(404);
});

test("after each random edit, a builder that lives on gives what a new one does", async () => {
  const { pick, some } = randomFrom(SEED);
  const note = () =>
    page(
      pick("", "draft: true", "permalink: /", "slug: a", "aliases: [/b/]", "date: never", "title: ["),
      some(2, "# Title", "[x](x.txt)", "[y](/in/y.txt)", "[[a]]", "- [B](b.md)", "[d](demo/index.html)").join("\n\n"),
    );
  const here = folder({ "kept.md": "" });
  const living = new Builder({ root: here.root }, "dev");
  onTestFinished(() => living.close());
  const resultOf = async (builder, changed) => {
    const { report } = await builder.build(changed);
    return { problems: lines(report.problems), output: contents(builder.privateOut) };
  };
  for (let edit = 0; edit < 25; edit++) {
    const path = pick(
      "a.md",
      "A.markdown",
      "b.md",
      "README.md",
      "SUMMARY.md",
      "in/index.md",
      "x.txt",
      "in/y.txt",
      "demo/index.html",
    );
    here.write({ [path]: pick(note(), note(), note(), null) });
    const fresh = new Builder({ root: here.root, cache: false }, "dev");
    const expected = await resultOf(fresh).finally(() => fresh.close());
    expect(await resultOf(living, new Set([here.path(path)])), `edit ${edit}: ${path}`).toEqual(expected);
    expect(expected.output).toHaveProperty(["kept/index.html"]);
  }
});

test("this project's manual is such a folder, with every page in its navigation and no broken link", async () => {
  expect(lines((await check({ root: `${ROOT}/docs` })).problems)).toEqual([]);
  const { "SUMMARY.md": summary, ...pages } = contents(`${ROOT}/docs`);
  expect(Object.keys(pages).filter((path) => path.endsWith(".md") && !summary.includes(`](${path})`))).toEqual([]);
});
