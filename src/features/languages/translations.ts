// Ties each page to the same page in the other languages.
import { homeOf } from "../../site/editions.js";
import { idOfFirstPage, Page, Term } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import { pathKey, writtenKey } from "./marks.js";
import { directionOf, type Language } from "./settings.js";

export interface Edition {
  readonly language: Language;
  readonly site: Site;
}

/** The names under which a page finds its translations, the surest first. Each kind of name keeps its place. */
function keysOf({ origin, address, item, itemNumber, itemPlace, pagination }: Page): (string | undefined)[] {
  const { document, name, edition } = origin;
  const bySource = (row: unknown): (string | undefined)[] =>
    [writtenKey(document), `${pathKey(document)} ${name.isIndex}`].map(
      (key) => key && `${key}\0${row}\0${pagination?.number ?? 1}`,
    );
  const byAddress = address?.path.slice(homeOf(edition).length - 1);
  if (item instanceof Page) return [...bySource(keysOf(item).find(Boolean)), byAddress];
  if (item instanceof Term || item === undefined) return [...bySource(item?.slug), byAddress];
  // A language's own list may lack a row, or have them in another order.
  return [...bySource(`${itemPlace?.file} ${itemNumber}`), byAddress, ...bySource(itemNumber)];
}

/** One language's written pages, by their keys. */
class Table {
  readonly #keys = new Map<Page, (string | undefined)[]>();
  readonly #pages = new Map<string | undefined, Page>();

  constructor({ pages }: Site) {
    for (const page of pages.values()) {
      const keys = keysOf(page);
      this.#keys.set(page, keys);
      for (const key of keys) if (key && page.address) this.#pages.set(key, page);
    }
  }

  /** The page here that matches one of another table, unless it matches a different one there better. */
  counterpart(page: Page, from: Table): Page | undefined {
    const keys = from.#keys.get(page) ?? [];
    for (const [rank, key] of keys.entries()) {
      const found = this.#pages.get(key);
      if (!found) continue;
      const surer = (this.#keys.get(found) ?? []).slice(0, rank);
      const [one, other] = [page, found].map(({ origin }) => writtenKey(origin.document));
      if (!surer.some((its) => from.#pages.has(its)) && (!one || !other || one === other)) return found;
    }
    return undefined;
  }
}

/** Gives every page `lang`, `translations`, `languages` and `isFallback`. */
export function linkTranslations(editions: readonly Edition[]): void {
  const all = editions.map(({ language: { code, name, settings }, site }) => {
    const { lang } = settings.locale;
    const shown = { code, name, lang, dir: directionOf(lang) };
    return { site, table: new Table(site), home: homeOf(settings.edition), shown };
  });

  for (const own of all) {
    for (const page of own.site.pages.values()) {
      const first = own.site.pages.get(idOfFirstPage(page.id)) ?? page;
      const original = own === all[0] ? undefined : all[0]?.table.counterpart(page, own.table);
      if (!original?.isFallback) page.original = original;
      page.added = {
        lang: own.shown.lang,
        isFallback: page.isFallback,
        get translations() {
          const found = all.flatMap((other) => (other === own ? [] : (other.table.counterpart(page, own.table) ?? [])));
          return found.filter(({ isFallback }) => !isFallback);
        },
        get languages() {
          return all.map(({ table, shown, home }) => {
            const isCurrent = table === own.table;
            const there = isCurrent
              ? page
              : (table.counterpart(page, own.table) ?? table.counterpart(first, own.table));
            return { ...shown, isCurrent, url: there?.address?.url ?? home };
          });
        },
      };
    }
  }
}
