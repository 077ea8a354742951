// A site's navigation, worked out once for each model.
import { addUnder } from "../../content/grouping.js";
import { attempt, type Problem } from "../../problems/problem.js";
import type { Reader } from "../../site/reader.js";
import type { Site } from "../../site/site.js";
import type { Entry } from "./entry.js";
import { Folders } from "./folders.js";
import { linesOfList } from "./list.js";
import { entriesOf } from "./outline.js";
import { linesOfSummary } from "./summary.js";

export const SUMMARY = "SUMMARY.md";

/** Above this many entries, all of them on every page would outweigh the pages. */
const LARGE = 150;

/** Where one page is in the navigation. */
export interface Place {
  /** The way to each of its entries, as their indexes from the top: `2.0.5`. */
  readonly ways: readonly string[];
  /** The groups above its first entry, from the top down. */
  readonly breadcrumbs: readonly Entry[];
  readonly previous: Entry | null;
  readonly next: Entry | null;
}

export interface Tree {
  readonly items: readonly Entry[];
  readonly isLarge: boolean;
  readonly problems: readonly Problem[];
  placeOf(page: string): Place;
}

export const isOn = (use: Reader, problems: Problem[]): boolean =>
  Array.isArray(use.get("nav")) || attempt(problems, () => use.flag("nav")) === true;

function itemsOf(site: Site, problems: Problem[]): Entry[] {
  const { use, edition, placed } = site.settings;
  if (!isOn(use, [])) return [];
  const list = use.get("nav");
  const summary = site.asides.find(({ source }) => source === SUMMARY);
  const where = use.where("nav");
  // Only a language's own list has a place of its own.
  const { keys } = placed(where);
  const isBorrowed = Array.isArray(list) ? edition !== "" && keys === where.keys : Boolean(summary?.borrowed);
  // What the first edition's outline names and this one lacks is left out without a word.
  const faults = isBorrowed ? [] : problems;
  if (Array.isArray(list)) return entriesOf(linesOfList(list, { ...where, keys }, faults), site, isBorrowed, faults);
  if (!summary?.aside) return new Folders(site).entries("");
  return entriesOf(linesOfSummary(summary.file, summary.aside, faults), site, isBorrowed, faults);
}

function makeTree(site: Site): Tree {
  const problems: Problem[] = [];
  const items = attempt(problems, () => itemsOf(site, problems)) ?? [];
  const ways = new Map<string, string[]>();
  const inOrder: Entry[] = [];
  const firsts = new Map<string, { at: number; breadcrumbs: readonly Entry[] }>();
  let count = 0;
  const visit = (entries: readonly Entry[], above: string, breadcrumbs: readonly Entry[]): void => {
    for (const [index, one] of entries.entries()) {
      count++;
      if (one.page !== undefined) {
        addUnder(ways, one.page, above + index);
        if (!firsts.has(one.page)) firsts.set(one.page, { at: inOrder.push(one) - 1, breadcrumbs });
      }
      if (one.isGroup) visit(one.children, `${above}${index}.`, [...breadcrumbs, one]);
    }
  };
  visit(items, "", []);
  return {
    items,
    isLarge: count > LARGE,
    problems,
    placeOf(page) {
      const first = firsts.get(page);
      return {
        ways: ways.get(page) ?? [],
        breadcrumbs: first?.breadcrumbs ?? [],
        previous: (first && inOrder[first.at - 1]) ?? null,
        next: (first && inOrder[first.at + 1]) ?? null,
      };
    },
  };
}

const trees = new WeakMap<Site, Tree>();

export function treeOf(site: Site): Tree {
  const tree = trees.get(site) ?? makeTree(site);
  trees.set(site, tree);
  return tree;
}
