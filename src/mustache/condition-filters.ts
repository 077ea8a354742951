// Filters that ask a question of a value, or of each item of a list.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.
import { areEqual, compareKeys, fieldOf, holds, isAbsent, type SortKey, sortKeys } from "./compare.js";
import { asField, asList, asText, describe, needs } from "./filter-operands.js";
import type { Locale } from "./runtime.js";
import { isList, isMap, isTruthy, member, textOf } from "./values.js";

export const OPERATORS = ["==", "!=", ">", ">=", "<", "<="];

/** Whether a text is what a spreadsheet writes for nought or for no. */
export function saysNo(value: unknown): boolean {
  return typeof value === "string" && /^\s*(?:0(?:[.,]0+)?|false)\s*$/i.test(value);
}

/** Values of different kinds, such as "n/a" and 5, are in no order, and neither are absent ones. */
export function isInOrder(a: unknown, operator: string, b: unknown, locale: Locale): boolean {
  const [first, second] = sortKeys([a, b], locale) as [SortKey, SortKey];
  if (first[0] !== second[0] || first[0] === 3) return false;
  const order = compareKeys(first, second, locale.lang);
  return order === 0 ? operator.endsWith("=") : order > 0 === operator.startsWith(">");
}

export function eqFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, 'eq: "text"');
  return areEqual(value, args[0], this.lang);
}

export function neFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, 'ne: "text"');
  return !areEqual(value, args[0], this.lang);
}

export function gtFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, "gt: 5");
  return isInOrder(value, ">", args[0], this);
}

export function gteFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, "gte: 5");
  return isInOrder(value, ">=", args[0], this);
}

export function ltFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, "lt: 5");
  return isInOrder(value, "<", args[0], this);
}

export function lteFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, "lte: 5");
  return isInOrder(value, "<=", args[0], this);
}

export function containsFilter(this: Locale, value: unknown, ...args: unknown[]): boolean {
  needs(args, 1, 'contains: "text"');
  if (isList(value)) return asList(value).some((item) => areEqual(item, args[0], this.lang));
  if (isAbsent(args[0])) return false;
  return isMap(value) ? member(value, asText(args[0])) !== undefined : textOf(value).includes(asText(args[0]));
}

/** What `where` asks of a field: an operator with a value, or with neither, that the field is not falsy. */
export interface Condition {
  readonly operator?: string;
  readonly wanted?: unknown;
}

export function conditionOf(args: readonly unknown[]): Condition {
  const [first, second] = args;
  if (args.length === 0) return {};
  if (args.length === 1 || typeof first !== "string" || !/^[<>=!]+$/.test(first))
    return { operator: "==", wanted: first };
  const operator = first === "=" ? "==" : first;
  if (OPERATORS.includes(operator)) return { operator, wanted: second };
  throw new Error(`its operator is one of ${OPERATORS.join(" ")}, and got ${describe(first)}`);
}

export function meets(found: unknown, { operator, wanted }: Condition, locale: Locale): boolean {
  if (operator === undefined) return isTruthy(found) && !saysNo(found);
  if (operator === "==" || operator === "!=") return holds(found, wanted, locale.lang) === (operator === "==");
  return isInOrder(found, operator, wanted, locale);
}

export function whereFilter(this: Locale, value: unknown, name: unknown, ...args: unknown[]): unknown[] {
  const field = asField(name, 'where: "lang", "en"');
  const condition = conditionOf(args);
  return asList(value).filter((item) => meets(fieldOf(item, field), condition, this));
}
