import { TemplateError } from "./error.js";
import { type ParseOptions, parse } from "./parse.js";
import type { ParentNode, PartialNode, Tree } from "./tree.js";

/** A compiled template, as far as another template needs to know it. */
export interface Compiled {
  readonly tree: Tree;
}

export type PartialSource = string | Tree | Compiled;
type Found = PartialSource | null | undefined;

/** Partials by name. A function is also told the name of the template that asks. */
export type Partials =
  Readonly<Record<string, Found>> | ReadonlyMap<string, Found> | ((name: string, from: string) => Found);

export function findPartial(partials: Partials | undefined, name: string, from: string): PartialSource | undefined {
  if (typeof partials === "function") return partials(name, from) ?? undefined;
  if (partials instanceof Map) return partials.get(name) ?? undefined;
  return partials && Object.hasOwn(partials, name)
    ? ((partials as Record<string, Found>)[name] ?? undefined)
    : undefined;
}

/** Whether a name that looks like one with arguments is a partial's. A function may throw for a name that it lacks. */
export function isFullName(name: string, from: string, find: (name: string, from: string) => unknown): boolean {
  try {
    return find(name, from) !== undefined;
  } catch (error) {
    if (error instanceof TemplateError) throw error;
    return false;
  }
}

/** A tag as it is meant: without arguments, if they are part of a template's name. */
export function asMeant<Include extends PartialNode | ParentNode>(
  node: Include,
  from: string,
  find: (name: string, from: string) => unknown,
): Include {
  if (node.fullName === undefined || !isFullName(node.fullName, from, find)) return node;
  return { ...node, name: node.fullName, arguments: [], fullName: undefined, fault: undefined };
}

export function treeOf(source: PartialSource, options: ParseOptions): Tree {
  if (typeof source !== "object" || source === null) return parse(source, options);
  const tree = "tree" in source ? source.tree : source;
  if (tree.type !== "template") throw new TypeError("a template must be a string, a tree or a compiled template");
  return tree;
}

/** Finds and parses partials, each one once. */
export function treeFinder(
  partials: Partials | undefined,
  options: ParseOptions,
): (name: string, from: string) => Tree | undefined {
  const parsed = new Map<string, Tree>();
  return (name, from) => {
    const source = findPartial(partials, name, from);
    if (typeof source !== "string") return source && treeOf(source, options);
    const key = `${name}\0${source}`;
    if (!parsed.has(key)) parsed.set(key, parse(source, { ...options, name }));
    return parsed.get(key);
  };
}
