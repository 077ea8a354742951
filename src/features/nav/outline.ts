// A navigation that was written by hand, in the settings or in SUMMARY.md.
import { posix } from "node:path";
import { addUnder } from "../../content/grouping.js";
import { didYouMean } from "../../mustache/nearest.js";
import { error, type Problem, type Where, warning } from "../../problems/problem.js";
import { isBare } from "../../site/layers.js";
import { idOfFirstPage, type Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import { decodePath } from "../../site/urls.js";
import { type Entry, entry, entryOfPage, group, isExternal } from "./entry.js";
import { Folders } from "./folders.js";

/** One line as it was written. */
export interface Line {
  readonly title: string | undefined;
  /** A path under content/, or a URL. */
  readonly target: string | undefined;
  readonly children: readonly Line[];
  readonly where: Where;
}

/** `isBorrowed` says that the lines were written for the first edition. A translation then goes by its own title. */
export function entriesOf(lines: readonly Line[], site: Site, isBorrowed: boolean, problems: Problem[]): Entry[] {
  const folders = new Folders(site);
  const drafts = site.drafts.map(({ document }) => document.source);
  const bySource = new Map<string, Page[]>();
  const byUrl = new Map<string | undefined, Page>();
  for (const page of site.pages.values()) {
    if (page.id === idOfFirstPage(page.id)) addUnder(bySource, page.origin.document.source, page);
    byUrl.set(page.address?.url, page);
    const original = isBorrowed && page.original;
    if (original) byUrl.set(original.address?.url, page);
  }

  /** What a target leads to. `undefined` if it names nothing; none if it is held back. */
  function find(target: string): Entry[] | undefined {
    if (isExternal(target)) return [entry(target, target)];
    const [, written = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(target) ?? [];
    for (const [spelt, suffix] of [
      [target, ""],
      [decodePath(written), rest],
    ] as const) {
      const path = site.unmarked(posix.normalize(`./${spelt.normalize("NFC")}`).replace(/^\.\/?$/, ""));
      const pages = bySource.get(path)?.filter(({ address }) => address);
      // A link to a part of a page does not stand for the page.
      if (pages)
        return pages.map(
          suffix ? (page) => entry(page.title, page.address?.url + suffix) : (page) => entryOfPage(page),
        );
      if (target.startsWith("/")) continue;
      const folder = path.replace(/(?<=[^/])$/, "/");
      const inside = folders.entries(folder);
      if (inside.length > 0) return inside;
      const url = site.urls.get(path);
      if (url) return [entry(posix.basename(path), url + suffix)];
      if (drafts.some((draft) => draft === path || draft.startsWith(folder))) return [];
    }
    const page = byUrl.get(target);
    if (page) return [entryOfPage(page)];
    return target.startsWith("/") && !/\.(?:md|markdown)$/i.test(written) ? [entry(target, target)] : undefined;
  }

  function resolve({ title, target, children: below, where }: Line): Entry[] {
    const children = below.flatMap(resolve);
    const found = target === undefined ? [] : find(target);
    if (!found) {
      const hint = `write the path of a page or a folder under ${site.settings.folders.content}/, or a URL`;
      const message = `the navigation names "${target}", which does not exist`;
      const make = isBare(site.settings.themes) ? warning : error;
      problems.push(make("names-nothing", where, message, didYouMean(target as string, site.urls.keys()) ?? hint));
    }
    const [only, ...others] = found ?? [];
    if (only && others.length === 0) {
      const isTranslated = isBorrowed && site.pages.get(only.page ?? "")?.isFallback === false;
      const shown = isTranslated ? only.title : (title ?? only.title);
      return [entry(shown, only.url, children.length > 0 ? children : only.children, only.page)];
    }
    const all = [...(found ?? []), ...children];
    return title === undefined ? all : group(title, all);
  }

  return lines.flatMap(resolve);
}
