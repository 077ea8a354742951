// Which language a source is in, and which sources each language gets.

import { addUnder } from "../../content/grouping.js";
import { own } from "../../content/values.js";
import { isAbsent } from "../../mustache/compare.js";
import { textOf } from "../../mustache/values.js";
import { error, type Problem } from "../../problems/problem.js";
import { type CopiedFile, foldersHolding } from "../../site/copied-files.js";
import { layerOf } from "../../site/layers.js";
import { originOf } from "../../site/make-page.js";
import { kindOf } from "../../site/names.js";
import type { Document } from "../../site/page.js";
import { folderAbove, folderOf } from "../../site/urls.js";
import type { Language } from "./settings.js";

export interface Unmarked {
  /** `undefined` where the path has no mark. */
  readonly language: Language | undefined;
  /** The path without its mark. */
  readonly source: string;
}

export type Unmark = (path: string) => Unmarked;

/** Reads `fr/about.md` and `about.fr.md`. A file that is only copied has a mark only in its folder. */
export function unmarker(languages: readonly Language[]): Unmark {
  const byCode = new Map(languages.map((language) => [language.code.toLowerCase(), language]));
  return (path) => {
    const top = path.indexOf("/");
    const inFolder = byCode.get(path.slice(0, Math.max(0, top)).toLowerCase());
    const source = inFolder ? path.slice(top + 1) : path;
    // A template of another type is written as search.fr.json.mustache or search.json.fr.mustache.
    const patterns = kindOf(source) ? [/^(.+)\.([\w-]+)(\.\w+)$/s, /^(.+)\.([\w-]+)(\.\w+\.mustache)$/is] : [];
    for (const [, stem, code = "", ending] of patterns.map((pattern) => pattern.exec(source) ?? [])) {
      const language = byCode.get(code.toLowerCase());
      if (language) return { language, source: `${stem}${ending}` };
    }
    return { language: inFolder, source };
  };
}

/** What a source has in common with its translations, whatever its kind: its path, or its `translationKey`. */
export const pathKey = ({ source }: Document): string =>
  source
    .replace(/(?:\.html?)?\.\w+$/i, "")
    .replace(/(^|\/)(?:_index|readme)$/i, "$1index")
    .toLowerCase();

export function writtenKey({ frontMatter }: Document): string | undefined {
  const key = own(frontMatter, "translationKey");
  return isAbsent(key) ? undefined : `\0${textOf(key)}`;
}

/** Each language's own sources, under their paths without the mark. */
export function documentsByLanguage(
  documents: readonly Document[],
  first: Language,
  unmark: Unmark,
  problems: Problem[],
): Map<Language, Document[]> {
  const byLanguage = new Map<Language, Document[]>();
  const seen = new Map<string, Document>();
  const { themes } = first.settings;
  for (const written of documents) {
    const { language: mark, source } = unmark(written.source);
    const language = mark ?? first;
    const document = mark ? { ...written, source, marked: written.source } : written;
    const keys = [source, writtenKey(document) ?? source].map((key) => `${language.code} ${key}`);
    const other = keys.map((key) => seen.get(key)).find(Boolean);
    // A theme's page gives way later.
    if (other && layerOf(other.file, themes) === layerOf(document.file, themes)) {
      const message = `${other.file} and ${document.file} are both this page in ${language.name}`;
      problems.push(error("clash", { file: document.file, keys: ["translationKey"] }, message, "keep one of the two"));
      continue;
    }
    for (const key of keys) seen.set(key, document);
    addUnder(byLanguage, language, document);
  }
  for (const some of byLanguage.values()) some.sort((a, b) => (a.source < b.source ? -1 : 1));
  return byLanguage;
}

/** Whether a source is a pattern for pages, and so is made in every language, rather than a text in one. */
export function isForAll(document: Document, { settings }: Language): boolean {
  if (document.marked !== undefined) return false;
  try {
    const { frontMatter, name } = originOf(document, { settings, problems: [] });
    const makesMany = frontMatter.get("each") !== undefined || Boolean(frontMatter.get("paginate"));
    return makesMany || (document.kind === "template" && name.type === "html");
  } catch {
    // Modelling the first language reports it.
    return false;
  }
}

/** The copied files that may go with each language's pages: its own, and those in a folder where it has sources. */
export function filesByLanguage(
  files: readonly CopiedFile[],
  documents: ReadonlyMap<Language, readonly Document[]>,
  first: Language,
  unmark: Unmark,
): Map<Language, CopiedFile[]> {
  const folders = Array.from(documents, ([language, some]) => ({
    language,
    held: foldersHolding(some.map(({ source }) => source)),
  }));
  const byLanguage = new Map<Language, CopiedFile[]>();
  const unmarked = files.map(({ source, file }) => ({ ...unmark(source), file }));
  const marked = new Set(unmarked.map(({ language, source }) => language && `${language.code} ${source}`));
  for (const { language, source, file } of unmarked) {
    let owners = language ? [language] : [];
    for (let folder = folderOf(source); owners.length === 0; folder = folderAbove(folder))
      owners = folder === "" ? [first] : folders.flatMap(({ language, held }) => (held.has(folder) ? language : []));
    for (const owner of owners) {
      const givesWay = !language && owner !== first && marked.has(`${owner.code} ${source}`);
      if (!givesWay) addUnder(byLanguage, owner, { source, file });
    }
  }
  return byLanguage;
}
