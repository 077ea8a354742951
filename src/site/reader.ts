import { isValues, own, type Values } from "../content/values.js";
import { numberOf } from "../mustache/compare.js";
import { describe } from "../mustache/filter-operands.js";
import { didYouMean } from "../mustache/nearest.js";
import { type Problem, SiteError, type Where, warning } from "../problems/problem.js";

const FLAGS = new Map([
  ...["true", "yes", "y", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "off", "0"].map((word) => [word, false] as const),
]);

const isText = (value: unknown): boolean =>
  typeof value === "string" || typeof value === "number" || value instanceof Number;

/** Trims a text, and takes off the curly quotes that a word processor made of YAML's own. */
export function unquoted(text: string): string {
  const trimmed = text.trim();
  return /^(?:[“”„"][^“”„]*[“”"]|[‘’‚][^‘’‚]*[‘’])$/.test(trimmed) && !/^".*"$/s.test(trimmed)
    ? trimmed.slice(1, -1).trim()
    : trimmed;
}

export const flagOf = (value: unknown): boolean | undefined =>
  isText(value) || typeof value === "boolean" ? FLAGS.get(unquoted(String(value)).toLowerCase()) : undefined;

export const whereUnder = ({ file, keys = [] }: Where, key: string): Where => ({ file, keys: [...keys, key] });

/** Reads typed values out of settings or front matter. A key that is absent or empty gives `undefined`. */
export class Reader {
  readonly values: Values;
  /** Where a key was written. */
  readonly where: (key: string) => Where;

  constructor(values: Values, where: (key: string) => Where) {
    this.values = values;
    this.where = where;
  }

  get(key: string): unknown {
    return own(this.values, key) ?? undefined;
  }

  fail(key: string, message: string, hint?: string, code = "setting"): never {
    throw new SiteError(code, this.where(key), message, hint);
  }

  #wrong(key: string, expected: string, example: string): never {
    return this.fail(
      key,
      `"${key}" must be ${expected}, not ${describe(this.get(key))}`,
      `write it as ${key}: ${example}`,
    );
  }

  text(key: string, example: string): string | undefined {
    const value = this.get(key);
    return value === undefined
      ? undefined
      : isText(value)
        ? unquoted(String(value)) || undefined
        : this.#wrong(key, "text", example);
  }

  /** One text, or a list of them. */
  texts(key: string, example: string): string[] | undefined {
    const value = this.get(key);
    if (value === undefined) return undefined;
    const list = (Array.isArray(value) ? value : [value]).filter((item) => item !== null && item !== "");
    return list.every(isText)
      ? list.map((item) => unquoted(String(item)))
      : this.#wrong(key, "text, or a list of texts", example);
  }

  /** As `texts`, and one text with commas is several. */
  names(key: string, example: string): string[] | undefined {
    return this.texts(key, example)?.flatMap((text) => text.split(",").map(unquoted).filter(Boolean));
  }

  flag(key: string): boolean | undefined {
    const value = this.get(key);
    return value === undefined || value === ""
      ? undefined
      : (flagOf(value) ?? this.#wrong(key, "true or false", "true"));
  }

  number(key: string): number | undefined {
    const value = this.get(key);
    return value === undefined || value === "" ? undefined : (numberOf(value) ?? this.#wrong(key, "a number", "1"));
  }

  count(key: string): number | undefined {
    const count = numberOf(this.get(key));
    if (this.get(key) === undefined || (count !== undefined && Number.isInteger(count) && count > 0)) return count;
    return this.#wrong(key, "a whole number above 0", "10");
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(key, choices[0] as string)?.toLowerCase();
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
    return this.fail(
      key,
      `"${key}" must be one of ${choices.join(", ")}, not "${value}"`,
      didYouMean(value, choices) ?? `write it as ${key}: ${choices[0]}`,
    );
  }

  /** The map under a key; an empty one where there is none. */
  map(key: string, example: string): Reader {
    const value = this.get(key) ?? {};
    if (!isValues(value)) this.#wrong(key, "a map of keys and values", example);
    return new Reader(value, (inner) => whereUnder(this.where(key), inner));
  }

  /** Warns of keys that have no meaning in this map. */
  expect(known: readonly string[], problems: Problem[]): this {
    for (const key of Object.keys(this.values).filter((one) => !known.includes(one))) {
      const hint = didYouMean(key, known) ?? `the keys here are ${known.join(", ")}`;
      problems.push(warning("misspelt-key", this.where(key), `"${key}" means nothing here`, hint));
    }
    return this;
  }
}
