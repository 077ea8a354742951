// Decides the cells that could be read in two ways, such as `1.200` and `03/04/2024`, by the rest of their column.
import { MEANING } from "../mustache/compare.js";
import { readNumber, splitNumber, writesDecimalComma } from "../mustache/numbers.js";
import type { Values } from "./values.js";

/** A cell that prints as it was written, and is sorted, compared and formatted as `meaning`. */
export class DecidedCell extends String {
  readonly [MEANING]: string;

  constructor(text: string, meaning: string) {
    super(text);
    this[MEANING] = meaning;
  }
}

/** Config code gets every cell as a string. */
export const plainValue = (value: unknown): unknown => (value instanceof DecidedCell ? String(value) : value);

/** One table serves all of a site's languages, and `1.200` must be one number in them all. */
export interface Langs {
  readonly writtenIn: string;
  readonly readIn: string;
}

/** Gives an unambiguous spelling for a cell that needs one. */
type Reading = (cell: string) => string | undefined;

const MAY_BE_TWO_NUMBERS = /(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/;
const YEAR_LAST = /^\s*(\d\d?)([-/.])(\d\d?|[a-z]{3})\2(\d{4}|\d\d)((?:[ ,].*)?)$/i;

export const columnsOf = (rows: readonly Values[]): [key: string, cells: string[]][] =>
  Object.keys(rows[0] ?? {}).map((key) => [key, rows.map((row) => row[key] as string)]);

export const mayBeTwoNumbers = (cell: string): boolean =>
  cell.length <= 40 && MAY_BE_TWO_NUMBERS.test(cell) && splitNumber(cell) !== undefined;

/** Whether cells show that a comma is their decimal sign, or that it is not. */
export function showsDecimalComma(cells: readonly string[]): boolean | undefined {
  const numbers = cells.flatMap((cell) => splitNumber(cell) ?? []);
  const needsComma = numbers.some(({ withPoint }) => withPoint === undefined);
  const needsPoint = numbers.some(({ withComma }) => withComma === undefined);
  return needsComma === needsPoint ? undefined : needsComma;
}

function numberReading(cells: readonly string[], { writtenIn, readIn }: Langs): Reading | undefined {
  if (!cells.some(mayBeTwoNumbers)) return undefined;
  const hasComma = showsDecimalComma(cells) ?? writesDecimalComma(writtenIn);
  return (cell) => {
    const meant = splitNumber(cell)?.[hasComma ? "withComma" : "withPoint"];
    return meant === undefined || meant === readNumber(cell, readIn) ? undefined : String(meant);
  };
}

function dateReading(cells: readonly string[]): Reading | undefined {
  const dates = cells.map((cell) => YEAR_LAST.exec(cell)).filter((date) => date !== null);
  // A column of versions may hold the odd `1.2.24`.
  const isVersion = ([, first = "", gap, second = "", year = ""]: RegExpExecArray): boolean =>
    gap === "." && (first + second + year).length < 6;
  if (dates.length === 0 || dates.some(isVersion)) return undefined;
  const isMonthFirst = dates.some(([, , , second]) => Number(second) > 12);
  const isDayFirst = dates.some(
    ([, first, gap, second]) => Number(first) > 12 || Number.isNaN(Number(second)) || (gap === "." && !isMonthFirst),
  );
  if (isMonthFirst === isDayFirst) return undefined;
  return (cell) => {
    const [, first, gap, second, year, time] = YEAR_LAST.exec(cell) ?? [];
    if (!year) return undefined;
    const [day, month] = isDayFirst ? [first, second] : [second, first];
    if (year.length === 4 && (Number(day) > 12 || (gap === "." && isDayFirst))) return undefined;
    // As spreadsheets have it, two digits are a year from 1950 to 2049.
    return `${year.length === 4 ? "" : Number(year) < 50 ? 20 : 19}${year}-${month}-${day}${time}`;
  };
}

/** The rows, with a `DecidedCell` for each cell that would be misread by itself. */
export function decideColumns(rows: readonly Values[], langs: Langs): readonly Values[] {
  const readings = columnsOf(rows).flatMap(([key, cells]) => {
    const reading = dateReading(cells) ?? numberReading(cells, langs);
    return reading ? { key, reading } : [];
  });
  if (readings.length === 0) return rows;
  return rows.map((row) => {
    const decided = readings.flatMap(({ key, reading }) => {
      const meaning = reading(row[key] as string);
      return meaning === undefined ? [] : [[key, new DecidedCell(row[key] as string, meaning)] as const];
    });
    return decided.length > 0 ? { ...row, ...Object.fromEntries(decided) } : row;
  });
}
