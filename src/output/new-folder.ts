// Writing a new site into a folder that may hold other things.
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { entryAt } from "../content/stamp.js";
import { SiteError } from "../problems/problem.js";

/** Refuses a folder that already has the top-level name of any of `paths`. */
export function refuseTaken(folder: string, paths: Iterable<string>): void {
  const names = new Set(Array.from(paths, (path) => path.split("/")[0] as string));
  const taken = [...names].filter((name) => entryAt(join(folder, name)));
  if (taken.length > 0)
    throw new SiteError(
      "exists",
      { file: folder },
      `this folder already has ${taken.join(", ")}`,
      "nothing was changed; name a new or empty folder",
    );
}

/** A path in a folder, with the folders above it made. */
export function placeIn(folder: string, path: string): string {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  return join(folder, path);
}
