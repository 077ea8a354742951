import { TemplateError } from "./error.js";
import type { Partials } from "./partials.js";
import { type Tree, walk } from "./tree.js";

/** Where partials come from, for code that is generated before there is any data. */
export interface AheadOptions {
  readonly partials?: Partials | undefined;
  /** The names that a dynamic partial may take. Needed only where `partials` is a function. */
  readonly dynamicNames?: Iterable<string> | undefined;
}

/** The names that a tree's dynamic partials may take; none if it has no such tag. */
export function dynamicNamesIn(tree: Tree, { partials = {}, dynamicNames }: AheadOptions): readonly string[] {
  let names: readonly string[] | undefined;
  walk(tree, (node) => {
    if (!("dynamic" in node && node.dynamic)) return;
    if (!dynamicNames && typeof partials === "function") {
      const hint = "give `partials` as an object or a Map, or list the names in `dynamicNames`";
      const place = { template: tree.name, line: node.line, column: node.column };
      throw new TemplateError("a dynamic name cannot be compiled ahead without a list of partials", place, hint);
    }
    names ??= [...(dynamicNames ?? (partials instanceof Map ? partials.keys() : Object.keys(partials)))];
  });
  return names ?? [];
}
