// Filters over a list's items, or over one field of them.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.
import { compareKeys, fieldOf, isAbsent, type SortKey, sortKeys } from "./compare.js";
import { asField, asList, asNumber, needs } from "./filter-operands.js";
import { addDecimals } from "./number-filters.js";
import type { Locale } from "./runtime.js";
import { isList, isMap, textOf } from "./values.js";

/** The values that are there, with a field that is a list spread out. Each is read only when it is asked for. */
export function* columnOf(list: unknown, args: readonly unknown[], filter: string): Generator<unknown> {
  const field = args.length > 0 ? asField(args[0], `${filter}: "price"`) : ".";
  for (const item of asList(list)) {
    const found = fieldOf(item, field);
    for (const value of isList(found) ? asList(found) : [found]) if (!isAbsent(value)) yield value;
  }
}

export function mapFilter(value: unknown, ...args: unknown[]): unknown[] {
  needs(args, 1, 'map: "title"');
  return [...columnOf(value, args, "map")];
}

export function uniqueFilter(value: unknown, ...args: unknown[]): unknown[] {
  const firsts = new Map<unknown, unknown>();
  for (const item of columnOf(value, args, "unique")) {
    const key = isMap(item) ? item : textOf(item);
    if (!firsts.has(key)) firsts.set(key, item);
  }
  return [...firsts.values()];
}

export function sumFilter(this: Locale, value: unknown, ...args: unknown[]): number {
  let sum = 0;
  for (const item of columnOf(value, args, "sum")) sum = addDecimals(sum, asNumber(item, this.lang));
  return sum;
}

/** The least value, or with -1 the greatest. Among numbers or dates, a text such as "n/a" is neither. */
export function extremeOf(values: readonly unknown[], direction: number, locale: Locale): unknown {
  if (values.some(isMap)) throw new Error('its list holds maps, so it needs a field\'s name, such as "price"');
  const keys = sortKeys(values, locale);
  let best = 0;
  for (const [at, key] of keys.entries()) {
    const leader = keys[best] as SortKey;
    if ((key[0] - leader[0] || direction * compareKeys(key, leader, locale.lang)) < 0) best = at;
  }
  return values[best] ?? null;
}

export function minFilter(this: Locale, value: unknown, ...args: unknown[]): unknown {
  return extremeOf([...columnOf(value, args, "min")], 1, this);
}

export function maxFilter(this: Locale, value: unknown, ...args: unknown[]): unknown {
  return extremeOf([...columnOf(value, args, "max")], -1, this);
}
