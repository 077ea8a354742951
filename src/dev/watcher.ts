import { existsSync, readlinkSync, type Stats } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { foldName } from "../content/paths.js";
import { entryAt } from "../content/stamp.js";
import { isInside } from "../mustache-node/files.js";
import { realPath } from "../output/out-path.js";

/** What a site is made from, as absolute paths that need not exist yet. */
export interface Targets {
  readonly root: string;
  readonly folders: readonly string[];
  readonly files: readonly string[];
  /** A bare folder may be a whole project, whose packages and hidden folders are no sources. */
  readonly isBare: boolean;
  /** Says which names in the root matter. */
  isTopFile(name: string): boolean;
}

export interface WatchListener {
  onChange(path: string): void;
  /** The watcher no longer sees everything, and must be replaced. */
  onBlind(): void;
  onError(thrown: unknown): void;
}

/** The places at which something has to appear, or change, for a link that leads nowhere to lead somewhere. */
export function awaitedBy(link: string): string[] {
  const places = new Set<string>();
  for (let path = link; !existsSync(path) && entryAt(path)?.isSymbolicLink(); ) {
    const target = resolve(realPath(dirname(path)), readlinkSync(path));
    path = join(realPath(dirname(target)), basename(target));
    if (places.has(path)) break;
    places.add(path);
  }
  return [...places];
}

/** Quicker than `isInside`, for paths that are in their plainest form. */
const isWithin = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** macOS and Windows find `content` in a folder named `Content`, but tell of changes by that name. */
function asOnDisk(path: string): string {
  const real = realPath(path);
  return foldName(real) === foldName(path) ? real : path;
}

/** Resolves once every folder is being watched. */
export async function watchTargets(targets: Targets, listener: WatchListener): Promise<FSWatcher> {
  const { root } = targets;
  const folders = targets.folders.map(asOnDisk);
  const named = [...folders, ...targets.files.map(asOnDisk)];
  const passedOver = targets.isBare ? /[\\/](?:\.|node_modules(?:[\\/]|$))/ : /[\\/]\.(?:git|msite)(?:[\\/]|$)/;
  const matters = (path: string): boolean =>
    folders.some((folder) => isWithin(folder, path) && !passedOver.test(path.slice(folder.length))) ||
    named.some((target) => isWithin(path, target)) ||
    (dirname(path) === root && targets.isTopFile(basename(path)));

  // Where a folder takes a file's place between two of its looks, chokidar does not watch that folder.
  const plainFiles = new Set<string>();
  const ignored = (given: string, stats: Stats | undefined): boolean => {
    // On Windows it comes with forward slashes.
    const path = resolve(given);
    if (!matters(path)) return true;
    if (stats && !stats.isDirectory()) plainFiles.add(path);
    else if (stats && plainFiles.delete(path)) listener.onBlind();
    return false;
  };

  // `atomic` would hold back every deletion for a tenth of a second; the caller waits out editors' saves itself.
  const watcher = watch([root, ...named.filter((path) => !isInside(root, path))], {
    ignored,
    ignoreInitial: true,
    atomic: false,
    followSymlinks: false,
  });
  watcher
    .on("unlink", (path) => plainFiles.delete(resolve(path)))
    .on("all", (_, path) => listener.onChange(resolve(path)))
    .on("error", (thrown) => listener.onError(thrown));
  await new Promise<void>((ready) => watcher.once("ready", ready));
  return watcher;
}
