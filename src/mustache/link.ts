import { TemplateError } from "./error.js";
import { CodeGenerator, type Context, contextOf, type Target, type Unit } from "./generate.js";
import { didYouMean } from "./nearest.js";
import { DEFAULT_DELIMITERS, type ParseOptions, parse } from "./parse.js";
import * as runtime from "./runtime.js";
import { whenReached } from "./stretches.js";
import { expressionsOf, type Node, type Tree, walk } from "./tree.js";
import * as values from "./values.js";

const support = { ...values, ...runtime };
const PROLOGUE = `"use strict"; const { ${Object.keys(support).join(", ")} } = support;`;

/** Makes a template's function. Each one that it makes remembers its own partials. */
export type Factory = () => runtime.Render;

/** Generates a tree's code and hands it to the JavaScript engine. */
export function link(tree: Tree, target: Target, unit: Unit): Factory {
  return linkNodes(tree.children, target, contextOf(tree, unit));
}

function linkNodes(nodes: readonly Node[], target: Target, context: Context): Factory {
  const tags: runtime.TagInfo[] = [];
  const stretches: Factory[] = [];
  const defer: Target["defer"] = (stretch, inner) =>
    `stretches[${stretches.push(() => whenReached(() => linkNodes(stretch, target, inner)())) - 1}]()`;
  const generator = new CodeGenerator({ ...target, tags, defer });
  generator.add("template", nodes, context);
  // The brackets make V8 compile the function at once, where it would otherwise parse it twice.
  const make = new Function(
    "support",
    "tags",
    "stretches",
    `${PROLOGUE}\nreturn (function () {\n${generator.code}\nreturn template;\n});`,
  );
  return make(support, tags, stretches);
}

/** The filters that a tree names, each with the place of its first use. */
export function filtersOf(tree: Tree): Map<string, { line: number; column: number }> {
  const used = new Map<string, { line: number; column: number }>();
  walk(tree, (node) => {
    for (const { filters } of expressionsOf(node))
      for (const { name } of filters) if (!used.has(name)) used.set(name, node);
  });
  return used;
}

/** Refuses a template that names an unknown filter, even in a section that may never run. */
export function checkFilters(tree: Tree, filters: object, fallbackHint: string): void {
  for (const [name, { line, column }] of filtersOf(tree)) {
    if (Object.hasOwn(filters, name)) continue;
    const hint = didYouMean(name, Object.keys(filters)) ?? fallbackHint;
    throw new TemplateError(`there is no filter "${name}"`, { template: tree.name, line, column }, hint);
  }
}

/** An environment's `expand`: renders what a lambda returned, and blames any fault in it on the lambda's tag. */
export function expander(target: Target, options: ParseOptions): runtime.Environment["expand"] {
  const known = new WeakMap<runtime.TagInfo, { source: string; render: runtime.Render }>();
  return (source, tag, frame, scope) => {
    // A section's lambda writes in the section's delimiters, and a value's in those that the template began with.
    const delimiters = (tag.use === "section" ? tag.syntax?.delimiters : options.delimiters) ?? DEFAULT_DELIMITERS;
    if (!source.includes(delimiters[0])) return source;
    let entry = known.get(tag);
    if (entry?.source !== source) {
      try {
        const tree = parse(source, { ...options, delimiters, extensions: tag.syntax?.extensions });
        entry = { source, render: link(tree, target, { indentable: false, place: tag })() };
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        throw new TemplateError(`in the text that a lambda returned, ${error.reason}`, tag, error.hint);
      }
      known.set(tag, entry);
    }
    return runtime.collect(entry.render(frame, runtime.enter(scope, "", { ...tag, source: "a lambda" })));
  };
}

/** Which of the JavaScript engine's own limits an error reports, if any. */
export function exhausted(error: unknown): "stack" | "string" | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error.cause !== undefined) return exhausted(error.cause);
  if (error.name !== "RangeError" && error.name !== "InternalError") return undefined;
  return /call stack|recursion/i.test(error.message)
    ? "stack"
    : /string length/i.test(error.message)
      ? "string"
      : undefined;
}
