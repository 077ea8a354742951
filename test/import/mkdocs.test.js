// The addresses and ids here are those that MkDocs 1.6 gives.
import { expect, test } from "vitest";
import { imported } from "../support/imported.js";
import { page } from "../support/site.js";

const mkdocs = (settings, files) =>
  imported({ "mkdocs.yml": `site_name: Kettle\n${settings}`, "docs/README.md": "# Home", ...files });

test("pages and files keep their letter case, and links follow them", async () => {
  const here = await mkdocs(
    "site_url: !ENV [SITE_URL, 'https://example.org/']\nexclude_docs: '*.tmp'\ndraft_docs: ideas/",
    {
      "docs/Use/Z z.md": "![cup](cup.svg) [home](../README.md)",
      "docs/Use/cup.svg": "<svg/>",
      "docs/Use/a.tmp": "",
      "docs/ideas/a.md": "",
    },
  );
  expect(here.addresses()).toEqual(["Use/Z z/index.html", "index.html"]);
  expect(here.read("Use/Z z/index.html")).toContain('src="/Use/cup.svg"');
  expect(here.exists("dist/Use/a.tmp")).toBe(false);
  expect(await here.check()).toEqual([]);
});

test("without directory URLs a page is a file", async () => {
  const here = await mkdocs("use_directory_urls: false", { "docs/a/README.md": "", "docs/a/b.md": "" });
  expect(here.addresses()).toEqual(["a/b.html", "a/index.html", "index.html"]);
});

test("headings keep the ids of Python-Markdown, or of the slugify that the settings name", async () => {
  const files = { "docs/a.md": "# A\n\n## Café & tea\n\n## Again\n\n##Again\n\n## 中文\n\n!!! note\n    ## In & out" };
  expect((await mkdocs("", files)).idsIn("a/index.html")).toEqual(["cafe-tea", "again", "again_1", "_1", "in-out"]);
  const unicode =
    "markdown_extensions:\n  - toc:\n      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }";
  expect((await mkdocs(unicode, files)).idsIn("a/index.html")).toEqual([
    "café--tea",
    "again",
    "again_1",
    "中文",
    "in--out",
  ]);
});

test("the navigation and redirects come along, without what names no page", async () => {
  const here = await mkdocs(
    "nav: [README.md, { Use: [{ Zed first: z.md }, a.md, gone.md] }]\nplugins:\n  - redirects: { redirect_maps: { old.md: a.md } }\n  - mystery",
    { "docs/a.md": "# Ant", "docs/z.md": "# Z" },
  );
  expect(here.read("index.html")).toMatch(/Zed first.*href="\/a\/"/s);
  expect(here.read("old/index.html")).toContain("url=/a/");
  expect(here.notes).toMatch(/"mystery" was not run.*gone\.md: .* names no page/s);
});

test("snippets stay in their files, and marks that MkDocs did not read stay text", async () => {
  const here = await mkdocs("markdown_extensions: [pymdownx.snippets, pymdownx.keys]", {
    "docs/a.md": '```text\n--8<-- "src/a.py:core"\n```\n\n--8<-- "CHANGES.md"\n\n++ctrl+c++ $x$ [[y]] {{ z }}',
    "src/a.py": "skipped\n# --8<-- [start:core]\nbrewed\n# --8<-- [end:core]\n",
    "CHANGES.md": "## New & `{{old}}`\n",
  });
  expect(here.read("a/index.html")).toMatch(
    /brewed.*id="new-old".*\{\{old\}\}.*<kbd>Ctrl<\/kbd>\+<kbd>C<\/kbd> \$x\$ \[\[y\]\] .*\{ z \}\}/s,
  );
  expect(here.read("a/index.html")).not.toContain("skipped");
  expect(here.exists("includes/src/a.py")).toBe(true);
});

test("Material's blog keeps its posts, categories and archives", async () => {
  const here = await mkdocs("plugins: [blog]", {
    "docs/blog/posts/one.md": page(
      "date: { created: 2023-04-05, updated: 2023-05-06 }\ncategories: [Hot Drinks]",
      "# Tea & Cake",
    ),
    "docs/blog/posts/two.md": page("date: 2023-06-07\ndraft: true", "# Two"),
  });
  const lists = ["blog/archive/2023/index.html", "blog/category/hot-drinks/index.html", "blog/index.html"];
  expect(here.addresses()).toEqual(["blog/2023/04/05/tea--cake/index.html", ...lists, "index.html"]);
  for (const list of lists) expect(here.read(list)).toContain("April 5, 2023");
});

test("the languages of the plugin i18n come along", async () => {
  const here = await mkdocs("plugins:\n  - i18n: { languages: [{ locale: fr }, { locale: en, default: true }] }", {
    "docs/a.en.md": "# One",
    "docs/a.fr.md": "# Un",
  });
  expect(here.addresses()).toEqual(["a/index.html", "fr/a/index.html", "fr/index.html", "index.html"]);
});
