import { digest } from "../content/digest.js";
import { error, type Problem } from "../problems/problem.js";
import type { MadeSource } from "../render/feature.js";
import { matcher } from "../site/globs.js";
import type { Settings } from "../site/settings.js";
import type { Found } from "./discover.js";
import type { Listing } from "./listing.js";

/** A source that is not on the disk. */
export interface MadeFile extends Found {
  readonly bytes: Buffer;
}

export const isMade = (found: Found): found is MadeFile => "bytes" in found;

/** The listing with pages that are in no file, as if they were under content/. */
export function withMadeFiles(
  listing: Listing,
  made: readonly MadeSource[],
  settings: Settings,
  problems: Problem[],
): Listing {
  if (made.length === 0) return listing;
  const isIgnored = matcher(settings.ignore);
  const content = new Map(listing.content.map((found) => [found.name.normalize("NFC"), found]));
  for (const { name, text } of made.filter(({ name }) => !isIgnored(name))) {
    const file = `${settings.folders.content}/${name}`.replace(/^\.\//, "");
    const bytes = Buffer.from(text);
    const found: MadeFile = { name, file, path: "", size: bytes.length, stamp: digest(bytes), bytes };
    const other = content.get(name);
    if (!other) content.set(name, found);
    else {
      const message = isMade(other)
        ? "the config gives two pages with this path"
        : "the config gives a page with this file's path";
      problems.push(error("clash", { file }, message, "give one of them another path"));
    }
  }
  return { ...listing, content: [...content.values()].sort((a, b) => (a.name < b.name ? -1 : 1)) };
}
