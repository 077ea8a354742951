// While a body is being converted, each of its new tags is a mark: one word that no later step can mistake for Markdown.
// So whatever braces are left at the end are the author's text.
import { codeRanges } from "../../markdown/code-ranges.js";
import { type Range, rangeFinder } from "../../mustache/scan.js";

export interface Mark {
  /** What to write where no tag can stand, as in a code span. */
  readonly plain: string;
  readonly tag?: string;
  readonly isPartial?: boolean;
  /** The source of a page that this is the address of. */
  readonly link?: string;
}

const MARK = /\ufff9([\da-f]+)\ufffb/g;
const FENCE_LINE = /^[^`~\n]*(?:`{3,}|~{3,})[^`\n]*(?=\n)/;
/** A brace that would open a tag of msite's, or one that it refuses as another generator's. */
const OPENING_BRACE = /\{(?=[{%\ufff9])/g;

export const mark = (made: Mark): string => `\ufff9${Buffer.from(JSON.stringify(made)).toString("hex")}\ufffb`;

export const replaceMarks = (text: string, replace: (found: Mark, offset: number, whole: string) => string): string =>
  text.replace(MARK, (whole, hex, offset) => replace(JSON.parse(Buffer.from(hex, "hex").toString()), offset, whole));

export const plainOf = (text: string): string => replaceMarks(text, ({ plain }) => plain);

export function hasMark(text: string, fits: (found: Mark) => unknown = ({ tag }) => tag): boolean {
  return replaceMarks(text, (found, _, whole) => (fits(found) ? "" : whole)) !== text;
}

/** A tag ends at its first `}}`, even in quotes. */
const fitForTag = (text: string): string => plainOf(text).replace(/\}(?=\})|\{(?=[{%])/g, "$& ");

/** Text as a tag's argument. */
export const quoted = (text: string): string =>
  `"${fitForTag(text).replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;

/** What its author kept from readers. Markdown's marks for code would end the tag too soon. */
export const commentMark = (text: string): string =>
  mark({ plain: "", tag: `{{! ${fitForTag(text).replace(/`|~~~/g, "'").trim()} }}` });

/** A value that the old generator printed without escaping it. */
export const valueMark = (expression: string, plain: string): string =>
  mark({ plain, tag: /[<*`]|&\w+;|\]\(/.test(plain) ? `{{{${expression}}}}` : `{{${expression}}}` });

/** The fences and code spans of a Markdown text. */
export const codeIn = (markdown: string): readonly Range[] => codeRanges(markdown);

/** Changes a text piece by piece: `inside` gets each range, and `outside` what lies between them. */
export function byPieces(
  text: string,
  ranges: readonly Range[],
  outside: (piece: string) => string,
  inside: (piece: string) => string,
): string {
  const pieces = ranges.map(
    ([start, end], at) => outside(text.slice(ranges[at - 1]?.[1] ?? 0, start)) + inside(text.slice(start, end)),
  );
  return pieces.join("") + outside(text.slice(ranges.at(-1)?.[1] ?? 0));
}

/** `String.replace` for the matches that start outside code. */
export function replaceInProse(text: string, pattern: RegExp, replace: (match: RegExpExecArray) => string): string {
  const matches = [...text.matchAll(pattern)];
  const codeAt = rangeFinder(matches.length > 0 ? codeIn(text) : []);
  let out = "";
  let copied = 0;
  for (const match of matches.filter(({ index }) => !codeAt(index))) {
    out += text.slice(copied, match.index) + replace(match);
    copied = match.index + match[0].length;
  }
  return out + text.slice(copied);
}

export const isFence = (code: string): boolean => FENCE_LINE.test(code);

const withTags = (text: string): string => replaceMarks(text, ({ tag, plain }) => tag ?? plain);

/** Where a character reference would not be read, a tag prints the brace. */
const codeAsTemplate = (code: string): string => withTags(code.replace(OPENING_BRACE, '{{"{"}}'));

const proseAsTemplate = (prose: string): string =>
  prose
    .split(/(<script[\s\S]*?<\/script>|<style[\s\S]*?<\/style>)/i)
    .map((piece, at) => (at % 2 ? codeAsTemplate(piece) : withTags(piece.replace(OPENING_BRACE, "&#123;"))))
    .join("");

/** Leaves only the marks that can be tags where they stand. In a fence a value can, and a partial cannot. */
function settled(text: string, code: readonly Range[]): string {
  const codeAt = rangeFinder(code);
  return replaceMarks(text, ({ tag, plain, isPartial }, offset, whole) => {
    const range = codeAt(offset);
    const fits = !range || (!isPartial && isFence(text.slice(...range)));
    return tag !== undefined && fits ? whole : plain;
  });
}

/** A page's body as it is saved. One that needs no tags is left as it is, and is no template if it has braces. */
export function finishedBody(marked: string, isMarkdown: boolean): { text: string; isTemplate: boolean } {
  const text = settled(marked, isMarkdown ? codeIn(marked) : []);
  const code = isMarkdown ? codeIn(text) : [];
  if (!hasMark(text)) return { text, isTemplate: !/\{[{%]/.test(byPieces(text, code, String, () => " ")) };
  const fence = (piece: string): string =>
    hasMark(piece)
      ? codeAsTemplate(
          piece.replace(FENCE_LINE, (line) => line.trimEnd() + (/[`~]\s*$/.test(line) ? "render" : " render")),
        )
      : piece;
  return { text: byPieces(text, code, proseAsTemplate, fence), isTemplate: true };
}

/** In a partial, code does not keep tags literal. */
export function finishedPartial(marked: string): string {
  const text = settled(marked, codeIn(marked));
  return byPieces(text, codeIn(text), proseAsTemplate, codeAsTemplate);
}
