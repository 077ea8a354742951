// `use.languages`: each language a site of its own, from one set of templates and data.
import { isRootRelative, rewriteLinks } from "../../html/links.js";
import { attributeOf } from "../../html/tokenize.js";
import { isAbsent } from "../../mustache/compare.js";
import { asText } from "../../mustache/filter-operands.js";
import { attempt } from "../../problems/problem.js";
import type { Context } from "../../render/context.js";
import type { Feature } from "../../render/feature.js";
import { fromModel } from "../../render/model.js";
import { isPublishedStep, splitAddress } from "../../render/relative-links.js";
import { homeOf, inEdition } from "../../site/editions.js";
import type { Subject } from "../../site/page.js";
import type { Site, SiteSources } from "../../site/site.js";
import { decodePath } from "../../site/urls.js";
import { modelLanguages } from "./editions.js";
import { directionOf, readLanguages } from "./settings.js";

/** Adds `site.dir` and `site.home`, which a site in one language has too. */
function withPlace(sources: SiteSources): SiteSources {
  const { values, locale, edition } = sources.settings;
  const place = { dir: directionOf(locale.lang), home: homeOf(edition) };
  return { ...sources, settings: { ...sources.settings, values: { ...values, ...place, ...values } } };
}

const tables = new WeakMap<Site, Map<string, string>>();

/** From the URL of each of the first language's pages, without a final slash, to that of the same page in this one. */
function localUrlsOf(site: Site): Map<string, string> {
  const table = new Map<string, string>();
  for (const { original, address } of site.pages.values())
    if (original?.address && address) table.set(decodePath(original.address.url).replace(/\/$/, ""), address.url);
  return table;
}

const localStep = fromModel("local", (path, site) => {
  if (!tables.has(site)) tables.set(site, localUrlsOf(site));
  return tables.get(site)?.get(path.replace(/\/(?:index\.html)?$/, ""));
});

function localUrl(url: string, { edition }: Subject, context: Context): string | undefined {
  if (edition === "" || !isRootRelative(url)) return undefined;
  const { path, rest } = splitAddress(url);
  const found = context.read(localStep, inEdition(edition, path));
  if (found) return found + rest;
  // Such as a feed, which is no page.
  const isOwnFile = /\.(?!html?$)\w+$/i.test(path) && context.read(isPublishedStep, edition + path);
  return isOwnFile ? `/${edition}${url}` : undefined;
}

/** A quick test that spares many bodies the tokenizer. A slash may be written as a character reference. */
const MAY_LEAD_FROM_ROOT = /href\s*=\s*["']?\s*[/&]/i;

/** `spared` is a URL that no link is to become. */
function withLocalLinks(html: string, page: Subject, context: Context, spared?: () => unknown): string {
  if (page.edition === "" || !MAY_LEAD_FROM_ROOT.test(html)) return html;
  return rewriteLinks(html, (url, tag) => {
    const local = tag.name === "a" && !attributeOf(html, tag, "hreflang") ? localUrl(url, page, context) : undefined;
    return local === undefined || local === spared?.() ? undefined : local;
  });
}

export const languages: Feature = {
  use: ["languages"],
  steps: [localStep],
  model(sources, next) {
    const all = attempt(sources.problems, () => readLanguages(sources.settings, sources.problems)) ?? [];
    const model = (own: SiteSources): Site => next(withPlace(own));
    return all[0]?.settings.edition === "" ? modelLanguages(all, sources, model) : model(sources);
  },
  filters: (context) => ({
    local: (url) => (isAbsent(url) ? null : (localUrl(asText(url), context.jobs.job.page, context) ?? url)),
  }),
  markdown: withLocalLinks,
  // In a body, a link to this very page in the first language can only be meant.
  content: (html, page, context) => withLocalLinks(html, page, context, () => context.views.page(page).get("url")),
};
