import { expect, test } from "vitest";
import { folder, page, site } from "../support/site.js";

const FILES = {
  "site.yaml": 'url: https://example.org/sub\nignore: ["notes/**"]\ndefaults: { "blog/**": { author: Ada } }',
  "layouts/default.mustache": "{{>nav}}{{next.title}}",
  "partials/nav.mustache": "{{data.menu.x}}{{subtitle}}",
  "data/menu.yaml": "x: 1\ny: 2",
  "content/blog/a.md": page("title: A\naliases: /old/"),
  "content/blog/b.md": "",
  "content/blog/wip.md": page("draft: true"),
  "content/notes/n.md": "",
};

test.each(["/blog/a/", "blog/a", "content/blog/a.md", "blog/a.md", "https://example.org/sub/blog/a/#x"])(
  "why %s tells the page's story",
  (asked) => {
    const { stdout, status } = site(FILES).run(["why", asked]);
    expect([status, stdout.replace(/ +/g, " ")]).toEqual([
      0,
      `/blog/a/ is made from content/blog/a.md, and written to blog/a/index.html.

Front matter
 author "Ada" from the defaults for "blog/**" in site.yaml
 title "A" in the page
 aliases "/old/" in the page

Layouts
 layouts/default.mustache

Partials
 partials/nav.mustache

It read
 data.menu.x 1 data/menu.yaml
 subtitle (no value)
 next content/blog/b.md

Of other pages, it read
 content/blog/b.md title
`,
    ]);
  },
);

test.each([
  ["content/blog/wip.md", "because it is a draft"],
  ["/blog/wip/", "because it is a draft"],
  ["content/notes/n.md", 'it matches "notes/**"'],
  ["/old/", "redirects to /blog/a/"],
])("why %s says why there is no page", (asked, reason) => {
  expect(site(FILES).run(["why", asked]).stdout).toContain(reason);
});

test("--data prints the values, and an unknown page exits 1", () => {
  const here = site(FILES);
  expect(JSON.parse(here.run(["why", "/blog/a/", "--data"]).stdout)).toMatchObject({
    author: "Ada",
    next: "/blog/b/",
    absoluteUrl: "https://example.org/sub/blog/a/",
  });
  expect(here.run(["why", "/blgo/a/"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did you mean "/blog/a/"'),
  });
});

test("why names the built-in layout only where it is used, and a built-in partial as a partial", () => {
  const here = folder({
    "site.yaml": "use: { search: true }",
    "layouts/post.mustache": '{{>search}}{{>note kind="tip"}}',
    "partials/note.mustache": "{{kind}}",
    "content/a.md": page("layout: post"),
    "content/b.md": "",
  });
  expect(here.run(["why", "/a/"]).stdout).toContain(
    "Layouts\n  layouts/post.mustache\n\nPartials\n  msite:search\n  partials/note.mustache\n",
  );
  expect(here.run(["why", "/b/"]).stdout).toContain("Layouts\n  the built-in layout\n");
});
