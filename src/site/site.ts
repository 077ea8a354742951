import type { Values } from "../content/values.js";
import type { Filter } from "../mustache/runtime.js";
import { attempt, type Problem } from "../problems/problem.js";
import { type Collections, inCollectionOrder, makeCollections } from "./collections.js";
import { type CopiedFile, filePlacer } from "./copied-files.js";
import { type DataFile, dataTree, whereInData } from "./data-tree.js";
import { isMadeFromPages, pagesOfEach } from "./each.js";
import { underEdition } from "./editions.js";
import { indexesOf, linkSiblings, parentOf } from "./family.js";
import { idleGlobs, matcher } from "./globs.js";
import { makePage, originOf, type Workshop } from "./make-page.js";
import type { Document, Origin, Page, Term } from "./page.js";
import { paginate } from "./paginate.js";
import type { Settings } from "./settings.js";
import { Taxonomies } from "./taxonomies.js";
import { type Address, addressOfFile } from "./urls.js";

/** What a site is modelled from. Features may change it on the way. */
export interface SiteSources {
  readonly settings: Settings;
  readonly documents: readonly Document[];
  readonly contentFiles: readonly CopiedFile[];
  readonly publicFiles: readonly CopiedFile[];
  readonly dataFiles: readonly DataFile[];
  readonly configData: Values;
  /** The language that the data's numbers were written in. */
  readonly dataLang: string;
  /** The paths that other editions have under content/. A folder or a glob that one of them fills is no slip here. */
  readonly otherPaths: readonly string[];
  readonly includesDrafts: boolean;
  /** The features' filters that permalinks and titles may use. */
  readonly filters: Readonly<Record<string, Filter>>;
  adjust(origin: Origin): Origin;
  readonly problems: Problem[];
}

/** Everything about a site that can be known without rendering a body. */
export interface Site {
  readonly settings: Settings;
  readonly data: Values;
  readonly whereInData: Workshop["whereInData"];
  /** By id. */
  readonly pages: ReadonlyMap<string, Page>;
  readonly drafts: readonly Origin[];
  /** The sources that features have taken for themselves. */
  readonly asides: readonly Document[];
  readonly collections: Collections;
  readonly taxonomies: ReadonlyMap<string, readonly Term[]>;
  /** By id. */
  readonly terms: ReadonlyMap<string, Term>;
  /** The URL of each page, file and folder, by its path under content/. */
  readonly urls: ReadonlyMap<string, string>;
  /** The files under content/ that its pages may name. */
  readonly contentFiles: readonly CopiedFile[];
  /** The files that are copied, each with its path under the output folder. */
  readonly files: readonly (Address & { readonly file: string })[];
  /** Where a link to a path under content/ leads, which may be into another edition. */
  urlOf(path: string): string | undefined;
  /** A path under content/, without what marks it as one edition's. */
  unmarked(path: string): string;
  /** Where it has several. It then has the pages, terms, drafts and files of all, and is otherwise the first. */
  readonly editions?: readonly Site[];
}

/** Every source of a draft or a page, each once. */
export const originsOf = ({ drafts, pages }: Site): Origin[] => [
  ...new Set([...drafts, ...Array.from(pages.values(), ({ origin }) => origin)]),
];

/** Defaults for a folder that has no such pages yet are no slip, unless they were to hold pages back. */
function idleDefaults({ defaults, file, folders }: Settings, paths: readonly string[]): Problem[] {
  return defaults.flatMap(({ glob, values }) => {
    const folder = /^[^*?{,]+\/(?=\*)/.exec(glob)?.[0];
    const isAwaited = folder && !("draft" in values || "published" in values) && paths.some(matcher([folder]));
    return isAwaited ? [] : idleGlobs(glob, paths, { file, keys: ["defaults", glob] }, folders.content);
  });
}

/** `templatesOver` gives what renders permalinks and titles, for the values that all pages share. */
export function modelSite(sources: SiteSources, templatesOver: (globals: Values) => Workshop["render"]): Site {
  const { settings, problems, documents, contentFiles, publicFiles, dataFiles, configData } = sources;
  const data = dataTree(dataFiles, configData, { readIn: settings.locale.lang, writtenIn: sources.dataLang }, problems);
  const workshop: Workshop = {
    settings,
    problems,
    render: templatesOver({ site: settings.values, data }),
    whereInData: (keys) => whereInData(dataFiles, configData, keys),
  };
  const origins: Origin[] = [];
  const drafts: Origin[] = [];
  for (const document of documents.filter(({ aside }) => !aside)) {
    attempt(problems, () => {
      const origin = sources.adjust(originOf(document, workshop));
      (origin.withheld && !sources.includesDrafts ? drafts : origins).push(origin);
    });
  }
  const pagesOf = (some: readonly Origin[], globals: Values): Page[] =>
    some.flatMap((origin) => {
      const hasEach = origin.frontMatter.get("each") !== undefined;
      return (
        attempt(problems, () => (hasEach ? pagesOfEach(origin, globals, workshop) : makePage(origin, workshop))) ?? []
      );
    });

  const early = pagesOf(
    origins.filter((origin) => !isMadeFromPages(origin)),
    { site: settings.values, data },
  );
  const indexes = indexesOf(early);
  const vocabulary = new Taxonomies(settings, problems);
  const settle = (page: Page): void => {
    vocabulary.assign(page);
    page.parent = parentOf(page, indexes);
  };
  early.forEach(settle);

  const all = inCollectionOrder(early.filter((page) => page.isHtml && !page.isNotFoundPage));
  linkSiblings(all);
  const taxonomies = vocabulary.list(all);
  const paths = [...documents, ...contentFiles].map(({ source }) => source).concat(sources.otherPaths);
  const collections = makeCollections(all, paths, settings, problems);
  problems.push(...idleDefaults(settings, paths));

  const globals = { site: settings.values, data, collections, taxonomies };
  const late = pagesOf(origins.filter(isMadeFromPages), globals);
  late.forEach(settle);
  const pages = [...early, ...late].flatMap((page) =>
    page.origin.frontMatter.get("paginate")
      ? [page, ...(attempt(problems, () => paginate(page, globals, problems)) ?? [])]
      : page,
  );

  const byId = new Map<string, Page>();
  // Two items with one address have one id. Both are kept, for their clash to be reported.
  for (const page of pages) byId.set(byId.has(page.id) ? `${page.id}/${byId.size}` : page.id, page);

  const urls = new Map<string, string>();
  for (const { address, origin, item, isIndex } of early) {
    if (address && item === undefined) urls.set(origin.document.source, address.url);
    if (address && isIndex) urls.set(origin.name.folder, address.url);
  }
  const files: Site["files"][number][] = [];
  const sourceOf = ({ document }: Origin): string => document.source;
  const place = filePlacer(origins.map(sourceOf), drafts.map(sourceOf), indexes);
  for (const { source, file } of contentFiles) {
    const address = place(source);
    if (!address) continue;
    const placed = { ...underEdition(settings.edition, address), file };
    urls.set(source, placed.url);
    files.push(placed);
  }
  for (const { source, file } of publicFiles) files.push({ ...addressOfFile(source), file });

  return {
    settings,
    data,
    whereInData: workshop.whereInData,
    pages: byId,
    drafts,
    asides: documents.filter(({ aside }) => aside),
    collections,
    taxonomies,
    terms: vocabulary.terms,
    urls,
    urlOf: (path) => urls.get(path),
    unmarked: (path) => path,
    contentFiles,
    files,
  };
}
