// The built-in filters. An absent value passes through each one quietly; a wrong argument throws.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.

import { mapFilter, maxFilter, minFilter, sumFilter, uniqueFilter } from "./column-filters.js";
import { fieldOf, isAbsent, momentOf, numberOf, sortBy } from "./compare.js";
import {
  containsFilter,
  eqFilter,
  gteFilter,
  gtFilter,
  lteFilter,
  ltFilter,
  neFilter,
  whereFilter,
} from "./condition-filters.js";
import { asCount, asField, asList, asText, badValue, describe, needs } from "./filter-operands.js";
import {
  currencyFilter,
  dividedByFilter,
  minusFilter,
  numberFilter,
  plusFilter,
  roundFilter,
  timesFilter,
} from "./number-filters.js";
import type { Filter, Locale } from "./runtime.js";
import { slugify } from "./slug.js";
import { strftime } from "./strftime.js";
import { isList, isMap, isText, isTruthy, keysOf, textOf } from "./values.js";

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
  if (typeof moment === "string") throw badValue(`${moment}; write it as 2024-03-01`, value);
  return strftime(moment, pattern, this.lang);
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

export function sortFilter(this: Locale, value: unknown, ...args: unknown[]): unknown[] {
  if (args.length > 1)
    throw new Error('it takes one field, as in sort: "title", or sort: "-title" to reverse the order');
  const name = args.length > 0 ? asField(args[0], 'sort: "title"') : ".";
  const field = name.replace(/^-/, "") || ".";
  return sortBy(asList(value), (item) => fieldOf(item, field), name.startsWith("-"), this);
}

export function reverseFilter(value: unknown): unknown {
  return isText(value) ? lettersOf(textOf(value)).reverse().join("") : [...asList(value)].reverse();
}

export function limitFilter(value: unknown, count: unknown): unknown[] {
  return asList(value).slice(0, asCount(count, "limit: 5"));
}

export function offsetFilter(value: unknown, count: unknown): unknown[] {
  return asList(value).slice(asCount(count, "offset: 5"));
}

export function firstFilter(value: unknown): unknown {
  return (isText(value) ? lettersOf(textOf(value)) : asList(value))[0];
}

export function lastFilter(value: unknown): unknown {
  return (isText(value) ? lettersOf(textOf(value)) : asList(value)).at(-1);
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
  gte: gteFilter,
  lte: lteFilter,
  contains: containsFilter,
  plus: plusFilter,
  minus: minusFilter,
  times: timesFilter,
  dividedBy: dividedByFilter,
  round: roundFilter,
  currency: currencyFilter,
  sum: sumFilter,
  min: minFilter,
  max: maxFilter,
  map: mapFilter,
  unique: uniqueFilter,
};
