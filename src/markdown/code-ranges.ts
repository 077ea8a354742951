// Finds a body's fenced code, code spans and formulas, where tags stay literal. It runs before the template does,
// so it follows CommonMark's block structure by itself, as far as that decides what is code.
import { addUnder } from "../content/grouping.js";
import type { Range } from "../mustache/scan.js";
import type { MarkdownKeys } from "../site/markdown-keys.js";
import { FORMULA } from "./extensions/math.js";
import { optionsOf } from "./fence-info.js";

const QUOTE = 0;
const BLOCK_TAGS =
  "address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul";
const TAG = `<[a-z][a-z\\d-]*(?:\\s+[a-z_:][\\w.:-]*(?:\\s*=\\s*(?:"[^"]*"|'[^']*'|[^\\s"'=<>\`]+))?)*\\s*/?>`;
const BLANK = /^\s*$/;
/** How each kind of HTML block starts, and the line that ends it. */
const HTML_BLOCKS: readonly (readonly [RegExp, RegExp])[] = [
  [/^<(?:script|pre|style|textarea)(?:[\s>]|$)/i, /<\/(?:script|pre|style|textarea)>/i],
  [/^<!--/, /-->/],
  [new RegExp(`^</?(?:${BLOCK_TAGS})(?:\\s|/?>|$)`, "i"), BLANK],
];
const LONE_TAG = new RegExp(`^(?:${TAG}|</[a-z][a-z\\d-]*\\s*>)\\s*$`, "i");
const INLINE = new RegExp(
  `\\\\[^\\w\\s]|\`+|\\{\\{[^{}\\n\`]*"[^{}\\n]*\\}\\}|<[a-z][a-z\\d+.-]+:[^\\s<>]*>|${TAG}`,
  "gi",
);
const INLINE_OR_FORMULA = new RegExp(`${INLINE.source}|${FORMULA.source}`, "gi");
const FENCE = /^(`{3,}(?!.*`)|~{3,})(.*)/;
const RULE = /^(?:(?:-[ \t]*){3,}|(?:\*[ \t]*){3,}|(?:_[ \t]*){3,})$/;
const MEANING = /^:(?=[ \t]+\S)/;
const CALLOUT = /^(?:!!!|\?\?\?\+?)[ \t]*\p{L}/u;
const TAB = /^===[!+]*[ \t]+"/;
const MARKER = /^(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/;
/** A line of section, partial or block tags, which the template will take out or replace. */
const ONLY_TAGS = /^(?:\{\{[#^/<>$!][^{}]*\}\}\s*)+$/;

/** One line, read from the left. */
class Line {
  readonly text: string;
  #at = 0;
  #column = 0;
  /** The column that containers have used up. */
  #margin = 0;

  constructor(text: string) {
    this.text = text;
    this.#skipBlanks();
  }

  get indent(): number {
    return this.#column - this.#margin;
  }

  get rest(): string {
    return this.text.slice(this.#at);
  }

  #skipBlanks(): void {
    for (; this.text[this.#at] === " " || this.text[this.#at] === "\t"; this.#at++) {
      this.#column += this.text[this.#at] === " " ? 1 : 4 - (this.#column % 4);
    }
  }

  #takeMarker(length: number): void {
    this.#at += length;
    this.#column += length;
    this.#margin = this.#column;
    this.#skipBlanks();
  }

  /** Goes on with a quote, or with a list item of the given width. */
  continues(container: number): boolean {
    if (container !== QUOTE) {
      const fits = this.indent >= container;
      if (fits) this.#margin += container;
      return fits || this.rest === "";
    }
    if (this.indent > 3 || this.text[this.#at] !== ">") return false;
    this.#takeMarker(1);
    this.#margin += Math.min(this.indent, 1);
    return true;
  }

  /** Starts a quote, a list item or a term's meaning, if one starts here. */
  opens(inParagraph: boolean, { definitions }: MarkdownKeys): number | undefined {
    if (this.continues(QUOTE)) return QUOTE;
    const marker = this.indent > 3 ? null : (MARKER.exec(this.rest) ?? (definitions && MEANING.exec(this.rest)));
    if (!marker || RULE.test(this.rest)) return undefined;
    if (inParagraph && (Number(marker[1] ?? 1) !== 1 || BLANK.test(this.rest.slice(marker[0].length))))
      return undefined;
    const start = this.#margin;
    this.#takeMarker(marker[0].length);
    this.#margin += this.indent > 4 || this.rest === "" ? 1 : this.indent;
    return this.#margin - start;
  }
}

function addSpans(text: string, offset: number, ranges: Range[], { math }: MarkdownKeys): void {
  const hasMath = math && text.includes("$");
  if (!hasMath && !text.includes("`")) return;
  const inline = hasMath ? INLINE_OR_FORMULA : INLINE;
  // The runs of backticks by length, last first, so that each search for a closing run goes on from the one before.
  const runs = new Map<number, number[]>();
  for (const { 0: run, index } of [...text.matchAll(/`+/g)].reverse()) {
    addUnder(runs, run.length, index);
  }
  inline.lastIndex = 0;
  for (let match = inline.exec(text); match; match = inline.exec(text)) {
    if (match[0][0] === "$") ranges.push([offset + match.index, offset + inline.lastIndex]);
    const later = match[0][0] === "`" ? (runs.get(match[0].length) ?? []) : [];
    while ((later.at(-1) ?? Infinity) < inline.lastIndex) later.pop();
    const close = later.at(-1);
    if (close === undefined) continue;
    inline.lastIndex = close + match[0].length;
    ranges.push([offset + match.index, offset + inline.lastIndex]);
  }
}

/** The ranges of a Markdown text that are code or maths, in order. A fence marked `render` is left out. */
export function codeRanges(markdown: string, keys: MarkdownKeys = {}): Range[] {
  const ranges: Range[] = [];
  const containers: number[] = [];
  let paragraph: number | undefined;
  let fence: { start: number; marks: string; indent: number; isLiteral: boolean } | undefined;
  let htmlEnd: RegExp | undefined;
  /** Whether the paragraph is a formula that is still open, whose lines start no blocks. */
  let isInFormula = false;

  const endParagraph = (end: number): void => {
    if (paragraph !== undefined) addSpans(markdown.slice(paragraph, end), paragraph, ranges, keys);
    paragraph = undefined;
    isInFormula = false;
  };
  const endFence = (end: number): void => {
    if (fence?.isLiteral) ranges.push([fence.start, end]);
    fence = undefined;
  };

  const readLine = (line: Line, start: number, end: number): void => {
    if (!fence?.isLiteral && ONLY_TAGS.test(line.rest)) return endParagraph(start);
    let kept = 0;
    while (kept < containers.length && line.continues(containers[kept] as number)) kept++;
    if (kept < containers.length) {
      endFence(start);
      htmlEnd = undefined;
    }
    if (fence) {
      const marks = line.rest.trimEnd();
      const closes =
        line.indent < Math.max(4, fence.indent + 1) && marks.startsWith(fence.marks) && /^(?:`+|~+)$/.test(marks);
      return closes ? endFence(end) : undefined;
    }
    const isColons = (keys.callouts || keys.tabs) && line.rest.startsWith(":::");
    if (htmlEnd === BLANK && isColons) htmlEnd = undefined;
    if (htmlEnd) {
      if (htmlEnd.test(line.rest)) htmlEnd = undefined;
      return;
    }

    if (isInFormula && line.rest !== "" && kept === containers.length) {
      isInFormula = !line.rest.includes("$$");
      return;
    }

    while (kept < 300) {
      const opened = line.opens(paragraph !== undefined && kept === containers.length, keys);
      if (opened === undefined) break;
      endParagraph(start);
      containers.splice(kept++, Infinity, opened);
    }
    const { rest, indent } = line;
    const [, marks, info = ""] = FENCE.exec(rest) ?? [];
    const html = rest[0] === "<" ? HTML_BLOCKS.find(([opening]) => opening.test(rest))?.[1] : undefined;
    const isHead = indent < 4 && ((keys.callouts && CALLOUT.test(rest)) || (keys.tabs && TAB.test(rest)));
    const isOneLine = isHead || isColons || /^#{1,6}(?:\s|$)|^\|/.test(rest) || RULE.test(rest) || /^=+\s*$/.test(rest);
    const opensFormula = Boolean(keys.math) && rest.startsWith("$$") && !rest.includes("$$", 2);
    isInFormula = opensFormula;
    if (paragraph !== undefined && rest !== "" && !marks && (indent > 3 || !(html || isOneLine))) return;

    endParagraph(start);
    containers.length = kept;
    if (isHead) containers.push(indent + 4);
    if (marks) fence = { start, marks, indent, isLiteral: !(info.includes("render") && optionsOf(info).isTemplate) };
    else if (html || LONE_TAG.test(rest)) htmlEnd = html?.test(rest) ? undefined : (html ?? BLANK);
    else if (rest !== "") paragraph = start;
    isInFormula = opensFormula;
    if (isOneLine) endParagraph(end);
  };

  let start = 0;
  for (const text of markdown.split("\n")) {
    readLine(new Line(text), start, start + text.length);
    start += text.length + 1;
  }
  endParagraph(markdown.length);
  endFence(markdown.length);
  return ranges;
}
