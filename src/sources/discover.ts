import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import type FastGlob from "fast-glob";
import { lazy } from "../content/lazy.js";
import { pathFrom } from "../content/paths.js";
import { entryAt, isSettled, stampOf } from "../content/stamp.js";
import { isInside } from "../mustache-node/files.js";
import { error, type Problem, problemOf, SiteError, warning } from "../problems/problem.js";
import { explainSystemError } from "../problems/system-error.js";
import { type KnownFolder, rememberFolder, stillHolds } from "./known-folder.js";

const glob = lazy<typeof FastGlob>("fast-glob");

const MOST_LINKS = 20_000;

/** A source file. */
export interface Found {
  /** Its path under its folder, with forward slashes. */
  readonly name: string;
  /** Its path from the site's folder, as messages show it. */
  readonly file: string;
  readonly path: string;
  readonly size: number;
  /** Empty where the file changed too recently for a stamp to be trusted. */
  readonly stamp: string;
}

// biome-ignore format: one kind of file a line
const TEMPORARY = new RegExp([
  "~$", // Emacs, Vim and gedit backups
  "^#.*#$", // Emacs auto-saves
  "^~\\$", // Office lock files
  "\\.(?:sw[opx]|tmp|crswap|crdownload)$",
  "___jb_(?:tmp|old|bak)___$",
  "^(?:4913|Thumbs\\.db|desktop\\.ini|Icon\\r)$",
].join("|"), "i");

/** Whether a name is that of a dotfile or of an editor's temporary file. */
export const isClutter = (name: string): boolean => name.startsWith(".") || TEMPORARY.test(name);

/** What is left out of public/, which is otherwise copied as it is. */
const isPrivate = (path: string): boolean => /(?:^|\/)(?:\.git(?:\/|$)|\.DS_Store$|Icon\r$|\.#[^/]*$)/i.test(path);

export function foundAt(name: string, file: string, path: string, stats: Stats, now: number): Found {
  return { name, file, path, size: stats.size, stamp: isSettled(stats, now) ? stampOf(stats) : "" };
}

/** One look at a site's source folders. */
export class Discovery {
  /** Where the symbolic links that were followed lead. */
  readonly linked: string[] = [];
  readonly #root: string;
  /** How the names of its files start. */
  readonly #shownAs: string;
  readonly #followsAllLinks: boolean;
  readonly #problems: Problem[];
  readonly #now = Date.now();
  /** Folders that builds write. A link into one would feed a build its own output. */
  generated: readonly string[] = [];
  /** Earlier walks, by a key of their folder. It is brought up to date. */
  walks = new Map<string, KnownFolder>();

  /** `root` is the real path of the site, or of the theme whose files are named as lying in `folder`. */
  constructor(root: string, followsAllLinks: boolean, problems: Problem[], folder?: string) {
    this.#root = root;
    this.#shownAs = folder === undefined ? "" : `${folder}/`;
    this.#followsAllLinks = followsAllLinks;
    this.#problems = problems;
  }

  nameOf(name: string): string {
    return this.#shownAs + name;
  }

  pathOf(name: string): string {
    return resolve(this.#root, name);
  }

  topNames(): string[] {
    return readdirSync(this.#root).sort();
  }

  /** A file in the site's folder, if it is there. */
  file(name: string): Found | undefined {
    const file = this.nameOf(name);
    const path = this.#follow(this.pathOf(name), file, []);
    const stats = path === undefined ? undefined : statSync(path);
    return path !== undefined && stats?.isFile() ? foundAt(name, file, path, stats, this.#now) : undefined;
  }

  /** The files under a folder of the site, sorted by name. `undefined` if there is no such folder. */
  folder(
    folder: string,
    { asItIs = false, skipsPackages = false, ignores = (_: string): boolean => false } = {},
  ): Found[] | undefined {
    const prefix = this.nameOf(folder === "." ? "" : `${folder}/`);
    const top = this.#follow(this.pathOf(folder), this.nameOf(folder), []);
    if (top === undefined || !statSync(top).isDirectory()) return undefined;
    const found: Found[] = [];
    const add = (name: string, path: string, stats: Stats): void => {
      found.push(foundAt(name, prefix + name, path, stats, this.#now));
    };
    const visit = (base: string, under: string, through: readonly string[]): void => {
      for (const inner of this.#namesUnder(base, asItIs, skipsPackages)) {
        const name = under + inner;
        if (ignores(name) || (skipsPackages && /(?:^|\/)node_modules$/.test(name))) continue;
        if (/[\n\r\u2028\u2029]/.test(name)) {
          const message = "this file has a line break in its path, so it is skipped";
          this.#problems.push(warning("encoding", { file: prefix + name }, message, "rename it"));
          continue;
        }
        const written = base + sep + inner.replaceAll("/", sep);
        const entry = entryAt(written);
        if (entry?.isFile()) add(name, written, entry);
        else if (entry?.isSymbolicLink()) follow(name, written, [...through, dirname(written)]);
        else if (!entry && name.includes("\ufffd"))
          this.#problems.push(
            warning(
              "encoding",
              { file: prefix + name },
              "this file's name is not UTF-8, so it is skipped",
              "rename it",
            ),
          );
      }
    };
    const follow = (name: string, link: string, through: readonly string[]): void => {
      const path = this.#follow(link, prefix + name, through, top);
      const stats = path === undefined ? undefined : statSync(path);
      if (path !== undefined && stats?.isFile()) add(name, path, stats);
      else if (path !== undefined && stats?.isDirectory()) visit(path, `${name}/`, through);
    };
    try {
      visit(top, "", []);
    } catch (thrown) {
      const file = this.nameOf(pathFrom(this.#root, (thrown as NodeJS.ErrnoException).path ?? top));
      this.#problems.push(problemOf(explainSystemError(thrown, "read it", file)));
    }
    return found.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** The paths of the files and links under a folder, without clutter. */
  #namesUnder(top: string, asItIs: boolean, skipsPackages: boolean): readonly string[] {
    const key = `${asItIs} ${skipsPackages} ${this.nameOf(pathFrom(this.#root, top))}`;
    const known = this.walks.get(key);
    if (known && stillHolds(top, known)) return known.files;

    const ignore = [asItIs ? "**/.git/**" : "**/.*/**", ...(skipsPackages ? ["**/node_modules/**"] : [])];
    // The second pattern finds the names with a line break, which `**` passes over.
    const entries = glob().sync(["**", "([\\s\\S]+)"], {
      cwd: top,
      dot: true,
      onlyFiles: false,
      followSymbolicLinks: false,
      objectMode: true,
      unique: false,
      ignore,
    });
    const folders = entries.flatMap(({ path, dirent }) => (dirent.isDirectory() ? `${path}/` : []));
    const files = entries
      .flatMap(({ path, name, dirent }) =>
        dirent.isDirectory() || (asItIs ? isPrivate(path) : isClutter(name)) ? [] : path,
      )
      .sort();
    const walk = rememberFolder(top, ["", ...folders.sort()], files, this.#now);
    if (walk) this.walks.set(key, walk);
    else this.walks.delete(key);
    return files;
  }

  /** The real path of something that may be a link, unless it must be skipped. `through` are the links' folders so far. */
  #follow(path: string, file: string, through: readonly string[], top = this.#root): string | undefined {
    if (!entryAt(path)) return undefined;
    const skip = (why: string, hint: string): undefined => {
      this.#problems.push(warning("link", { file }, `this symbolic link ${why}, so it is skipped`, hint));
    };
    let real: string;
    try {
      real = realpathSync(path);
    } catch {
      return skip("leads nowhere", "remove it, or mend it");
    }
    if (real === path) return real;
    if (through.some((folder) => isInside(real, folder)))
      return skip("leads back to a folder that holds it", "remove it");
    if (!this.#followsAllLinks && !isInside(this.#root, real) && !isInside(top, real))
      return skip("leads outside the site", "build with --follow-links to follow it");
    if (this.generated.some((folder) => isInside(folder, real) || isInside(real, folder))) {
      const message = "this symbolic link leads to where a build writes, and a build removes files there";
      this.#problems.push(
        error("output-folder", { file }, message, "choose another output folder, or remove the link"),
      );
      return undefined;
    }
    if (this.linked.push(real) > MOST_LINKS) {
      throw new SiteError(
        "limit",
        { file },
        `the site has more than ${MOST_LINKS} symbolic links, counting each way to one`,
        "look for linked folders that link to one another",
      );
    }
    return real;
  }
}
