import { own } from "../content/values.js";
import { compareText } from "../mustache/compare.js";
import { slugify } from "../mustache/slug.js";
import { isMap, isText, member, textOf } from "../mustache/values.js";
import { attempt, type Problem, SiteError } from "../problems/problem.js";
import { inEdition } from "./editions.js";
import { type Page, Term } from "./page.js";
import { unquoted } from "./reader.js";
import type { Settings } from "./settings.js";

/** The terms of a site's taxonomies. */
export class Taxonomies {
  /** By id, including those that only unlisted pages have. */
  readonly terms = new Map<string, Term>();
  readonly #byName = new Map<string, Map<string, Term>>();
  readonly #settings: Settings;
  readonly #problems: Problem[];

  constructor(settings: Settings, problems: Problem[]) {
    this.#settings = settings;
    this.#problems = problems;
    for (const taxonomy of settings.taxonomies) this.#byName.set(taxonomy, new Map());
  }

  /** Gives a page its terms. A term is spelt as on the first page that is given it. */
  assign(page: Page): void {
    const terms = new Map<string, Term[]>();
    for (const [taxonomy, byName] of this.#byName) {
      const found = new Set<Term>();
      for (const name of attempt(this.#problems, () => namesOf(page, taxonomy)) ?? []) {
        if (!byName.has(name)) {
          const fresh = new Term(inEdition(this.#settings.edition, taxonomy), name, slugify(name));
          if (!this.terms.has(fresh.id)) this.terms.set(fresh.id, fresh);
          byName.set(name, this.terms.get(fresh.id) as Term);
        }
        found.add(byName.get(name) as Term);
      }
      terms.set(taxonomy, [...found]);
    }
    page.terms = terms;
  }

  /** Files the listed pages, which are in collection order, under their terms; and gives each taxonomy's terms by name. */
  list(all: readonly Page[]): Map<string, readonly Term[]> {
    for (const page of all)
      for (const terms of page.terms?.values() ?? []) for (const term of terms) term.pages.push(page);
    const byName = (a: Term, b: Term): number =>
      compareText(a.name, b.name, this.#settings.locale.lang) || (a.slug < b.slug ? -1 : 1);
    const listed = (terms: Iterable<Term>): Term[] => [...new Set(terms)].filter(({ count }) => count > 0).sort(byName);
    return new Map([...this.#byName].map(([taxonomy, terms]) => [taxonomy, listed(terms.values())]));
  }
}

function namesOf(page: Page, taxonomy: string): string[] {
  // Zola keeps a page's terms in a table named "taxonomies".
  const written = own(page.values, taxonomy) ?? member(own(page.values, "taxonomies"), taxonomy) ?? [];
  const names = Array.isArray(written)
    ? written.flat()
    : isText(written)
      ? unquoted(textOf(written)).split(/[,，、]/)
      : [written];
  if (names.some(isMap)) {
    throw new SiteError(
      "setting",
      page.where(taxonomy),
      `"${taxonomy}" must be names, not maps`,
      `write it as ${taxonomy}: [tea, "Cake: a guide"]`,
    );
  }
  return names.map((name) => (name === false ? "" : unquoted(textOf(name)).normalize("NFC"))).filter(Boolean);
}
