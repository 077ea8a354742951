// Settles who gets each address. The old generator let the last writer win, and to msite a clash is an error.
import { addUnder } from "../../content/grouping.js";
import { escapeHtml } from "../../mustache/values.js";
import { kindOf, outputFolder } from "../../site/names.js";
import { decodePath, folderAbove, folderOf } from "../../site/urls.js";
import { urlOfPath } from "../body/links.js";
import type { OldFolder } from "../old-folder.js";
import { type OldFile, type OldPage, pathOfUrl } from "../old-site.js";
import { isReadme, rootOf } from "./addresses.js";
import { Claims } from "./claims.js";

export type Redirect = readonly [path: string, url: string];

/** Gives each page a source and an address of its own. Those that were published choose first. */
export function placePages(
  pages: readonly OldPage[],
  claims: Claims,
  old: OldFolder,
): { pages: OldPage[]; redirects: Redirect[] } {
  const sources = new Claims();
  const redirects: Redirect[] = [];
  const ranked = pages.toSorted((a, b) => Number(a.withheld !== undefined) - Number(b.withheld !== undefined));
  const placed = ranked.map((page) => {
    // A translation cannot leave its language's folder.
    const wanted = page.path.startsWith(rootOf(page)) ? page.path : rootOf(page) + page.path;
    const path = page.describes ? wanted : claims.takeLike(wanted);
    if (!page.withheld && path !== wanted)
      old.note("another page has this one's address, so it has a new one", page.file, undefined, urlOfPath(path));
    if (!page.withheld && wanted !== page.path) redirects.push([page.path, urlOfPath(path)]);
    const source = sources.takeLike(page.source);
    const language = page.language && source !== page.source ? { ...page.language, source } : page.language;
    return { ...page, path, source, language };
  });
  return { pages: placed, redirects };
}

/** Keeps a file among the pages where msite will publish it at its old address from there. Any other goes into public/. */
export function placeFiles(
  files: readonly OldFile[],
  pages: readonly OldPage[],
  claims: Claims,
  old: OldFolder,
  isManual: boolean,
): OldFile[] {
  const isPublished = new Map<string, boolean>();
  const homes = new Map<string, string>();
  for (const page of pages.filter((one) => !rootOf(one))) {
    const { path, withheld, describes } = page;
    const source = page.language?.source ?? page.source;
    for (let folder = folderOf(source); folder !== ""; folder = folderAbove(folder))
      isPublished.set(folder, !withheld || (isPublished.get(folder) ?? false));
    const isIndex =
      /(?:^|\/)_?index\.\w+$/.test(source) || (isManual && isReadme(source) && !homes.has(folderOf(source)));
    if (isIndex && !withheld && !describes)
      homes.set(folderOf(source), path.replace(/(?<=^|\/)index\.html$/, "").replace(/\.html?$/, "/"));
  }
  const pathFrom = (source: string): string | null => {
    let folder = folderOf(source);
    while (folder !== "" && !isPublished.has(folder)) folder = folderAbove(folder);
    return isPublished.get(folder) === false
      ? null
      : (homes.get(folder) ?? outputFolder(folder)) + source.slice(folder.length);
  };
  return files.flatMap((file) => {
    const { source, path, isWithheld } = file;
    if (isWithheld && source !== undefined && pathFrom(source) === null) return file;
    if (isWithheld || !claims.take(path)) {
      old.note(
        isWithheld
          ? "this belongs to a page that is not published, and was left out"
          : "a page or another file has this one's address, so it was left out",
        file.file,
      );
      return [];
    }
    const isPlain =
      source !== undefined && !kindOf(source) && !/(?:^|\/)[.#]|~$/.test(source) && source === source.normalize("NFC");
    return isPlain && pathFrom(source) === path ? file : { ...file, source: undefined };
  });
}

function redirectPage(url: string): string {
  const address = escapeHtml(url);
  return `<!doctype html>\n<meta charset="utf-8">\n<meta http-equiv="refresh" content="0; url=${address}">\n<title>Moved</title>\n<a href="${address}">${address}</a>\n`;
}

/** Each redirect becomes an alias of its page, or else a small page in public/. */
export function placeRedirects(
  redirects: readonly Redirect[],
  pages: readonly OldPage[],
  claims: Claims,
  note: (message: string, path: string, page?: OldPage) => void,
): { aliases: Map<OldPage, string[]>; files: [string, string][] } {
  const byPath = new Map(pages.map((page) => [page.path, page]));
  const aliases = new Map<OldPage, string[]>();
  const files: [string, string][] = [];
  const own = pages.flatMap((page) => (page.aliases ?? []).map((path): Redirect => [path, urlOfPath(page.path)]));
  const done = new Set<string>();
  for (const [path, url] of [...own, ...redirects]) {
    const isLocal = /^\/(?!\/)/.test(url);
    const page = isLocal && !/[#?]/.test(url) ? byPath.get(pathOfUrl(decodePath(url))) : undefined;
    if (done.has(`${path} ${url}`) || (isLocal && pathOfUrl(decodePath(url)) === path)) continue;
    done.add(`${path} ${url}`);
    if (!claims.take(path)) {
      if (!page?.withheld)
        note("a page or another redirect has this old address, so it does not lead here", path, page);
    } else if (page && !page.describes) addUnder(aliases, page, path);
    // A relative address holds under any base path.
    else if (!page?.withheld)
      files.push([
        `public/${path}`,
        redirectPage(isLocal ? ("../".repeat(path.split("/").length - 1) || "./") + url.slice(1) : url),
      ]);
  }
  return { aliases, files };
}
