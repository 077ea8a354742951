import { expect, test } from "vitest";
import { htmlOf, outputOf, page, printed, site } from "../support/site.js";

const valuesOf = (name, html) => Array.from(html.matchAll(new RegExp(` ${name}="([^"]*)"`, "g")), ([, value]) => value);
const links = (...addresses) => addresses.map((address) => `[x](${address})`).join(" ");

test("a link finds a page without its extension, with .html, or from the top of content/", async () => {
  const html = await htmlOf(links("./b", "b/", "b.html#x", "g/index.html", "/g/c.md?q", "/g/c.html", "/g/c", "gone"), {
    "content/b.md": page("permalink: /bee/"),
    "content/g/_index.md": "",
    "content/g/c.md": "",
  });
  expect(valuesOf("href", html)).toEqual(["/bee/", "/bee/", "/bee/#x", "/g/", "/g/c/?q", "/g/c/", "/g/c", "gone"]);
});

test("an address that is published as written is left alone, until it no longer is", async () => {
  const here = site({
    "content/a.md": links("/b.md", "b.html"),
    "content/b.md": "",
    "public/b.md": "",
    "public/a/b.html": "",
  });
  await here.build();
  expect(valuesOf("href", here.read("a/index.html"))).toEqual(["/b.md", "b.html"]);
  await here.write({ public: null }).build();
  expect(valuesOf("href", here.read("a/index.html"))).toEqual(["/b/", "/b/"]);
});

test.each(["index.mustache", "index.md"])(
  "whole posts in %s keep their notes, anchors and links apart",
  async (list) => {
    const post = `## Notes\n\nTea[^1] ${links("#notes", "#comments", "../x/?q")}\n\n[^1]: Hot.`;
    const output = await outputOf({
      "content/p/a.md": post,
      "content/p/b.md": post,
      [`content/${list}`]: "{{#collections.p}}\n{{{content}}}\n{{/collections.p}}",
    });
    expect(valuesOf("id", output["p/b/index.html"])).toEqual(["notes", "fnref-1", "fn-1"]);
    const ids = valuesOf("id", output["index.html"]);
    expect([new Set(ids).size, ids[0], ids[3]]).toEqual([6, "notes", "notes-1"]);
    expect(valuesOf("href", output["index.html"])).toEqual([
      ...[`#${ids[2]}`, "#notes", "/p/a/#comments", "/p/x/?q", `#${ids[1]}`],
      ...[`#${ids[5]}`, "#notes-1", "/p/b/#comments", "/p/x/?q", `#${ids[4]}`],
    ]);
  },
);

test("Markdown in a section or a filter yields its ids to the body's", async () => {
  const section = "{{#markdown}}\n## Tea\n\n[x](#tea)\n{{/markdown}}\n\n";
  expect(valuesOf("id", await htmlOf(`${section}## Tea\n\n## Tea`))).toEqual(["tea-2", "tea", "tea-1"]);
  const layout = `{{"## Tea" | markdown | stripHtml}}${section}{{#markdown}}{{{content}}}{{/markdown}}{{{"## Tea" | markdown}}}`;
  const html = await htmlOf("## Tea", { "layouts/default.mustache": layout });
  expect([valuesOf("id", html), valuesOf("href", html)]).toEqual([["tea-1", "tea", "tea-2"], ["#tea-1"]]);
});

test("absolute counts from the nearest page in the context, and else from the site's root", async () => {
  const files = {
    "site.yaml": "url: https://example.org/sub",
    "content/p/2024-01-01-a/index.md": page("image: c d.jpg"),
    "content/p/2024-01-01-a/c d.jpg": "",
    "content/p/b.md": page("image: c.jpg"),
  };
  const list = '{{#collections.p}}{{#image}}{{. | absolute}} {{/image}}{{/collections.p}}{{"c d.jpg" | absolute}}';
  expect((await printed(list, files)).replaceAll("https://example.org/sub", "")).toBe(
    "/p/a/c%20d.jpg /c.jpg /c%20d.jpg",
  );
});
