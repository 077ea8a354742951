// The keys that msite gives a meaning: found in any letter case, and told from their misspellings.

import type { Values } from "../content/values.js";
import { editDistance } from "../mustache/nearest.js";
import { type Problem, type Where, warning } from "../problems/problem.js";
import { unquoted } from "./reader.js";

// Words in their own right that happen to be one letter from a known key.
const REAL_WORDS = new Set([
  "publisher",
  "border",
  "older",
  "craft",
  "drafts",
  "titles",
  "layouts",
  "descriptions",
  "scheme",
  "update",
  "orders",
  "feed",
]);

export class KnownKeys {
  readonly #byLowerCase: ReadonlyMap<string, string>;
  readonly #slips = new Map<string, string | undefined>();

  constructor(keys: readonly string[]) {
    this.#byLowerCase = new Map(keys.map((key) => [key.toLowerCase(), key]));
  }

  /** The values with each known key also under its usual spelling. */
  normalize(values: Values): Values {
    let result = values;
    for (const key in values) {
      const known = this.#byLowerCase.get(unquoted(key).toLowerCase());
      if (known !== undefined && !Object.hasOwn(result, known)) result = { ...result, [known]: values[key] };
    }
    return result;
  }

  /** The known key that `key` is one slip away from. A short key has too many neighbours for any slip but a swap. */
  slipOf(key: string): string | undefined {
    if (this.#slips.has(key)) return this.#slips.get(key);
    const lower = key.toLowerCase();
    const sorted = (text: string): string => [...text].sort().join("");
    const isSlip = (known: string): boolean =>
      known.length < 5
        ? sorted(known) === sorted(lower) && editDistance(lower, known) === 1
        : editDistance(lower, known) === 1 || lower === known.replace(/ies$/, "ys");
    const isWord = this.#byLowerCase.has(lower) || REAL_WORDS.has(lower) || lower.length > 30 || /\d$/.test(lower);
    const slip = isWord ? undefined : [...this.#byLowerCase].find(([known]) => isSlip(known))?.[1];
    this.#slips.set(key, slip);
    return slip;
  }

  /** Warns of each key that looks like a known one which is not there. */
  warnOfSlips(values: Values, { file, keys = [] }: Where, problems: Problem[]): void {
    for (const key in values) {
      const meant = this.slipOf(key);
      if (meant === undefined || Object.hasOwn(values, meant)) continue;
      problems.push(
        warning(
          "misspelt-key",
          { file, keys: [...keys, key] },
          `"${key}" means nothing to msite`,
          `did you mean "${meant}"?`,
        ),
      );
    }
  }
}
