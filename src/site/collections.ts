import { timeOf } from "../content/dates.js";
import { holds, sortBy } from "../mustache/compare.js";
import { didYouMean } from "../mustache/nearest.js";
import { error, type Problem, warning } from "../problems/problem.js";
import { matcher } from "./globs.js";
import { memberOf } from "./lists.js";
import type { Page } from "./page.js";
import type { CollectionSettings, Settings } from "./settings.js";

export type Collections = ReadonlyMap<string, readonly Page[]>;

const FROM_BODY = ["content", "summary", "headings", "wordCount", "readingTime"];

const ascending = <Value>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0);

/** By `order`, then newest first, then by path. Pages made from one source keep the order of their list. */
export function inCollectionOrder(pages: readonly Page[]): Page[] {
  return pages
    .map((page) => ({
      page,
      order: page.order ?? Infinity,
      time: page.date ? timeOf(page.date) : -Infinity,
      source: page.origin.document.source,
    }))
    .sort((a, b) => ascending(a.order, b.order) || ascending(b.time, a.time) || ascending(a.source, b.source))
    .map(({ page }) => page);
}

export const topFolderOf = (source: string): string => source.slice(0, source.indexOf("/") + 1);

const fieldOf = (page: Page, name: string): unknown =>
  page.value(name) ?? name.split(".").reduce<unknown>(memberOf, page);

function select({ from, where, sort, limit }: CollectionSettings, all: readonly Page[], { locale }: Settings): Page[] {
  const matches = from && matcher(from);
  const conditions = Object.entries(where);
  const fits = (field: unknown, wanted: unknown): boolean =>
    holds(field ?? (wanted === false ? false : null), wanted, locale.lang);
  const pages = all.filter(
    (page) =>
      (!matches || matches(page.origin.document.source)) &&
      conditions.every(([name, wanted]) => fits(fieldOf(page, name), wanted)),
  );
  const sorted = sort
    ? sortBy(pages, (page) => fieldOf(page, sort.replace(/^-/, "")), sort.startsWith("-"), locale)
    : pages;
  return sorted.slice(0, limit);
}

/** A field that no page has leaves a collection empty or unsorted. One far from any real name may just be unused so far. */
function misspeltFields(
  { name, where, sort }: CollectionSettings,
  all: readonly Page[],
  { file }: Settings,
): Problem[] {
  const uses = Object.keys(where).map((field) => ({ field, keys: ["where", field] }));
  if (sort) uses.push({ field: sort.replace(/^-/, ""), keys: ["sort"] });
  return uses.flatMap(({ field, keys }) => {
    const [first = ""] = field.split(".");
    if (all.some((page) => (page.value(field) ?? page.value(first)) !== undefined)) return [];
    const hint = FROM_BODY.includes(first)
      ? "a collection cannot see what comes from a body; use the filter of that name in a template"
      : didYouMean(first, new Set(all.flatMap((page) => Object.keys(page.record))));
    const place = { file, keys: ["collections", name, ...keys] };
    return hint ? warning("unresolved-name", place, `no page has the field "${field}"`, hint) : [];
  });
}

/** `all` is in collection order. `sources` are the paths of everything under content/, drafts too. */
export function makeCollections(
  all: readonly Page[],
  sources: readonly string[],
  settings: Settings,
  problems: Problem[],
): Collections {
  const folders = new Map<string, Page[]>();
  for (const source of sources) if (!folders.has(topFolderOf(source))) folders.set(topFolderOf(source), []);
  folders.delete("");
  for (const page of all) {
    const folder = topFolderOf(page.origin.document.source);
    if (!(page.isIndex && page.origin.name.folder === folder)) folders.get(folder)?.push(page);
  }
  const collections = new Map<string, readonly Page[]>(
    [...folders].map(([folder, pages]) => [folder.slice(0, -1), pages]),
  );
  collections.set("all", all);

  for (const named of settings.collections) {
    const wanted = named.from?.filter((glob) => !glob.startsWith("!")) ?? [];
    if (wanted.length > 0 && !sources.some(matcher(wanted))) {
      const where = { file: settings.file, keys: ["collections", named.name, "from"] };
      const hint = didYouMean(
        wanted[0] as string,
        [...folders.keys()].map((folder) => `${folder}**`),
      );
      problems.push(
        error(
          "names-nothing",
          where,
          `"from" names nothing: no file matches ${wanted.join(" or ")}`,
          hint ?? `write a path under ${settings.folders.content}/, such as "blog/**"`,
        ),
      );
    }
    problems.push(...misspeltFields(named, all, settings));
    collections.set(named.name, select(named, (named.from ? undefined : collections.get(named.name)) ?? all, settings));
  }
  return collections;
}
