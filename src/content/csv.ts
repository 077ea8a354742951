import type * as Papa from "papaparse";
import { locator } from "../mustache/scan.js";
import type { Position } from "../mustache/tree.js";
import { SiteError } from "../problems/problem.js";
import { headerIndex, isSpaced, type Row } from "./csv-header.js";
import { lazy } from "./lazy.js";
import type { Values } from "./values.js";

const papa = lazy<typeof Papa>("papaparse");

const SAMPLE_LENGTH = 65_536;

/** The rows that are not empty. */
function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let offset = 0;
  let followsGap = false;
  papa().parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data: cells, errors, meta: { cursor } }) {
      // Spaces at the end of a line belong to no cell, unless they are inside quotes.
      if (!text.slice(offset, cursor).trimEnd().endsWith('"')) cells.push(cells.pop()?.trimEnd() ?? "");
      const isEmpty = cells.every((cell) => cell.trim() === "");
      if (!isEmpty) rows.push({ cells, offset, isBroken: errors.length > 0, followsGap });
      followsGap = isEmpty;
      offset = cursor;
    },
  });
  return rows;
}

/** The number of cells that most rows have, and how many have it. */
function usualWidth(rows: readonly Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { cells, isBroken } of rows) if (!isBroken) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { width, count };
}

/** The separator that splits the most rows alike. On a tie a comma loses: it may be a decimal sign. */
function detectDelimiter(text: string, fallback: string): string {
  const scored = ["\t", ";", ","].map((delimiter) => ({
    delimiter,
    ...usualWidth(rowsOf(text.slice(0, SAMPLE_LENGTH), delimiter)),
  }));
  return (
    scored.filter(({ width }) => width > 1).sort((a, b) => b.count - a.count || b.width - a.width)[0]?.delimiter ??
    fallback
  );
}

/** The header and the rows under it. Where the header has a space after each separator, no cell starts with spaces. */
function tableOf(text: string, delimiter: string): { text: string; rows: Row[] } {
  const all = rowsOf(text, delimiter);
  const at = headerIndex(all);
  if (!all[at] || !isSpaced(all[at]) || !/[,;]/.test(delimiter)) return { text, rows: all.slice(at) };
  const tight = text.replace(new RegExp(`(^|${delimiter}) *("[^"]*(?:""[^"]*)*")?`, "gm"), "$1$2");
  return { text: tight, rows: rowsOf(tight, delimiter).slice(at) };
}

/** `text` is the source with the same lines, in which the rows' offsets count. */
function readTable(source: string, file: string): { text: string; rows: Row[]; delimiter: string } {
  const fallbackDelimiter = /\.tsv$/i.test(file) ? "\t" : ",";
  const declared = /^\s*"?sep=([^\n"])"?[,;\t ]*\n/i.exec(source);
  const whole = declared ? declared[0].replace(/[^\n]/g, "") + source.slice(declared[0].length) : source;
  let delimiter = declared?.[1] ?? detectDelimiter(whole, fallbackDelimiter);
  let table = tableOf(whole, delimiter);
  // A header of one name shows no separator, so the file's type gives it.
  if (!declared && delimiter !== fallbackDelimiter && table.rows[0]?.cells.length === 1) {
    delimiter = fallbackDelimiter;
    table = tableOf(whole, delimiter);
  }
  return { ...table, delimiter };
}

/** A column without a name counts where a row fills it. */
function keysOf(header: Row, rows: readonly Row[]): string[] {
  const names = header.cells.map((cell) => cell.trim().normalize("NFC"));
  while (names.at(-1) === "" && !rows.some(({ cells }) => cells[names.length - 1]?.trim())) names.pop();
  return names.map((name, at) => name || `column${at + 1}`);
}

/** Finds where a row, or a cell of it, is written, by the row's index and the column's name in any letter case. */
export function cellLocator(source: string, file: string): (keys: readonly string[]) => Position | undefined {
  const {
    text,
    rows: [header, ...rows],
  } = readTable(source, file);
  const names = header ? keysOf(header, rows).map((key) => key.toLowerCase()) : [];
  const positionAt = locator(text, 1);
  return ([index, name = ""]) => {
    const row = rows[Number(index)];
    if (!row) return undefined;
    let [start, end] = [row.offset, row.offset];
    for (const cell of row.cells.slice(0, names.indexOf(name.toLowerCase()) + 1)) {
      const written = cell.split('"')[0] as string;
      start = text.indexOf(written, end);
      end = start + cell.length + 1;
    }
    return positionAt(Math.max(start, row.offset));
  };
}

/** A list of rows keyed by the header, with every cell as text. */
export function parseCsv(source: string, file: string): Values[] {
  const { text, rows: all, delimiter } = readTable(source, file);
  const fail = ({ offset }: Row, message: string, hint: string): never => {
    throw new SiteError("csv", { file, ...locator(text, 1)(offset) }, message, hint);
  };

  const broken = all.find(({ isBroken }) => isBroken);
  if (broken)
    fail(
      broken,
      "a quoted cell in this row is not closed properly",
      'end it with ", and write a quote inside it as ""',
    );
  const [header, ...rows] = all;
  if (!header) return [];

  const keys = keysOf(header, rows);
  const seen = new Set<string>();
  for (const key of keys) {
    if (seen.has(key)) fail(header, `duplicate column "${key}"`, "rename one of the two");
    seen.add(key);
  }
  return rows.map((row) => {
    if (row.cells.length > keys.length && row.cells.slice(keys.length).some((cell) => cell.trim() !== "")) {
      const hint = `put a cell that holds ${JSON.stringify(delimiter)} in quotes, or name the extra column`;
      fail(row, `this row has ${row.cells.length} cells, and the header has ${keys.length}`, hint);
    }
    return Object.fromEntries(keys.map((key, at) => [key, row.cells[at] ?? ""]));
  });
}
