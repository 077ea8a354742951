import type { Indexes } from "./family.js";
import { outputFolder } from "./names.js";
import { type Address, addressOfFile, folderAbove, folderOf } from "./urls.js";

/** A file that is copied. */
export interface CopiedFile {
  /** Its path under content/ or public/. */
  readonly source: string;
  /** Its path from the site's folder. */
  readonly file: string;
}

/** Every folder that holds one of `sources`, at any depth. */
export function foldersHolding(sources: readonly string[]): Set<string> {
  const folders = new Set<string>();
  for (const source of sources)
    for (let folder = folderOf(source); !folders.has(folder); folder = folderAbove(folder)) folders.add(folder);
  return folders;
}

/** Says where a file among the pages goes: where they go, or nowhere if they are all drafts. */
export function filePlacer(
  published: readonly string[],
  drafts: readonly string[],
  indexes: Indexes,
): (source: string) => Address | null {
  const withPages = foldersHolding(published);
  const withDrafts = foldersHolding(drafts);
  return (source) => {
    let folder = folderOf(source);
    for (; !withPages.has(folder); folder = folderAbove(folder)) {
      if (withDrafts.has(folder)) return null;
      if (folder === "") break;
    }
    const index = indexes.get(folder)?.address;
    // The files of /trip.html go under /trip/, or those of two such pages would meet.
    const home =
      index &&
      (folder === ""
        ? folderOf(index.path)
        : index.path.replace(/(?<=^|\/)index\.html$/, "").replace(/\.html?$/i, "/"));
    return addressOfFile((home ?? outputFolder(folder)) + source.slice(folder.length));
  };
}
