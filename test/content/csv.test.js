import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCsv } from "#lib/content/csv.js";
import { decideColumns } from "#lib/content/csv-columns.js";
import { render } from "#lib/mustache/index.js";
import { holds } from "../support/property.js";

/** Rows are set apart by `|`. Gives the header, and the first cell of each row. */
function outline(text) {
  const rows = parseCsv(text.replaceAll("|", "\n"), "a.csv");
  return `${Object.keys(rows[0] ?? {})}: ${rows.map((row) => Object.values(row)[0])}`;
}

test.each([
  ["Name,Price,,|Tea,1,,|Cake,3,,check|Bun,4,,", "Name,Price,column3,column4: Tea,Cake,Bun"],
  ["Name,Price,,|Tea,1,,check", "Name,Price,column3,column4: Tea"],
  ["Name,City,|Ada,Paris,check|Bo,Rome,", "Name,City,column3: Ada,Bo"],
  ["Name,City,|,,|Ada,Paris,check|Bo,Rome,", "Name,City,column3: Ada,Bo"],
  ["Name,,|Tea,,|Cake,,check|Bun,,", "Name,column2,column3: Tea,Cake,Bun"],
  ["Name,|Tea,|Cake,check|Bun,|Pie,late", "Name,column2: Tea,Cake,Bun,Pie"],
  [",Q1,Q2|Tea,a,b|Cake,1,2", "column1,Q1,Q2: Tea,Cake"],
  ["Name,Price||Tea,ask|Cake,3", "Name,Price: Tea,Cake"],
  ["Name,2024-03-01|Tea,closed|Cake,3", "Name,2024-03-01: Tea,Cake"],
  ["Price list,,2024-03-01|,,|Name,Price,Stock|Tea,1,2", "Name,Price,Stock: Tea"],
  ["Price list,March,|Name,Price,Stock|Tea,1,2", "Name,Price,Stock: Tea"],
  ["Staff,March,|,,|Name,City,Role|Ada,Paris,Chef", "Name,City,Role: Ada"],
  ["Prices,01/03/2024|,|Name,Price|Tea,1", "Name,Price: Tea"],
  ["Prices,|Made by:,Ada|,|Name,Price|Tea,1", "Name,Price: Tea"],
  ["Sales,,|Region,2023,2024|North,1,2", "2023,2024,Region: 1"],
  ["Id,Tea?,,Cake?|N,Reply,Why,Reply|1,a,b,c", "Id,Tea?,column3,Cake?: N,1"],
  ["Name,|Tea,|Cake,check", "Name,column2: Tea,Cake"],
  ["Menu,,|Name,Note,Price|Tea,,|Cake,,3|Bun,,", "Name,Note,Price: Tea,Cake,Bun"],
])("the table in %s is %s", (text, expected) => {
  expect(outline(text)).toBe(expected);
});

test("no title above a table, and no note beside it, costs its header or a row", () => {
  const cell = fc.constantFrom("Tea", "Green tea", "3", "1.5", "2024-03-01", "");
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 3, maxLength: 8 });
  holds(1000, rows, fc.nat(7), fc.nat(3), fc.boolean(), (cells, noted, distance, hasTitle) => {
    const note = (at) => ",".repeat(distance + 1) + (at === noted ? "check" : "");
    const body = cells.map((two, at) => `p${at},${two}${note(at)}`);
    const title = hasTitle ? [`Prices,,${note()}`, ""] : [];
    const read = parseCsv([...title, `Name,A,B${note()}`, ...body].join("\n"), "a.csv");
    expect(read.map(({ Name, A, B }) => [Name, A, B])).toEqual(cells.map((two, at) => [`p${at}`, ...two]));
  });
});

test.each([
  ["en", "1.200 12,5", "number", "1,200 12.5"],
  ["en", "1.200 7", "number", "1.2 7"],
  ["de", "1.200 7", "number", "1,200 7"],
  ["de", "1.200 0.5", "number", "1.2 0.5"],
  ["en", "1,200€ 0,5€", "number", "1.2 0.5"],
  ["en", "03/04/2024 25/03/2024", "date", "2024-04-03 2024-03-25"],
  ["de", "3/4/24 3/25/99", "date", "2024-03-04 1999-03-25"],
  ["en", "01.03.24", "date", "2024-03-01"],
  ["en", "1-Mar-24", "date", "2024-03-01"],
  ["en", "1.2.24 1.13.10", "json", '"1.2.24" "1.13.10"'],
])("in %s, the column %s through %s is %s, and prints as written", (lang, cells, filter, expected) => {
  const rows = decideColumns(parseCsv(`a\n${cells.replaceAll(" ", "\n")}`, "a.tsv"), { writtenIn: lang, readIn: lang });
  const each = (tag) => render(`{{#.}}{{{${tag}}}} {{/.}}`, rows, { extensions: ["filters"] }).trim();
  expect([each(`a | ${filter}`), each("a")]).toEqual([expected, cells]);
});
