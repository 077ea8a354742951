import { expect, test } from "vitest";
import { render } from "#lib/mustache/index.js";

const run = (source, data = {}) => render(source, data, { extensions: ["filters"], escape: false });

test.each([
  ["{{v | sort | join}}", ["10", "9", "2.50", "2.6"], "2.50, 2.6, 9, 10"],
  ["{{v | sort | join}}", ["b", "A", "é", "a10", "a9"], "A, a9, a10, b, é"],
  ["{{v | sort | join}}", ["March 1, 2024", "2023/12/31"], "2023/12/31, March 1, 2024"],
  ['{{#v | sort: "-n"}}{{id}}{{/v}}', [{ id: 1 }, { id: 2, n: 1 }, { id: 3, n: 2 }, { id: 4, n: 1 }], "3241"],
  ['{{#v | groupBy: "t"}}{{name}}{{items.length}}{{/v}}', [{ t: ["a", "b"] }, { t: "b" }], "a1b2"],
  ['{{v | where: "a.b", 1 | size}}', [{ a: { b: "1" } }, { a: { b: 2 } }, {}], "1"],
  ["{{v | truncate: 3}}", "👩‍👩‍👧é😀abc", "👩‍👩‍👧é…"],
  ['{{v | replace: "a", "$&"}}', "aa", "$&$&"],
  ["{{v | gt: 5}} {{v | lt: 5}}", "n/a", "false false"],
  ["{{v | eq: true}}", "TRUE", "true"],
  ["{{v | default: 5}}", 0, "0"],
  ["{{v | json}}", { s: "</script>", m: new Map([["k", new Set([1])]]) }, '{"s":"\\u003c/script>","m":{"k":[1]}}'],
  ["{{v | stripHtml}}", '<a title="a>b">x</a><script>y</script>&#65;', "xA"],
  ["{{v | urlEncode}}", "a&b 'c'/é", "a%26b%20%27c%27%2F%C3%A9"],
  ['{{v | date: "%a %e %B %y %-I:%M%P %:z %j"}}', "2024-03-01 23:30 -0800", "Fri  1 March 24 11:30pm -08:00 061"],
  ['{{v | date: "%F %T"}}', new Date(0), "1970-01-01 00:00:00"],
  ['{{v | append: "{{x"}}', "a", "a{{x"],
  ['[{{v | upper | date | number | first | prepend: "x"}}]', undefined, "[]"],
])("%s of %j", (source, v, expected) => {
  expect(run(source, { v })).toBe(expected);
});

test.each([
  ["C++", "c-plus-plus"],
  ["C#", "c-sharp"],
  ["Don’t Panic!", "dont-panic"],
  ["v1.2 notes.", "v1.2-notes"],
  ["Cafe\u0301 हिन्दी", "café-हिन्दी"],
  ["../..", "2e-2e-2f-2e-2e"],
  ["❤️", "2764-fe0f"],
])("the slug of %s is %s", (v, slug) => {
  expect(run("{{v | slug}}", { v })).toBe(slug);
});

test.each([
  ['{{l | limit: "x"}}', 'filter "limit": it needs a whole number'],
  ["{{l | where: n}}", 'filter "where": it needs a field\'s name in quotes'],
  ['{{"2024-01-01" | date: "YYYY"}}', "it needs a pattern"],
  ['{{"a" | sort}}', 'filter "sort": it works on a list'],
  ['{{"03/04/2024" | date}}', "ambiguous"],
  ['{{"2024-01-01" | date: "%Q"}}', '"%Q" is not a date code'],
  ['{{"a" | replace: "a"}}', 'filter "replace": it takes 2 arguments'],
])("%s names the filter and its place", (source, message) => {
  expect(() => run(`\n ${source}`, { l: [1] })).toThrow(message);
  expect(() => run(`\n ${source}`, { l: [1] })).toThrow("template:2:2: filter");
});
