import fc from "fast-check";

export const SEED = Number(process.env.SEED ?? 1);

/** Checks a property on seeded inputs. The last argument is the check; the others are its generators. */
export function holds(runs, ...parts) {
  fc.assert(fc.property(...parts), { seed: SEED, numRuns: Number(process.env.RUNS ?? runs) });
}

/** Texts put together from pieces that matter to a parser. */
export const soup = (pieces, maxLength = 30) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));
