import type { Cell } from "../graph/cell.js";
import type { Where } from "../problems/problem.js";
import { dataKeysOf } from "../site/data-tree.js";
import type { Built } from "./inspection.js";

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

/** The file, and the keys in it, where a cell's value was written. */
export function whereWritten(cell: Cell, { site, context }: Built): Where | undefined {
  const [family, name = "", ...keys] = cell.path();
  if (family === "page") {
    const page = site.pages.get(name);
    const [first, ...rest] = keys[0] === "frontMatter" ? keys.slice(1) : keys;
    const where =
      first !== undefined && page && Object.hasOwn(page.origin.frontMatter.values, first)
        ? page.where(first)
        : undefined;
    return where && { file: where.file, keys: [...(where.keys ?? []), ...rest] };
  }
  if (family === "global" && name === "site") return { file: site.settings.file, keys };
  if (family !== "global" || name !== "data") return undefined;
  const data = context.input("dataFiles").find(({ name }) => dataKeysOf(name).every((key, at) => key === keys[at]));
  return data && { file: data.file, keys: keys.slice(dataKeysOf(data.name).length) };
}
