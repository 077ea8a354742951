import { TemplateError } from "./error.js";
import { builtInFilters } from "./filters.js";
import type { Target } from "./generate.js";
import { checkFilters, exhausted, expander, type Factory, link } from "./link.js";
import { MAX_DEPTH, type ParseOptions, parse } from "./parse.js";
import { findPartial, isFullName, type PartialSource, type Partials, treeOf } from "./partials.js";
import {
  type Environment,
  type Filter,
  type Frame,
  type Locale,
  lookup,
  lookupIgnoringCase,
  missingPartial,
  type Output,
  pieces,
  type Render,
  required,
  type Scope,
  strictText,
} from "./runtime.js";
import type { Tree } from "./tree.js";
import { escapeHtml, textOf } from "./values.js";

export interface Options extends ParseOptions {
  readonly partials?: Partials | undefined;
  /** Makes an error of a missing value or partial, and of a map printed as text. */
  readonly strict?: boolean | undefined;
  /** Escapes what `{{name}}` prints; `false` for no escaping. The default is for HTML. */
  readonly escape?: ((text: string) => string) | false | undefined;
  /** Gives the text of a value that is neither a string nor absent. */
  readonly serialize?: { serialize(value: unknown): string }["serialize"] | undefined;
  readonly ignoreCase?: boolean | undefined;
  /** Added to the built-in filters. */
  readonly filters?: Readonly<Record<string, Filter>> | undefined;
}

export const DEFAULT_LOCALE: Locale = Object.freeze({ lang: "en", timezone: "UTC" });
const PIECE_LENGTH = 65_536;

// `render` is often called with the same source again and again, so recent work is kept.
const RECENT = { sources: 200, length: 100_000 };
const recentTrees = new Map<string, { settings: string; tree: Tree }>();
const factories = new WeakMap<Tree, Map<string, Factory>>();

function parseRecent(source: string, options: ParseOptions): Tree {
  const settings = `${options.name}\0${options.delimiters}\0${options.extensions}\0${options.maxDepth}`;
  const known = recentTrees.get(source);
  if (known?.settings === settings) return known.tree;
  const tree = parse(source, options);
  if (source.length > RECENT.length) return tree;
  if (recentTrees.size >= RECENT.sources) recentTrees.delete(recentTrees.keys().next().value as string);
  recentTrees.set(source, { settings, tree });
  factories.set(tree, new Map());
  return tree;
}

const treeFor = (source: PartialSource, options: ParseOptions): Tree =>
  typeof source === "string" ? parseRecent(source, options) : treeOf(source, options);

function instantiate(tree: Tree, target: Target, indentable: boolean): Render {
  const key = `${target.stream} ${target.plainNumbers} ${indentable}`;
  const known = factories.get(tree);
  const factory = known?.get(key) ?? link(tree, target, { indentable });
  known?.set(key, factory);
  return factory();
}

const filtersFor = ({ filters }: Options): Environment["filters"] =>
  filters ? { ...builtInFilters, ...filters } : builtInFilters;
const targetFor = (options: Options, stream: boolean): Target => ({
  stream,
  plainNumbers: !options.serialize && typeof options.escape !== "function",
});
const ADD_FILTER = "pass it in the `filters` option";

/** A compiled template keeps the options that it was given, and takes the rest from the one that includes it. */
function inherit(outer: Options, own: Options): Options {
  const given = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  const partials: Partials = (name, from) =>
    findPartial(own.partials, name, from) ?? findPartial(outer.partials, name, from);
  return {
    ...outer,
    ...given,
    partials: own.partials ? partials : outer.partials,
    filters: { ...outer.filters, ...own.filters },
  };
}

const optionsOf = new WeakMap<object, Options>();

function environmentFor(options: Options, stream: boolean): Environment {
  const loaded = new Map<unknown, Render>();
  const { strict, serialize } = options;
  const target = targetFor(options, stream);
  const filters = filtersFor(options);
  const find = options.ignoreCase ? lookupIgnoringCase : lookup;
  const text = strict ? strictText : textOf;

  const prepare = (source: PartialSource, name: string): Render => {
    const tree = treeFor(source, { ...options, name });
    const own = typeof source === "string" ? undefined : optionsOf.get(source);
    const merged = own ? inherit(options, own) : options;
    checkFilters(tree, filtersFor(merged), ADD_FILTER);
    const render = instantiate(tree, targetFor(merged, stream), true);
    if (!own) return render;
    const env = environmentFor(merged, stream);
    return (frame, scope) => render(frame, { ...scope, env });
  };

  return {
    maxDepth: options.maxDepth ?? MAX_DEPTH,
    locale: DEFAULT_LOCALE,
    filters,
    lookup: strict ? (frame, tag) => required(find(frame, tag), tag) : find,
    text: serialize
      ? (value, tag) => (typeof value === "string" || value == null ? text(value, tag) : String(serialize(value)))
      : text,
    escape: typeof options.escape === "function" ? options.escape : options.escape === false ? String : escapeHtml,
    expand: expander(target, options),
    has: (name, tag) => isFullName(name, tag.template, (...asked) => findPartial(options.partials, ...asked)),
    load(name, tag) {
      const source = findPartial(options.partials, name, tag.template);
      if (source === undefined) return strict ? missingPartial(name, tag) : undefined;
      const key = typeof source === "string" ? `${name}\0${source}` : source;
      if (!loaded.has(key)) loaded.set(key, prepare(source, name));
      return loaded.get(key);
    },
  };
}

/** Whether a partial is a compiled template with options that its tree does not carry. */
export function hasOwnOptions(source: PartialSource | undefined): boolean {
  const {
    partials,
    strict,
    escape: escaping,
    serialize,
    ignoreCase,
    filters,
  } = (typeof source === "object" && optionsOf.get(source)) || {};
  return [partials, strict, escaping, serialize, ignoreCase, filters].some((option) => option !== undefined);
}

/** A template that is ready to render, any number of times. */
export interface Template {
  readonly tree: Tree;
  /** Names that `data` lacks are looked for in `outerContexts`, in order. */
  render(data?: unknown, ...outerContexts: unknown[]): string;
  /** Hands the output to `write` in pieces, without ever holding all of it. */
  renderTo(write: (piece: string) => unknown, data?: unknown, ...outerContexts: unknown[]): void;
  /** The output in pieces, each rendered only when it is asked for. */
  chunks(data?: unknown, ...outerContexts: unknown[]): Generator<string, void>;
}

export function compile(source: string | Tree, options: Options = {}): Template {
  const parsed = treeFor(source, options);
  const tree = options.name === undefined || options.name === parsed.name ? parsed : { ...parsed, name: options.name };
  checkFilters(tree, filtersFor(options), ADD_FILTER);

  const start = (stream: boolean): { run: Render; scope: Scope } => ({
    run: instantiate(tree, targetFor(options, stream), false),
    scope: { env: environmentFor(options, stream), indent: "", depth: 0, overrides: undefined },
  });
  let whole: ReturnType<typeof start> | undefined;
  let streaming: ReturnType<typeof start> | undefined;

  const template: Template = {
    tree,
    render(data, ...outerContexts) {
      whole ??= start(false);
      try {
        return whole.run(rootFrame(data, outerContexts), whole.scope) as string;
      } catch (error) {
        throw explain(error, tree);
      }
    },
    renderTo(write, data, ...outerContexts) {
      for (const piece of template.chunks(data, ...outerContexts)) write(piece);
    },
    *chunks(data, ...outerContexts) {
      streaming ??= start(true);
      try {
        yield* evenly(streaming.run(rootFrame(data, outerContexts), streaming.scope));
      } catch (error) {
        throw explain(error, tree);
      }
    },
  };
  optionsOf.set(template, options);
  return template;
}

export function render(source: string | Tree, data?: unknown, options?: Options): string {
  return compile(source, options).render(data);
}

function rootFrame(data: unknown, outerContexts: readonly unknown[]): Frame {
  let outer: Frame | undefined;
  for (let at = outerContexts.length - 1; at >= 0; at--) outer = { value: outerContexts[at], outer };
  return { value: data, outer };
}

function* evenly(output: Output): Generator<string, void> {
  let held = "";
  for (const piece of pieces(output)) {
    held += piece;
    while (held.length > PIECE_LENGTH) {
      // A piece may be encoded by itself, so it must not end between the halves of a surrogate pair.
      const cut = (held.charCodeAt(PIECE_LENGTH - 1) & 0xfc00) === 0xd800 ? PIECE_LENGTH - 1 : PIECE_LENGTH;
      yield held.slice(0, cut);
      held = held.slice(cut);
    }
  }
  if (held) yield held;
}

function explain(error: unknown, { name, line, column }: Tree): unknown {
  const limit = exhausted(error);
  const place = { template: name, line, column };
  if (limit === "stack")
    return new TemplateError(
      "sections, partials or data are nested too deeply",
      place,
      "look for a recursion with no end",
    );
  return limit ? new TemplateError("the output is too long for one string", place, "use renderTo") : error;
}
