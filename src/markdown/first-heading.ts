import { headingText } from "../html/outline.js";
import { tokenize } from "../html/tokenize.js";
import { rangeFinder } from "../mustache/scan.js";
import type { MarkdownKeys } from "../site/markdown-keys.js";
import { codeRanges } from "./code-ranges.js";
import { hasExtendedMark } from "./extensions/index.js";
import { Markdown } from "./markdown.js";
import { mask } from "./mask.js";

const HEADING = /<!--[\s\S]*?(?:-->|$(?![\s\S]))|^ {0,3}#[ \t]+(\S.*)|(?<![^\n]\n)^ {0,3}(\S.*)\n {0,3}=+[ \t]*$/gm;
const LABEL = /^[ >]*(\[[^[\]\n]+\]:)/gm;
const TAG = /\{\{[^{}]*\}\}/g;
const LONGEST = 2000;

const PLAIN = { highlight: false, smartQuotes: false, breaks: false };
const plain = new Markdown(PLAIN);

/** A heading as a text of its own. Whether brackets in it are a link depends on the labels that the body defines. */
function standingAlone(written: string, markdown: string): string {
  const labels = written.includes("[") ? Array.from(markdown.matchAll(LABEL), ([, label]) => `${label} x`) : [];
  return [`# ${written.replace(TAG, mask)}`, ...labels].join("\n\n");
}

function textOf(heading: string, engine: Markdown): string | null {
  try {
    return firstHtmlHeading(engine.render(heading, "", { hasMasks: true }));
  } catch {
    // The body fails in the same way, and is reported with its file.
    return null;
  }
}

function writtenHeading(markdown: string): string | undefined {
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
    return written;
  }
  return undefined;
}

export interface Headed {
  readonly heading: string | null;
  /** Its Markdown, where its text depends on the settings. A file is read without them. */
  readonly markedHeading?: string;
}

/** The text of a Markdown body's first top-level heading. Tags in it stay as they are written. */
export function readHeading(markdown: string): Headed {
  const written = writtenHeading(markdown);
  if (written === undefined) return { heading: null };
  const heading = /[\\<[`*_~&]/.test(written) ? textOf(standingAlone(written, markdown), plain) : written;
  return hasExtendedMark(written) ? { heading, markedHeading: standingAlone(written, markdown) } : { heading };
}

export const firstHeading = (markdown: string): string | null => readHeading(markdown).heading;

/** Reads headings again, with the keys that a site has turned on. */
export function withExtendedHeadings<One extends Headed>(documents: readonly One[], keys: MarkdownKeys): One[] {
  const engine = new Markdown({ ...keys, ...PLAIN });
  return documents.map((one) => (one.markedHeading ? { ...one, heading: textOf(one.markedHeading, engine) } : one));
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
