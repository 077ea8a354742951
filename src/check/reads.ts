import type { Cell } from "../graph/cell.js";

/** Every cell that went into an output, through the bodies that it shows, in the order of reading. */
export function allReads(
  cell: Cell,
  follows: (derived: Cell) => boolean = () => true,
  found = new Set<Cell>(),
): Set<Cell> {
  for (const read of cell.reads()) {
    if (found.has(read)) continue;
    found.add(read);
    if (follows(read)) allReads(read, follows, found);
  }
  return found;
}
