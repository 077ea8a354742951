import type { Fingerprint } from "./columns.js";

/** What `Step.recall` gives where a fingerprint does not say enough. */
export const UNKNOWN = Symbol("unknown");

/** One kind of work. The graph has a cell for each key that it has been asked for with. */
export interface Step<Value, Context> {
  readonly name: string;
  compute(key: string, context: Context): Value;
  /** Tells a changed value from the same one. Without it, the value changes whenever something that it read has. */
  fingerprint?(value: Value, context: Context): Fingerprint;
  /** A stand-in for the value of a current cell, which spares computing it. `member` is never given one. */
  recall?(fingerprint: Fingerprint, context: Context): Value | typeof UNKNOWN;
  /** Gives a key's value inside another value of this step. Only such cells have cells under them. */
  member?(holder: unknown, key: string): unknown;
  /**
   * What its values follow from, if not from the cells that `compute` reads: the world "outside", which is looked at
   * again in each build; "nothing" but the key; or one other step alone, which spares noting that for every cell.
   */
  readonly follows?: "outside" | "nothing" | Step<unknown, Context>;
}
