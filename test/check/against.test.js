import { expect, test } from "vitest";
import { check } from "#lib/index.js";
import { page, site } from "../support/site.js";

const against = (files, old = "../old") => {
  const here = site(files);
  return here.check({ against: here.path(old) });
};
const sitemap = (kind, ...urls) => `<${kind}>\n${urls.map((url) => `<loc>${url}</loc>\n`).join("")}</${kind}>`;

test("a lost page is named with the page that could take its address, and a kept or redirected one is not", async () => {
  const problems = await against({
    "content/guide/Café.md": "",
    "content/new.md": page("aliases: [/moved/, /moved.html]"),
    "public/copy.html": "",
    "../old/guide/café/index.html": "",
    "../old/docs/Café.html": "",
    "../old/moved/index.html": "",
    "../old/moved.html": "",
    "../old/copy.html": "",
    "../old/style.css": "",
    "../old/sitemap.xml": "<urlset/>",
    "../old/index.xml": '<?xml version="1.0"?>\n<rss version="2.0"></rss>',
  });
  expect(problems).toEqual([
    expect.stringMatching(/the page \/docs\/Café.html is gone.*content\/guide\/Café.md/),
    expect.stringMatching(/the feed \/index.xml is gone/),
  ]);
});

test("lost heading anchors are named, through a redirect too, and the old theme's are not", async () => {
  const problems = await against({
    "site.yaml": "url: https://example.org/sub",
    "content/a.md": page("aliases: /b/", "## Kept\n\n## A & B"),
    "../old/a/index.html": `<h4 id="search-title"></h4><div role="main"><div></div><h2 id="kept"></h2><p id="p">
<h2 id="a-b"></h2></div><h4 id="keys"></h4>`,
    "../old/b/index.html": `<h2 id="kept"><sup><a id="fnref1"></a></sup></h2><h2><a name="inner"></a></h2><section id="outer"><h2></h2>`,
  });
  expect(problems).toEqual([
    expect.stringMatching(/^\.\.\/old\/a\/index.html:2:1: the anchor \/a\/#a-b is gone.*now #a--b/),
    expect.stringContaining("/b/#inner"),
    expect.stringContaining("/b/#outer"),
  ]);
});

test("a sitemap's addresses count from the base path, and an index leads to its parts", async () => {
  const urls = ["sub/a/", "sub/a", "sub/b", "sub/caf%C3%A9/", "sub/q&amp;a/", "other/"];
  const problems = await against(
    {
      "site.yaml": "url: https://example.org/sub",
      "content/a.md": "",
      "public/b.html": "",
      "../old/sitemap.xml": sitemap("sitemapindex", "https://old.example/sub/en/sitemap.xml"),
      "../old/en/sitemap.xml": sitemap("urlset", ...urls.map((url) => `https://old.example/${url}`)),
    },
    "../old/sitemap.xml",
  );
  expect(problems).toEqual([
    expect.stringContaining("en/sitemap.xml:5:1: the page /sub/café/"),
    expect.stringContaining("/sub/q&a/"),
    expect.stringMatching(/\/other\/.*outside/),
  ]);
});

test("what is no earlier build is refused, and never passes as one that lost nothing", async () => {
  const files = { "content/a.md": "", "../old/a.txt": "", "../index.xml": sitemap("sitemapindex", "/part.xml") };
  expect(await against(files, "../nowhere")).toEqual([expect.stringContaining("no such folder")]);
  expect(await against(files)).toEqual([expect.stringContaining("no pages")]);
  expect(await against(files, "../old/a.txt")).toEqual([expect.stringContaining("no pages")]);
  expect(await against(files, "../index.xml")).toEqual([expect.stringContaining("/part.xml is not beside")]);
});

test("the report counts the pages and anchors that are kept, and those of a lost page are not", async () => {
  const here = site({
    "content/a.md": "## One",
    "../old/a/index.html": '<h2 id="one"></h2><h2 id="two"></h2>',
    "../old/b/index.html": '<h2 id="three"></h2>',
    "../old/index.xml": "<rss></rss>",
  });
  const report = await check({ root: here.root, against: "../old" });
  expect(report.against).toEqual({ pages: { kept: 1, of: 2 }, anchors: { kept: 1, of: 3 } });
  expect(here.run(["check", "--against", "../old"]).stdout).toContain("keeps 1 of 2 pages and 1 of 3 anchors.");
  expect(await check({ root: here.root })).not.toHaveProperty("against");
});
