import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, isAbsolute, join, relative, sep } from "node:path";
import type { Options } from "../mustache/compile.js";
import { parseExcerpt } from "../mustache/parse.js";
import { findPartial, type Partials } from "../mustache/partials.js";
import type { Tree } from "../mustache/tree.js";

export interface FileOptions extends Omit<Options, "partials"> {
  /** Where to look for a partial that is not beside the file that names it: a folder, or partials by name. */
  readonly partials?: string | Partials | undefined;
}

/** Gives a template file's text, and the line of the file on which that text starts. */
export type Reader = (file: string) => { text: string; firstLine?: number };

const readUtf8: Reader = (file) => ({ text: readFileSync(file, "utf8").replace(/^\ufeff/, "") });

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Parses a template file, and finds its partials on disk. */
export function openTemplate(file: string, options: FileOptions, read = readUtf8): { tree: Tree; options: Options } {
  const { partials } = options;
  const folders = typeof partials === "string" ? [partials] : [];
  const roots = [dirname(file), ...folders];
  const trees = new Map<string, Tree>();
  const fileOf = new Map<string, string>();

  const treeAt = (path: string, name = path): Tree => {
    if (!trees.has(path)) {
      const { text, firstLine } = read(path);
      trees.set(path, parseExcerpt(text, { ...options, name }, { firstLine }));
      fileOf.set(name, path);
    }
    return trees.get(path) as Tree;
  };

  // A name can come from data, so it reaches only templates, and only those under the folders that were given.
  const locate = (name: string, from: string): string | undefined => {
    const endings = [".mustache", extname(from), ".html"].filter(Boolean);
    const names = [
      ...(endings.some((ending) => name.endsWith(ending)) ? [name] : []),
      ...endings.map((ending) => name + ending),
    ];
    return [dirname(from), ...folders]
      .flatMap((folder) => names.map((candidate) => join(folder, candidate)))
      .find(
        (path) =>
          isFile(path) &&
          roots.some((root) => isInside(root, path) && isInside(realpathSync(root), realpathSync(path))),
      );
  };

  const located = new Map<string, string | undefined>();
  const find: Partials = (name, from) => {
    const key = `${from}\0${name}`;
    if (!located.has(key)) located.set(key, locate(name, fileOf.get(from) ?? file));
    const path = located.get(key);
    return path ? treeAt(path) : typeof partials === "string" ? undefined : findPartial(partials, name, from);
  };
  return { tree: treeAt(file, options.name), options: { ...options, partials: find } };
}
