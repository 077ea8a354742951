// HTML that was made for one place and is shown in another: its links must lead where they did, and its ids stay its own.
import { isRelative, mayHaveRelativeLinks, rewriteLinks } from "./links.js";
import { attributeOf, attributeValue, isHeading, type Markup, rewriteAttributes, tokenize } from "./tokenize.js";

const HAS_ID = /\sid\s*=/i;
const HAS_ANCHOR_LINK = /href\s*=\s*["']?#/i;

const isFootnote = (tag: Markup, id: string): boolean => !isHeading(tag) && /^fn(?:ref)?-\d/.test(id);

function anchorOf(url: string): string {
  try {
    return decodeURIComponent(url.slice(1));
  } catch {
    return url.slice(1);
  }
}

/** Each id in some HTML, with the first tag that has it. */
function tagsById(html: string): Map<string, Markup> {
  const tags = new Map<string, Markup>();
  if (!HAS_ID.test(html)) return tags;
  tokenize(html, (tag) => {
    const id = attributeOf(html, tag, "id");
    if (id && !tags.has(id)) tags.set(id, tag);
  });
  return tags;
}

/** Renames ids, and the links to them. */
function withIds(html: string, names: ReadonlyMap<string, string>): string {
  if (names.size === 0) return html;
  return rewriteAttributes(html, (_, attribute) => {
    if (attribute.name === "id") return names.get(attributeValue(html, attribute));
    const url = attribute.name === "href" ? attributeValue(html, attribute) : "";
    const name = url.startsWith("#") ? names.get(anchorOf(url)) : undefined;
    return name && `#${name}`;
  });
}

/** A page's HTML for any other page. Its footnotes gain `mark`, which no other page's have. */
export function awayFrom(html: string, url: () => string | null, mark: () => string): string {
  if (!HAS_ANCHOR_LINK.test(html) && !mayHaveRelativeLinks(html)) return html;
  const tags = tagsById(html);
  const linked = rewriteLinks(html, (link, tag) => {
    const leadsOut = tag.name === "a" && /^#(?!$|top$)/i.test(link) && !tags.has(anchorOf(link));
    const own = leadsOut || isRelative(link) ? url() : null;
    if (own === null || !URL.canParse(link, `http://site${own}`)) return undefined;
    const { pathname, search, hash } = new URL(link, `http://site${own}`);
    return pathname + search + hash;
  });
  const notes = [...tags].filter(([id, tag]) => isFootnote(tag, id));
  return withIds(linked, new Map(notes.map(([id]) => [id, `${id}-${mark()}`])));
}

/** The ids of a page that is being put together from pieces. */
export class PageIds {
  readonly #own: () => string;
  #taken: Set<string> | undefined;
  /** The last number that each id was given, so that a thousand repeats do not each count from one. */
  readonly #numbers = new Map<string, number>();

  /** `own` gives the HTML whose ids never change. It is asked for only once a piece has ids. */
  constructor(own: () => string) {
    this.#own = own;
  }

  /** Numbers those headings and footnotes of a piece that the page already has. Other ids are the author's to mend. */
  admit(piece: string): string {
    const tags = tagsById(piece);
    if (tags.size === 0) return piece;
    this.#taken ??= new Set(tagsById(this.#own()).keys());
    const taken = this.#taken;
    const repeats = [...tags].filter(([id, tag]) => taken.has(id) && (isHeading(tag) || isFootnote(tag, id)));
    for (const id of tags.keys()) taken.add(id);
    return withIds(piece, new Map(repeats.map(([id]) => [id, this.#numbered(id, taken)])));
  }

  #numbered(id: string, taken: Set<string>): string {
    let number = this.#numbers.get(id) ?? 1;
    while (taken.has(`${id}-${number}`)) number++;
    this.#numbers.set(id, number);
    taken.add(`${id}-${number}`);
    return `${id}-${number}`;
  }
}
