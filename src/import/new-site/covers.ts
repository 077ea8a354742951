// The starter's layouts show `image` as a cover, and fail where it names no picture. The old site's may never have shown it.
import { posix } from "node:path";
import type { Values } from "../../content/values.js";
import { isRelative, isRootRelative } from "../../html/links.js";
import { splitAddress } from "../../render/relative-links.js";
import { oldName } from "../front-matter.js";
import type { OldFile, OldSite } from "../old-site.js";
import { asText } from "../old-values.js";

const PICTURE = /\.(?:jpe?g|png|webp|avif|gif|svg)$/i;

/** Renames an `image` that is no picture beside `source`, or from the site's root. */
type KeepCover = (values: Values, source: string, note: (message: string) => void) => Values;

export function coverKeeper({ isManual }: OldSite, files: readonly OldFile[]): KeepCover {
  const known = new Set(files.flatMap(({ path, source }) => [path, source ?? path]));
  return (values, source, note) => {
    const { image, ...others } = values;
    const written = asText(image)?.trim();
    if (isManual || !written || !(isRelative(written) || isRootRelative(written))) return values;
    const { path } = splitAddress(written);
    const folders = isRelative(written) ? [posix.dirname(source), "."] : ["."];
    if (PICTURE.test(path) && folders.some((folder) => known.has(posix.join(folder, path)))) return values;
    note(`"image" names no picture of this site, so it is now "${oldName("image")}"`);
    return { ...others, [oldName("image")]: image };
  };
}
