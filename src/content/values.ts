// The values that files hold: JSON's, and numbers that keep their spelling.
import { MAX_NESTING, MAX_OUTPUT_LENGTH, MEGABYTE } from "../problems/limits.js";
import { SiteError, type Where } from "../problems/problem.js";

export type Values = Readonly<Record<string, unknown>>;

export function isValues(value: unknown): value is Values {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** An own key's value, never one that the language put there. */
export const own = (values: Values, key: string): unknown => (Object.hasOwn(values, key) ? values[key] : undefined);

/** A number, such as `01234` or `1.10`, that prints as it was written and still sorts as a number. */
export class SpeltNumber extends Number {
  readonly #spelling: string;

  constructor(spelling: string) {
    const infinite = /inf$/i.test(spelling) && (spelling.startsWith("-") ? -Infinity : Infinity);
    super(infinite || Number(spelling));
    this.#spelling = spelling;
  }

  override toString(): string {
    return this.#spelling;
  }

  toJSON(): string {
    return this.#spelling;
  }
}

export function numberFrom(spelling: string): number | SpeltNumber {
  const number = Number(spelling);
  return String(number) === spelling ? number : new SpeltNumber(spelling);
}

/** Refuses values that nest too deeply, or whose shared parts (YAML aliases) stand for too much. */
export function checkExtent(root: unknown, where: Where, hasSharedParts: boolean): void {
  const known = new Map<object, { size: number; height: number }>();
  const measure = (value: unknown, depth: number): { size: number; height: number } => {
    if (typeof value !== "object" || value === null)
      return { size: typeof value === "string" ? value.length + 3 : 4, height: 0 };
    let extent = known.get(value);
    if (depth + (extent?.height ?? 0) > MAX_NESTING) throw nestedTooDeeply(where);
    if (extent) return extent;
    extent = { size: 2, height: 0 };
    for (const item of Array.isArray(value) ? value : Object.entries(value).flat()) {
      const { size, height } = measure(item, depth + 1);
      extent.size += size;
      extent.height = Math.max(extent.height, height + 1);
    }
    if (extent.size > MAX_OUTPUT_LENGTH) {
      const message = `the YAML aliases here expand to more than ${MAX_OUTPUT_LENGTH / MEGABYTE} MB`;
      throw new SiteError("limit", where, message, "use fewer aliases of aliases");
    }
    if (hasSharedParts) known.set(value, extent);
    return extent;
  };
  measure(root, 0);
}

export const nestedTooDeeply = (where: Where): SiteError =>
  new SiteError(
    "limit",
    where,
    `values are nested more than ${MAX_NESTING} deep`,
    "flatten them, and look for an alias inside its own anchor",
  );

const survivesJson = (value: unknown): boolean =>
  typeof value !== "object" ||
  value === null ||
  (!(value instanceof SpeltNumber) && Object.values(value).every(survivesJson));

/** Values as text: JSON, or where that would lose a spelling, a `#` and JSON in which each text says what it was. */
export function serialize(value: unknown): string {
  if (survivesJson(value)) return JSON.stringify(value ?? null);
  return `#${JSON.stringify(value, function (this: Values, key: string, item: unknown) {
    return this[key] instanceof SpeltNumber ? `n${this[key]}` : typeof item === "string" ? `t${item}` : item;
  })}`;
}

export function deserialize(text: string): unknown {
  if (text[0] !== "#") return JSON.parse(text);
  return JSON.parse(text.slice(1), (_, item) =>
    typeof item !== "string" ? item : item[0] === "n" ? new SpeltNumber(item.slice(1)) : item.slice(1),
  );
}
