// What Hugo makes beside the pages of its content: lists and their later pages, terms, feeds and menus.
import { posix } from "node:path";
import type { Values } from "../../content/values.js";
import { folderOf } from "../../site/urls.js";
import { urlOfPath } from "../body/links.js";
import type { OldFolder } from "../old-folder.js";
import type { Link, TermPages } from "../old-site.js";
import { asList, countAt, flagAt, mapAt, namedAt, textAt, textsAt, valueAt } from "../old-values.js";
import { pathOf } from "./addresses.js";
import type { Language } from "./config.js";
import { type HugoPage, isEnabled, taxonomiesOf } from "./content.js";

export interface Paging {
  /** `undefined` where no template splits its list. */
  readonly size: number | undefined;
  /** The folder of a list's later pages. */
  readonly folder: string;
  /** Whether the first page of a list also had a number. */
  readonly hasAlias: boolean;
  /** The sections that the home page lists. */
  readonly main: readonly string[];
}

/** Only a template can ask for pages of a list. Those of a theme that is not at hand are taken to. */
export function pagingOf(
  old: OldFolder,
  config: Values,
  layouts: readonly string[],
  pages: readonly HugoPage[],
): Paging {
  const isPaged = layouts.some((folder, at) =>
    old.hasFolder(folder)
      ? old.files(folder).some((path) => /\.Paginat/.test(old.text(`${folder}/${path}`) ?? ""))
      : at > 0,
  );
  const sections = pages
    .filter(({ kind, key, withheld }) => kind === "page" && key.includes("/") && !withheld)
    .map(({ key }) => key.split("/")[0] as string);
  const sizeOf = (section: string): number => sections.filter((other) => other === section).length;
  const named = [...textsAt(config, "mainSections"), ...textsAt(config, "params.mainSections")].filter(sizeOf);
  return {
    size: isPaged ? (countAt(config, "pagination.pagerSize") ?? countAt(config, "paginate") ?? 10) : undefined,
    folder: textAt(config, "pagination.path") ?? textAt(config, "paginatePath") ?? "page",
    hasAlias: isPaged && !flagAt(config, "pagination.disableAliases"),
    main: named.length > 0 ? named : [...new Set(sections)].sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, 1),
  };
}

/** The name of the feed that a page of this kind has, if it has one. */
function feedName(language: Language, kind: string, values?: Values): string | undefined {
  const formats =
    valueAt(values, "outputs") ?? valueAt(language.config, `outputs.${kind}`) ?? (kind === "page" ? [] : "rss");
  const hasFeed = isEnabled(language, "rss") && asList(formats).some((format) => /^rss$/i.test(String(format)));
  return hasFeed ? `${textAt(language.config, "outputFormats.rss.baseName") ?? "index"}.xml` : undefined;
}

/** The settings `feeds` and `collections`. msite makes each feed in every language. */
export function feedSettings(paths: ReadonlyMap<HugoPage, string>, first: Language, { main }: Paging): Values {
  const collections: Record<string, Values> = {};
  const feeds: Record<string, Values> = {};
  const limit = countAt(first.config, "services.rss.limit") ?? countAt(first.config, "rssLimit");
  const fromFolders = (name: string, keys: readonly string[]): string => {
    if (keys.length === 1 && !/[/.]/.test(keys[0] as string)) return (keys[0] as string).normalize("NFC");
    collections[name] = { from: [...keys.map((key) => `${key}/**`), "!**/_index.md"] };
    return name;
  };
  const home = main.length > 0 ? fromFolders("main", main) : "all";
  for (const [{ kind, key, language, values, withheld }, path] of paths) {
    const name = kind === "term" || withheld ? undefined : feedName(language, kind, values);
    if (!name || !path.startsWith(language.folder)) continue;
    const from = kind === "section" ? fromFolders(key.replace(/[/.]/g, "-"), [key]) : "all";
    feeds[folderOf(path.slice(language.folder.length)) + name] ??= { from, format: "rss", limit };
  }
  return { collections, feeds, home };
}

export function termPages(languages: readonly Language[], paging: Paging): TermPages[] {
  const owners = new Map(
    languages.toReversed().flatMap((language) => taxonomiesOf(language).map((name) => [name, language] as const)),
  );
  return [...owners].flatMap(([taxonomy, language]) => {
    const pathFor = (name: string): string => {
      const term = {
        kind: "term",
        key: `${taxonomy}/${name}`,
        language,
        values: { title: name },
        date: undefined,
        slug: undefined,
      } as const;
      return pathOf(term, [{ ...term, kind: "taxonomy", key: taxonomy, values: {} }]).slice(language.folder.length);
    };
    const [before = "", after = ""] = pathFor("anyterm").split("anyterm");
    if (!isEnabled(language, "term")) return [];
    return {
      taxonomy,
      before,
      after,
      slugOf: (name) => pathFor(name).slice(before.length, -after.length),
      pageSize: paging.size,
      feed: feedName(language, "term"),
      alias: paging.hasAlias ? `${paging.folder}/1/` : undefined,
    };
  });
}

/** The main menu: its entries in the settings and in front matter. One that only opens others gives way to them. */
export function menuOf(language: Language, paths: ReadonlyMap<HugoPage, string>): Link[] {
  const pages = [...paths].filter(([page]) => page.language === language && !page.withheld);
  const written = pages.flatMap(([{ values }, path]) =>
    [...namedAt(values, "menus"), ...namedAt(values, "menu")].map(
      ([menu, entry]) =>
        [
          menu,
          {
            name: textAt(values, "linkTitle") ?? textAt(values, "title"),
            weight: valueAt(values, "weight"),
            ...entry,
            url: urlOfPath(path),
          },
        ] as const,
    ),
  );
  const configured = Object.entries(mapAt(language.config, "menus")).flatMap(([menu, entries]) =>
    asList(entries).map((entry) => [menu, entry] as const),
  );
  const all = [...configured, ...written];
  const chosen = all.some(([menu]) => menu === "main") ? "main" : all[0]?.[0];
  const entries = all.filter(([menu]) => menu === chosen).map(([, entry]) => entry);
  const weightOf = (entry: unknown): number => Number(textAt(entry, "weight")) || Number.MAX_SAFE_INTEGER;
  const urlOf = (entry: unknown): string | undefined => {
    const key = textAt(entry, "pageRef")
      ?.replace(/^\/|(?:\/_?index)?\.md$|\/$/g, "")
      .toLowerCase();
    const path = pages.find(([page]) => page.key.toLowerCase() === key)?.[1];
    const url = path === undefined ? (textAt(entry, "url") ?? textAt(entry, "pageRef")) : urlOfPath(path);
    return url === undefined || /^(?:[a-z]+:|\/|#)/i.test(url) ? url : posix.join("/", language.folder, url);
  };
  const under = (parent: string | undefined): unknown[] =>
    entries.filter((entry) => textAt(entry, "parent") === parent).sort((a, b) => weightOf(a) - weightOf(b));
  return under(undefined)
    .flatMap((entry) => (urlOf(entry) ? [entry] : under(textAt(entry, "identifier") ?? textAt(entry, "name") ?? "")))
    .flatMap((entry) => {
      const [name, url] = [textAt(entry, "name") ?? textAt(entry, "title"), urlOf(entry)];
      return name && url ? { name, url } : [];
    });
}
