// Atom (RFC 4287), RSS 2.0 and JSON Feed 1.1.
import { SiteDate } from "../../content/dates.js";
import { momentAt } from "../../mustache/dates.js";
import { escapeXml, XML_DECLARATION } from "../../render/escape.js";

export interface Entry {
  readonly url: string;
  readonly title: string;
  readonly html: string;
  readonly description: string;
  readonly published: SiteDate | null;
  readonly updated: SiteDate | null;
  readonly authors: readonly string[];
  readonly tags: readonly string[];
}

interface Feed {
  readonly title: string;
  readonly description: string;
  readonly home: string;
  readonly url: string;
  readonly lang: string;
  readonly authors: readonly string[];
  readonly updated: SiteDate | null;
  readonly entries: readonly Entry[];
}

/** Atom requires a date, and the output may not depend on the clock. */
const EPOCH = new SiteDate(momentAt(0, "UTC"), "en");

const element = (name: string, text: string | undefined, attributes = ""): string[] =>
  text ? [`<${name}${attributes}>${escapeXml(text)}</${name}>`] : [];

const wrap = (name: string, lines: readonly string[], attributes = ""): string[] => [
  `<${name}${attributes}>`,
  ...lines.map((line) => `  ${line}`),
  `</${name}>`,
];

function atom(feed: Feed): string[] {
  const authors = (names: readonly string[]): string[] =>
    names.map((name) => `<author><name>${escapeXml(name)}</name></author>`);
  const entry = (one: Entry): string[] =>
    wrap("entry", [
      `<title>${escapeXml(one.title)}</title>`,
      `<link rel="alternate" type="text/html" href="${escapeXml(one.url)}"/>`,
      ...element("id", one.url),
      ...element("published", one.published?.iso),
      ...element("updated", (one.updated ?? one.published ?? feed.updated ?? EPOCH).iso),
      ...authors(one.authors),
      ...one.tags.map((tag) => `<category term="${escapeXml(tag)}"/>`),
      ...element("summary", one.description),
      `<content type="html">${escapeXml(one.html)}</content>`,
    ]);
  const head = [
    ...element("title", feed.title),
    ...element("subtitle", feed.description),
    `<link rel="alternate" type="text/html" href="${escapeXml(feed.home)}"/>`,
    `<link rel="self" type="application/atom+xml" href="${escapeXml(feed.url)}"/>`,
    ...element("id", feed.url),
    ...element("updated", (feed.updated ?? EPOCH).iso),
    ...authors(feed.authors.length > 0 ? feed.authors : [feed.title]),
  ];
  return wrap(
    "feed",
    [...head, ...feed.entries.flatMap(entry)],
    ` xmlns="http://www.w3.org/2005/Atom" xml:lang="${escapeXml(feed.lang)}"`,
  );
}

function rss(feed: Feed): string[] {
  const item = (one: Entry): string[] =>
    wrap("item", [
      `<title>${escapeXml(one.title)}</title>`,
      ...element("link", one.url),
      ...element("guid", one.url, ' isPermaLink="true"'),
      ...element("pubDate", one.published?.rfc822),
      // RSS's own author element must be an email address.
      ...one.authors.flatMap((name) => element("dc:creator", name)),
      ...one.tags.flatMap((tag) => element("category", tag)),
      ...element("description", one.html),
    ]);
  const head = [
    ...element("title", feed.title),
    ...element("link", feed.home),
    ...element("description", feed.description || feed.title),
    ...element("language", feed.lang),
    ...element("lastBuildDate", feed.updated?.rfc822),
    `<atom:link rel="self" type="application/rss+xml" href="${escapeXml(feed.url)}"/>`,
  ];
  const namespaces = ' xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/"';
  return wrap("rss", wrap("channel", [...head, ...feed.entries.flatMap(item)]), ` version="2.0"${namespaces}`);
}

function json(feed: Feed): string {
  const some = <Item>(list: readonly Item[]): readonly Item[] | undefined => (list.length > 0 ? list : undefined);
  const authors = (names: readonly string[]) => some(names.map((name) => ({ name })));
  const items = feed.entries.map((one) => ({
    id: one.url,
    url: one.url,
    title: one.title,
    summary: one.description || undefined,
    content_html: one.html,
    date_published: one.published?.iso,
    date_modified: one.updated?.iso,
    authors: authors(one.authors),
    tags: some(one.tags),
  }));
  const head = {
    title: feed.title,
    description: feed.description || undefined,
    home_page_url: feed.home,
    feed_url: feed.url,
  };
  return JSON.stringify(
    {
      version: "https://jsonfeed.org/version/1.1",
      ...head,
      language: feed.lang,
      authors: authors(feed.authors),
      items,
    },
    null,
    2,
  );
}

const xml = (lines: readonly string[]): string => `${[XML_DECLARATION, ...lines].join("\n")}\n`;

export const FORMATS = {
  atom: (feed: Feed) => xml(atom(feed)),
  rss: (feed: Feed) => xml(rss(feed)),
  json: (feed: Feed) => `${json(feed)}\n`,
};
