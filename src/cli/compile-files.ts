// What `compile` reads and writes, in either language.
import { readdirSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { withoutExtension } from "../content/data.js";
import type { ModuleOptions } from "../mustache/module.js";
import type { Tree } from "../mustache/tree.js";
import type { Arguments } from "./command.js";
import { open } from "./template-files.js";

/** The names of the templates under a folder: what a dynamic partial may turn out to be. */
function* templateNames(folder: string, endings: readonly string[], prefix = ""): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) yield* templateNames(join(folder, entry.name), endings, `${prefix}${entry.name}/`);
    else if (endings.includes(extname(entry.name)))
      yield* [withoutExtension(entry.name), entry.name].map((name) => prefix + name);
  }
}

/** Opens a template that is to be compiled. Its folders are listed only if it has a dynamic name. */
export function openAhead(file: string, args: Arguments): { tree: Tree; options: ModuleOptions } {
  const { tree, options } = open(file, args);
  const folders = [dirname(file), ...args.all("partials").slice(-1)];
  const names = (): Set<string> =>
    new Set(folders.flatMap((folder) => [...templateNames(folder, [".mustache", extname(file)])]));
  return { tree, options: { ...options, dynamicNames: { [Symbol.iterator]: () => names().values() } } };
}

export interface CompiledFile {
  /** `undefined` for stdout. */
  readonly path: string | undefined;
  readonly text: string;
}
