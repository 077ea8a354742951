// Filters that were called with something that they pass over in silence.
import { fieldOf } from "../mustache/compare.js";
import { didYouMean } from "../mustache/nearest.js";
import type { TagInfo } from "../mustache/runtime.js";
import { isList, itemsOf, member } from "../mustache/values.js";
import { type Problem, warning } from "../problems/problem.js";
import type { FilterUse } from "../render/context.js";
import { isPage, namesIn } from "../render/lookup.js";
import { PAGE_KEYS } from "../site/settings.js";
import type { Site } from "../site/site.js";
import { fieldsOf, placeOf } from "./names.js";

/** The filters that take no argument, one and two, and do not themselves refuse more. */
const BY_ARGUMENTS = [
  "upper lower capitalize trim slug stripHtml urlEncode reverse first last size markdown absolute",
  "date number json join limit offset groupBy round sum min max unique",
  "truncate currency where",
].map((names) => names.split(" "));
const MOST_ARGUMENTS = new Map(BY_ARGUMENTS.flatMap((names, most) => names.map((name) => [name, most] as const)));
const COUNTS = ["no arguments", "one argument", "two arguments", "three arguments"];

const TAKES_A_FIELD = new Set(["where", "sort", "groupBy", "map", "unique", "sum", "min", "max"]);

/** A field that no item has had so far. */
interface Miss {
  readonly use: FilterUse;
  readonly field: string;
  /** How many of its dotted parts some item has. */
  depth: number;
  isOfPage: boolean;
  readonly candidates: Set<string>;
  readonly lists: WeakSet<object>;
}

/** The items of a list whose names are gathered as suggestions. */
const SAMPLES = 20;

function noteGap(miss: Miss, item: unknown): void {
  const parts = miss.field.split(".");
  let [holder, depth] = [item, 0];
  while (depth < parts.length - 1 && member(holder, parts[depth] as string) !== undefined)
    holder = member(holder, parts[depth++] as string);
  if (depth < miss.depth) return;
  if (depth > miss.depth) miss.candidates.clear();
  Object.assign(miss, { depth, isOfPage: isPage(holder) });
  for (const name of namesIn(holder)) miss.candidates.add(name);
}

export class FilterWatch {
  readonly #surplus = new Map<string, Problem>();
  readonly #fields = new Map<string, Miss | "found">();

  /** Hears each call of a filter that is msite's own. */
  filtered(use: FilterUse): void {
    const { name, operands, tag } = use;
    const [list, written, operator] = operands;
    const hasOperator = name === "where" && typeof operator === "string" && /^[<>=!]+$/.test(operator);
    const most = hasOperator ? 3 : MOST_ARGUMENTS.get(name);
    if (most !== undefined && operands.length - 1 > most) {
      const message = `filter "${name}" takes ${COUNTS[most]} here, and ignores the rest`;
      const hint = "remove them; the filters are listed in docs/filters.md";
      this.#surplus.set(keyOf(tag, name), warning("surplus-argument", placeOf(tag), message, hint));
    }
    if (TAKES_A_FIELD.has(name) && typeof written === "string" && isList(list))
      this.#lookFor(name === "sort" ? written.replace(/^-/, "") || "." : written, list as object, use);
  }

  #lookFor(field: string, list: object, use: FilterUse): void {
    const key = keyOf(use.tag, field);
    const known = this.#fields.get(key);
    if (known === "found" || known?.lists.has(list)) return;
    const miss = known ?? { use, field, depth: 0, isOfPage: false, candidates: new Set(), lists: new WeakSet() };
    miss.lists.add(list);
    let count = 0;
    for (const item of itemsOf(list as Iterable<unknown>)) {
      if (fieldOf(item, field) !== undefined) return void this.#fields.set(key, "found");
      // `date.year` of a page without a date says nothing about the name.
      if (member(item, field.split(".")[0] as string) === null || count++ >= SAMPLES) continue;
      noteGap(miss, item);
      this.#fields.set(key, miss);
    }
  }

  problems(site: Site): Problem[] {
    const ofPages = new Set([...fieldsOf(site), ...PAGE_KEYS]);
    const misses = [...this.#fields.values()].flatMap((miss) => {
      if (miss === "found") return [];
      const { use, field, depth, isOfPage, candidates } = miss;
      const missing = field.split(".")[depth] as string;
      if (isOfPage && ofPages.has(missing)) return [];
      const advice = isOfPage
        ? 'give a page this value, or declare it as optional under "schema"'
        : "check it against the data";
      return warning(
        "unknown-field",
        placeOf(use.tag),
        `filter "${use.name}": no item has the field "${field}"`,
        didYouMean(missing, [...candidates, ...(isOfPage ? ofPages : [])]) ?? advice,
      );
    });
    return [...this.#surplus.values(), ...misses];
  }
}

const keyOf = ({ template, line, column }: TagInfo, name: string): string => `${template}:${line}:${column}:${name}`;
