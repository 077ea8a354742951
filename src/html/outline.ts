// What layouts, lists and features take from a body's HTML: its opening, headings, links and text.
import { eachLink, hasLinks, rewriteLinks } from "./links.js";
import { hasWords, plainText, TextReader } from "./text.js";
import { attributeOf, isHeading, isVoid, type Markup, markupReader } from "./tokenize.js";

export interface Heading {
  readonly text: string;
  readonly id: string | null;
  readonly level: number;
  readonly children: Heading[];
}

export interface Link {
  readonly url: string;
  /** The name of its tag: `a` for one that a reader follows. */
  readonly tag: string;
}

const FOOTNOTE_MARK = /<sup><a href="#fn-[\w-]+"[^>]*>\d+<\/a><\/sup>/g;
const MORE = /<!--\s*more\s*-->/i;

/** A heading's text, given what stands between its tags. */
export const headingText = (html: string): string => plainText(html.replace(FOOTNOTE_MARK, ""));

/** Finds the body up to `<!--more-->`, or else its best paragraph: the first with words, outside quotes and boxes. */
class OpeningReader {
  readonly #html: string;
  readonly #mayHaveMark: boolean;
  readonly #open: Markup[] = [];
  /** The first paragraph of each rank, the best first. */
  readonly #found: (string | undefined)[] = [];
  isDone = false;

  constructor(html: string) {
    this.#html = html;
    this.#mayHaveMark = MORE.test(html);
  }

  get opening(): string {
    return (this.#found.find((html) => html !== undefined) ?? "").replace(FOOTNOTE_MARK, "");
  }

  see(tag: Markup): void {
    const html = this.#html;
    const open = this.#open;
    if (tag.type === "comment" && MORE.exec(html.slice(tag.start, tag.end))?.index === 0) {
      this.#found[0] = open.reduceRight((start, { name }) => `${start}</${name}>`, html.slice(0, tag.start));
      this.isDone = true;
    }
    if (tag.type === "start" && !tag.isSelfClosing && !isVoid(tag) && open.length < 256) open.push(tag);
    const at = tag.type === "end" ? open.findLastIndex(({ name }) => name === tag.name) : -1;
    if (at < 0) return;
    const [opening] = open.splice(at) as [Markup];
    if (tag.name !== "p" || this.#found[0] !== undefined) return;
    const hasClass = (element: Markup, name: string) => attributeOf(html, element, "class")?.includes(name);
    if (at > 0 && (hasClass(opening, "alert-title") || hasClass(open[0] as Markup, "footnotes"))) return;
    const paragraph = html.slice(opening.start, tag.end);
    const isWorded = /^<p>\p{L}/u.test(paragraph) || hasWords(headingText(paragraph));
    this.#found[(isWorded ? 0 : 2) + (at === 0 ? 0 : 1)] ??= paragraph;
    this.isDone = !this.#mayHaveMark && this.#found[0] !== undefined;
  }
}

/** One pass over a body, which goes only as far as what has been asked for so far needs. */
class Outline {
  readonly html: string;
  readonly #next: () => Markup | undefined;
  readonly #opening: OpeningReader;
  readonly #text: TextReader;
  readonly #headingTags: Markup[] = [];
  readonly #linkTags: Markup[] = [];

  constructor(html: string) {
    this.html = html;
    this.#next = markupReader(html);
    this.#opening = new OpeningReader(html);
    this.#text = new TextReader(html);
  }

  /** Takes one more tag, if there is one. */
  #advance(): boolean {
    const tag = this.#next();
    if (!tag) return false;
    if (!this.#opening.isDone) this.#opening.see(tag);
    if (isHeading(tag)) this.#headingTags.push(tag);
    if (hasLinks(tag)) this.#linkTags.push(tag);
    this.#text.see(tag);
    return true;
  }

  #finish(): void {
    while (this.#advance());
  }

  /** As HTML, without footnote marks. */
  opening(): string {
    while (!this.#opening.isDone && this.#advance());
    return this.#opening.opening;
  }

  headings(): Heading[] {
    this.#finish();
    const top: Heading[] = [];
    const open: Heading[] = [];
    for (const [at, closing] of this.#headingTags.entries()) {
      const opening = this.#headingTags[at - 1];
      if (closing.type !== "end" || opening?.type !== "start") continue;
      const heading = {
        text: headingText(this.html.slice(opening.end, closing.start)),
        id: attributeOf(this.html, opening, "id") ?? null,
        level: Number(opening.name[1]),
        children: [],
      };
      while ((open.at(-1)?.level ?? 0) >= heading.level) open.pop();
      (open.at(-1)?.children ?? top).push(heading);
      open.push(heading);
    }
    return top;
  }

  /** Every address in an attribute, in order. */
  links(): Link[] {
    this.#finish();
    const links: Link[] = [];
    for (const tag of this.#linkTags) eachLink(this.html, tag, (url) => links.push({ url, tag: tag.name }));
    return links;
  }

  text(): string {
    this.#finish();
    return this.#text.text();
  }
}

let latest: Outline | undefined;

/** A template asks for several parts of one body in a row, so they share the pass. Keeping more would keep every body. */
export function outlineOf(html: string): Outline {
  if (latest?.html !== html) latest = new Outline(html);
  return latest;
}

/** A summary is only a part of its page, so its links to other parts lead there. */
export function summaryOf(html: string, url: string | null): string {
  const opening = outlineOf(html).opening();
  return url === null || !opening.includes("#")
    ? opening
    : rewriteLinks(opening, (link, tag) => (tag.name === "a" && link.startsWith("#") ? url + link : undefined));
}
