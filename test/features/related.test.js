import { expect, test } from "vitest";
import { outputOf, page, problemsOf } from "../support/site.js";

const LAYOUT = { "layouts/default.mustache": "{{#page | related}}{{slug}} {{/page}}" };
const tagged = (tags) =>
  Object.fromEntries(Object.entries(tags).map(([name, its]) => [`content/${name}.md`, page(its)]));

test("the rarest shared terms count most, across taxonomies, and ties keep the collection's order", async () => {
  const output = await outputOf({
    ...LAYOUT,
    "site.yaml": "taxonomies: [tags, authors]",
    ...tagged({
      a: "tags: [tea, rare]\nauthors: Ada",
      b: "tags: tea",
      c: "tags: rare",
      d: "tags: tea\ndate: 2024-01-01",
      e: "tags: [tea, rare]",
      f: "authors: Ada",
      g: "tags: tea\npermalink: false",
      h: "tags: other",
    }),
  });
  expect([output["a/index.html"], output["h/index.html"]]).toEqual(["e f c d b ", ""]);
});

test("a page that shares a rare term is found behind any number that share a common one", async () => {
  const crowd = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`m${n}`, "tags: all"]));
  const output = await outputOf({ ...LAYOUT, ...tagged({ ...crowd, y: "tags: [all, rare]", z: "tags: [all, rare]" }) });
  expect(output["z/index.html"].trim().split(" ")).toHaveLength(20);
  expect(output["z/index.html"]).toMatch(/^y m0 m1 /);
});

test("it takes only a page", async () => {
  expect(await problemsOf({ "content/a.md": "{{title | related}}" })).toEqual([
    expect.stringContaining("page | related"),
  ]);
});

test("nothing is related to a page that is not there", async () => {
  const files = { "layouts/default.mustache": "{{^next | related}}none{{/next}}", "content/a.md": "" };
  expect(await outputOf(files)).toEqual({ "a/index.html": "none" });
});
