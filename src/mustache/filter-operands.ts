// What filters take, and how they refuse the rest.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.
import { numberOf } from "./compare.js";
import { isList, isMap, isTruthy, itemsOf, textOf } from "./values.js";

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

/** The fault of a value that cannot be read. A host can trace `value` to where it was written. */
export function badValue(message: string, value: unknown): Error {
  return Object.assign(new Error(message), { value });
}

export function asNumber(value: unknown, lang: string): number {
  const number = numberOf(value, lang);
  if (number !== undefined) return number;
  throw badValue(`it works on a number such as 1234.5, and got ${describe(value)}`, value);
}
