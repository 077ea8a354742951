// The two ways to write a block that holds blocks: between lines of colons, and indented under its first line.
// A `raw` here stops short of its last line break, as marked's own do, so that a blank line after it is still seen.
import type { Token } from "marked";
import type { SiteLexer } from "./lexer.js";

export interface Container {
  readonly raw: string;
  readonly inside: string;
}

export const lineAt = (source: string, start: number): string => {
  const end = source.indexOf("\n", start);
  return source.slice(start, end < 0 ? undefined : end);
};

const RUN = /^[ \t]*((?:[-+*:] +|\d{1,9}[.)] +)*)(:{3,}|`{3,}(?!.*`)|~{3,})(.*)/gm;
/** How many unclosed blocks a closing line looks past for one with as many colons. */
const REACH = 16;

/** For each line of colons that opens a block, where the line that closes it starts. Fenced code is passed over. */
function pairColons(text: string): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: { start: number; colons: number }[] = [];
  let fence: string | undefined;
  for (const { 1: markers, 2: run = "", 3: rest = "", index } of text.matchAll(RUN)) {
    const isBare = !markers && rest.trim() === "";
    if (fence) fence = isBare && run.startsWith(fence) ? undefined : fence;
    else if (run[0] !== ":") fence = run;
    else if (!isBare) open.push({ start: index, colons: run.length });
    else {
      const near = open.slice(-REACH);
      const opening = near.findLast(({ colons }) => colons === run.length) ?? near.at(-1);
      if (!opening || opening.colons > run.length) continue;
      pairs.set(opening.start, index);
      open.length = open.lastIndexOf(opening);
    }
  }
  return pairs;
}

const pairsByText = new WeakMap<object, Map<number, number>>();

/** The block that the first line of `source` opens, if a line of colons closes it. */
export function betweenColons(source: string, { reading }: SiteLexer): Container | undefined {
  const pairs = pairsByText.get(reading) ?? pairColons(reading.text);
  pairsByText.set(reading, pairs);
  const start = reading.text.length - source.length;
  const closing = pairs.get(start);
  if (closing === undefined) return undefined;
  const indent = new RegExp(`^ {0,${source.search(/[^ ]/)}}`, "gm");
  return {
    raw: source.slice(0, closing - start) + lineAt(reading.text, closing),
    inside: source.slice(source.indexOf("\n") + 1, closing - start).replace(indent, ""),
  };
}

/** A line less `width` columns of indentation, if it has as many. */
function outdented(line: string, width: number): string | undefined {
  let at = 0;
  let column = 0;
  for (; column < width; at++) {
    if (line[at] !== " " && line[at] !== "\t") return undefined;
    column += line[at] === " " ? 1 : 4 - (column % 4);
  }
  return " ".repeat(column - width) + line.slice(at);
}

/** The first line of `source` and those indented under it. `isLazy` lets a line go on with the one above without. */
export function indentedUnder(source: string, width: number, isLazy?: (start: number) => boolean): Container {
  const lines: string[] = [];
  let end = lineAt(source, 0).length;
  let kept = 0;
  for (let start = end + 1; start < source.length; ) {
    const line = lineAt(source, start);
    const inside = outdented(line, width);
    const isBlank = line.trim() === "";
    if (!isBlank && inside === undefined && !(start === end + 1 && isLazy?.(start))) break;
    lines.push(inside ?? line);
    if (!isBlank) [end, kept] = [start + line.length, lines.length];
    start += line.length + 1;
  }
  return { raw: source.slice(0, end), inside: lines.slice(0, kept).join("\n") };
}

/** The tokens of a container's inside, which has paragraphs even in a tight list. */
export function blocksOf(inside: string, lexer: SiteLexer): Token[] {
  const { top } = lexer.state;
  lexer.state.top = true;
  const tokens = lexer.blockTokens(inside);
  lexer.state.top = top;
  return tokens;
}

/** A title may have emphasis, code and links, but HTML in it is text. */
export function withoutHtml(tokens: readonly Token[]): Token[] {
  return tokens.map((token) => {
    if (token.type === "html" && !token.raw.startsWith("<!--"))
      return { type: "text", raw: token.raw, text: token.raw };
    if ("tokens" in token && token.tokens) return { ...token, tokens: withoutHtml(token.tokens) };
    return token.type === "text" ? { ...token, escaped: false } : token;
  });
}
