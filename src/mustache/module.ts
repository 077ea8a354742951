import { DEFAULT_LOCALE, hasOwnOptions, type Options } from "./compile.js";
import { declarations } from "./declarations.js";
import { type AheadOptions, dynamicNamesIn } from "./dynamic-names.js";
import { embed } from "./embed.js";
import { TemplateError } from "./error.js";
import { builtInFilters } from "./filters.js";
import { CodeGenerator, contextOf, quote } from "./generate.js";
import { filtersOf } from "./link.js";
import { modelOf } from "./model.js";
import { MAX_DEPTH } from "./parse.js";
import { findPartial, treeFinder, treeOf } from "./partials.js";
import type { Tree } from "./tree.js";

export interface ModuleOptions extends Options, AheadOptions {}

export interface CompiledModule {
  /** An ES module whose default export is `(data, { filters }?) => string`. */
  readonly code: string;
  /** Its `.d.ts`. */
  readonly types: string;
}

/** Compiles a template, with its partials and parents, to a module that imports nothing and never calls `eval`. */
export function toModule(source: string | Tree, options: ModuleOptions = {}): CompiledModule {
  const root = treeOf(source, options);
  for (const key of ["escape", "serialize"] as const) {
    if (typeof options[key] !== "function") continue;
    const place = { template: root.name, line: 1, column: 1 };
    throw new TemplateError(
      `a function given as \`${key}\` cannot be compiled ahead`,
      place,
      "use a filter, or `compile`",
    );
  }

  const find = treeFinder(options.partials, options);
  const functions = new Map<Tree, string>();
  const functionFor = (name: string, from: string): string | undefined => {
    if (hasOwnOptions(findPartial(options.partials, name, from))) {
      const reason = `the partial "${name}" was compiled with options of its own, and a module has one set`;
      throw new TemplateError(reason, { template: from, line: 1, column: 1 }, "give its source or its tree");
    }
    const tree = find(name, from);
    if (tree && !functions.has(tree)) functions.set(tree, generator.name("partial_"));
    return tree && functions.get(tree);
  };
  const compact = root.children.every((node) => !("children" in node) && node.type !== "partial");
  const generator: CodeGenerator = new CodeGenerator({
    compact,
    plainNumbers: true,
    link: { find, functionFor: (name, from) => functionFor(name, from) ?? (options.strict ? undefined : null) },
  });

  const filters = new Set<string>();
  const dynamic = new Map<string, string>();
  const add = (name: string, tree: Tree, indentable: boolean): void => {
    generator.add(name, tree.children, contextOf(tree, { indentable }));
    for (const filter of filtersOf(tree).keys()) filters.add(filter);
    const entries = dynamicNamesIn(tree, options).flatMap((partial) => {
      const found = functionFor(partial, tree.name);
      return found ? `[${quote(partial)}, ${found}]` : [];
    });
    if (entries.length > 0) dynamic.set(tree.name, `[${quote(tree.name)}, new Map([${entries.join(", ")}])]`);
  };
  add("template", root, false);
  // The map grows as partials name further partials, and the loop reaches those too.
  for (const [tree, name] of functions) add(name, tree, true);

  const table = dynamic.size > 0 ? `const partials = new Map([${[...dynamic.values()].join(", ")}]);\n\n` : "";
  const body = `${generator.code}\n\n${table}${entryPoint(generator.code, [...filters], { hasTable: dynamic.size > 0, compact }, options)}`;
  const header = `// Compiled by msite from ${quote(root.name)}. Edit the template, not this file.`;
  return {
    code: `${header}\n\n${body}\n\n// The runtime\n\n${embed(body)}\n`,
    types: `${header}\n\n${declarations(modelOf(root, find), options.ignoreCase ?? false)}`,
  };
}

/** The module's environment, with only the members that its code can reach, and its default export. */
function entryPoint(
  code: string,
  filters: readonly string[],
  { hasTable, compact }: { hasTable: boolean; compact: boolean },
  options: ModuleOptions,
): string {
  const { strict, ignoreCase, maxDepth = MAX_DEPTH } = options;
  const find = ignoreCase ? "lookupIgnoringCase" : "lookup";
  const sources = [hasTable && "partials.get(tag.template)?.get(name)", strict && "missingPartial(name, tag)"];
  const includes = code.includes("enter(scope");
  // A filter that the options replace is left to be given at the call.
  const builtIn = filters.filter(
    (name) => Object.hasOwn(builtInFilters, name) && !Object.hasOwn(options.filters ?? {}, name),
  );
  const members = [
    `lookup: ${strict ? `(frame, tag) => required(${find}(frame, tag), tag)` : find}`,
    `text: ${strict ? "strictText" : "textOf"}`,
    code.includes("env.escape(") &&
      `escape: ${options.escape === false ? "String" : compact ? "escapeHtmlCompactly" : "escapeHtml"}`,
    "expand: refuseTags",
    includes && `load: (name, tag) => ${sources.filter(Boolean).join(" ?? ") || "undefined"}`,
    includes && `maxDepth: ${Number(maxDepth)}`,
    filters.length > 0 && `locale: ${quote(DEFAULT_LOCALE)}`,
    filters.length > 0 &&
      `filters: { ${[...builtIn.map((name) => `${name}: ${name}Filter`), "...options?.filters"].join(", ")} }`,
  ];
  return [
    `export default function render(data${filters.length > 0 ? ", options" : ""}) {`,
    "  const env = {",
    ...members.filter(Boolean).map((line) => `    ${line},`),
    "  };",
    `  return template({ value: data }, { env${includes || code.includes("override(") ? ', indent: "", depth: 0' : ""} });`,
    "}",
  ].join("\n");
}
