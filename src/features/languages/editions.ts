// Models each language as a site of its own, and joins them.
import type { Problem } from "../../problems/problem.js";
import type { CopiedFile } from "../../site/copied-files.js";
import { layerOf } from "../../site/layers.js";
import type { Document } from "../../site/page.js";
import type { Site, SiteSources } from "../../site/site.js";
import { documentsByLanguage, filesByLanguage, isForAll, pathKey, type Unmark, unmarker, writtenKey } from "./marks.js";
import { dataFilesIn, withOwnKeys } from "./overlay.js";
import type { Language } from "./settings.js";
import { type Edition, linkTranslations } from "./translations.js";

interface Modelled extends Edition {
  readonly problems: readonly Problem[];
  /** The files of the first language's that it makes pages from. */
  readonly borrowed: ReadonlySet<string>;
}

type Copy = Site["files"][number];

const keysOf = (document: Document): string[] => [pathKey(document), writtenKey(document) ?? []].flat();

/** The files of the fallbacks whose address a page of the language's own has, under another name. */
function needlessFallbacks({ pages, settings: { themes } }: Site): string[] {
  const placed = [...pages.values()].flatMap(({ address, origin: { document } }) =>
    address ? { path: address.path.toLowerCase(), ...document } : [],
  );
  const own = placed.filter(({ borrowed, file }) => !borrowed && layerOf(file, themes) === 0);
  const taken = new Set(own.map(({ path }) => path));
  return placed.filter(({ borrowed, path }) => borrowed === "fallback" && taken.has(path)).map(({ file }) => file);
}

/** An edition whose files are where they are written, which may be with another's pages. */
function withCopies(site: Site, copies: ReadonlyMap<string, Copy>): Site {
  const urls = new Map(site.urls);
  for (const { source, file } of site.contentFiles) {
    const copy = copies.get(file);
    if (copy) urls.set(source, copy.url);
    else urls.delete(source);
  }
  return { ...site, urls, files: site.files.map(({ file }) => copies.get(file) as Copy) };
}

/** A path leads to its page or file in this language where there is one, unless it has another's mark. */
function urlFinder(own: Edition, editions: readonly Edition[], unmark: Unmark): Site["urlOf"] {
  return (path) => {
    const { language, source } = unmark(path);
    const named = editions.find((one) => one.language === language);
    const order = named && named !== own ? [named] : [own, ...editions];
    return order.find(({ site }) => site.urls.has(source))?.site.urls.get(source);
  };
}

/** Each language's own files, and the first's where it has none of that path. */
const filesSeen = (own: readonly CopiedFile[], first: readonly CopiedFile[]): CopiedFile[] => [
  ...new Map([...first, ...own].map((one) => [one.source, one])).values(),
];

function problemsOfAll(editions: readonly Modelled[]): Problem[] {
  const messages = editions.map(({ problems }) => new Set(problems.map(({ message }) => message)));
  return editions.flatMap(({ language: { name, settings }, problems, borrowed }) =>
    problems.flatMap((problem) => {
      const { severity, file, keys, message } = problem;
      const placed = settings.placed(problem);
      if (placed.keys !== keys) return placed;
      // A shared glob or field that serves one language is no slip in the others.
      if (severity === "warning" && file === settings.file && !messages.every((some) => some.has(message))) return [];
      return borrowed.has(file) && !messages[0]?.has(message)
        ? { ...problem, message: `${message} (in ${name})` }
        : problem;
    }),
  );
}

export function modelLanguages(
  languages: readonly Language[],
  sources: SiteSources,
  model: (sources: SiteSources) => Site,
): Site {
  const [first] = languages as [Language];
  const codes = languages.map(({ code }) => code);
  const unmark = unmarker(languages);
  const written = documentsByLanguage(sources.documents, first, unmark, sources.problems);
  const files = filesByLanguage(sources.contentFiles, written, first, unmark);
  const paths = [...written.values(), ...files.values()].flat().map(({ source }) => source);
  const offered = (written.get(first) ?? []).map(
    (document): Document => ({ ...document, borrowed: isForAll(document, first) ? "pattern" : "fallback" }),
  );

  /** `leftOut` are files. */
  const modelOf = (language: Language, leftOut: ReadonlySet<string> = new Set()): Modelled => {
    const own = (written.get(language) ?? []).filter(({ file }) => !leftOut.has(file));
    const translated = new Set(own.flatMap(keysOf));
    const isWanted = (document: Document): boolean =>
      (document.borrowed === "pattern" || language.hasFallback) &&
      !leftOut.has(document.file) &&
      !keysOf(document).some((key) => translated.has(key));
    const borrowed = language === first ? [] : offered.filter(isWanted);
    const problems: Problem[] = [];
    const site = model({
      ...sources,
      settings: language.settings,
      documents: [...own, ...borrowed],
      contentFiles: files.get(language) ?? [],
      publicFiles: language === first ? sources.publicFiles : [],
      otherPaths: paths,
      dataLang: first.settings.locale.lang,
      dataFiles: dataFilesIn(sources.dataFiles, language.code, codes),
      configData: withOwnKeys(sources.configData, language.code),
      problems,
    });
    return { language, site, problems, borrowed: new Set(borrowed.map(({ file }) => file)) };
  };

  // Which translations are drafts, and which addresses the others have, shows only in a model.
  const modelled = languages.map((language) => {
    const trial = modelOf(language);
    if (language === first) return trial;
    const drafts = trial.site.drafts.filter(({ document }) => !document.borrowed);
    const needless = language.hasFallback ? needlessFallbacks(trial.site) : [];
    const leftOut = new Set([...drafts.map(({ document }) => document.file), ...needless]);
    if (leftOut.size === 0) return trial;
    const { site, ...rest } = modelOf(language, leftOut);
    return { ...rest, site: { ...site, drafts: [...site.drafts, ...drafts], files: trial.site.files } };
  });
  sources.problems.push(...problemsOfAll(modelled));
  linkTranslations(modelled);

  // Of the languages that have a place for a file, the first writes it.
  const copies = new Map(modelled.toReversed().flatMap(({ site }) => site.files.map((copy) => [copy.file, copy])));
  const editions = modelled.map(({ language, site }) => ({ language, site: withCopies(site, copies) }));
  const sites = editions.map((one) => ({
    ...one.site,
    contentFiles: filesSeen(one.site.contentFiles, files.get(first) ?? []),
    urlOf: urlFinder(one, editions, unmark),
    unmarked: (path: string) => unmark(path).source,
  }));
  return {
    ...(sites[0] as Site),
    editions: sites,
    pages: new Map(sites.flatMap(({ pages }) => [...pages])),
    terms: new Map(sites.flatMap(({ terms }) => [...terms])),
    drafts: sites.flatMap(({ drafts }) => drafts),
    files: [...copies.values()],
  };
}
