import { expect, test } from "vitest";
import { page, site } from "../support/site.js";

const check = (files) => site(files).check();
const SHOP = { "data/p.yaml": "[{ name: Tea, price: 3, maker: { town: Porto } }, { name: Cake, rare: true }]" };

test("text and blocks that a parent drops are named where they start", async () => {
  const problems = await check({
    "partials/box.mustache": "{{<frame}}{{$title}}{{/title}}{{/frame}}",
    "partials/frame.mustache": "{{$title}}{{/title}}{{$text}}{{/text}}{{{@inner}}}",
    "content/a.md":
      "{{<box}}{{$txet}}Hi{{/txet}}{{/box}}\n{{<box}}\n  Lost{{/box}}\n{{<box}}{{$text}}1{{/text}}{{$text}}2{{/text}}{{/box}}",
  });
  expect(problems).toEqual([
    expect.stringMatching(/^content\/a.md:1:9: partials\/box.mustache has no block "txet".*did you mean "text"/),
    expect.stringMatching(/^content\/a.md:3:3: .*outside a block/),
    expect.stringMatching(/^content\/a.md:4:9: .*given again/),
  ]);
});

test("what a parent may print, through partials or by a dynamic name, is not", async () => {
  expect(
    await check({
      "partials/box.mustache": "{{>inside}}",
      "partials/inside.mustache": "{{$text}}{{/text}}{{{@inner | trim}}}",
      "partials/any.mustache": "{{>*slug}}",
      "partials/a.mustache": "{{$x}}{{/x}}",
      "content/a.md": "{{<box}}Hi {{$text}}A{{/text}}{{/box}}{{<any}}{{$x}}B{{/x}}{{/any}}{{<a}} {{! why }}\n{{/a}}",
    }),
  ).toEqual([]);
});

test("an argument that a filter ignores is named, unless the config's filter takes its place", async () => {
  const body = '{{1 | number: 2, "fr"}}\n{{"a" | upper: 1}}\n{{data.p | where: "name", "Tea", "Cake" | size}}';
  const fine = '{{data.p | where: "price", ">", 1 | size}}{{"a" | truncate: 5, "."}}{{"a" | slug: "_"}}';
  const config = "export default { filters: { slug: (text, gap) => text + gap } }";
  expect(await check({ ...SHOP, "msite.config.js": config, "content/a.md": `${body}\n${fine}` })).toEqual([
    expect.stringMatching(/:1:1: filter "number" takes one argument/),
    expect.stringMatching(/:2:1: filter "upper" takes no arguments/),
    expect.stringMatching(/:3:1: filter "where" takes two arguments/),
  ]);
});

test("a field that no item has is named with the nearest real one", async () => {
  const filters = ['sort: "-prise"', 'where: "maker.twon", "x"', 'groupBy: "nmae"', 'sum: "pirce"'];
  const body = `${filters.map((filter) => `{{data.p | ${filter} | size}}\n`).join("")}{{collections.all | sort: "titel" | size}}`;
  const problems = await check({ ...SHOP, "content/a.md": body });
  expect(problems.map((line) => /did you mean "(.*)"/.exec(line)?.[1])).toEqual([
    "price",
    "town",
    "name",
    "price",
    "title",
  ]);
});

test("a field that some item, a draft or the schema has is not, and neither is any of an empty list", async () => {
  const ofPages = ["date.year", "draft", "soon", "mood", "wordCount"].map(
    (field) => `collections.all | where: "${field}"`,
  );
  const tags = [
    ...ofPages,
    'data.p | where: "rare"',
    'data.p | limit: 0 | sort: "x"',
    'data.p | map: "name" | sort: "-"',
  ];
  expect(
    await check({
      ...SHOP,
      "site.yaml": 'schema: { "*.md": { mood: string? } }',
      "content/wip.md": page("draft: true\nsoon: 1"),
      "content/a.md": tags.map((tag) => `{{${tag} | size}}`).join(""),
    }),
  ).toEqual([]);
});
