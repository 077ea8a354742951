import { addUnder } from "../content/grouping.js";
import { topFolderOf } from "./collections.js";
import type { Page } from "./page.js";
import { folderAbove } from "./urls.js";

/** Each folder's own page, by the folder's path. */
export type Indexes = ReadonlyMap<string, Page>;

export function indexesOf(pages: readonly Page[]): Indexes {
  return new Map(pages.filter((page) => page.isIndex).map((page) => [page.origin.name.folder, page]));
}

/** The folder that a page counts as being in. For an index page that is the one above its own. */
function homeOf(page: Page): string | undefined {
  const { folder } = page.origin.name;
  return page.isIndex ? (folder === "" ? undefined : folderAbove(folder)) : folder;
}

/** The page of the nearest folder above that has one. */
export function parentOf(page: Page, indexes: Indexes): Page | null {
  let folder = homeOf(page);
  if (folder === undefined) return null;
  while (folder !== "" && !indexes.has(folder)) folder = folderAbove(folder);
  return indexes.get(folder) ?? null;
}

/** Sets `children`, `previous` and `next` among the listed pages, which are in collection order and have their parents. */
export function linkSiblings(all: readonly Page[]): void {
  const children = new Map<Page, Page[]>();
  const latest = new Map<string, Page>();
  for (const page of all) {
    const home = homeOf(page);
    if (home === undefined) continue;
    if (page.parent) addUnder(children, page.parent, page);
    // A top-level folder keeps its pages to itself, even where it has no page of its own.
    const group = page.parent?.origin.name.folder || topFolderOf(home);
    page.previous = latest.get(group) ?? null;
    if (page.previous) page.previous.next = page;
    latest.set(group, page);
  }
  for (const [parent, pages] of children) parent.children = pages;
}
