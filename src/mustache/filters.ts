// The built-in filters. An absent value passes through each one quietly; a wrong argument throws.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.
import { areEqual, compareKeys, fieldOf, holds, isAbsent, momentOf, numberOf, sortBy, sortKey } from "./compare.js";
import type { Filter, Locale } from "./runtime.js";
import { slugify } from "./slug.js";
import { strftime } from "./strftime.js";
import { isList, isMap, isTruthy, itemsOf, keysOf, member, textOf } from "./values.js";

export function describe(value: unknown): string {
  if (value === undefined || value === null) return "nothing";
  return isList(value) ? "a list" : isMap(value) ? "a map" : `"${textOf(value).slice(0, 60)}"`;
}

export function asText(value: unknown): string {
  if (isMap(value)) throw new Error("it works on text, and got a map");
  return textOf(value);
}

export function asList(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (isList(value)) return [...itemsOf(value)];
  if (!isTruthy(value)) return [];
  throw new Error(`it works on a list, and got ${describe(value)}`);
}

export function asCount(value: unknown, example: string): number {
  const count = numberOf(value);
  if (count !== undefined && Number.isInteger(count) && count >= 0) return count;
  throw new Error(`it needs a whole number, as in ${example}, and got ${describe(value)}`);
}

export function asField(value: unknown, example: string): string {
  if (typeof value === "string" && value !== "") return value;
  throw new Error(`it needs a field's name in quotes, as in ${example}, and got ${describe(value)}`);
}

export function needs(args: readonly unknown[], count: number, example: string): void {
  if (args.length !== count)
    throw new Error(`it takes ${count === 1 ? "one argument" : `${count} arguments`}, as in ${example}`);
}

/** What a reader would count as the letters of a text. */
export function lettersOf(text: string): string[] {
  return text.match(/\p{RI}{2}|.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.[\p{M}\p{Emoji_Modifier}]*)*/gsu) ?? [];
}

export function upperFilter(value: unknown): string {
  return asText(value).toUpperCase();
}

export function lowerFilter(value: unknown): string {
  return asText(value).toLowerCase();
}

export function capitalizeFilter(value: unknown): string {
  return asText(value).replace(/^./u, (letter) => letter.toUpperCase());
}

export function trimFilter(value: unknown): string {
  return asText(value).trim();
}

export function truncateFilter(value: unknown, length: unknown, ending: unknown = "…"): string {
  const most = asCount(length, "truncate: 80");
  const letters = lettersOf(asText(value));
  if (letters.length <= most) return asText(value);
  const kept = letters.slice(0, Math.max(0, most - lettersOf(asText(ending)).length));
  return kept.join("").trimEnd() + asText(ending);
}

export function prependFilter(value: unknown, ...args: unknown[]): string | null {
  needs(args, 1, 'prepend: "text"');
  return value === undefined || value === null ? null : asText(args[0]) + asText(value);
}

export function appendFilter(value: unknown, ...args: unknown[]): string | null {
  needs(args, 1, 'append: "text"');
  return value === undefined || value === null ? null : asText(value) + asText(args[0]);
}

export function replaceFilter(value: unknown, ...args: unknown[]): string {
  needs(args, 2, 'replace: "old", "new"');
  if (isAbsent(args[0])) return asText(value);
  const [text, old, fresh] = [value, ...args].map(asText) as [string, string, string];
  let length = text.length;
  for (let at = text.indexOf(old); at >= 0; at = text.indexOf(old, at + old.length))
    length += fresh.length - old.length;
  if (length > 2 ** 28) throw new Error("its result would be over 256 MB");
  return text.split(old).join(fresh);
}

export function splitFilter(value: unknown, ...args: unknown[]): string[] {
  needs(args, 1, 'split: ","');
  return isAbsent(value) ? [] : isAbsent(args[0]) ? lettersOf(asText(value)) : asText(value).split(asText(args[0]));
}

export function slugFilter(value: unknown): string {
  return slugify(asText(value));
}

export function defaultFilter(value: unknown, ...args: unknown[]): unknown {
  needs(args, 1, 'default: "none"');
  return isTruthy(value) || numberOf(value) === 0 ? value : args[0];
}

export function dateFilter(this: Locale, value: unknown, ...args: unknown[]): string | null {
  const pattern = args.length > 0 ? args[0] : "%F";
  if (typeof pattern !== "string" || !pattern.includes("%"))
    throw new Error(`it needs a pattern in quotes, as in date: "%-d %b %Y", and got ${describe(pattern)}`);
  if (isAbsent(value)) return null;
  const moment = momentOf(value, this.timezone);
  if (typeof moment === "string") throw new Error(`${moment}; write it as 2024-03-01`);
  return strftime(moment, pattern, this.lang);
}

export const numberFormats = new Map<string, Intl.NumberFormat>();

export function numberFilter(this: Locale, value: unknown, ...args: unknown[]): string | null {
  const digits = args.length > 0 ? Math.min(asCount(args[0], "number: 2"), 20) : undefined;
  if (isAbsent(value)) return null;
  const number = numberOf(value);
  if (number === undefined) throw new Error(`it works on a number such as 1234.5, and got ${describe(value)}`);
  const key = `${this.lang} ${digits}`;
  const options = { minimumFractionDigits: digits ?? 0, maximumFractionDigits: digits ?? 10 };
  if (!numberFormats.has(key)) numberFormats.set(key, new Intl.NumberFormat([this.lang, "en"], options));
  return (numberFormats.get(key) as Intl.NumberFormat).format(number);
}

export function jsonFilter(value: unknown, ...args: unknown[]): string {
  const isJsonNumber = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
  function simplify(this: Record<string, unknown>, key: string, item: unknown): unknown {
    // A number that keeps its spelling goes through as a marked text, and loses its quotes below.
    if (this[key] instanceof Number && isJsonNumber.test(String(this[key]))) return `\0\0${this[key]}`;
    return item instanceof Map
      ? Object.fromEntries(item)
      : isList(item)
        ? asList(item)
        : typeof item === "bigint"
          ? String(item)
          : item;
  }
  const marked = JSON.stringify(value ?? null, simplify, args.length > 0 ? asCount(args[0], "json: 2") : 0);
  const json = marked.replace(/(?<!\\)"\\u0000\\u0000([-+.\deE]+)"(?!:)/g, "$1");
  // These escapes make it safe inside a script element too.
  return json.replace(/[<\u2028\u2029]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function stripHtmlFilter(value: unknown): string {
  const named: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00a0" };
  return asText(value)
    .replace(
      /<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1\s*>|$)|<\/?[a-z](?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*(?:>|$)/gis,
      "",
    )
    .replace(
      /&(?:(amp|lt|gt|quot|apos|nbsp)|#(\d{1,6}|[xX][\da-fA-F]{1,5}));/g,
      (_, name, code) => named[name] ?? String.fromCodePoint(Number(`0${code}`)),
    )
    .trim();
}

export function urlEncodeFilter(value: unknown): string {
  const encoded = encodeURIComponent(asText(value).replace(/\p{Cs}/gu, "\ufffd"));
  return encoded.replace(/[!'()*]/g, (letter) => `%${letter.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function getFilter(value: unknown, ...args: unknown[]): unknown {
  needs(args, 1, "get: name");
  return isAbsent(args[0]) ? null : fieldOf(value, asText(args[0]));
}

export function joinFilter(value: unknown, separator: unknown = ", "): string {
  return (isList(value) ? asList(value) : [value]).map(asText).join(asText(separator));
}

export function whereFilter(value: unknown, name: unknown, ...wanted: unknown[]): unknown[] {
  const field = asField(name, 'where: "lang", "en"');
  return asList(value).filter((item) =>
    wanted.length > 0 ? holds(fieldOf(item, field), wanted[0]) : isTruthy(fieldOf(item, field)),
  );
}

export function sortFilter(this: Locale, value: unknown, ...args: unknown[]): unknown[] {
  if (args.length > 1)
    throw new Error('it takes one field, as in sort: "title", or sort: "-title" to reverse the order');
  const name = args.length > 0 ? asField(args[0], 'sort: "title"') : ".";
  const field = name.replace(/^-/, "") || ".";
  return sortBy(asList(value), (item) => fieldOf(item, field), name.startsWith("-"), this);
}

export function reverseFilter(value: unknown): unknown {
  return typeof value === "string" ? lettersOf(value).reverse().join("") : [...asList(value)].reverse();
}

export function limitFilter(value: unknown, count: unknown): unknown[] {
  return asList(value).slice(0, asCount(count, "limit: 5"));
}

export function offsetFilter(value: unknown, count: unknown): unknown[] {
  return asList(value).slice(asCount(count, "offset: 5"));
}

export function firstFilter(value: unknown): unknown {
  return (typeof value === "string" ? lettersOf(value) : asList(value))[0];
}

export function lastFilter(value: unknown): unknown {
  return (typeof value === "string" ? lettersOf(value) : asList(value)).at(-1);
}

export function groupByFilter(value: unknown, name: unknown): unknown[] {
  const field = asField(name, 'groupBy: "date.year"');
  const groups = new Map<unknown, { name: unknown; items: unknown[] }>();
  for (const item of asList(value)) {
    const found = fieldOf(item, field) ?? null;
    for (const group of isList(found) ? new Set(asList(found)) : [found]) {
      const key = isMap(group) ? group : textOf(group);
      if (!groups.has(key)) groups.set(key, { name: group, items: [] });
      groups.get(key)?.items.push(item);
    }
  }
  return [...groups.values()];
}

export function sizeFilter(value: unknown): number {
  return isList(value) ? asList(value).length : isMap(value) ? keysOf(value).length : lettersOf(textOf(value)).length;
}

export function eqFilter(value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, 'eq: "text"');
  return areEqual(value, args[0]);
}

export function neFilter(value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, 'ne: "text"');
  return !areEqual(value, args[0]);
}

/** Values of different kinds, such as "n/a" and 5, are neither more nor less than each other. */
export function orderOf(a: unknown, b: unknown, locale: Locale): number {
  const [first, second] = [sortKey(a, locale), sortKey(b, locale)];
  return first[0] === second[0] ? compareKeys(first, second, locale.lang) : 0;
}

export function gtFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, "gt: 5");
  return orderOf(value, args[0], this) > 0;
}

export function ltFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, "lt: 5");
  return orderOf(value, args[0], this) < 0;
}

export function containsFilter(value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, 'contains: "text"');
  if (isList(value)) return asList(value).some((item) => areEqual(item, args[0]));
  if (isAbsent(args[0])) return false;
  return isMap(value) ? member(value, asText(args[0])) !== undefined : textOf(value).includes(asText(args[0]));
}

export const builtInFilters: Readonly<Record<string, Filter>> = {
  upper: upperFilter,
  lower: lowerFilter,
  capitalize: capitalizeFilter,
  trim: trimFilter,
  truncate: truncateFilter,
  prepend: prependFilter,
  append: appendFilter,
  replace: replaceFilter,
  split: splitFilter,
  slug: slugFilter,
  default: defaultFilter,
  date: dateFilter,
  number: numberFilter,
  json: jsonFilter,
  stripHtml: stripHtmlFilter,
  urlEncode: urlEncodeFilter,
  get: getFilter,
  join: joinFilter,
  where: whereFilter,
  sort: sortFilter,
  reverse: reverseFilter,
  limit: limitFilter,
  offset: offsetFilter,
  first: firstFilter,
  last: lastFilter,
  groupBy: groupByFilter,
  size: sizeFilter,
  eq: eqFilter,
  ne: neFilter,
  gt: gtFilter,
  lt: ltFilter,
  contains: containsFilter,
};
