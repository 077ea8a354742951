import { headingText } from "../html/outline.js";
import { tokenize } from "../html/tokenize.js";
import { rangeFinder } from "../mustache/scan.js";
import { codeRanges } from "./code-ranges.js";
import { Markdown } from "./markdown.js";
import { mask } from "./mask.js";

const HEADING = /<!--[\s\S]*?(?:-->|$(?![\s\S]))|^ {0,3}#[ \t]+(\S.*)|(?<![^\n]\n)^ {0,3}(\S.*)\n {0,3}=+[ \t]*$/gm;
const LABEL = /^[ >]*(\[[^[\]\n]+\]:)/gm;
const TAG = /\{\{[^{}]*\}\}/g;
const LONGEST = 2000;

const renderer = new Markdown({ highlight: false, smartQuotes: false, breaks: false });

/** What a reader sees of a heading. Whether brackets in it are a link depends on the labels that the body defines. */
function textOf(written: string, markdown: string): string | null {
  const labels = written.includes("[") ? Array.from(markdown.matchAll(LABEL), ([, label]) => `${label} x`) : [];
  try {
    return firstHtmlHeading(
      renderer.render([`# ${written.replace(TAG, mask)}`, ...labels].join("\n\n"), "", { hasMasks: true }),
    );
  } catch {
    // The body fails in the same way, and is reported with its file.
    return written;
  }
}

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
    return /[\\<[`*_~&]/.test(written) ? textOf(written, markdown) : written;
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
