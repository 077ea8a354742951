// What a config's data functions give, as values that a build can rely on.
import { randomUUID } from "node:crypto";
import { SiteDate, siteDateOf } from "../content/dates.js";
import { digest } from "../content/digest.js";
import { isValues, type Values } from "../content/values.js";
import { MOMENT } from "../mustache/compare.js";
import type { Locale } from "../mustache/runtime.js";
import { isList } from "../mustache/values.js";

/** A copy that later changes cannot reach, with dates that print the same in every zone and lists that can be read twice. */
export function copyOfData(value: unknown, locale: Locale, copies = new Map<unknown, unknown>()): unknown {
  if (value instanceof Date) return siteDateOf(value, locale);
  if (copies.has(value)) return copies.get(value);
  if (isList(value)) return Array.from(value, (item) => copyOfData(item, locale, copies));
  if (!isValues(value) && !(value instanceof Map)) return value;
  const copy: Record<string, unknown> = Object.create(null);
  copies.set(value, copy);
  for (const [key, item] of value instanceof Map ? value : Object.entries(value))
    copy[String(key)] = copyOfData(item, locale, copies);
  return copy;
}

/** What JSON cannot tell apart, such as a class's instance, is never the same twice. */
export function digestOfData(data: Values): string {
  function spell(this: Values, key: string): unknown {
    const value = this[key];
    if (value instanceof SiteDate) return `date ${JSON.stringify(value[MOMENT])}`;
    if (typeof value === "object" || typeof value === "function")
      return value === null || Array.isArray(value) || isValues(value) ? value : randomUUID();
    return `${typeof value} ${String(value)}`;
  }
  try {
    return digest(JSON.stringify(data, spell));
  } catch {
    return randomUUID();
  }
}
