// Tells a table's header from the titles above it. In doubt the first row is the header, so that no row is lost.
import { readDate } from "../mustache/dates.js";
import { splitNumber } from "../mustache/numbers.js";

export interface Row {
  readonly cells: readonly string[];
  readonly offset: number;
  readonly isBroken: boolean;
  /** Whether an empty row stands above it. */
  readonly followsGap: boolean;
}

const MOST_TITLES = 20;
const SAMPLE_ROWS = 200;

/** Whether a space follows each separator. */
export const isSpaced = ({ cells }: Row): boolean =>
  cells.length > 1 && cells.slice(1).every((cell) => /^ +\S/.test(cell));

const isFilled = (cell = ""): boolean => cell.trim() !== "";
const filledColumns = ({ cells }: Row): number[] => cells.flatMap((cell, at) => (isFilled(cell) ? at : []));

const isAddress = (cell: string): boolean => cell.includes("://");

/** A number, a date or a web address. A year is as likely to be a column's name. */
function isValue(cell = ""): boolean {
  if (/^\s*(?:19|20)\d\d\s*$/.test(cell) || cell.length > 200) return false;
  if (isAddress(cell) || /^\s*\d\d?([-/.])\d\d?\1\d+\s*$/.test(cell) || splitNumber(cell)) return true;
  return /\d{4}/.test(cell) && typeof readDate(cell, "UTC") !== "string";
}

/** What speaks for one row being the header. */
interface Candidate {
  readonly row: Row;
  readonly columns: readonly number[];
  readonly hasOnlyNames: boolean;
  /** Whether it gives names only, over a column that holds values only. */
  readonly namesValues: boolean;
  /** Whether an empty row stands between it and the first row. */
  readonly isSetApart: boolean;
  readonly isSecond: boolean;
  /** Whether most of the rows below have as many cells. */
  readonly hasUsualLength: boolean;
  /** The share of the rows below that fill a column; 1 where there are none. */
  useOf(column: number): number;
}

function candidateAt(rows: readonly Row[], at: number): Candidate {
  const row = rows[at] as Row;
  const below = rows.slice(at + 1, SAMPLE_ROWS);
  const cellsOf = (column: number): string[] => below.map(({ cells }) => cells[column] ?? "").filter(isFilled);
  const holdsValues = (cells: readonly string[]): boolean => cells.length > 0 && cells.every(isValue);
  const columns = filledColumns(row);
  const hasOnlyNames = !row.cells.some(isValue);
  return {
    row,
    columns,
    hasOnlyNames,
    namesValues: hasOnlyNames && columns.some((column) => holdsValues(cellsOf(column))),
    isSetApart: rows.slice(1, at + 1).some(({ followsGap }) => followsGap),
    isSecond: at === 1,
    hasUsualLength: below.filter(({ cells }) => cells.length === row.cells.length).length >= below.length / 2,
    useOf: (column) => (below.length > 0 ? cellsOf(column).length / below.length : 1),
  };
}

const extraColumns = (title: Row, { columns }: Candidate): number[] =>
  columns.filter((column) => !isFilled(title.cells[column]));

/** A column that few rows fill is a note beside the table, and says nothing of the table's width. */
const isWiderThan = (title: Row, header: Candidate): boolean =>
  header.columns.length > filledColumns(title).length &&
  extraColumns(title, header).some((column) => header.useOf(column) > 0.5);

function isLoneTitleOver(title: Row, header: Candidate): boolean {
  const { row, columns, hasOnlyNames, namesValues, isSetApart, isSecond, useOf } = header;
  // A lone word in lower case is a column's name.
  if (!isSetApart && /^[a-z_]+$/.test(title.cells.join(""))) return false;
  if (isWiderThan(title, header)) {
    // Under one name without separators, `1,5` is a cell that lacks its quotes.
    const isOneCell = title.cells.length === 1 && (row.cells.some(isAddress) || row.cells.every(isValue));
    return isSetApart || !isOneCell;
  }
  const hasNoHoles = columns.length > 1 && columns.at(-1) === columns.length - 1;
  const isUsed = extraColumns(title, header).some((column) => useOf(column) > 0);
  return hasNoHoles && hasOnlyNames && (isSetApart || namesValues || (isSecond && isUsed));
}

function isTitleOver(title: Row, header: Candidate): boolean {
  const { row, columns, hasOnlyNames, namesValues, isSetApart, isSecond, hasUsualLength } = header;
  const isUnlike = (title.cells.length < row.cells.length && hasUsualLength) || (isSpaced(title) && !isSpaced(row));
  if (isSecond && isSetApart && isUnlike) return true;
  const own = filledColumns(title);
  if (own.length === 1) return isLoneTitleOver(title, header);
  const isWider = isWiderThan(title, header);
  // A survey's second row repeats its labels under each question.
  if (new Set(columns.map((column) => row.cells[column])).size < columns.length) return false;
  if (isWider && hasOnlyNames && own.length <= columns.length / 2) return true;
  // An unnamed first column is usual in a header, and not in a title.
  if (own[0] !== columns[0] || !hasOnlyNames) return false;
  const isLabel =
    /:\s*$/.test(title.cells[own[0] as number] ?? "") && !/:\s*$/.test(title.cells[own[1] as number] ?? "");
  const isNoHeader = isLabel || title.cells.some(isValue);
  if (isWider) return namesValues || (isSetApart && (isNoHeader || row.followsGap));
  return isNoHeader && isSetApart && row.followsGap && (namesValues || isLabel);
}

/** The index of the header among the rows that are not empty. */
export function headerIndex(rows: readonly Row[]): number {
  for (let at = Math.min(rows.length - 1, MOST_TITLES); at > 0; at--) {
    // A last row is the header of an empty table only where it stands right under a title.
    if (at === rows.length - 1 && at > 1 && !rows[at]?.followsGap) continue;
    const header = candidateAt(rows, at);
    if (rows.slice(0, at).every((title) => isTitleOver(title, header))) return at;
  }
  return 0;
}
