// `where` on each page's own key, as in a join or in "the other posts", would read the whole list once a page.
// An index names the few items that may match, and the rest get one answer.
import { addUnder } from "../content/grouping.js";
import { dayOf, fieldOf, numberOf } from "../mustache/compare.js";
import { type Condition, conditionOf, meets, whereFilter } from "../mustache/condition-filters.js";
import { asList } from "../mustache/filter-operands.js";
import type { Filter, Locale } from "../mustache/runtime.js";
import { slugify } from "../mustache/slug.js";
import { isList, isMap, textOf } from "../mustache/values.js";
import { idOfFirstPage } from "../site/page.js";
import type { Context } from "./context.js";
import { isPage } from "./lookup.js";
import { isLongList, keyOf, listMemory, remembering } from "./remembered-lists.js";

/** The positions of a list's items, by key. */
type Index = ReadonlyMap<unknown, readonly number[]>;

/** An answer to `!=` is nearly the whole list, so it is kept only once it has been asked for this often. */
const ASKS_TO_KEEP = 8;
const MOST_SPLICES = 8;

/** Values that are equal share one of these, and so may some that are not. */
function keysOfValue(value: unknown, lang: string): unknown[] {
  if (value === undefined || value === null || isMap(value)) return [value ?? null];
  return [slugify(textOf(value).toLowerCase()), numberOf(value, lang), dayOf(value)].filter((key) => key !== undefined);
}

function indexBy(list: readonly unknown[], keysOf: (item: unknown) => readonly unknown[]): Index {
  const index = new Map<unknown, number[]>();
  for (const [at, item] of list.entries()) for (const key of keysOf(item)) addUnder(index, key, at);
  return index;
}

const positionsOf = (keys: readonly unknown[], index: Index): number[] =>
  [...new Set(keys.flatMap((key) => index.get(key) ?? []))].sort((a, b) => a - b);

/** The items that pass, given that all but those at `positions` get the answer `othersPass`. */
function select(
  list: readonly unknown[],
  positions: readonly number[],
  othersPass: boolean,
  passes: (item: unknown) => boolean,
): unknown[] {
  if (!othersPass) return positions.map((at) => list[at]).filter(passes);
  const failing = positions.filter((at) => !passes(list[at]));
  // Copying a frozen list in one go is many times faster than going through it.
  const kept = [...list];
  if (failing.length > MOST_SPLICES) {
    const dropped = new Set(failing);
    return kept.filter((_, at) => !dropped.has(at));
  }
  for (const at of failing.reverse()) kept.splice(at, 1);
  return kept;
}

export function indexedWhere(context: Context): Filter {
  const rememberIndex = listMemory<Index>(context);
  const asks = new WeakMap<object, Map<string | undefined, number>>();

  /** The only pages that can be `isCurrent`. */
  function pagesInPlay(): unknown[] {
    const { views, jobs } = context;
    const page = views.page(jobs.job.page);
    jobs.job.personalReads++;
    return [page.proxy, views.page({ id: idOfFirstPage(jobs.job.page.id) }).proxy];
  }

  function byPlace(list: readonly unknown[], field: string, condition: Condition, locale: Locale): unknown[] {
    // What is not a page goes under `null`, and is always asked.
    const index = rememberIndex(list, "", () => indexBy(list, (item) => [isPage(item) ? item : null]));
    const above = field === "isAncestor" ? asList(context.views.page(context.jobs.job.page).get("breadcrumbs")) : [];
    const positions = positionsOf([null, ...pagesInPlay(), ...above], index);
    return select(list, positions, meets(false, condition, locale), (item) =>
      meets(fieldOf(item, field), condition, locale),
    );
  }

  function byValue(this: Locale, list: unknown, field: unknown, ...args: unknown[]): unknown[] {
    const [items, name, condition] = [list as unknown[], field as string, conditionOf(args)];
    const keysOfItem = (item: unknown): unknown[] => {
      const found = fieldOf(item, name);
      return (isList(found) ? asList(found) : [found]).flatMap((value) => keysOfValue(value, this.lang));
    };
    const index = rememberIndex(items, name, () => indexBy(items, keysOfItem));
    const positions = positionsOf(keysOfValue(condition.wanted, this.lang), index);
    return select(items, positions, condition.operator === "!=", (item) => meets(fieldOf(item, name), condition, this));
  }

  const scanned = remembering(whereFilter, context);
  const kept = remembering(byValue, context);
  return function (list, field, ...args) {
    if (!isLongList(list) || typeof field !== "string" || field === "")
      return whereFilter.call(this, list, field, ...args);
    const condition = conditionOf(args);
    if (field === "isCurrent" || field === "isAncestor") return byPlace(list, field, condition, this);
    const { operator, wanted } = condition;
    if ((operator !== "==" && operator !== "!=") || isList(wanted)) return scanned.call(this, list, field, ...args);
    if (operator === "==") return kept.call(this, list, field, ...args);
    const counts = asks.get(list) ?? new Map<string | undefined, number>();
    const key = keyOf([field, wanted]);
    const count = (counts.get(key) ?? 0) + 1;
    asks.set(list, counts.set(key, count));
    return (count < ASKS_TO_KEEP ? byValue : kept).call(this, list, field, ...args);
  };
}
