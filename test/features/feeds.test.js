import fc from "fast-check";
import { parseFeed } from "feedsmith";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { SEED, soup } from "../support/property.js";
import { outputOf, page } from "../support/site.js";

const SETTINGS =
  "title: T\nurl: https://example.org/sub/\nfeeds: { atom.xml: { from: blog, limit: 99 }, rss.xml: { from: blog, format: rss }, feed.json: { from: blog } }";

/** The text of each element of this name. Throws unless the document is well-formed. */
function textsOf(xml, name) {
  const found = [];
  let text = "";
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", () => {
    text = "";
  });
  parser.on("text", (more) => {
    text += more;
  });
  parser.on("closetag", (tag) => tag.name === name && found.push(text));
  parser.write(xml).close();
  return found;
}

test("a feed reader finds in each format what its specification requires", async () => {
  const output = await outputOf({
    "site.yaml": SETTINGS,
    "content/blog/thé.md": page(
      "title: Q&A\ndate: 2024-03-01T10:00:00+02:00\nupdated: 2024-04-01\nauthor: Ada\ntags: [Tea]",
      "![p](p.png) [n](#n)",
    ),
    "content/blog/pinned.md": page("title: Old\norder: 1\ndate: 2020-01-01\nsitemap: false"),
    "content/blog/p.png": "",
  });
  const url = "https://example.org/sub/blog/th%C3%A9/";
  const html = `<p><img src="https://example.org/sub/blog/p.png" alt="p"> <a href="${url}#n">n</a></p>`;
  const [atom, rss, json] = ["atom.xml", "rss.xml", "feed.json"].map((name) => parseFeed(output[name]));
  expect([atom.format, rss.format, json.format]).toEqual(["atom", "rss", "json"]);
  expect(atom.feed).toMatchObject({
    id: "https://example.org/sub/atom.xml",
    updated: "2024-04-01T00:00:00Z",
    authors: [{ name: "T" }],
  });
  expect(atom.feed.entries[0]).toMatchObject({
    id: url,
    title: { value: "Q&A" },
    published: "2024-03-01T10:00:00+02:00",
    content: { value: html },
  });
  expect(rss.feed).toMatchObject({ title: "T", link: "https://example.org/sub/", description: "T" });
  expect(rss.feed.items[0]).toMatchObject({
    link: url,
    pubDate: "Fri, 01 Mar 2024 10:00:00 +0200",
    description: html,
    categories: [{ name: "Tea" }],
  });
  expect(json.feed.items.map(({ title }) => title)).toEqual(["Q&A", "Old"]);
  expect([textsOf(output["sitemap.xml"], "loc"), textsOf(output["sitemap.xml"], "lastmod")]).toEqual([
    [url],
    ["2024-04-01"],
  ]);
});

test("no text that an author can write makes a feed or the sitemap ill-formed", async () => {
  const texts = fc
    .sample(soup([..."<>&\"' \0\b\x1b\ufffe\ud800%#?😀", "]]>", "<!--", "&amp;", "&#0;"], 8), {
      seed: SEED,
      numRuns: 40,
    })
    .map((text) => `a${text}z`);
  const post = (text, n) => [
    `content/blog/${n}.md`,
    `---json\n${JSON.stringify({ title: text, description: text, author: text, tags: [text], slug: n + text, order: n })}\n---\nBody ${text} [l](<${text}>)`,
  ];
  const output = await outputOf({ "site.yaml": SETTINGS, ...Object.fromEntries(texts.map(post)) });
  const legal = (text) =>
    [...text].filter((letter) => letter >= " " && letter !== "\ufffe" && letter.isWellFormed()).join("");
  expect(textsOf(output["atom.xml"], "title").slice(1)).toEqual(texts.map(legal));
  expect(textsOf(output["rss.xml"], "guid")).toHaveLength(20);
  expect(textsOf(output["sitemap.xml"], "loc")).toHaveLength(40);
  expect(JSON.parse(output["feed.json"]).items.map(({ title }) => title)).toEqual(texts.slice(0, 20));
});
