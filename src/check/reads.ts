import type { Made } from "../build/builder.js";
import { dataKeysOf } from "../build/data-tree.js";
import type { Where } from "../content/problem.js";
import { type Cell, pathOf, readsOf } from "../render/reads/graph.js";

/** Every cell that went into an output, through the bodies that it shows, in the order of reading. */
export function allReads(
  cell: Cell,
  follows: (derived: Cell) => boolean = () => true,
  found = new Set<Cell>(),
): Set<Cell> {
  for (const read of readsOf(cell)) {
    if (found.has(read)) continue;
    found.add(read);
    if (read.reads && follows(read)) allReads(read, follows, found);
  }
  return found;
}

/** The file, and the keys in it, where a cell's value was written. */
export function whereWritten(cell: Cell, { site, loaded }: Made): Where | undefined {
  const [family, name = "", ...keys] = pathOf(cell);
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
  const dataFile =
    family === "global" &&
    name === "data" &&
    loaded.dataFiles.find((one) => dataKeysOf(one.name).every((key, at) => key === keys[at]));
  return dataFile ? { file: dataFile.file, keys: keys.slice(dataKeysOf(dataFile.name).length) } : undefined;
}
