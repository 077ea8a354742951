// Marks that several generators' Markdown has, and msite's spells in another way.
import type { OldText } from "../old-folder.js";
import { replaceInProse } from "./marks.js";

/** `\(x\)` and `\[x\]` become `$x$` and `$$x$$`. In mdBook the `backslash` is doubled. */
export function withDollarMath(body: string, backslash = "\\\\"): string {
  const pattern = new RegExp(
    `(?<!\\\\)${backslash}(?:\\((.+?)${backslash}\\)|\\[((?:(?!\\n\\n)[^])+?)${backslash}\\])`,
    "g",
  );
  return replaceInProse(body, pattern, ([, inline, block]) => (inline ? `$${inline.trim()}$` : `$$${block}$$`));
}

const BLOCK_TAG = "(?:div|section|aside|details|figure|blockquote|article|table|td|ul|ol|dl|p|h[1-6]|iframe|center)";
const OPENS_MARKDOWN = new RegExp(
  String.raw`^([ \t]*)(<${BLOCK_TAG}\b[^<>]*\smarkdown(?:=["']?(?:1|block)["']?)?(?:\s[^<>]*)?>(?:\s*<summary.*</summary>)?)[ \t]*(?:\n(?=[ \t]*\S)|(?=\S))`,
  "gm",
);
const ENDS_HTML = new RegExp(
  String.raw`^(?:(?:<${BLOCK_TAG}\b.*)?</${BLOCK_TAG}>|<[hb]r */?>)[ \t]*\n(?=[^\s<{])`,
  "gm",
);

/** In CommonMark only a blank line lets Markdown go on in or after HTML. Elsewhere a `markdown` attribute or the closing tag does. */
export function withMarkdownInHtml(body: string): string {
  // Each blank line may show that what follows it is code, so they are added one at a time.
  for (let text = body; ; ) {
    let count = 0;
    text = replaceInProse(text, ENDS_HTML, ([line]) => (count++ === 0 ? `${line}\n` : line));
    if (count === 0)
      return replaceInProse(
        text,
        OPENS_MARKDOWN,
        ([whole, indent, tag]) => `${indent}${tag}\n\n${whole.endsWith("\n") ? "" : indent}`,
      );
  }
}

/** Notes each match outside code. */
export function noteEach(text: OldText, pattern: RegExp, message: string): void {
  replaceInProse(text.body, pattern, ({ 0: found, index }) => {
    text.note(message, index, found);
    return found;
  });
}

export const noteAbbreviations = (text: OldText): void =>
  noteEach(text, /^\*\[[^\]\n]+\]:/gm, "msite has no abbreviations, so this stays as text; write <abbr> instead");

export const CONTENTS_DROPPED = "a table of contents was taken out of the text; a layout can print `headings`";
