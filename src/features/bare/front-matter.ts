// Front matter that was written for another tool. What msite can use is used, and the rest fails no build.
import { foldName } from "../../content/paths.js";
import { isValues, own, type Values } from "../../content/values.js";
import { problemOf, warning } from "../../problems/problem.js";
import type { Context } from "../../render/context.js";
import { isDraft } from "../../site/drafts.js";
import { makePage, originOf, type Workshop } from "../../site/make-page.js";
import { readName, wordsOf } from "../../site/names.js";
import type { Document, Page } from "../../site/page.js";
import type { Settings } from "../../site/settings.js";
import { encodePath } from "../../site/urls.js";

/** What Docusaurus, Just the Docs and Hugo call the keys that place a page in the navigation. */
const SYNONYMS = {
  order: ["sidebar_position", "nav_order", "weight"],
  navTitle: ["sidebar_label", "linkTitle"],
};

/** A theme prints these, and so needs them to be text. */
const TEXTS = ["title", "description", "summary", "navTitle"];

const holdsMap = (value: unknown): boolean => isValues(value) || (Array.isArray(value) && value.some(holdsMap));

/** Keys are known in any letter case. */
const without = (values: Values, key: string): Values =>
  Object.fromEntries(Object.entries(values).filter(([other]) => other.toLowerCase() !== key.toLowerCase()));

/** `reserved` are the names of values that the theme must still see. */
function translated(document: Document, reserved: readonly string[], context: Context): Values {
  const { frontMatter: written } = document;
  const synonyms = Object.entries(SYNONYMS).map(([key, names]) => [
    key,
    names.map((name) => own(written, name)).find((value) => value !== undefined),
  ]);
  const { slug, aliases } = written;
  // In Obsidian an alias is another name, and no address.
  const oldUrls = Array.isArray(aliases)
    ? { aliases: aliases.filter((one) => /^\/|\/$|\.html$/.test(String(one))) }
    : {};
  const address = typeof slug === "string" && slug.startsWith("/") ? { permalink: slug } : {};
  const isUsable = ([key, value]: [string, unknown]): boolean => {
    if (value === undefined || holdsMap(value) || reserved.includes(key.toLowerCase())) return false;
    if (/^layout$/i.test(key)) return typeof value === "string" && context.host.find("layout", value) !== undefined;
    return !(TEXTS.includes(key) && Array.isArray(value));
  };
  const usable = Object.entries({ ...Object.fromEntries(synonyms), ...address, ...written, ...oldUrls }).filter(
    isUsable,
  );
  const { name, folder, isIndex } = readName(document.source, document.kind, document.isIndex);
  const hasTitle =
    document.heading !== null || usable.some(([key]) => /^title$/i.test(key)) || (isIndex && folder === "");
  // A name with a capital or a space was already written as a title.
  return { ...(!hasTitle && !/[\p{Lu} ]/u.test(name) && { title: wordsOf(name) }), ...Object.fromEntries(usable) };
}

interface Trial {
  readonly document: Document;
  readonly page: Page;
  readonly isDraft: boolean;
}

/** Makes a page, leaving out each key that stands in the way. `undefined` if its name does. */
function tryPage(document: Document, settings: Settings, context: Context): Trial | undefined {
  const gap = { message: "a tag means nothing in a bare folder", hint: "write the address itself" };
  const workshop: Workshop = {
    settings,
    problems: [],
    render: (text) => ({ text, gap }),
    whereInData: () => undefined,
  };
  try {
    const origin = originOf(document, workshop);
    return { document, page: makePage(origin, workshop), isDraft: isDraft(origin.frontMatter) };
  } catch (thrown) {
    const problem = problemOf(thrown);
    const frontMatter = without(document.frontMatter, problem.keys?.[0] ?? "");
    const isMended = Object.keys(frontMatter).length < Object.keys(document.frontMatter).length;
    const message = `${problem.message}, so ${isMended ? "it is ignored" : "the page is left out"}`;
    context.report({ ...problem, severity: "warning", message });
    return isMended ? tryPage({ ...document, frontMatter }, settings, context) : undefined;
  }
}

/** A page that is published has first call on its address, then a folder's page, then one that names none. */
const rankOf = ({ page, isDraft }: Trial): number =>
  (isDraft ? 4 : 0) + (page.isIndex ? 0 : 2) + (page.values.permalink || page.values.slug ? 1 : 0);

/** The same sources, such that each makes a page at an address of its own. */
export function tolerated(documents: readonly Document[], settings: Settings, context: Context): Document[] {
  const names = context.features.flatMap((feature) => Object.keys(feature.values?.(context) ?? {}));
  const reserved = ["each", "paginate", "mustache", ...names].map((name) => name.toLowerCase());
  const trials = documents.flatMap((document) => {
    const frontMatter = translated(document, reserved, context);
    return tryPage({ ...document, frontMatter }, settings, context) ?? [];
  });

  const owners = new Map<string, Document>();
  const moved = new Map<Document, Document>();
  for (const { document, page } of trials.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    if (!page.address) continue;
    const { path, url } = page.address;
    const other = owners.get(foldName(path));
    const stem = path.replace(/(?:(?:^|\/)index)?\.html?$/i, "") || "index";
    let number = 2;
    while (other && owners.has(foldName(`${stem}-${number}/index.html`))) number++;
    owners.set(foldName(other ? `${stem}-${number}/index.html` : path), document);
    if (!other) continue;
    const permalink = `/${encodePath(stem)}-${number}/`;
    const message = `${other.file} is at ${url}, so this page is at ${permalink}`;
    context.report(warning("clash", document, message, "rename one"));
    moved.set(document, { ...document, frontMatter: { ...document.frontMatter, permalink } });
  }
  return trials.map(({ document }) => moved.get(document) ?? document);
}
