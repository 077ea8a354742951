// What generated code calls.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.
import { type Place, TemplateError } from "./error.js";
import type { Syntax } from "./tree.js";
import { isList, isMap, isTruthy, itemsOf, keysOf, member, memberIgnoringCase, textOf } from "./values.js";

/** One context on the stack. */
export interface Frame {
  readonly value: unknown;
  /** The next context out. */
  readonly outer?: Frame | undefined;
  /** The item's place in its list; -1 in a section that is not a loop, and absent outside all sections. */
  readonly index?: number;
  readonly last?: boolean;
  readonly key?: unknown;
  /** Where the value is a partial's arguments: the context that they lie over, which is still the current one. */
  readonly under?: Frame;
}

/** What the runtime knows of a tag, or of one name in it. */
export interface TagInfo extends Place {
  readonly use: "escaped" | "raw" | "section" | "argument" | "passed" | "optional" | "name" | "partial" | "parent";
  readonly path?: readonly string[];
  readonly local?: boolean;
  /** For a host: whether a partial's or a parent's tag sits inside a line. */
  readonly inline?: boolean;
  /** What a lambda needs: a section's source, and how to read what the lambda returns. */
  readonly source?: string;
  readonly syntax?: Syntax;
}

export type NameInfo = TagInfo & { readonly path: readonly string[] };

/** Text, or in a template generated for streaming, more pieces. */
export type Output = string | Iterable<Output>;
export type Render = (frame: Frame, scope: Scope) => Output;

export interface Locale {
  readonly lang: string;
  readonly timezone: string;
}

/** A filter, called with the locale as `this`. */
// As a method's type, it lets a filter name a narrower type for each argument.
export type Filter = { filter(this: Locale, value: unknown, ...args: unknown[]): unknown }["filter"];

/** Everything that options, or a program that hosts the engine, can change about a render. */
export interface Environment {
  readonly maxDepth: number;
  readonly locale: Locale;
  readonly filters: Readonly<Record<string, Filter>>;
  lookup(frame: Frame, tag: NameInfo): unknown;
  text(value: unknown, tag: TagInfo): string;
  escape(text: string): string;
  load(name: string, tag: TagInfo): Render | undefined;
  /** Whether there is such a partial or parent. */
  has(name: string, tag: TagInfo): boolean;
  /** Renders what a lambda returned. */
  expand(source: string, tag: TagInfo, frame: Frame, scope: Scope): string;
  /** Sees the text of each section and partial of a hosted template. */
  finish?(text: string): string;
}

/** The blocks that one parent tag passes, and the scope that they were written in. */
export interface Overrides {
  readonly blocks: ReadonlyMap<string, Render>;
  readonly scope: Scope;
  readonly inner?: Inner | undefined;
}

/** What stands inside a parent tag, with the context and the scope that it was written in. */
export interface Inner {
  readonly render: Render;
  readonly frame: Frame;
  readonly scope: Scope;
  text?: string;
}

export interface Scope {
  readonly env: Environment;
  readonly indent: string;
  readonly depth: number;
  readonly overrides?: Overrides | undefined;
}

export interface LambdaTools {
  /** Renders the section's inside, or `source`, in the section's context. */
  render(source?: string): string;
  lookup(name: string): unknown;
}

type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** A property that generated code read directly, unless only `lookup` can judge it. */
export function direct(value: unknown): unknown {
  return typeof value === "function" ? undefined : value;
}

export function lookup(frame: Frame, tag: NameInfo, get = member): unknown {
  let holder = (frame.under ?? frame).value;
  let value: unknown;
  for (
    let at: Frame | undefined = frame;
    at && value === undefined;
    at = tag.local && !at.under ? undefined : at.outer
  ) {
    if (typeof at.value === "object") value = get(at.value, tag.path[0] as string);
  }
  for (const key of tag.path.slice(1)) {
    holder = typeof value === "function" ? value.call(holder) : value;
    value = get(holder, key);
  }
  return typeof value === "function" ? value.bind(holder) : value;
}

export function lookupIgnoringCase(frame: Frame, tag: NameInfo): unknown {
  return lookup(frame, tag, memberIgnoringCase);
}

/** A value that strict mode looked up. Sections and `default` are how a template asks whether a value is there. */
export function required(value: unknown, tag: NameInfo): unknown {
  if (value !== undefined || tag.use === "section" || tag.use === "optional") return value;
  const name = tag.path.join(".");
  throw new TemplateError(`"${name}" has no value`, tag, `add it to the data, or wrap the tag in {{#${name}}}`);
}

export function strictText(value: unknown, tag: TagInfo): string {
  if (isList(value)) return Array.from(itemsOf(value), (item) => strictText(item, tag)).join();
  if (!isMap(value)) return textOf(value);
  const name = tag.path?.join(".");
  const hint = `print one of its keys, as in {{${name ? `${name}.` : ""}${keysOf(value)[0] ?? "key"}}}`;
  throw new TemplateError(`${name ? `"${name}"` : "this value"} is a map, which cannot be printed as text`, tag, hint);
}

export function missingPartial(name: string, tag: TagInfo): never {
  throw new TemplateError(`there is no ${tag.use} "${name}"`, tag, "check its spelling, and where partials come from");
}

export function outward(frame: Frame, steps: number): Frame {
  if (steps === 0) return frame;
  const own = frame.under ?? frame;
  return own.index !== undefined && own.outer ? outward(own.outer, steps - 1) : own;
}

export function loopValue(frame: Frame | undefined, name: string): unknown {
  while (frame?.index === -1) frame = frame.outer;
  if (frame?.index === undefined) return undefined;
  const { index, last, key } = frame;
  return name === "last"
    ? last
    : name === "first"
      ? index === 0
      : name === "number"
        ? index + 1
        : name === "key"
          ? (key ?? index)
          : index;
}

/** Where a value is wanted, a function stands for its result, which is never parsed. */
export function plain(value: unknown): unknown {
  return typeof value === "function" ? direct(value()) : value;
}

export function interpolate(value: unknown, tag: TagInfo, frame: Frame, scope: Scope): string {
  const { env } = scope;
  return typeof value === "function" ? env.expand(env.text(value(), tag), tag, frame, scope) : env.text(value, tag);
}

export function applyFilter(name: string, operands: unknown[], tag: TagInfo, { env }: Scope): unknown {
  const filter = Object.hasOwn(env.filters, name) ? (env.filters[name] as Callable) : undefined;
  if (!filter) throw new TemplateError(`there is no filter "${name}"`, tag, "pass it in `filters`");
  try {
    return direct(filter.apply(env.locale, operands.map(plain)));
  } catch (cause) {
    const reason = `filter "${name}": ${cause instanceof Error ? cause.message : cause}`;
    throw Object.assign(new TemplateError(reason, tag), { cause });
  }
}

export function push(outer: Frame, value: unknown, index: number, last: boolean, key?: unknown): Frame {
  return { value, outer, index, last, key };
}

/** An argument without a value still hides the same name further out, as `null` does. */
export function withArguments(outer: Frame, value: object): Frame {
  return { value, outer, index: -1, under: outer.under ?? outer };
}

/** `@inner`. Its lines are indented as its parent tag is, but for the first, which starts where it is printed. */
export function innerOutput({ overrides }: Scope): Output | undefined {
  const inner = overrides?.inner;
  if (!inner) return undefined;
  const { indent } = inner.scope;
  const output = inner.text ?? inner.render(inner.frame, inner.scope);
  if (indent === "" || inner.text !== undefined) return output;
  const text = collect(output);
  return text.startsWith(indent) ? text.slice(indent.length) : text;
}

/** `@inner` as a value. Unless it is remembered, `{{#@inner}}` uses up the iterators that it reads. */
export function innerText(scope: Scope, remembers: boolean): string | undefined {
  const inner = scope.overrides?.inner;
  if (!inner) return undefined;
  const text = collect(innerOutput(scope) as Output);
  if (remembers) inner.text = text;
  return text;
}

export function refuse(reason: string, tag: TagInfo, hint?: string): never {
  throw new TemplateError(reason, tag, hint);
}

/** The text in some output, piece by piece. */
export function* pieces(output: Output): Generator<string> {
  const open: Iterator<Output>[] = [[output].values()];
  try {
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const step = top.next();
      if (step.done) open.pop();
      else if (typeof step.value === "string") yield step.value;
      else open.push(step.value[Symbol.iterator]());
    }
  } finally {
    for (const iterator of open.reverse()) iterator.return?.();
  }
}

export function collect(output: Output): string {
  if (typeof output === "string") return output;
  let text = "";
  for (const piece of pieces(output)) text += piece;
  return text;
}

/** Gives the text that a lambda stands for, or else the value that the section should use. */
export function callLambda(lambda: Callable, body: Render, tag: TagInfo, frame: Frame, scope: Scope): unknown {
  const { env } = scope;
  let final = false;
  const tools: LambdaTools = {
    render(source) {
      final = true;
      return source === undefined || source === tag.source
        ? collect(body(frame, scope))
        : env.expand(source, tag, frame, scope);
    },
    lookup(name) {
      final = true;
      return name === "."
        ? (frame.under ?? frame).value
        : env.lookup(frame, { ...tag, use: "optional", local: false, path: name.split(".") });
    },
  };
  let result = lambda(tag.source, tools);
  // As mustache.js has it: a function that returns the lambda.
  if (typeof result === "function") return textOf(result.call((frame.under ?? frame).value, tag.source, tools.render));
  if (typeof result === "number") result = String(result);
  return typeof result === "string" && !final ? tools.render(result) : result;
}

/** A section whose value is not a list. */
export function once(value: unknown, body: Render, tag: TagInfo, frame: Frame, scope: Scope): Output {
  if (typeof value === "object" && value !== null && (value instanceof Promise || Symbol.asyncIterator in value)) {
    throw new TemplateError(
      "a section cannot wait for a promise or an async iterable",
      tag,
      "await it before rendering",
    );
  }
  return isTruthy(value) ? body(push(frame, value, -1, false), scope) : "";
}

/** The passes through a section, one output each. */
export function* passes(value: unknown, body: Render, tag: TagInfo, frame: Frame, scope: Scope): Generator<Output> {
  if (typeof value === "function") {
    value = callLambda(value as Callable, body, tag, frame, scope);
    if (typeof value === "string") return yield value;
  }
  if (!isList(value)) return yield once(value, body, tag, frame, scope);
  // Each item waits for the next, so that `@last` is known without holding the list.
  let index = -1;
  let waiting: unknown;
  for (const item of itemsOf(value)) {
    if (index >= 0) yield body(push(frame, waiting, index, false), scope);
    waiting = item;
    index++;
  }
  if (index >= 0) yield body(push(frame, waiting, index, true), scope);
}

/** A section as text, without the cost of `passes` where there is only one. */
export function section(value: unknown, body: Render, tag: TagInfo, frame: Frame, scope: Scope): Output {
  if (typeof value === "function" || isList(value)) return collect(passes(value, body, tag, frame, scope));
  return once(value, body, tag, frame, scope);
}

export function entriesOf(value: unknown): [unknown, unknown][] {
  return value instanceof Map ? [...value] : isMap(value) ? Object.entries(value) : [];
}

export function* eachPasses(value: unknown, body: Render, tag: TagInfo, frame: Frame, scope: Scope): Generator<Output> {
  if (isList(value)) return yield* passes(value, body, tag, frame, scope);
  const entries = entriesOf(value);
  for (const [index, [key, item]] of entries.entries()) {
    yield body(push(frame, item, index, index === entries.length - 1, key), scope);
  }
}

export function hasItems(value: unknown): boolean {
  return isList(value) ? isTruthy(value) : entriesOf(value).length > 0;
}

export function indentLines(text: string, indent: string): string {
  return indent === "" ? text : text.replace(/\n(?!$|\r?\n)/g, `\n${indent}`);
}

/** The scope inside a partial, a parent or a lambda's result. */
export function enter(scope: Scope, indent: string, tag: TagInfo, blocks?: Overrides["blocks"], inner?: Inner): Scope {
  const { env, depth } = scope;
  if (depth >= env.maxDepth) {
    const reason = `${tag.source ?? "this tag"} nests templates more than ${env.maxDepth} deep`;
    throw new TemplateError(reason, tag, "a partial that includes itself needs a section that ends the recursion");
  }
  return { env, indent, depth: depth + 1, overrides: blocks ? { blocks, scope, inner } : scope.overrides };
}

export function loadDynamic(value: unknown, tag: TagInfo, { env }: Scope): Render | undefined {
  return isTruthy(value) ? env.load(strictText(value, tag), tag) : undefined;
}

/** The outermost override of a block, which sees the blocks in force where it was written. */
export function override(name: string, indent: string, frame: Frame, scope: Scope): Output | undefined {
  let found: Overrides | undefined;
  for (let at = scope.overrides; at; at = at.scope.overrides) if (at.blocks.has(name)) found = at;
  return found?.blocks.get(name)?.(frame, { ...found.scope, indent, depth: scope.depth });
}

/** `expand` for a compiled module, which has no parser. */
export function refuseTags(source: string, tag: TagInfo): string {
  if (!source.includes(tag.syntax?.delimiters[0] ?? "{{")) return source;
  throw new TemplateError("a compiled module cannot render tags from a lambda", tag);
}
