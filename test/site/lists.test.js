import { expect, test } from "vitest";
import { outputOf, page, printed, problemsOf } from "../support/site.js";

const BLOG = {
  "content/index.md": page("title: Home"),
  "content/blog/index.md": page("title: Blog"),
  "content/blog/old.md": page("title: Old\ndate: 2020-01-01\ntags: [Tea, C]"),
  "content/blog/2024/new.md": page('title: New\ndate: 2024-01-01\ntags: "TEA, C++"\nstar: true'),
  "content/blog/pin/index.md": page("title: Pin\norder: 1"),
  "content/blog/wip.md": page("title: Wip\npublished: false\ntags: [Secret]"),
  "content/404.md": "",
};
const titles = (list) => `{{#${list}}}{{title}};{{/${list}}}`;

test("collections are in order, without drafts, their own index or the 404", async () => {
  const files = {
    ...BLOG,
    "site.yaml":
      'collections: { some: { from: ["blog/**", "!blog/index.md"], where: { star: false }, sort: -title, limit: 1 } }',
  };
  expect(await printed(["blog", "all", "some"].map((name) => titles(`collections.${name}`)).join(" "), files)).toBe(
    "Pin;New;Old; Pin;New;Old;Blog;Home; Pin;",
  );
});

test("terms merge by slug, and are listed by name", async () => {
  expect(
    await printed(
      "{{#taxonomies.tags}}{{.}}={{slug}}={{count}} {{/taxonomies.tags}}{{collections.all | where: 'tags', 'tea' | size}}",
      BLOG,
    ),
  ).toBe("C=c=1 C++=c-plus-plus=1 TEA=tea=2 2");
});

test("a page knows its place among the others", async () => {
  const layout = `${titles("breadcrumbs")}|{{previous.title}}<{{next.title}}|${titles("children")}|{{#collections.all}}{{#isAncestor}}^{{title}}{{/isAncestor}}{{#isCurrent}}*{{/isCurrent}}{{/collections.all}}`;
  const output = await outputOf({ ...BLOG, "layouts/default.mustache": layout });
  expect(output["blog/2024/new/index.html"]).toBe("Home;Blog;|Pin<Old||*^Blog^Home");
  expect(output["blog/index.html"]).toBe("Home;|<|Pin;New;Old;|*^Home");
});

test("each and paginate compose", async () => {
  const output = await outputOf({
    ...BLOG,
    "content/tag.mustache": page(
      "each: taxonomies.tags\ntitle: On {{name}}\npaginate: { over: pages, size: 1 }",
      `{{title}} ${titles("pagination.items")}{{#pagination.pages}} {{url}}{{#isCurrent}}*{{/isCurrent}}{{/pagination.pages}}`,
    ),
  });
  expect(output["tag/tea/page/2/index.html"]).toBe("On TEA Old; /tag/tea/ /tag/tea/page/2/*");
});

test("a row's columns are values, and never steer the build", async () => {
  const output = await outputOf({
    "data/p.tsv": "id\ttitle\tdraft\tlayout\tDate\ttags\n2\tB\ttrue\tnope\t2024-03-01\ttea\n1\tA\t\t\t\t",
    "content/p/row.md": page(
      'each: data.p\npermalink: /p/{{id}}/\ntitle: "Part {{title}}"',
      "{{draft}} {{date.long}} {{tags}}",
    ),
    "content/out.txt.mustache": titles("collections.p"),
  });
  expect(output).toEqual({
    "out.txt": "Part B;Part A;",
    "p/1/index.html": "",
    "p/2/index.html": "<p>true March 1, 2024 tea</p>\n",
  });
});

test.each([
  ["each: data.prts", /^content\/a.md:2:1: "each" names "data.prts".*did you mean "data.parts"/],
  ["paginate:\n  over: blog", /^content\/a.md:3:3: .*did you mean "collections.blog"/],
  ["paginate: { over: site }", /is a map, not a list/],
  ["paginate: { over: data.parts, size: 0 }", /"size" must be a whole number above 0/],
  ["each: data.parts\npermalink: /same/", /two pages from content\/a.md both write same\/index.html/],
])("%j is refused with the fix", async (frontMatter, message) => {
  expect(await problemsOf({ ...BLOG, "data/parts.json": "[1, 2]", "content/a.md": page(frontMatter) })).toEqual([
    expect.stringMatching(message),
  ]);
});

test.each([
  ["feeds: { feed.xml: { from: blog } }", /needs the site's "url"/],
  ["url: https://example.org\nfeeds:\n  feed.xml:\n    from: blgo", /^site.yaml:4:5: .*did you mean "blog"/],
  ['collections: { a: { from: "blgo/**" } }', /"from" names nothing.*did you mean "blog\/\*\*"/],
])("the settings %j are refused with the fix", async (settings, message) => {
  expect(await problemsOf({ ...BLOG, "site.yaml": settings })).toEqual([expect.stringMatching(message)]);
});

test("settings for a folder's collection start from that folder", async () => {
  expect(
    await printed(titles("collections.blog"), { ...BLOG, "site.yaml": "collections: { blog: { sort: title } }" }),
  ).toBe("New;Old;Pin;");
});
