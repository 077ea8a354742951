// Walking a folder with fast-glob, and loading that, takes longer than the rest of a small rebuild. So a walk is
// remembered, and stands for as long as each folder in it has the very same entries.
import { lstatSync, readdirSync } from "node:fs";
import { digest } from "../content/digest.js";
import { isSettled } from "../content/stamp.js";

/** What a walk found. */
export interface KnownFolder {
  /** The digest of each folder's entries, by its path under the top one: empty, or ending in a slash. */
  readonly folders: readonly (readonly [path: string, digest: string])[];
  readonly files: readonly string[];
}

function entriesDigest(path: string): string {
  const entries = readdirSync(path, { withFileTypes: true });
  return digest(
    entries.map((entry) => (entry.isFile() ? entry.name : `${entry.name}/${entry.isDirectory()}`)).join("\0"),
  );
}

/** `undefined` where a folder may have changed since the walk began, at `start`. */
export function rememberFolder(
  top: string,
  folders: readonly string[],
  files: readonly string[],
  start: number,
): KnownFolder | undefined {
  const isSteady = (folder: string): boolean => {
    const stats = lstatSync(`${top}/${folder}`);
    return stats.ctimeMs < start && isSettled(stats, start);
  };
  try {
    const digests = folders.map((folder) => [folder, entriesDigest(`${top}/${folder}`)] as const);
    return folders.every(isSteady) ? { folders: digests, files } : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a walk still stands. It comes from the cache, so it is also held to lie under `top`. */
export function stillHolds(top: string, { folders, files }: KnownFolder): boolean {
  const checked = new Set<string>();
  const isInChecked = (path: string): boolean =>
    checked.has(path.slice(0, path.lastIndexOf("/") + 1)) && !/(?:^|\/)\.\.?$|\\/.test(path);
  try {
    for (const [folder, known] of folders) {
      const isReal =
        folder === "" || (isInChecked(folder.slice(0, -1)) && lstatSync(`${top}/${folder.slice(0, -1)}`).isDirectory());
      if (!isReal || entriesDigest(`${top}/${folder}`) !== known) return false;
      checked.add(folder);
    }
    return checked.has("") && files.every(isInChecked);
  } catch {
    return false;
  }
}
