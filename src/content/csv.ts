import type * as Papa from "papaparse";
import { locator } from "../mustache/scan.js";
import { SiteError } from "../problems/problem.js";
import { lazy } from "./lazy.js";
import type { Values } from "./values.js";

const papa = lazy<typeof Papa>("papaparse");

interface Row {
  readonly cells: readonly string[];
  readonly offset: number;
  readonly isBroken: boolean;
  /** Whether an empty row stands above it. */
  readonly followsGap: boolean;
}

const SAMPLE_LENGTH = 65_536;
const isSpaced = ({ cells }: Row): boolean => cells.length > 1 && cells.slice(1).every((cell) => /^ +\S/.test(cell));
const filled = ({ cells }: Row): number => cells.filter((cell) => cell.trim() !== "").length;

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

/** A row that gives names, and not the values of a column whose one name stands above it. */
const looksLikeHeader = ({ cells }: Row): boolean =>
  !cells.some((cell) => cell.includes("://")) && !cells.every((cell) => /^\s*-?[\d.]*\s*$/.test(cell));

/** A title or a note above the header fills only the start of its row, or is set apart by an empty one. */
function headerIndex(rows: readonly Row[]): number {
  const sample = rows.slice(0, 200);
  const used = Math.max(...sample.map(({ cells }) => cells.findLastIndex((cell) => cell.trim() !== "") + 1));
  const width = Math.min(usualWidth(sample).width, used);
  const isTitle = (row: Row, at: number): boolean => {
    const next = sample[at + 1];
    if (next?.followsGap && (row.cells.length < width || (isSpaced(row) && !isSpaced(next)))) return true;
    // A lone word in lower case is a column's name.
    const isName =
      next &&
      !next.followsGap &&
      (/^[a-z_]+$/.test(row.cells.join("")) || (at === 0 && !looksLikeHeader(next) && row.cells.length === 1));
    return filled(row) <= width / 2 && !row.cells[width - 1]?.trim() && !isName;
  };
  return Math.max(
    0,
    sample.findIndex((row, at) => !isTitle(row, at)),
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

/** A list of rows keyed by the header, with every cell as text. */
export function parseCsv(source: string, file: string, fallbackDelimiter = ","): Values[] {
  const declared = /^\s*"?sep=([^\n"])"?[,;\t ]*\n/i.exec(source);
  const whole = declared ? declared[0].replace(/[^\n]/g, "") + source.slice(declared[0].length) : source;
  let delimiter = declared?.[1] ?? detectDelimiter(whole, fallbackDelimiter);
  let table = tableOf(whole, delimiter);
  // A header of one name shows no separator, so the file's type gives it.
  if (!declared && delimiter !== fallbackDelimiter && table.rows[0]?.cells.length === 1) {
    delimiter = fallbackDelimiter;
    table = tableOf(whole, delimiter);
  }
  const { text, rows: all } = table;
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

  const names = header.cells.map((cell) => cell.trim().normalize("NFC"));
  while (names.at(-1) === "") names.pop();
  const keys = names.map((name, at) => name || `column${at + 1}`);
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
