// `page | related`: the other pages that share its terms, the rarest shared terms counting most.
import { isAbsent } from "../mustache/compare.js";
import type { Feature } from "../render/feature.js";
import { fromModel } from "../render/model.js";
import { idOfOperand } from "../render/nearest-page.js";
import { idOfFirstPage, type Page, type Term } from "../site/page.js";
import type { Site } from "../site/site.js";

/** With no limit, a tag that every post has would make each page depend on all the others. */
const MOST = 20;

/** By site: each page's place in the collection order, and the ranking for each set of terms. */
const known = new WeakMap<Site, { places: Map<Page, number>; rankings: Map<string, Page[]> }>();

function rank(terms: readonly Term[], places: ReadonlyMap<Page, number>): Page[] {
  const rarestFirst = terms.toSorted((a, b) => a.count - b.count || (a.id < b.id ? -1 : 1));
  const commonest = rarestFirst.at(-1);
  // The pages that share only the commonest term all tie, so its first few are enough.
  const candidates = new Set(
    rarestFirst.flatMap((term) => (term === commonest ? term.pages.slice(0, 2 * MOST) : term.pages)),
  );
  const scoreOf = (page: Page): number => {
    const own = termsOf(page);
    return rarestFirst.reduce((sum, term) => sum + (own.includes(term) ? 1 / term.count : 0), 0);
  };
  return [...candidates]
    .filter(({ address }) => address)
    .map((page) => ({ page, score: scoreOf(page), place: places.get(page) as number }))
    .sort((a, b) => b.score - a.score || a.place - b.place)
    .slice(0, MOST + 1)
    .map(({ page }) => page);
}

const termsOf = ({ terms }: Page): Term[] => [...(terms?.values() ?? [])].flat();

const relatedStep = fromModel("related", (_, site, id): Page[] => {
  const page = site.pages.get(id);
  if (!page) return [];
  const { places, rankings } = known.get(site) ?? {
    places: new Map(site.collections.get("all")?.map((one, at) => [one, at])),
    rankings: new Map<string, Page[]>(),
  };
  known.set(site, { places, rankings });
  const terms = termsOf(page);
  const key = terms
    .map((term) => term.id)
    .sort()
    .join("\n");
  if (!rankings.has(key)) rankings.set(key, rank(terms, places));
  return (rankings.get(key) as Page[]).filter((other) => other !== page).slice(0, MOST);
});

export const related: Feature = {
  steps: [relatedStep],
  filters: (context) => ({
    related: (page) =>
      isAbsent(page) ? [] : context.views.of(relatedStep, idOfFirstPage(idOfOperand(page, "related", context))),
  }),
};
