// Warnings of a table that is read, but perhaps not as its author meant.
import { numberOf } from "../mustache/compare.js";
import { splitNumber, writesDecimalComma } from "../mustache/numbers.js";
import { type Problem, warning } from "../problems/problem.js";
import { columnsOf, decideColumns, mayBeTwoNumbers, showsDecimalComma } from "./csv-columns.js";
import type { Values } from "./values.js";

const TOTAL = /^\s*(?:(?:grand )?tota(?:le?s?|al)|sum(?:me|ma|a)?|gesamt\w*|итого|合[計计]):?\s*$/i;

/** A column that `lang` has to decide, in a table whose other columns are written the other way. */
function numbersAgainstLang(rows: readonly Values[], file: string, lang: string): Problem[] {
  const columns = columnsOf(rows);
  return columns.flatMap(([key, cells]) => {
    const at = cells.findIndex(mayBeTwoNumbers);
    if (at < 0 || showsDecimalComma(cells) !== undefined) return [];
    const hasComma = writesDecimalComma(lang);
    if (showsDecimalComma(columns.flatMap(([, all]) => all)) !== !hasComma) return [];
    const number = splitNumber(cells[at] as string)?.[hasComma ? "withComma" : "withPoint"];
    const message = `"${cells[at]}" is read as ${number}, since "lang" is ${lang}, but other columns have a decimal ${hasComma ? "point" : "comma"}`;
    const hint = 'set "lang" to the language of the file, or write the column without separators for thousands';
    return warning("csv", { file, keys: [String(at), key] }, message, hint);
  });
}

/** A last row that adds up the others would be listed, and summed, as one of them. */
function rowOfTotals(rows: readonly Values[], file: string, lang: string): Problem[] {
  const label = Object.values(rows.at(-1) ?? {}).find((cell) => cell !== "");
  if (rows.length < 3 || !TOTAL.test(String(label))) return [];
  const addsUp = columnsOf(decideColumns(rows, { writtenIn: lang, readIn: lang })).some(([, cells]) => {
    const numbers = cells.map((cell) => numberOf(cell, lang) ?? 0);
    const total = numbers.pop() as number;
    return total !== 0 && Math.abs(numbers.reduce((sum, number) => sum + number) - total) < 0.01;
  });
  const hint = 'remove the row; the filter sum: "price" adds up a column';
  const where = { file, keys: [String(rows.length - 1)] };
  return addsUp ? [warning("csv", where, "this row of totals is read as one more item", hint)] : [];
}

export const doubtsOfTable = (rows: readonly Values[], file: string, lang: string): Problem[] => [
  ...numbersAgainstLang(rows, file, lang),
  ...rowOfTotals(rows, file, lang),
];
