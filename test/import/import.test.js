import { readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { imported } from "../support/imported.js";
import { contents, folder, page, ROOT } from "../support/site.js";

const HUGO = { "hugo.toml": 'baseURL = "https://example.org/"\ndisableKinds = ["taxonomy", "term", "rss"]' };
const importing = (files, here = folder()) => here.run(["import", folder(files).root, "."]);

test("it says what came across, what needs a hand and what to run next", () => {
  const here = folder();
  const { status, stdout } = importing(
    { "_config.yml": "url: https://example.org", "index.md": page("", "{% seo %}") },
    here,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^Imported 1 page.* from Jekyll.*content\/index\.md:\d+ {2}\{% seo %\}.*msite check \. --against/s,
  );
  expect(readFileSync(here.path("IMPORT.md"), "utf8")).toContain("{% seo %}");
});

test("it never overwrites, joins another site, or writes in the old one", () => {
  for (const mine of ["site.yaml", "site.toml", "msite.config.js", "layouts/a.mustache"]) {
    const here = folder({ [mine]: "" });
    expect(importing(HUGO, here).stderr).toContain("nothing was changed");
    expect(Object.keys(contents(here.root))).toEqual([mine]);
  }
  const old = folder(HUGO);
  expect(old.run(["import", ".", "new"]).stderr).toContain("lies in the old site");
  expect(contents(old.root)).toEqual(HUGO);
  const here = folder({ ".gitignore": "mine" });
  expect(importing(HUGO, here).status).toBe(0);
  expect(contents(here.root)[".gitignore"]).toBe("mine");
});

test.each([
  ["Eleventy", { "eleventy.config.js": "" }],
  ["Zola", { "config.toml": 'base_url = "/"', "content/a.md": "" }],
  ["VitePress", { "docs/.vitepress/config.ts": "" }],
  ["Docusaurus", { "docusaurus.config.ts": "" }],
  ["Obsidian", { ".obsidian/app.json": "" }],
])("for %s it says what to do instead, as the manual does", (name, files) => {
  const { status, stderr } = importing(files);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`see "${name}" in docs/moving-in.md`)]);
  expect(readFileSync(`${ROOT}/docs/moving-in.md`, "utf8")).toMatch(new RegExp(`^### .*${name}`, "m"));
});

test("it names what it reads, a site one folder down, and a fault in the settings", () => {
  expect(importing({ "a.txt": "" }).stderr).toContain("Jekyll, Hugo, MkDocs or mdBook");
  expect(importing({ "guide/book.toml": "" }).stderr).toContain('did you mean its folder "guide"?');
  expect(importing({ "mkdocs.yml": "a: 1\nb: [" }).stderr).toMatch(/mkdocs\.yml:\d/);
});

test("clashing addresses are settled and listed", async () => {
  const here = await imported({
    ...HUGO,
    "content/a.md": page("url: /same/\naliases: [/old/]", "first"),
    "content/b.md": page("url: /Same/\naliases: [/old/, /same/]", "second"),
    "static/same/index.html": "third",
  });
  expect(here.read("same/index.html")).toContain("first");
  expect(here.read("Same-2/index.html")).toContain("second");
  expect(here.read("old/index.html")).toContain("url=/same/");
  expect(here.notes).toMatch(/b\.md {2}\/Same-2\/.*static\/same\/index\.html.*b\.md {2}\/old\//s);
});

test("values that msite would refuse or misread are kept under other names", async () => {
  const here = await imported({
    "hugo.toml": `${HUGO["hugo.toml"]}\n[params]\nuse = { a = 1 }\nauthor = { name = "Ada" }`,
    "content/a.md": page("date: 2020-02-30\ndescription: { a: b }\neach: other\ntitle: One\ntitle: Two", "Words"),
    "content/b.md": page("title: a: b", "More"),
  });
  expect(here.source("content/a.md")).toMatch(
    /old_date: 2020-02-30\nold_description: \{a: b\}\nold_each: other\ntitle: Two/,
  );
  expect(here.source("site.yaml")).toMatch(/author: Ada.*old_use:/s);
  expect(here.read("b/index.html")).toContain("a: b");
  expect(here.notes).toContain('content/a.md:1: "date" must be a date');
});

test("a file that still does not build is set aside, and the rest builds", async () => {
  const here = await imported({ ...HUGO, "content/a.md": "A", "data/broken.json": "{" });
  expect(here.source("set-aside/data/broken.json")).toBe("{");
  expect(here.notes).toContain("set-aside/data/broken.json");
});

test("a link that leads outside the old site is not followed", () => {
  const old = folder({ ...HUGO, "static/a.txt": "", "../secret.txt": "SECRET" });
  symlinkSync(old.path("../secret.txt"), old.path("static/b.txt"));
  const here = folder();
  expect(here.run(["import", old.root, "."]).stdout).toContain("outside the repository");
  expect(here.exists("public/b.txt")).toBe(false);
});

test("a site with the starter's layouts has its menu, and passes check", async () => {
  const here = await imported({
    "hugo.toml": `${HUGO["hugo.toml"]}\n[[menu.main]]\nname = "About us"\npageRef = "/about"`,
    "content/about.md": page("title: About"),
    "content/posts/a.md": page("title: A\ndate: 2020-01-01"),
    "data/menu.yaml": "theirs: 1",
  });
  expect(here.read("index.html")).toMatch(/href="\/about\/"[^>]*>About us/);
  expect(await here.check()).toEqual([]);
});

test("with the docs theme, a site's own 404 page and shortcodes still work", async () => {
  const here = await imported(
    {
      ...HUGO,
      "content/a.md": '{{< figure src="/a.svg" caption="Cup" >}}',
      "static/a.svg": "<svg/>",
      "static/404.html": "Mine",
    },
    { isManual: true },
  );
  expect(here.source("site.yaml")).toContain("theme: docs");
  expect(here.read("a/index.html")).toContain("<figcaption>Cup");
  expect(here.read("404.html")).toBe("Mine");
  expect(await here.check()).toEqual([]);
});
