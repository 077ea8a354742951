import { expect, test } from "vitest";
import { dataParser } from "#lib/content/data.js";
import { splitFrontMatter } from "#lib/content/front-matter.js";
import { deserialize, serialize } from "#lib/content/values.js";
import { attempt } from "#lib/problems/problem.js";
import { holds, soup } from "../support/property.js";
import { lines } from "../support/site.js";

const parse = (file, text) => dataParser(file)(text, file);
function faultOf(work) {
  const problems = [];
  attempt(problems, work);
  return lines(problems).join();
}

test("YAML keeps what was written, through the cache too", () => {
  const values = deserialize(
    serialize(
      parse(
        "a.YML",
        "base: &b { x: 1 }\nm: { <<: *b }\nl: [01234, 1.10, 12:30, 2024-02-30, no, 0x1F, 12345678901234567890, .inf, n1]",
      ),
    ),
  );
  expect(values.l.map(String)).toEqual([
    "01234",
    "1.10",
    "12:30",
    "2024-02-30",
    "no",
    "0x1F",
    "12345678901234567890",
    ".inf",
    "n1",
  ]);
  expect([values.m.x, Number(values.l[1]), Number(values.l[5])]).toEqual([1, 1.1, 31]);
});

test("TOML dates stay as written, and text that looks like one is untouched", () => {
  const text =
    'a = 2024-02-30\nb = [2024-03-01T10:00:00+02:00, 12:30:00]\nc = "on 2024-03-01" # it\'s 2024-03-01\nd = """\n2024-03-01"""';
  expect(parse("a.toml", text)).toEqual({
    a: "2024-02-30",
    b: ["2024-03-01T10:00:00+02:00", "12:30:00"],
    c: "on 2024-03-01",
    d: "2024-03-01",
  });
});

test.each([
  ["commas", 'name,price\n"Tea; green","1,50"\n007,2\n'],
  ["semicolons", 'name;price\n"Tea; green";1,50\n007;2'],
  ["tabs", "name\tprice\nTea; green\t1,50\n007\t2\n"],
  ["spaces after the commas", 'name, price\nTea; green, "1,50"\n007, 2\n'],
  ["a title with a comma", 'Prices, spring\n\nname,price\nTea; green,"1,50"\n007,2\n'],
  ["a sep= line", "sep=|\nname|price\nTea; green|1,50\n007|2\n"],
  ["a title and empty rows", 'Prices, spring;;\n;;\n name ; price ;\n\n"Tea; green";1,50;\n;;\n007;2;\n'],
  ["a title that is not padded", 'Prices\n\nname,price  \nTea; green,"1,50"\n007,2  \n'],
])("CSV with %s", (_, text) => {
  expect(parse("a.csv", text)).toEqual([
    { name: "Tea; green", price: "1,50" },
    { name: "007", price: "2" },
  ]);
});

test.each([
  ["a.yaml", "a: 1\nb: 2\na: 3", /^a.yaml:3:1: duplicate key "a"/],
  ["a.yaml", "a:\n\t- b", /^a.yaml:2:1: .*tab/],
  ["a.yaml", "a: Tea: a guide", /^a.yaml:1:\d+: .*quotes: a: "Tea: a guide"/],
  ["a.yaml", 'x: 1\na: "oops\nb: 2\n', /^a.yaml:2:4: this quote is never closed/],
  ["a.yaml", "a: 1\n---\na: 2", /^a.yaml:2:1: a second YAML document/],
  ["a.yaml", "a: &a [*a]", /nested more than 256/],
  ["a.json", '{"a": 1,\n "a": 2}', /^a.json:2:2: duplicate key "a"/],
  ["a.json", "{} /* note", /^a.json:1:4: this comment is never closed/],
  ["a.json", "[1,,]", /^a.json:1:4: JSON expects a value/],
  ["a.json", "[".repeat(300), /nested more than 256/],
  ["a.toml", "a = 1\na = 2", /^a.toml:2:1: duplicate key "a"/],
  ["a.csv", "a,b\n1,2\n1,2,3\n", /^a.csv:3:1: this row has 3 cells/],
  ["a.csv", 'a,b\n1,2\n1,"2\n', /^a.csv:3:1: a quoted cell/],
  ["a.csv", "name\nSmith, John\nDoe, Jane\n", /^a.csv:2:1: this row has 2 cells/],
  ["a.csv", "Name,City\n\nAda,Paris, France\nBo,Rome\n", /^a.csv:3:1: this row has 3 cells/],
  ["a.csv", "Price\n1,5\n2,5\n", /^a.csv:2:1: this row has 2 cells/],
  ["a.yaml", "a: 1\ntitle: {{name}}", /^a.yaml:2:8: .*quotes/],
  ["a.csv", "a,a\n1,2\n", /^a.csv:1:1: duplicate column "a"/],
])("%s holding %j is refused at its line", (file, text, message) => {
  expect(faultOf(() => parse(file, text))).toMatch(message);
});

test("fuzz: JSON is refused exactly where JSON.parse refuses it, duplicate keys and trailing commas aside", () => {
  holds(3000, soup([...'{}[],:"\\ \n1-.e', '"a"', '"b":', "null", "\\u00e9"], 10), (text) => {
    let isValid = true;
    try {
      JSON.parse(text);
    } catch {
      isValid = text.trim() === "";
    }
    const fault = faultOf(() => parse("a.json", text));
    if (!fault.includes("duplicate") && !/,\s*[\]}]/.test(text)) expect(fault === "").toBe(isValid);
  });
});

test.each([
  ["\n\n--- \na: 1\n---  \nbody", 6],
  ["+++\na = 1\n+++\nbody", 4],
  ['---JSON\n{"a": 1}\n---\nbody', 4],
  ['{\n  "a": 1\n}\nbody', 4],
  ["---\na: 1\n...\nbody", 4],
  ['{"a": 1}\nbody', 2],
  ["---\xa0\na: 1\n---\nbody", 4],
])("front matter in %j ends at its own line", (text, bodyLine) => {
  const split = splitFrontMatter(text, "f", true);
  expect([split.frontMatter, text.slice(split.bodyOffset), split.bodyLine]).toEqual([{ a: 1 }, "body", bodyLine]);
});

test.each([
  ["---\na: 1\n---foo\nbody", "f:1:1: this front matter is never closed"],
  ["---JavaScript\n({ a: process.exit() })\n---\n", "never run as code"],
  ["+++js\n1\n+++\n", "never run as code"],
  ["----\ndraft: true\n----\n", "looks like front matter"],
  ["---\njust words\n---\n", "f:2:1: front matter must be keys with values"],
  ["\n---\na: [\n---\n", "f:3:"],
])("front matter in %j is refused", (text, message) => {
  expect(faultOf(() => splitFrontMatter(text, "f", true))).toContain(message);
});

test("a column of text with commas is one column in a TSV file, and JSON loses no digit", () => {
  expect(parse("a.tsv", "name\nSmith, John\nDoe, Jane")).toEqual([{ name: "Smith, John" }, { name: "Doe, Jane" }]);
  expect(deserialize(serialize(parse("a.json", "[12345678901234567890, 1e999, 1.5]"))).map(String)).toEqual([
    "12345678901234567890",
    "1e999",
    "1.5",
  ]);
});

test("JSON may have comments, trailing commas and no-break spaces, and its texts keep theirs", () => {
  expect(parse("a.json", '// a\n{\xa0"a": [1, /* b */ "//,]\xa0", /* c */ ], // d\n}')).toEqual({ a: [1, "//,]\xa0"] });
  expect(parse("a.json", "// nothing yet")).toBe(null);
});

test("no-break spaces serve as YAML's own, and stay inside a value", () => {
  const text =
    "a:\n\xa0\xa0b:\xa01\xa0km\n\xa0 c:\n\xa0\xa0-\xa0false\xa0\nd: |\n  e:\xa0f\n  \xa0g\nh: |\n\xa0\xa0i\nj:\xa02";
  expect(parse("a.yaml", text)).toEqual({ a: { b: "1\xa0km", c: [false] }, d: "e:\xa0f\n\xa0g\n", h: "i\n", j: 2 });
});

test.each([
  ["title: Newsletter #12", /^f.yml:1:19: YAML reads "#12" as a comment.*"Newsletter #12"/],
  ["l:\n  - Why #tags matter", /^f.yml:2:9: /],
  ["color: #fff\nb: 1", /^f.yml:1:8: /],
  ["a: { title: Tea, cake and more }", /^f.yml:1:18: YAML reads "cake and more" as a key/],
  ["a: { draft:true }", /type a space after the colon/],
  [
    'a: Tea # 12\nb: "Tea" #12\nc: true #1\nd: post #old\ne: |\n  Tea #12\nf: { g: , h: null }\ni: #note\n  - Tea  #1',
    /^$/,
  ],
])("YAML such as %j warns only where a value is cut", (text, message) => {
  const warnings = [];
  dataParser("f.yml")(text, "f.yml", warnings);
  expect(lines(warnings).join("\n")).toMatch(message);
});

test.each([
  ["a.csv", "```csv\na\n1\n```\n", [{ a: "1" }]],
  ["a.json", '```\n{"a": 1}\n```', { a: 1 }],
  ["a.toml", 'a\xa0=\xa0"1\xa0km"', { a: "1\xa0km" }],
])("%s as pasted from a web page, %j, is read", (file, text, expected) => {
  expect(parse(file, text)).toEqual(expected);
});

test("a line of dashes in a text does not end TOML front matter", () => {
  expect(splitFrontMatter('+++\na = """\nb\n---\nc"""\n+++\n', "f").frontMatter).toEqual({ a: "b\n---\nc" });
});
