import { TemplateError } from "./error.js";
import type { Extension, Position, Syntax } from "./tree.js";

export type Range = readonly [start: number, end: number];

/** A tag before it is paired with its partner. */
export interface Token extends Position {
  /** The character that says what kind of tag it is; `""` for a plain value. */
  readonly sigil: string;
  readonly content: string;
  readonly start: number;
  readonly end: number;
  /** The syntax in force at the tag. */
  readonly syntax: Syntax;
}

const SIGILS = "#^/><$!={&";
// A tree takes up to half a kilobyte a tag, and running out of memory gives no message.
const MAX_TAGS = 2_000_000;
const PRAGMAS = new Map<string, Extension>([
  ["FILTERS", "filters"],
  ["LOOPS", "loops"],
  ["PATHS", "paths"],
  ["ARGUMENTS", "arguments"],
]);

/** Gives the line and column of offsets. It is quickest when they are asked for in rising order. */
export function locator(source: string, firstLine: number): (offset: number) => Position {
  let line = firstLine;
  let lineStart = 0;
  let nextBreak = source.indexOf("\n");
  return (offset) => {
    while (offset < lineStart && lineStart > 0) {
      line--;
      nextBreak = lineStart - 1;
      lineStart = nextBreak === 0 ? 0 : source.lastIndexOf("\n", nextBreak - 1) + 1;
    }
    while (nextBreak >= 0 && nextBreak < offset) {
      line++;
      lineStart = nextBreak + 1;
      nextBreak = source.indexOf("\n", lineStart);
    }
    return { line, column: offset - lineStart + 1 };
  };
}

/** Gives the one of the sorted `ranges` that holds an offset. Offsets must be asked for in rising order. */
export function rangeFinder(ranges: readonly Range[]): (offset: number) => Range | undefined {
  let at = 0;
  return (offset) => {
    while ((ranges[at]?.[1] ?? Infinity) <= offset) at++;
    const range = ranges[at];
    return range && range[0] <= offset ? range : undefined;
  };
}

/** Finds the tags of a template, leaving alone those that start in one of the sorted `literal` ranges. */
export function scan(
  source: string,
  template: string,
  initial: Syntax,
  firstLine: number,
  literal: readonly Range[],
): Token[] {
  const tokens: Token[] = [];
  const locate = locator(source, firstLine);
  const literalAt = rangeFinder(literal);
  let syntax = initial;
  for (let at = 0; ; ) {
    const [open, close] = syntax.delimiters;
    const start = source.indexOf(open, at);
    if (start < 0) return tokens;
    const around = literalAt(start);
    if (around) {
      at = around[1];
      continue;
    }

    const position = locate(start);
    const place = { template, ...position };
    if (tokens.length === MAX_TAGS) {
      const reason = `this template goes past the limit of ${MAX_TAGS / 1e6} million tags`;
      throw new TemplateError(reason, place, "put the values in data, and repeat one section over them");
    }
    let inside = start + open.length;
    const padded = source.charCodeAt(inside) <= 32;
    while (source.charCodeAt(inside) <= 32) inside++;
    const first = source.charAt(inside);
    const isSigil = first !== "" && SIGILS.includes(first) && !(padded && first === "{");
    let sigil = isSigil && (first === "=" || !source.startsWith(close, inside)) ? first : "";
    const closer = sigil === "{" ? `}${close}` : close;
    const stop = source.indexOf(sigil === "=" ? "=" : closer, inside + sigil.length);
    const end = sigil === "=" ? endOfDelimiterTag(source, stop, close) : stop + closer.length;
    if (stop < 0 || end < 0) {
      const expected = sigil === "=" ? `=${close}` : closer;
      throw new TemplateError(`the tag ${open}${sigil} is never closed`, place, `end it with ${expected}`);
    }

    let content = source.slice(inside + sigil.length, stop).trim();
    const pragma = sigil === "" && content.startsWith("%") ? PRAGMAS.get(content.slice(1).trim()) : undefined;
    if (pragma) [sigil, content] = ["%", content.slice(1).trim()];
    if (content === "" && sigil !== "!") {
      throw new TemplateError("this tag has no name", place, `write one, as in ${open}${sigil}name${closer}`);
    }
    tokens.push({ sigil, content, start, end, syntax, line: position.line, column: position.column });

    if (pragma && !syntax.extensions.includes(pragma)) {
      syntax = { ...syntax, extensions: [...syntax.extensions, pragma] };
    } else if (sigil === "=") {
      const [newOpen, newClose, ...extra] = content.split(/\s+/);
      if (!newOpen || !newClose || extra.length > 0) {
        throw new TemplateError("this tag must give two delimiters", place, `write ${open}=<% %>=${close}`);
      }
      syntax = { ...syntax, delimiters: [newOpen, newClose] };
    }
    at = end;
  }
}

function endOfDelimiterTag(source: string, equals: number, close: string): number {
  let at = equals + 1;
  while (source.charCodeAt(at) <= 32) at++;
  return source.startsWith(close, at) ? at + close.length : -1;
}
