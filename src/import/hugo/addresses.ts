// Where Hugo writes a page, and what it calls a heading.
import { posix } from "node:path";
import { isValues, type Values } from "../../content/values.js";
import { headingText } from "../../html/outline.js";
import type { Moment } from "../../mustache/dates.js";
import { strftime } from "../../mustache/strftime.js";
import { decodePath } from "../../site/urls.js";
import { type AnchorRules, textWithDashes } from "../body/anchors.js";
import { pathOfUrl } from "../old-site.js";
import { flagAt, mapAt, textAt, textsAt, valueAt } from "../old-values.js";
import { fitsTarget, type HugoPage } from "./content.js";

export type Placed = Pick<HugoPage, "kind" | "key" | "language" | "values" | "date" | "slug">;

const TOKEN = /:(\w+)(?:\[([^\]]*)\])?/g;
const NO_DATE: Moment = { year: 1, month: 1, day: 1, hour: 0, minute: 0, second: 0, millisecond: 0, offset: 0 };
/** The tokens for parts of a date, and those of Go's layouts, as strftime patterns. */
const DATE_TOKENS = new Map(
  Object.entries({
    year: "%-Y",
    month: "%m",
    monthname: "%B",
    day: "%d",
    weekday: "%w",
    weekdayname: "%A",
    yearday: "%-j",
    2006: "%Y",
    "06": "%y",
    "01": "%m",
    1: "%-m",
    "02": "%d",
    2: "%-d",
    Jan: "%b",
    January: "%B",
  }),
);
const TEMPLATES = new Map(
  Object.entries({
    year: "date.year",
    month: "date.month",
    day: "date.day",
    title: "title | slug",
    slug: "frontMatter.slug | default: title | slug",
    filename: "slug",
    contentbasename: "slug",
    slugorfilename: "slug",
    slugorcontentbasename: "slug",
  }),
);

const withoutAccents = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/\p{Mn}/gu, "")
    .normalize("NFC");

/** Text as part of an address: spaces become one hyphen, unless one is beside them, and most signs go. */
function sanitized(text: string, config: Values): string {
  const kept = (flagAt(config, "removePathAccents") ? withoutAccents(text) : text)
    .replace(/[^\p{L}\p{Nd}\p{M}\s./_#+~@-]/gu, "")
    .trim()
    .replace(/\s*-\s*/g, "-")
    .replace(/\s+/g, "-");
  return flagAt(config, "disablePathToLower") ? kept : kept.toLowerCase();
}

const sectionOf = ({ kind, key }: Placed): string =>
  kind === "page" && !key.includes("/") ? "" : (key.split("/")[0] as string);

function patternFor(page: Placed): string | undefined {
  const permalinks = valueAt(page.language.config, "permalinks");
  if (page.kind === "home") return undefined;
  if (Array.isArray(permalinks))
    return textAt(
      permalinks.find((rule) => fitsTarget(valueAt(rule, "target"), page)),
      "pattern",
    );
  const maps = [
    mapAt(permalinks, page.kind),
    /^(?:page|term)$/.test(page.kind) && isValues(permalinks) ? permalinks : {},
  ];
  const section = sectionOf(page).toLowerCase();
  const entry = maps
    .flatMap(Object.entries)
    .find(([name, pattern]) => typeof pattern === "string" && name.replace(/^\/|\/$/g, "").toLowerCase() === section);
  return entry?.[1];
}

/** `range` is such as `1:`, `:last` or `last`. */
function sliced(names: readonly string[], range: string | undefined): readonly string[] {
  if (range === undefined) return names;
  const [from, to] = range
    .split(":")
    .map((end) => (end === "last" ? names.length - 1 : end === "" ? undefined : Number(end)));
  return range.includes(":") ? names.slice(from, to) : names.slice(from, (from ?? 0) + 1);
}

/** `sections` are those that hold the page, from the top down. */
function expanded(pattern: string, page: Placed, sections: readonly Placed[]): string {
  const { config } = page.language;
  const name = posix.basename(page.key);
  const titleOf = (one: Placed): string =>
    textAt(one.values, "title") ?? (one.kind === "page" ? "" : posix.basename(one.key));
  const slugs = sections.map((section) => section.slug ?? titleOf(section));
  return pattern.replace(TOKEN, (whole, token: string, range: string | undefined) => {
    const format = DATE_TOKENS.get(token);
    const texts: Record<string, string | undefined> = {
      title: titleOf(page),
      slug: page.slug ?? titleOf(page),
      filename: name,
      contentbasename: name,
      slugorfilename: page.slug ?? name,
      slugorcontentbasename: page.slug ?? name,
      section: sectionOf(page),
      sections: sliced(sections.at(-1)?.key.split("/") ?? [], range).join("/"),
      sectionslug: slugs[0] ?? "",
      sectionslugs: sliced(slugs, range).join("/"),
    };
    const text = format
      ? strftime(page.date ?? NO_DATE, format, "en")
      : Object.hasOwn(texts, token)
        ? texts[token]
        : undefined;
    return text === undefined ? whole : sanitized(decodePath(text), config).replace(/#$/, "").replaceAll("+", " ");
  });
}

const isUgly = (page: Placed): boolean =>
  flagAt(page.language.config, "uglyURLs") ?? flagAt(mapAt(page.language.config, "uglyURLs"), sectionOf(page)) ?? false;

export function pathOf(page: Placed, sections: readonly Placed[]): string {
  const { config, folder } = page.language;
  const url = page.kind === "home" ? undefined : textAt(page.values, "url");
  if (url !== undefined) {
    const path = decodePath(url.includes(":") ? expanded(url.replaceAll("\\:", "%3A"), page, sections) : url);
    return pathOfUrl(path.startsWith("/") ? path : folder + path);
  }
  const pattern = patternFor(page);
  const named =
    page.kind === "page" && page.slug
      ? posix.join(posix.dirname(page.key).replaceAll(" ", "-"), page.slug)
      : page.key.replaceAll(" ", "-");
  const address = sanitized(pattern ? expanded(pattern.replace(/\/$/, ""), page, sections) : decodePath(named), config);
  const isFile = /^(?:page|term)$/.test(page.kind) && isUgly(page);
  if (pattern && /\.html$/.test(pattern)) return pathOfUrl(folder + address);
  return pathOfUrl(`${folder}${address.replace(/\/+$/, "")}${isFile ? ".html" : "/"}`);
}

export function aliasesOf(page: Placed, path: string): string[] {
  const beside = posix.dirname(path.replace(/\/index\.html$/, ""));
  return textsAt(page.values, "aliases").map((alias) => {
    const whole = decodePath(alias.startsWith("/") ? page.language.folder + alias : posix.join(beside, alias));
    return isUgly(page) ? pathOfUrl(whole.replace(/\/$/, ""), ".html") : pathOfUrl(whole);
  });
}

function asPermalink(pattern: string, page: Placed): string {
  const tagged = pattern.replace(TOKEN, (whole, token) => {
    if (/^sections?$/.test(token)) return sectionOf(page);
    const tag =
      TEMPLATES.get(token) ?? (DATE_TOKENS.has(token) ? `date | date: "${DATE_TOKENS.get(token)}" | lower` : undefined);
    return tag ? `{{${tag}}}` : whole;
  });
  const path = tagged.replace(/^\/|\/$/g, "");
  return `/${path}${path.endsWith(".html") ? "" : isUgly(page) ? ".html" : "/"}`;
}

/** Hugo's rules as permalinks of msite's, by glob: that for any page, and then those of the sections. */
export function permalinksFor(pages: readonly Placed[], config: Values): [string, string][] {
  const renamed = flagAt(config, "uglyURLs")
    ? 'replace: "/index.md", ".md" | replace: "_index", "index" | replace: ".md", ".html"'
    : 'replace: "_index.md", "" | replace: "index.md", "" | replace: ".md", "/"';
  const rules = new Map([
    ["**/*.md", `/{{source | ${renamed}${flagAt(config, "disablePathToLower") ? "" : " | lower"}}}`],
  ]);
  for (const page of pages) {
    const pattern = patternFor(page);
    if (pattern) rules.set(sectionOf(page) ? `${sectionOf(page)}/**` : "*.md", asPermalink(pattern, page));
  }
  return [...rules];
}

export function anchorRules(config: Values): AnchorRules {
  const type =
    textAt(config, "markup.goldmark.parser.autoIDType") ?? textAt(config, "markup.goldmark.parser.autoHeadingIDType");
  return {
    hasTerms: flagAt(config, "markup.goldmark.parser.autoDefinitionTermID"),
    idOf(html) {
      const withAlts = html.replace(/<img [^>]*?alt="([^"]*)"[^>]*>/g, "$1");
      const text = (hasTypographer(config) ? textWithDashes(withAlts) : headingText(withAlts)).toLowerCase();
      if (type === "blackfriday") return text.match(/[\p{L}\p{N}]+/gu)?.join("-") ?? "heading";
      const letters = type === "github-ascii" ? withoutAccents(text).replace(/\P{ASCII}/gu, "") : text;
      return letters.replace(/[^\p{L}\p{Nd}_ -]/gu, "").replaceAll(" ", "-") || "heading";
    },
  };
}

export const hasTypographer = (config: Values): boolean =>
  flagAt(config, "markup.goldmark.extensions.typographer") !== false &&
  !flagAt(config, "markup.goldmark.extensions.typographer.disable");
