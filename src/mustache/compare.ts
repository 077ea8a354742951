// How values are compared and sorted. Data from files is often text, so text that reads as a number or a date is one.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.
import { instantOf, type Moment, momentAt, readDate } from "./dates.js";
import { readNumber } from "./numbers.js";
import type { Locale } from "./runtime.js";
import { isList, isMap, isText, itemsOf, member, textOf } from "./values.js";

/** The key under which a date object keeps its `Moment`. */
export const MOMENT = Symbol.for("msite.moment");
/** The key of a method that says whether a text is another spelling of this value. */
export const MATCHES = Symbol.for("msite.matches");
/** The key under which a text that could be read in two ways keeps a spelling that cannot. */
export const MEANING = Symbol.for("msite.meaning");
/** The key of a method that gives a field as filters should see it. */
export const FIELD = Symbol.for("msite.field");
export const DAY_IN_FIGURES = /^\d{1,4}([-/.])\d\d?\1\d{1,4}$/;
export const collators = new Map<string, Intl.Collator>();

/** Reads a value as a date, or says why it cannot. */
export function momentOf(value: unknown, timezone: string): Moment | string {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? "the date is invalid" : momentAt(value.getTime(), timezone);
  if (isMap(value) || isList(value)) return `${isMap(value) ? "a map" : "a list"} is not a date`;
  return Object(value)[MOMENT] ?? readDate(meaningOf(value), timezone);
}

export function meaningOf(value: unknown): string {
  return value instanceof String ? (Object(value)[MEANING] ?? String(value)) : textOf(value);
}

/** `lang` decides a text such as `1,200`. */
export function numberOf(value: unknown, lang?: string): number | undefined {
  if (isText(value)) return readNumber(meaningOf(value), lang);
  const isNumeric = typeof value === "number" || typeof value === "bigint" || value instanceof Number;
  return isNumeric && !Number.isNaN(Number(value)) ? Number(value) : undefined;
}

/** The day that a value such as `25.03.2024` stands for, as a number. */
export function dayOf(value: unknown): number | undefined {
  const text = meaningOf(value);
  const moment = DAY_IN_FIGURES.test(text) ? readDate(text, "UTC") : "";
  return typeof moment === "string" ? undefined : instantOf(moment);
}

export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === "";
}

export function areEqual(a: unknown, b: unknown, lang?: string): boolean {
  if (a === b) return true;
  if (a === undefined || a === null || b === undefined || b === null) return (a ?? null) === (b ?? null);
  if (isText(a) && isText(b)) return String(a) === String(b) || areSameDay(a, b);
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => areEqual(item, b[at], lang));
  if (isMap(a) || isMap(b) || isList(a) || isList(b)) return false;
  // Spreadsheets write TRUE and FALSE.
  if (typeof a === "boolean" || typeof b === "boolean") return textOf(a).toLowerCase() === textOf(b).toLowerCase();
  const [first, second] = [numberOf(a, lang), numberOf(b, lang)];
  if (first !== undefined && second !== undefined) return first === second;
  const matches = Object(a)[MATCHES]?.(textOf(b)) ?? Object(b)[MATCHES]?.(textOf(a));
  return matches ?? (textOf(a) === textOf(b) || areSameDay(a, b));
}

export function areSameDay(a: unknown, b: unknown): boolean {
  const day = dayOf(b);
  return day !== undefined && day === dayOf(a);
}

/** Whether a field equals a value or, being a list, holds it. */
export function holds(field: unknown, wanted: unknown, lang?: string): boolean {
  return isList(field) && !isList(wanted)
    ? [...itemsOf(field)].some((item) => areEqual(item, wanted, lang))
    : areEqual(field, wanted, lang);
}

/** The value at a dotted name; `.` is the item itself. */
export function fieldOf(item: unknown, name: string): unknown {
  if (name === ".") return item;
  const get = (holder: unknown, key: string): unknown => {
    const field = Object(holder)[FIELD];
    return field ? field(key) : member(holder, key);
  };
  const whole = get(item, name);
  return whole === undefined && name.includes(".") ? name.split(".").reduce(get, item) : whole;
}

/** Numbers sort before dates, dates before text, and absent values last. */
export type SortKey = readonly [rank: 0 | 1 | 3, value: number] | readonly [rank: 2, value: string];

export function sortKey(value: unknown, { lang, timezone }: Locale): SortKey {
  if (isAbsent(value)) return [3, 0];
  const number = numberOf(value, lang);
  if (number !== undefined) return [0, number];
  const moment = typeof value === "object" || /\d{4}/.test(textOf(value)) ? momentOf(value, timezone) : "";
  return typeof moment === "string" ? [2, textOf(value)] : [1, instantOf(moment)];
}

/** The keys of values that are compared with one another. `20240301` is a number, but among dates a date. */
export function sortKeys(values: readonly unknown[], locale: Locale): SortKey[] {
  const keys = values.map((value) => sortKey(value, locale));
  if (!keys.some(([rank]) => rank === 1)) return keys;
  return keys.map((key, at) => {
    const moment = key[0] === 0 ? momentOf(values[at], locale.timezone) : "";
    return typeof moment === "string" ? key : [1, instantOf(moment)];
  });
}

export function compareText(a: string, b: string, lang: string): number {
  if (!collators.has(lang)) collators.set(lang, new Intl.Collator([lang, "en"], { numeric: true }));
  return (collators.get(lang) as Intl.Collator).compare(a, b);
}

export function compareKeys(a: SortKey, b: SortKey, lang: string): number {
  if (a[0] === 2 && b[0] === 2) return compareText(a[1], b[1], lang);
  return a[0] - b[0] || (a[1] < b[1] ? -1 : a[1] > b[1] ? 1 : 0);
}

/** A stable sort. Items without a value come last in either direction. */
export function sortBy<Item>(
  items: readonly Item[],
  value: (item: Item) => unknown,
  descending: boolean,
  locale: Locale,
): Item[] {
  return sortKeys(items.map(value), locale)
    .map((key, at) => ({ item: items[at] as Item, key }))
    .sort((a, b) => compareKeys(a.key, b.key, locale.lang) * (descending && a.key[0] < 3 && b.key[0] < 3 ? -1 : 1))
    .map(({ item }) => item);
}
