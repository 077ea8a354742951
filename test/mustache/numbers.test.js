import fc from "fast-check";
import { expect, test } from "vitest";
import { render, toModule } from "#lib/mustache/index.js";
import { readNumber } from "#lib/mustache/numbers.js";
import { holds } from "../support/property.js";

test.each([
  ["12,5", 12.5],
  ["0,125", 0.125],
  ["1.234,50 €", 1234.5],
  ["1\u202f234,5", 1234.5],
  ["1.234.567", 1234567],
  ["$1,234.50", 1234.5],
  ["-R$ 5,00", -5],
  ["€-5", -5],
  ["−5", -5],
  ["($5.00)", -5],
  ["CHF 1'234.50", 1234.5],
  ["12,34,567", 1234567],
  ["12,- kr", 12],
  ["15 %", 15],
  ["1,5E+03", 1500],
  ["1.200", 1.2],
  ...["1,200", "1.2.3", "1,2,3", "ABC 123", "5 kg", "1$2", "(1)", "1e5", "1 2", "2024-03", ".", "€"].map((text) => [
    text,
  ]),
])("%s reads as %s", (text, number = undefined) => {
  expect(readNumber(text)).toBe(number);
});

test("a price reads back in each language that wrote it", () => {
  const lang = fc.constantFrom("en", "de", "fr", "de-CH", "pt-BR", "en-IN", "sv", "nl", "pl");
  holds(500, fc.tuple(lang, fc.integer(), fc.constantFrom("EUR", "USD", "JPY")), ([code, whole, currency]) => {
    const number = currency === "JPY" ? whole : whole / 100;
    expect(readNumber(number.toLocaleString(code, { style: "currency", currency }), code)).toBe(number);
  });
});

const rows = [
  { n: "a", p: "1,5", tags: ["x", "y"], on: "FALSE" },
  { n: "b", p: "", tags: ["y"], on: "TRUE" },
  { n: "c", p: "10 €", tags: [], on: "0" },
];

test.each([
  ["{{100.1 | minus: 100}} {{1.1 | times: 1.1}} {{0.3 | dividedBy: 0.1}} {{-1 | times: 0}}", "0.1 1.21 3 0"],
  ["{{1 | dividedBy: 3}} {{9007199254740990 | plus: 1}}", "0.333333333333333 9007199254740991"],
  ["{{1.005 | round: 2}} {{-2.5 | round}} {{-0.2 | round}}", "1.01 -3 0"],
  ['[{{no | plus: 1}}{{2 | times: no}}{{no | currency: "EUR"}}{{no | max}}] {{2 | minus: no}} {{no | sum}}', "[] 2 0"],
  ['{{"1,200" | currency: "usd", 0}} {{5 | currency: "JPY"}} {{5 | number}}', "$1,200 ¥5 5"],
  ['{{rows | sum: "p"}} {{rows | min: "p"}} {{rows | max: "p"}}', "11.5 1,5 10 €"],
  ['{{rows | map: "tags" | join}}; {{rows | unique: "tags" | join}}', "x, y, y; x, y"],
  ['{{"n/a 3 20" | split: " " | max}} {{"25.03.2024 2024-01-01" | split: " " | min}}', "20 2024-01-01"],
  ['{{"20240302 2024-03-01 3/25/2024" | split: " " | sort | join}}', "2024-03-01, 20240302, 3/25/2024"],
  ['{{"20240301 99 30000000" | split: " " | sort | join}}', "99, 20240301, 30000000"],
  ['{{#rows | where: "p", "<=", 1.5}}{{n}}{{/rows}} {{#rows | where: "tags", "!=", "x"}}{{n}}{{/rows}}', "a bc"],
  ['{{#rows | where: "on"}}{{n}}{{/rows}} {{rows | where: "n", ">" | size}}', "b 0"],
  [
    '{{"n/a" | gte: 5}} {{no | lte: no}} {{"5,0" | gte: 5}} {{"25.03.2024" | eq: "2024-03-25"}}',
    "false false true true",
  ],
])("%s gives %s, also in a compiled module", async (source, expected) => {
  const options = { extensions: ["filters"] };
  const { code } = toModule(source, options);
  const compiled = new Function(`${code.replace("export default ", "")}; return render;`)();
  expect([render(source, { rows }, options), compiled({ rows })]).toEqual([expected, expected]);
});

test.each([
  ["{{1 | dividedBy: 0}}", "cannot divide by 0"],
  ["{{1 | plus}}", "it takes one argument"],
  ['{{1 | currency: "€"}}', 'as in currency: "EUR"'],
  ['{{rows | sum: "n"}}', 'a number such as 1234.5, and got "a"'],
  ["{{rows | max}}", "needs a field's name"],
  ['{{rows | where: "p", "=>", 1}}', "its operator is one of"],
])("%s is refused", (source, message) => {
  expect(() => render(source, { rows }, { extensions: ["filters"] })).toThrow(message);
});
