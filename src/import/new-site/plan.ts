// Every output of the new site, each at an address of its own.

import type { Values } from "../../content/values.js";

import { urlOfPath } from "../body/links.js";
import { mended } from "../front-matter.js";
import type { OldFolder } from "../old-folder.js";
import type { OldFile, OldPage, OldSite, TermPages } from "../old-site.js";
import { listAt, mapAt, textsAt } from "../old-values.js";
import { firstFolderOf } from "./addresses.js";
import { Claims } from "./claims.js";
import { archiveSource, termList, termSources } from "./listings.js";
import { placeFiles, placePages, placeRedirects, type Redirect } from "./outputs.js";

export interface Plan {
  readonly pages: readonly OldPage[];
  readonly files: readonly OldFile[];
  readonly feeds: Values;
  readonly aliases: ReadonlyMap<OldPage, readonly string[]>;
  /** What is written as it is, by its path in the new site: data, template pages and redirects. */
  readonly texts: ReadonlyMap<string, string>;
  readonly redirects: number;
  readonly claims: Claims;
}

const STARTER_TAGS: TermPages = { taxonomy: "tags", before: "tags/", after: "/index.html", slugOf: () => "" };

export const taxonomiesOf = ({ settings }: OldSite): string[] =>
  settings.taxonomies === undefined ? ["tags"] : textsAt(settings, "taxonomies");

/** The starter's posts link to a page for each tag, which the old site may not have had. */
const lacksTagPages = (site: OldSite): boolean =>
  !site.isManual &&
  taxonomiesOf(site).includes("tags") &&
  !site.terms?.some(({ taxonomy }) => taxonomy === "tags") &&
  site.pages.some(({ frontMatter, withheld }) => !withheld && listAt(frontMatter, "tags").length > 0);

function tagIndex(site: OldSite): OldPage[] {
  const path = "tags/index.html";
  if (!lacksTagPages(site) || [...site.pages, ...site.files].some((other) => other.path === path)) return [];
  return [
    { file: site.settingsFile, source: "tags/index.md", path, frontMatter: { title: "Tags" }, body: termList("tags") },
  ];
}

/** Pages choose their addresses first, then files, feeds and lists, and redirects last. */
export function planOutputs(site: OldSite, old: OldFolder): Plan {
  const claims = new Claims();
  const taxonomies = taxonomiesOf(site);
  const checked = [...site.pages, ...tagIndex(site)].map((page) => ({
    ...page,
    frontMatter: mended(page.frontMatter, taxonomies, (message) => old.note(message, page.file, 1)),
  }));
  const { pages, redirects: moved } = placePages(checked, claims, old);
  const files = placeFiles(site.files, pages, claims, old, site.isManual);

  const published = pages.filter(({ withheld }) => !withheld);
  const texts = [...(site.texts ?? [])].filter(
    ([path]) => !path.startsWith("public/") || claims.take(path.slice("public/".length)),
  );
  const feeds = Object.entries(mapAt(site.settings, "feeds")).filter(([path]) => claims.take(path));
  const terms = [...(site.terms ?? []), ...(lacksTagPages(site) ? [STARTER_TAGS] : [])]
    .filter(({ taxonomy }) => taxonomies.includes(taxonomy))
    .map((one) => termSources(one, published, claims, firstFolderOf(site.settings)));
  const listings = [...terms.flatMap(({ sources }) => sources), ...archiveSource(site.archives ?? [], claims)];

  const wanted: Redirect[] = [...moved, ...(site.redirects ?? []), ...terms.flatMap(({ redirects }) => redirects)];
  const hasHome = claims.has("index.html") || wanted.some(([path]) => path === "index.html");
  if (!hasHome && published[0]) wanted.push(["index.html", urlOfPath(published[0].path)]);
  const redirects = placeRedirects(wanted, pages, claims, (message, path, page) =>
    old.note(message, page?.file ?? site.settingsFile, undefined, urlOfPath(path)),
  );
  return {
    pages,
    files,
    feeds: Object.fromEntries(feeds),
    aliases: redirects.aliases,
    texts: new Map([
      ...texts,
      ...listings.map(([source, text]) => [`content/${source}`, text] as const),
      ...redirects.files,
    ]),
    redirects: redirects.files.length + [...redirects.aliases.values()].flat().length,
    claims,
  };
}
