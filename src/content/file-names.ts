// Messages and the cache name a file by its path from the site's folder. The themes that come with msite have no such
// path that would be the same on two machines.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** Starts the name of each of their files, as in `theme:docs/site.yaml`. */
export const BUILT_IN_THEME = "theme:";

export const pathOfFile = (root: string, file: string): string =>
  file.startsWith(BUILT_IN_THEME)
    ? join(fileURLToPath(new URL("../..", import.meta.url)), "themes", file.slice(BUILT_IN_THEME.length))
    : resolve(root, file);
