import { expect, test } from "vitest";
import { page, printed, problemsOf, site } from "../support/site.js";

const PRICES = { "data/p.csv": "Prices;;\n;;\nname;price;Date\nTea;1.200;03/04/2024\nCake;12,5;25/03/2024\n" };

test("a cell goes by its column in filters and in the page that is made from it", async () => {
  const template =
    '{{#data.p | sort: "price"}}{{price}}={{price | number}};{{/data.p}}{{data.p | sum: "price"}} {{collections.all.0.date}}';
  expect(await printed(template, { ...PRICES, "content/p.md": page("each: data.p") })).toBe(
    "12,5=12.5;1.200=1,200;1212.5 2024-04-03",
  );
});

test("config code gets every cell as a string", async () => {
  const config = "export default { filters: { kinds: (cell, row) => typeof cell + typeof row.price } }";
  expect(await printed("{{data.p.0.price | kinds: data.p.0}}", { ...PRICES, "msite.config.mjs": config })).toBe(
    "stringstring",
  );
});

const BAD = { "data/p.csv": 'name,price\n"Tea\nleaf",3\nCake,ask\n' };

test.each([
  [
    { ...BAD, "content/a.md": "\n{{#data.p}}{{2 | times: price}}{{/data.p}}" },
    /^data\/p.csv:4:6: .*content\/a.md:2:12/,
  ],
  [{ ...BAD, "content/a.md": '{{data.p | sum: "price"}}' }, /^data\/p.csv:4:6: filter "sum"/],
  [{ ...BAD, "content/a.md": page("each: data.p", "{{price | number}}") }, /^data\/p.csv:4:6: /],
  [{ ...BAD, "content/a.md": page("each: data.p", "{{item.price | number}}") }, /^data\/p.csv:4:6: /],
  [{ ...BAD, "content/a.md": page('each: data.p\ntitle: "{{price | number}}"') }, /^data\/p.csv:4:6: item 2/],
  [{ "data/p.csv": "name,Date\nTea,soon", "content/a.md": page("each: data.p") }, /^data\/p.csv:2:5: item 1/],
  [
    { "data/p.yaml": "l:\n- date: 2024-01-01\n- a: 1\n  date: soon", "content/a.md": page("each: data.p.l") },
    /^data\/p.yaml:4:3: /,
  ],
  [{ "data/p.json": '[{"date": ""},\n{"date": "soon"}]', "content/a.md": page("each: data.p") }, /^data\/p.json:2:2: /],
  [
    { "data/p.toml": '[[l]]\ndate = ""\n[[l]]\ndate = "soon"', "content/a.md": page("each: data.p.l") },
    /^data\/p.toml:4:1: /,
  ],
  [
    { "layouts/default.mustache": "{{n | number}}", "content/a.md": page("n: many") },
    /^content\/a.md:2:1: .*default.mustache:1:1/,
  ],
])("a value that cannot be read is reported where it was written: %j", async (files, message) => {
  expect(await problemsOf(files)).toEqual([expect.stringMatching(message)]);
});

test("an empty cell at the end of an address takes no other page's place", async () => {
  const here = site({
    "data/p.csv": "lang,code,old\n,a,was\nfr,b,\nfr, ,\n",
    "content/p.md": page('each: data.p\npermalink: "/{{lang}}/{{code}}/"\naliases: "{{old}}"'),
  });
  expect(await here.problems()).toEqual([expect.stringMatching(/^data\/p.csv:4:1: item 3 .* \{\{code\}\}/)]);
  expect(Object.keys(here.output())).toEqual(["a/index.html", "fr/b/index.html", "was/index.html"]);
});

test("check warns of a section that 0 or FALSE opens, unless a filter is asked", async () => {
  const here = site({
    "data/p.csv": "stock,fresh\n0,FALSE\n",
    "content/a.md": "{{#data.p}}{{#stock}}a{{/stock}}\n{{^fresh}}b{{/fresh}}{{#stock | gt: 0}}c{{/stock}}{{/data.p}}",
  });
  expect(await here.check()).toEqual([
    expect.stringMatching(/^content\/a.md:1:12: .*\{\{#stock \| gt: 0\}\}/),
    expect.stringMatching(/^content\/a.md:2:1: .*\{\{\^fresh \| eq: true\}\}/),
  ]);
});

test("defaults for a folder that has no posts yet get no warning", async () => {
  const files = { "site.yaml": 'defaults: { "blog/*.md": { a: 1 } }', "content/blog/index.mustache": "" };
  expect(await problemsOf(files)).toEqual([]);
});

test.each([
  [{ "data/p.csv": "Name\nTea", "content/p.md": page("each: data.p") }, 'permalink: "/p/{{Name | slug}}/"'],
  [{ "data/p.csv": "a,b\nTea,1\nCake,2\nTotal,3" }, "data/p.csv:4:1: this row of totals"],
  [{ "data/p.csv": "a;b\n1,5;1.500" }, 'data/p.csv:2:5: "1.500" is read as 1.5'],
  [
    { "data/p.csv": "a\n03/04/2024", "content/a.md": '{{data.p | sort: "a" | size}}' },
    'data/p.csv:2:1: "a" is sorted as text',
  ],
  [{ "data/p.csv": "NAME\nTea", "content/a.md": "{{#data.p}}{{name}}{{other}}{{/data.p}}" }, 'did you mean "NAME"?'],
  [{ "data/p.yaml": "a: Issue #12" }, "data/p.yaml:1:10: YAML reads"],
  [{ "site.yaml": "title: Issue #12" }, "site.yaml:1:14: YAML reads"],
  [{ "site.yaml": 'defaults:\n  "blgo/**": { draft: true }', "content/blog/a.md": "" }, 'did you mean "blog/**"?'],
  [{ "site.yaml": "collections: { a: { sort: -dtae, where: { unused: 1 } } }" }, 'did you mean "date"?'],
])("a build of %j warns", async (files, message) => {
  expect(await problemsOf({ "content/index.md": "", ...files })).toEqual([expect.stringContaining(message)]);
});
