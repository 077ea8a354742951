import type { Token } from "./scan.js";

/** The white space that a tag owns, and for a block the indentation of its lines. */
export interface Margin {
  standalone: boolean;
  before: string;
  after: string;
  indent: string | null;
}

const isBlank = (code: number): boolean => code === 32 || code === 9;

/** The blanks between the start of the line and `offset`, or `null` if anything else is there. */
function clearBefore(source: string, offset: number): string | null {
  let at = offset;
  while (isBlank(source.charCodeAt(at - 1))) at--;
  return at === 0 || source[at - 1] === "\n" ? source.slice(at, offset) : null;
}

/** The rest of the line from `offset` with its line break, or `null` if it is not blank. */
function clearAfter(source: string, offset: number): string | null {
  let at = offset;
  while (isBlank(source.charCodeAt(at))) at++;
  const lineBreak = source[at] === "\n" ? 1 : source.startsWith("\r\n", at) ? 2 : 0;
  return lineBreak || at === source.length ? source.slice(offset, at + lineBreak) : null;
}

/** The indentation of the first line from `offset` that is not blank. */
function indentationFrom(source: string, offset: number): string {
  let at = offset;
  while (source.charCodeAt(at) <= 32) at++;
  return /^[ \t]*/.exec(source.slice(source.lastIndexOf("\n", at - 1) + 1, at))?.[0] ?? "";
}

const inline = (): Margin => ({ standalone: false, before: "", after: "", indent: null });

/** A tag that is alone on its line takes the line with it. */
export function marginOfTag(source: string, token: Token): Margin {
  const before = clearBefore(source, token.start);
  const after = before === null ? null : clearAfter(source, token.end);
  return before === null || after === null ? inline() : { standalone: true, before, after, indent: null };
}

/** A parent's two tags count as one, whatever lies between them. */
export function marginsOfParent(source: string, open: Token, close: Token): [Margin, Margin] {
  const before = clearBefore(source, open.start);
  const after = clearAfter(source, close.end);
  if (before === null || after === null) return [inline(), inline()];
  return [
    { ...inline(), standalone: true, before },
    { ...inline(), standalone: true, after },
  ];
}

/** Text around a block that a parent tag passes on is ignored, so only its inner edges matter. */
export function marginsOfOverride(source: string, open: Token, close: Token): [Margin, Margin] {
  const after = clearAfter(source, open.end);
  const before = clearBefore(source, close.start);
  return [
    after === null ? inline() : { ...inline(), standalone: true, after, indent: indentationFrom(source, open.end) },
    before === null ? inline() : { ...inline(), standalone: true, before },
  ];
}

/** A block that can be overridden lends its indentation to the override. */
export function marginsOfBlock(source: string, open: Token, close: Token): [Margin, Margin] {
  const first = marginOfTag(source, open);
  const before = clearBefore(source, open.start);
  if (first.standalone) first.indent = indentationFrom(source, open.end);
  else if (before !== null && clearAfter(source, close.end) !== null) Object.assign(first, { before, indent: before });
  return [first, marginOfTag(source, close)];
}
