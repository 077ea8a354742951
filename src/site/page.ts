import type { SiteDate } from "../content/dates.js";
import { own, type Values } from "../content/values.js";
import { MATCHES } from "../mustache/compare.js";
import type { Locale } from "../mustache/runtime.js";
import { slugify } from "../mustache/slug.js";
import type { Problem, Where } from "../problems/problem.js";
import { inEdition, withoutEdition } from "./editions.js";
import type { OutputType, SourceKind, SourceName } from "./names.js";
import { type Reader, whereUnder } from "./reader.js";
import type { Address } from "./urls.js";

/** A page's source, as far as the model needs it. */
export interface Document {
  /** Its path under content/, in NFC. */
  readonly source: string;
  /** Its path from the site's folder, as saved. */
  readonly file: string;
  readonly kind: SourceKind;
  readonly frontMatter: Values;
  /** What its front matter may not mean. */
  readonly warnings?: readonly Problem[];
  /** The text of its first `#` heading, where front matter gives no title. */
  readonly heading: string | null;
  /** Its path as it is under content/, where a feature has taken a mark out of `source`. */
  readonly marked?: string;
  /** It is the first edition's, and serves this one too: as a pattern for pages, or for want of a translation. */
  readonly borrowed?: "pattern" | "fallback";
  /** A feature has made it its folder's page, whatever its name. */
  readonly isIndex?: boolean;
  /** A feature has taken it for itself, and it makes no page. */
  readonly aside?: Aside;
}

/** The body of a source that makes no page. */
export interface Aside {
  readonly text: string;
  /** The line of its file on which it starts. */
  readonly line: number;
}

/** What all the pages made from one source share. */
export interface Origin {
  readonly document: Document;
  readonly name: SourceName;
  /** Its front matter over the site's defaults. */
  readonly frontMatter: Reader;
  /** `undefined` for the default of its kind, `null` for none. */
  readonly layout: string | null | undefined;
  readonly isTemplate: boolean;
  /** What it is that keeps it from being published, such as "a draft". */
  readonly withheld: string | undefined;
  /** When it last changed, for a page that does not say. */
  readonly updated?: string | undefined;
  readonly edition: string;
  readonly locale: Locale;
}

export interface Pagination {
  readonly items: readonly unknown[];
  readonly number: number;
  readonly total: number;
  readonly previous: PaginationLink | null;
  readonly next: PaginationLink | null;
  readonly pages: readonly PaginationLink[];
}

export interface PaginationLink {
  readonly number: number;
  readonly url: string;
  readonly isCurrent: boolean;
}

/** All that rendering needs of a page, apart from the values that it reads. */
export interface Subject extends Pick<Origin, "isTemplate" | "withheld" | "edition" | "locale"> {
  readonly id: string;
  readonly source: string;
  readonly file: string;
  readonly kind: SourceKind;
  readonly type: OutputType;
  /** The name of its first layout. */
  readonly layout: string | null;
}

// A page's id is its source in its edition, then `//` and its address where `each` made it, then `///` and its number in a pagination.
export const idOfItem = (first: string, address: string | number): string => `${first}//${address}`;
export const idOfLaterPage = (first: string, number: number): string => `${first}///${number}`;
export const sourceOfId = (id: string): string => withoutEdition(id).split("//", 1)[0] as string;
export const idOfFirstPage = (id: string): string => id.replace(/\/{3}\d+$/, "");

const NONE: readonly never[] = Object.freeze([]);

/** One page of the site. It is filled in while the site is modelled, and only read from then on. */
export class Page {
  /** The same from build to build, and no other page's. */
  id: string;
  readonly origin: Origin;
  /** Its front matter, with the keys of its item. */
  values: Values;
  title: unknown = "";
  slug = "";
  date: SiteDate | null = null;
  updated: SiteDate | null = null;
  order: number | undefined;
  /** `null` for a page that is listed but not written. */
  address: Address | null = null;
  aliases: readonly Address[] = NONE;
  /** What `each` made it from. */
  item: unknown;
  itemNumber: number | undefined;
  /** The values that features give it. */
  added: Values | undefined;
  /** The same page in the first edition, for a page of another. */
  original: Page | undefined;
  /** Where the item was written, if in a file. */
  itemPlace: Where | undefined;
  pagination: Pagination | undefined;
  terms: ReadonlyMap<string, readonly Term[]> | undefined;
  parent: Page | null = null;
  children: readonly Page[] = NONE;
  previous: Page | null = null;
  next: Page | null = null;

  constructor(origin: Origin, values: Values) {
    this.id = inEdition(origin.edition, origin.document.source);
    this.origin = origin;
    this.values = values;
  }

  get isHtml(): boolean {
    return this.origin.name.type === "html";
  }

  get isNotFoundPage(): boolean {
    return this.address?.path === (this.origin.edition ? `${this.origin.edition}/404.html` : "404.html");
  }

  /** The same page in each other edition that has it. */
  get translations(): readonly Page[] {
    return (this.added?.translations as Page[] | undefined) ?? NONE;
  }

  get isFallback(): boolean {
    return this.origin.document.borrowed === "fallback";
  }

  /** Whether it is its folder's page. */
  get isIndex(): boolean {
    return this.origin.name.isIndex && this.item === undefined;
  }

  get subject(): Subject {
    const { document, name, isTemplate, withheld, edition, locale } = this.origin;
    const { marked: source = document.source, file, kind } = document;
    const { layout = kind === "template" ? null : "default" } = this.origin;
    return { id: this.id, source, file, kind, type: name.type, layout, isTemplate, withheld, edition, locale };
  }

  where(key: string): Where {
    const { frontMatter } = this.origin;
    const isItems =
      this.itemPlace &&
      own(this.values, key) !== own(frontMatter.values, key) &&
      Object.keys(Object(this.item)).some((other) => other.toLowerCase() === key.toLowerCase());
    return isItems ? whereUnder(this.itemPlace as Where, key) : frontMatter.where(key);
  }

  /** The pages above it, from the home page down. */
  get breadcrumbs(): Page[] {
    return this.parent ? [...this.parent.breadcrumbs, this.parent] : [];
  }

  /** A value that needs no rendering, by the name that templates use. `undefined` where there is none. */
  value(name: string): unknown {
    switch (name) {
      case "title":
      case "slug":
      case "date":
      case "updated":
      case "parent":
      case "children":
      case "breadcrumbs":
      case "previous":
      case "next":
        return this[name];
      case "url":
        return this.address?.url ?? null;
      case "source":
        return this.origin.document.marked ?? this.origin.document.source;
      case "frontMatter":
        return this.origin.frontMatter.values;
      case "item":
      case "pagination":
        return this[name] ?? own(this.values, name) ?? null;
      default:
        return this.terms?.get(name) ?? (this.added && own(this.added, name)) ?? own(this.values, name);
    }
  }

  /** What describes it apart from its body and its place among other pages. */
  get record(): Values {
    const computed = ["title", "slug", "date", "url", "source"].map((name) => [name, this.value(name)]);
    return { ...this.values, ...Object.fromEntries(computed) };
  }
}

/** One term of a taxonomy, such as a tag. */
export class Term {
  readonly id: string;
  readonly name: string;
  readonly slug: string;
  readonly pages: Page[] = [];
  /** The address of the page that `each` made from it. */
  url: string | null = null;

  constructor(taxonomy: string, name: string, slug: string) {
    this.id = `${taxonomy}/${slug}`;
    this.name = name;
    this.slug = slug;
  }

  get count(): number {
    return this.pages.length;
  }

  get record(): Values {
    return { name: this.name, slug: this.slug, pages: this.pages, count: this.count, url: this.url };
  }

  toString(): string {
    return this.name;
  }

  [MATCHES](text: string): boolean {
    return slugify(text) === this.slug;
  }
}
