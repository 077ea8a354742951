import { expect, test } from "vitest";
import { outputOf, page, printed } from "../support/site.js";

const VALUES = [
  7,
  "7",
  "007",
  "7,0",
  "Tea",
  "tea",
  true,
  "TRUE",
  false,
  null,
  "",
  "25.03.2024",
  "2024-03-25",
  ["tea", 7],
  [],
];

test("a long list gives the answers that its short parts do", async () => {
  const rows = [...VALUES, ...VALUES, ...VALUES].map((v, id) => ({ id, v }));
  const half = rows.length >> 1;
  const files = { "data/d.json": JSON.stringify({ all: rows, a: rows.slice(0, half), b: rows.slice(half) }) };
  const answers = (...lists) => {
    const ask = (operator) =>
      lists.map((list) => `{{#data.d.${list} | where: "v", "${operator}", v}}{{id}} {{/data.d.${list}}}`);
    return printed(`{{#data.d.all}}${["==", "!=", "!=", "!="].flatMap(ask).join("")}\n{{/data.d.all}}`, files);
  };
  const indexed = await answers("all");
  expect(indexed).toMatch(/^0 1 2 3 13 15 /);
  expect(indexed).toBe(await answers("a", "b"));
});

test("in a long list, each page finds itself, the others, those above it and those with its tag", async () => {
  const posts = Array.from({ length: 40 }, (_, n) => [
    `content/b/p${n}.md`,
    page(`order: ${n}\ntags: ${n % 20 ? "x" : ["C++", "c++"][n / 20]}`),
  ]);
  const lists = ['"isCurrent"', '"isCurrent", false | limit: 2', '"isAncestor"', '"tags", tags.0 | limit: 3'];
  const output = await outputOf({
    ...Object.fromEntries(posts),
    "content/b/index.md": "",
    "layouts/default.mustache": lists.map((args) => `{{collections.all | where: ${args} | map: "slug"}}`).join(" "),
  });
  expect([output["b/p0/index.html"], output["b/p1/index.html"]]).toEqual(["p0 p1,p2 b p0,p20", "p1 p0,p2 b p1,p2,p3"]);
});
