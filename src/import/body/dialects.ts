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

/** In CommonMark it is a blank line that lets Markdown work inside HTML, and not a `markdown` attribute. */
export const withMarkdownInHtml = (body: string): string =>
  replaceInProse(
    body,
    /^([ \t]*)(<(?:div|section|aside|details|figure|blockquote|article|td)\b[^<>]*\smarkdown(?:=["']?(?:1|block)["']?)?(?:\s[^<>]*)?>(?:\s*<summary.*<\/summary>)?)[ \t]*(?:\n(?=[ \t]*\S)|(?=\S))/gm,
    ([whole, indent, tag]) => `${indent}${tag}\n\n${whole.endsWith("\n") ? "" : indent}`,
  );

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
