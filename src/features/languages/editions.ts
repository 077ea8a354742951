// Models each language as a site of its own, and joins them.
import type { Problem } from "../../problems/problem.js";
import type { Document } from "../../site/page.js";
import type { Site, SiteSources } from "../../site/site.js";
import { documentsByLanguage, filesByLanguage, isForAll, pathKey, type Unmark, unmarker, writtenKey } from "./marks.js";
import { dataFilesIn, withOwnKeys } from "./overlay.js";
import type { Language } from "./settings.js";
import { type Edition, linkTranslations } from "./translations.js";

const keysOf = (document: Document): string[] => [pathKey(document), writtenKey(document) ?? []].flat();

/** A first language's source as a page of another. Its old addresses lead to the first. */
const borrow = (document: Document): Document => ({
  ...document,
  frontMatter: { ...document.frontMatter, aliases: null, redirect_from: null },
});

/** A path leads to its page in this language where there is one, unless it has another's mark. Files are written once. */
function urlFinder(
  own: Edition,
  editions: readonly Edition[],
  unmark: Unmark,
  files: ReadonlyMap<string, string>,
): Site["urlOf"] {
  return (path) => {
    const { language, source } = unmark(path);
    const named = editions.find((one) => one.language === language);
    const order = named && named !== own ? [named] : [own, ...editions];
    return files.get(path) ?? files.get(source) ?? order.map(({ site }) => site.urls.get(source)).find(Boolean);
  };
}

/** A glob or a field that serves one language is no slip, so a warning about the settings must hold for all. */
function problemsOfAll(each: readonly (readonly Problem[])[], settingsFile: string): Problem[] {
  const holdsForAll = ({ message }: Problem): boolean =>
    each.every((some) => some.some((one) => one.message === message));
  return each.flat().filter((one) => one.severity === "error" || one.file !== settingsFile || holdsForAll(one));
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
  const originals = (written.get(first) ?? []).map((document) => ({ document, isShared: isForAll(document, first) }));
  const fallbacks = new Set<Document>();
  const problems: Problem[][] = [];

  const modelWith = (language: Language, own: readonly Document[], at: number): Site => {
    const translated = new Set(own.flatMap(keysOf));
    const borrowed = (language === first ? [] : originals).flatMap(({ document, isShared }) => {
      if (!(isShared || language.hasFallback) || keysOf(document).some((key) => translated.has(key))) return [];
      const copy = borrow(document);
      if (!isShared) fallbacks.add(copy);
      return copy;
    });
    problems[at] = [];
    return model({
      ...sources,
      settings: language.settings,
      documents: [...own, ...borrowed],
      contentFiles: files.get(language) ?? [],
      publicFiles: language === first ? sources.publicFiles : [],
      otherPaths: paths,
      dataLang: first.settings.locale.lang,
      dataFiles: dataFilesIn(sources.dataFiles, language.code, codes),
      configData: withOwnKeys(sources.configData, language.code),
      problems: problems[at],
    });
  };

  const editions = languages.map((language, at): Edition => {
    const own = written.get(language) ?? [];
    const site = modelWith(language, own, at);
    const drafts = site.drafts.filter(({ document }) => document.marked !== undefined);
    if (language === first || drafts.length === 0) return { language, site };
    // A translation that is still a draft leaves its page untranslated.
    const unready = new Set(drafts.map(({ document }) => document));
    const again = modelWith(
      language,
      own.filter((one) => !unready.has(one)),
      at,
    );
    return { language, site: { ...again, drafts: [...again.drafts, ...drafts], files: site.files } };
  });
  sources.problems.push(...problemsOfAll(problems, sources.settings.file));
  linkTranslations(editions, ({ origin }) => fallbacks.has(origin.document));

  // Of the languages that have a place for a file, the first writes it.
  const copies = new Map(editions.toReversed().flatMap(({ site }) => site.files.map((copy) => [copy.file, copy])));
  const urlsOfFiles = new Map(
    sources.contentFiles.flatMap(({ source, file }) =>
      copies.has(file) ? [[source, copies.get(file)?.url as string]] : [],
    ),
  );
  const sites = editions.map((one) => ({ ...one.site, urlOf: urlFinder(one, editions, unmark, urlsOfFiles) }));
  return {
    ...(sites[0] as Site),
    editions: sites,
    pages: new Map(sites.flatMap(({ pages }) => [...pages])),
    terms: new Map(sites.flatMap(({ terms }) => [...terms])),
    drafts: sites.flatMap(({ drafts }) => drafts),
    files: [...copies.values()],
  };
}
