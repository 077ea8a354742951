// The graph between processes, and what keeps it from growing in a long one.
import { Cell, type Fingerprint } from "./graph.js";

/** Cells as parallel lists. A cell comes after its parent and after all that it read. */
export interface Snapshot {
  /** An index; `ROOT` for a family's root, `GROUP` for a group. */
  readonly parents: readonly number[];
  readonly keys: readonly string[];
  readonly fingerprints: readonly Fingerprint[];
  /** 0 for a cell that is not derived. */
  readonly reads: readonly (readonly number[] | 0)[];
}

const ROOT = -1;
const GROUP = -2;
/** No value has this fingerprint. */
const UNSET = "~unset";

/** The cells that `outputs` depend on, numbered so that each comes after those that it needs. */
function number(outputs: Iterable<Cell>): Map<Cell, number> {
  const numbers = new Map<Cell, number>();
  const add = (cell: Cell): void => {
    if (numbers.has(cell)) return;
    if (cell.parent) add(cell.parent);
    if (cell.reads) for (const read of cell.reads) add(read);
    numbers.set(cell, numbers.size);
  };
  for (const output of outputs) add(output);
  return numbers;
}

/** `outputs` must all be current, which makes every cell that they depend on current too. */
export function takeSnapshot(outputs: Iterable<Cell>): Snapshot {
  const numbers = number(outputs);
  const snapshot = {
    parents: [] as number[],
    keys: [] as string[],
    fingerprints: [] as Fingerprint[],
    reads: [] as (number[] | 0)[],
  };
  for (const { parent, key, rule, fingerprint = UNSET, reads } of numbers.keys()) {
    snapshot.parents.push(parent ? (numbers.get(parent) as number) : rule ? ROOT : GROUP);
    snapshot.keys.push(key);
    snapshot.fingerprints.push(fingerprint);
    snapshot.reads.push(reads ? reads.map((read) => numbers.get(read) as number) : 0);
  }
  return snapshot;
}

/** Fills empty roots from a snapshot. Throws if it is not well formed. */
export function restoreSnapshot(
  { parents, keys, fingerprints, reads }: Snapshot,
  roots: ReadonlyMap<string, Cell>,
): void {
  const cells: Cell[] = [];
  const must = (cell: Cell | undefined): Cell => {
    if (!cell) throw new RangeError("the snapshot names a cell that it does not hold");
    return cell;
  };
  for (let at = 0; at < parents.length; at++) {
    const parent = parents[at] as number;
    const key = keys[at] as string;
    const cell =
      parent === GROUP
        ? new Cell(undefined, "", undefined)
        : parent === ROOT
          ? must(roots.get(key))
          : must(cells[parent]).child(key);
    cell.fingerprint = fingerprints[at];
    const own = reads[at];
    if (own) cell.reads = own.map((read) => must(cells[read]));
    cells.push(cell);
  }
}

/** Drops the cells that `outputs` no longer depend on. */
export function prune(outputs: Iterable<Cell>, roots: Iterable<Cell>): void {
  const needed = number(outputs);
  const sweep = ({ children }: Cell): void => {
    for (const [key, child] of children ?? []) {
      if (needed.has(child)) sweep(child);
      else children?.delete(key);
    }
  };
  for (const root of roots) sweep(root);
}
