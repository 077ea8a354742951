// The parts of a body that other pages and layouts show: its headings and its opening.
import { rewriteLinks } from "./links.js";
import { plainText } from "./text.js";
import { attributeOf, type Markup, tokenize } from "./tokenize.js";

export interface Heading {
  readonly text: string;
  readonly id: string | null;
  readonly level: number;
  readonly children: Heading[];
}

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const FOOTNOTE_MARK = /<sup><a href="#fn-\d+"[^>]*>\d+<\/a><\/sup>/g;

/** A heading's text, given what stands between its tags. */
export const headingText = (html: string): string => plainText(html.replace(FOOTNOTE_MARK, ""));

export function headingsOf(html: string): Heading[] {
  const top: Heading[] = [];
  const open: Heading[] = [];
  let opening: Markup | undefined;
  tokenize(html, (tag) => {
    if (!/^h[1-6]$/.test(tag.name)) return;
    if (tag.type === "end" && opening) {
      const text = headingText(html.slice(opening.end, tag.start));
      const heading = {
        text,
        id: attributeOf(html, opening, "id") ?? null,
        level: Number(opening.name[1]),
        children: [],
      };
      while ((open.at(-1)?.level ?? 0) >= heading.level) open.pop();
      (open.at(-1)?.children ?? top).push(heading);
      open.push(heading);
    }
    opening = tag.type === "start" ? tag : undefined;
  });
  return top;
}

/** The body up to `<!--more-->`, or else its first paragraph: one outside quotes and boxes, if it has any. */
function openingOf(html: string): string {
  const mayHaveMark = /<!--\s*more\s*-->/i.test(html);
  const open: Markup[] = [];
  let found: string | undefined;
  let nested: string | undefined;
  tokenize(html, (tag) => {
    if (tag.type === "comment" && /^<!--\s*more\s*-->$/i.test(html.slice(tag.start, tag.end))) {
      found =
        html.slice(0, tag.start) +
        open
          .map(({ name }) => `</${name}>`)
          .reverse()
          .join("");
      return false;
    }
    if (tag.type === "start" && !tag.isSelfClosing && !VOID.test(tag.name) && open.length < 256) open.push(tag);
    const at = tag.type === "end" ? open.findLastIndex(({ name }) => name === tag.name) : -1;
    if (at < 0) return true;
    const [opening] = open.splice(at) as [Markup];
    if (tag.name === "p" && at === 0) found ??= html.slice(opening.start, tag.end);
    else if (tag.name === "p" && !attributeOf(html, opening, "class")?.includes("alert-title"))
      nested ??= html.slice(opening.start, tag.end);
    return mayHaveMark || found === undefined;
  });
  return found ?? nested ?? "";
}

/** A summary is shown on other pages, so it drops footnote marks, and its links to parts of the page lead there. */
export function summaryOf(html: string, url: string | null): string {
  const opening = openingOf(html).replace(FOOTNOTE_MARK, "");
  return url === null
    ? opening
    : rewriteLinks(opening, (link, tag) => (tag.name === "a" && link.startsWith("#") ? url + link : undefined));
}
