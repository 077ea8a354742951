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

/** The names under which a page finds its translations, the better first. */
function keysOf({ origin: { document }, item, itemNumber, pagination }: Page): string[] {
  const row = item instanceof Term ? item.slug : item instanceof Page ? keysOf(item)[0] : itemNumber;
  return [writtenKey(document) ?? [], pathKey(document)]
    .flat()
    .map((key) => `${key}\0${row}\0${pagination?.number ?? 1}`);
}

/** Gives every page `lang`, `translations`, `languages` and `isFallback`. */
export function linkTranslations(editions: readonly Edition[], isFallback: (page: Page) => boolean): void {
  const tables = editions.map(({ language, site }) => {
    const byKey = new Map<string, Page>();
    for (const page of site.pages.values()) for (const key of page.address ? keysOf(page) : []) byKey.set(key, page);
    const { code, name, settings } = language;
    const counterpart = (page: Page): Page | undefined => {
      const [best, byPath] = keysOf(page).map((key) => byKey.get(key));
      // Two pages with one path are different pages if their keys say so.
      return best ?? (byPath && writtenKey(byPath.origin.document) === undefined ? byPath : undefined);
    };
    const { lang } = settings.locale;
    return { site, counterpart, home: homeOf(settings.edition), shown: { code, name, lang, dir: directionOf(lang) } };
  });

  for (const own of tables) {
    for (const page of own.site.pages.values()) {
      const first = own.site.pages.get(idOfFirstPage(page.id)) ?? page;
      page.added = {
        lang: own.shown.lang,
        isFallback: isFallback(page),
        get translations() {
          const found = tables.flatMap((other) => (other === own ? [] : (other.counterpart(page) ?? [])));
          return found.filter((one) => !isFallback(one));
        },
        get languages() {
          return tables.map((other) => {
            const there = other === own ? page : (other.counterpart(page) ?? other.counterpart(first));
            return { ...other.shown, isCurrent: other === own, url: there?.address?.url ?? other.home };
          });
        },
      };
    }
  }
}
