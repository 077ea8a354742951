import { Marked } from "marked";
import { headingText } from "../html/outline.js";
import { plainText } from "../html/text.js";
import { tokenize } from "../html/tokenize.js";
import { rangeFinder } from "../mustache/scan.js";
import { codeRanges } from "./code-ranges.js";

const HEADING = /<!--[\s\S]*?(?:-->|$(?![\s\S]))|^ {0,3}#[ \t]+(\S.*)|(?<![^\n]\n)^ {0,3}(\S.*)\n {0,3}=+[ \t]*$/gm;
const LONGEST = 2000;

/** The text of a Markdown body's first top-level heading. Tags in it stay as they are written. */
export function firstHeading(markdown: string): string | null {
  let codeAt: ReturnType<typeof rangeFinder> | undefined;
  for (const { 1: hashed, 2: underlined, index } of markdown.matchAll(HEADING)) {
    const written = (hashed ?? underlined)
      ?.slice(0, LONGEST)
      .trimEnd()
      .replace(/[ \t]#+$/, "")
      .trimEnd();
    if (written === undefined) continue;
    if (index > 0) codeAt ??= rangeFinder(codeRanges(markdown));
    // An underlined heading may start with a code span.
    const code = codeAt?.(index);
    if (code && code[0] < index) continue;
    if (written.includes("{{") || !/[\\<[`*_~&]/.test(written)) return written;
    return plainText(new Marked().parseInline(written.replace(/\[\^[^\]]+\]/g, ""), { async: false })) || null;
  }
  return null;
}

/** The text of an HTML body's first `<h1>`. */
export function firstHtmlHeading(html: string): string | null {
  let start: number | undefined;
  let text = "";
  tokenize(html, (tag) => {
    if (tag.name !== "h1") return true;
    if (tag.type === "end" && start !== undefined) text = headingText(html.slice(start, tag.start));
    start = tag.end;
    return tag.type === "start";
  });
  return text || null;
}
