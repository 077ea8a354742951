import { SiteDate } from "../content/dates.js";
import { own, type Values } from "../content/values.js";
import { isAbsent, momentOf, numberOf } from "../mustache/compare.js";
import { slugify } from "../mustache/slug.js";
import { textOf } from "../mustache/values.js";
import { type Problem, SiteError, type Where, warning } from "../problems/problem.js";
import { isDraft, warnOfIdleFlags } from "./drafts.js";
import { underEdition } from "./editions.js";
import { outputFolder, readName } from "./names.js";
import { type Document, type Origin, Page } from "./page.js";
import { Reader, unquoted } from "./reader.js";
import type { Settings } from "./settings.js";
import { type Address, addressOfFile, addressOfFolder, faultOfPath, folderAbove, readAddress } from "./urls.js";

/** A template's text, and what it failed to print, if anything. */
export interface Rendered {
  readonly text: string;
  readonly gap?: { readonly message: string; readonly hint: string };
}

/** What making pages needs from the build. */
export interface Workshop {
  readonly settings: Settings;
  /** Renders a permalink or a title, unescaped. */
  readonly render: (template: string, values: Values, where: Where) => Rendered;
  /** The file that holds a part of `data`, and the keys in it. */
  readonly whereInData: (keys: readonly string[]) => Where | undefined;
  readonly problems: Problem[];
}

const without = (values: Values, key: string): Values =>
  Object.fromEntries(Object.entries(values).filter(([other]) => other !== key));

/** Lays a source's front matter over the site's defaults, and reads the keys that steer its build. */
export function originOf(document: Document, { settings, problems }: Pick<Workshop, "settings" | "problems">): Origin {
  const written = settings.pageKeys.normalize(document.frontMatter);
  settings.pageKeys.warnOfSlips(written, document, problems);
  problems.push(...(document.warnings ?? []));
  const name = readName(document.source, document.kind, document.isIndex);
  const defaults = settings.defaults.filter(({ matches }) => matches(document.source));
  let inherited: Values = {};
  for (const { values } of defaults) inherited = { ...inherited, ...values };
  // What suits a folder of posts does not suit the search index or the 404 page among them.
  if (name.type !== "html") inherited = without(inherited, "layout");
  const isPattern = /\{\{|\/$/.test(textOf(inherited.permalink));
  if (isPattern && (name.type !== "html" || name.fileName === "404.html")) inherited = without(inherited, "permalink");

  const frontMatter = new Reader({ ...inherited, ...written }, (key) => {
    const from = Object.hasOwn(written, key)
      ? undefined
      : defaults.findLast(({ values }) => Object.hasOwn(values, key));
    return from ? { file: settings.file, keys: ["defaults", from.glob, key] } : { file: document.file, keys: [key] };
  });
  warnOfIdleFlags(frontMatter, problems);
  const layout = own(frontMatter.values, "layout");
  return {
    document,
    name,
    frontMatter,
    layout: layout === null || layout === false || layout === "false" ? null : frontMatter.text("layout", "post"),
    isTemplate: frontMatter.flag("mustache") ?? true,
    withheld: isDraft(frontMatter) ? "a draft" : undefined,
    edition: settings.edition,
    locale: settings.locale,
  };
}

export function readDate(written: unknown, where: () => Where, { locale }: Settings): SiteDate | null {
  if (isAbsent(written)) return null;
  const moment = momentOf(typeof written === "string" ? unquoted(written) : written, locale.timezone);
  if (typeof moment !== "string") return new SiteDate(moment, locale.lang);
  throw new SiteError("date", where(), moment, "write the year, the month and the day, as in 2024-03-01");
}

/** A page with the values that describe it, and as yet no address. `where` says where a value was written. */
export function describePage(
  origin: Origin,
  values: Values,
  settings: Settings,
  where = origin.frontMatter.where,
): Page {
  const { name, document } = origin;
  const page = new Page(origin, values);
  const isHome = name.isIndex && name.folder === "";
  const title = own(values, "title");
  const slug = own(values, "slug");
  page.title = isAbsent(title)
    ? (document.heading ?? (isHome ? (own(settings.values, "title") ?? "index") : name.name))
    : title;
  page.slug = slugify(isAbsent(slug) ? name.name : textOf(slug));
  page.date =
    readDate(own(values, "date"), () => where("date"), settings) ??
    readDate(name.date, () => ({ file: document.file }), settings);
  page.updated = readDate(own(values, "updated") ?? origin.updated, () => where("updated"), settings);
  page.order = numberOf(own(values, "order"), settings.locale.lang);
  return page;
}

/** What a permalink or a title is rendered with. */
export function templateValues(page: Page, more: Values = {}): Values {
  const values = { ...page.record, updated: page.updated, frontMatter: page.origin.frontMatter.values, ...more };
  return { ...values, page: values };
}

export function defaultAddress({ name }: Origin, slug: string): Address {
  if (name.fileName) return addressOfFile(outputFolder(name.folder) + name.fileName);
  if (name.isIndex && name.folder === "") return addressOfFolder("");
  return addressOfFolder(`${outputFolder(name.isIndex ? folderAbove(name.folder) : name.folder)}${slug}/`);
}

function renderAddress(
  page: Page,
  key: string,
  template: string,
  more: Values | undefined,
  { render, problems }: Workshop,
): Address {
  const where = page.origin.frontMatter.where(key);
  const { text, gap } = template.includes("{{")
    ? render(template, templateValues(page, more), where)
    : { text: template };
  const { file } = page.origin.document;
  // A pattern for a folder's posts says nothing about the folder's own page.
  if (gap && page.isIndex && where.file !== file) return defaultAddress(page.origin, page.slug);
  if (gap) {
    const from = where.file === file ? "" : ` from the defaults in ${where.file}`;
    throw new SiteError(
      "url",
      { file, keys: [key] },
      `in the ${key} ${JSON.stringify(template)}${from}, ${gap.message}`,
      gap.hint,
    );
  }
  if (/[?#]/.test(template.replace(/\{\{.*?\}\}/g, ""))) {
    const message = `the ? or # in "${template}" becomes part of a file's name, since a static host sees neither a query nor an anchor`;
    problems.push(warning("url", where, message, "write only the path"));
  }
  if (/(?:^|\/):(?:title|slug|year|month|day|collection|categories|sections?|path|name|filename)\b/.test(template)) {
    throw new SiteError(
      "url",
      where,
      `the ${key} "${template}" has another generator's placeholders`,
      'write them as tags: "/{{date.year}}/{{slug}}/"',
    );
  }
  // A fault that one page's value causes is that page's, even where the template is among the defaults.
  const blamed = text === template || where.file === file ? where : { file };
  return readAddress(
    text,
    blamed,
    page.isHtml || key !== "permalink" ? "index.html" : (page.origin.name.fileName as string),
  );
}

/** The tags that end an address, if they print nothing for this page, which would then take the place of its folder's. */
export function emptyEndOf(
  page: Page,
  key: string,
  template: string,
  more: Values | undefined,
  { render }: Workshop,
): string | undefined {
  const [, end] =
    /(?:^|\/)((?:\{\{[^{}]*\}\}|\{\{\{[^{}]*\}\}\}|[-_ ])+)(?:\.\w+|\/(?:index\.html)?)?$/.exec(template) ?? [];
  // With a section, the author has said what an empty value means.
  if (!end?.includes("{{") || /\{\{\s*[#^=]/.test(template)) return undefined;
  const { text, gap } = render(end, templateValues(page, more), page.origin.frontMatter.where(key));
  return !gap && /^[-_\s]*$/.test(text) ? end : undefined;
}

/** Gives a page its address and its aliases. */
export function placePage(page: Page, fallback: Address, workshop: Workshop, more?: Values): Page {
  const { frontMatter, document } = page.origin;
  const written = frontMatter.get("permalink");
  if (written !== false && written !== "false") {
    const permalink = frontMatter.text("permalink", '"/{{slug}}/", in quotes');
    const address = permalink === undefined ? fallback : renderAddress(page, "permalink", permalink, more, workshop);
    page.address = underEdition(page.origin.edition, address);
    const fault = permalink === undefined ? faultOfPath(fallback.path) : undefined;
    if (fault)
      throw new SiteError(
        "url",
        { file: document.file, keys: ["slug"] },
        `this page's address ${fault}`,
        "give it a shorter slug",
      );
  }
  // An old address can lead to only one edition.
  for (const key of document.borrowed ? [] : ["aliases", "redirect_from"]) {
    for (const template of frontMatter.texts(key, "[/old/, /older.html]") ?? []) {
      if (!page.address)
        frontMatter.fail(
          key,
          "a page that is not written cannot have aliases",
          "remove them, or remove permalink: false",
        );
      if (emptyEndOf(page, key, template, more, workshop)) continue;
      const alias = renderAddress(page, key, template, more, workshop);
      // Where names ignore case, the redirect would take the place of the page.
      const isNew = [page.address, ...page.aliases].every(
        (other) => other?.path.toLowerCase() !== alias.path.toLowerCase(),
      );
      if (isNew) page.aliases = [...page.aliases, alias];
    }
  }
  return page;
}

/** The page of a source that has no `each`. */
export function makePage(origin: Origin, workshop: Workshop): Page {
  const { frontMatter, document, name } = origin;
  frontMatter.number("order");
  frontMatter.text("slug", "my-page");
  const page = describePage(origin, frontMatter.values, workshop.settings);
  if (page.title === document.heading && origin.isTemplate && document.heading?.includes("{{")) {
    page.title = titleFromTags(document.heading, page, workshop) || name.name;
  }
  return placePage(page, defaultAddress(origin, page.slug), workshop);
}

function titleFromTags(heading: string, page: Page, { render }: Workshop): string {
  try {
    return render(heading, templateValues(page, { title: page.origin.name.name }), page.where("title")).text.trim();
  } catch {
    // The tags are in a code span, or else rendering the body reports them at their own place.
    return heading;
  }
}
