// The navigation that follows the folders.
import { addUnder } from "../../content/grouping.js";
import { compareText } from "../../mustache/compare.js";
import { isMadeFromPages } from "../../site/each.js";
import { homeOf } from "../../site/editions.js";
import { wordsOf } from "../../site/names.js";
import { idOfFirstPage, type Page } from "../../site/page.js";
import { flagOf } from "../../site/reader.js";
import type { Site } from "../../site/site.js";
import { folderAbove } from "../../site/urls.js";
import { type Entry, entryOfPage, group } from "./entry.js";

interface Ranked {
  readonly order: number;
  readonly name: string;
  readonly entries: readonly Entry[];
}

const isListed = (page: Page): boolean =>
  page.isHtml &&
  page.address !== null &&
  !page.isNotFoundPage &&
  page.id === idOfFirstPage(page.id) &&
  !isMadeFromPages(page.origin) &&
  flagOf(page.values.inNav) !== false;

const nameOf = (folder: string): string => folder.slice(folderAbove(folder).length, -1);

/** A site's pages by folder. A folder's path is empty, or ends in a slash. */
export class Folders {
  readonly #lang: string;
  readonly #indexes = new Map<string, Page>();
  readonly #pages = new Map<string, Page[]>();
  readonly #subfolders = new Map<string, string[]>();

  constructor({ pages, settings }: Site) {
    this.#lang = settings.locale.lang;
    const seen = new Set([""]);
    const listed = [...pages.values()].filter(isListed);
    // Where the top folder has no index, a permalink may make any page the home page.
    const home =
      listed.find(({ isIndex, origin }) => isIndex && origin.name.folder === "") ??
      listed.find(({ address, isIndex }) => !isIndex && address?.url === homeOf(settings.edition));
    for (const page of listed) {
      const folder = page === home ? "" : page.origin.name.folder;
      if (page.isIndex || page === home) this.#indexes.set(folder, page);
      else addUnder(this.#pages, folder, page);
      for (let inner = folder; !seen.has(inner); inner = folderAbove(inner)) {
        seen.add(inner);
        addUnder(this.#subfolders, folderAbove(inner), inner);
      }
    }
  }

  /** A folder as a group. The top one is the home page, and then all else beside it. */
  entries(folder: string): Entry[] {
    const index = this.#indexes.get(folder);
    const children = this.#inside(folder);
    if (folder === "") return index ? [entryOfPage(index), ...children] : children;
    return index ? [entryOfPage(index, children)] : group(wordsOf(nameOf(folder)), children);
  }

  #inside(folder: string): Entry[] {
    const ranked: Ranked[] = [
      ...(this.#pages.get(folder) ?? []).map((page) => ({
        order: page.order ?? Infinity,
        name: page.origin.document.source.slice(folder.length).replace(/\.[^.]*$/, ""),
        entries: [entryOfPage(page)],
      })),
      ...(this.#subfolders.get(folder) ?? []).map((inner) => ({
        order: this.#indexes.get(inner)?.order ?? Infinity,
        name: nameOf(inner),
        entries: this.entries(inner),
      })),
    ];
    return ranked
      .sort((a, b) => (a.order === b.order ? compareText(a.name, b.name, this.#lang) : a.order - b.order))
      .flatMap(({ entries }) => entries);
  }
}
