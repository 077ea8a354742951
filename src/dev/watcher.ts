import { dirname, relative, sep } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isInside } from "../mustache-node/files.js";

/** What a site is made from, as absolute paths that need not exist yet. */
export interface Targets {
  readonly root: string;
  readonly folders: readonly string[];
  readonly files: readonly string[];
  /** Says which names in the root matter. */
  isTopFile(name: string): boolean;
}

/** Resolves once every folder is being watched. */
export async function watchTargets(
  targets: Targets,
  onChange: (path: string) => void,
  onError: (thrown: unknown) => void,
): Promise<FSWatcher> {
  const { root, folders, files } = targets;
  const isWithin = (folder: string, path: string): boolean => path === folder || path.startsWith(folder + sep);
  const matters = (path: string): boolean =>
    (folders.some((folder) => isWithin(folder, path)) &&
      !/[\\/]\.(?:git|msite)(?:[\\/]|$)/.test(path.slice(root.length))) ||
    [...folders, ...files].some((target) => isWithin(path, target)) ||
    (dirname(path) === root && targets.isTopFile(relative(root, path)));

  const outside = [...folders, ...files].filter((path) => !isInside(root, path));
  // `atomic` would hold back every deletion for a tenth of a second; the caller waits out editors' saves itself.
  const watcher = watch([root, ...outside], {
    ignored: (path) => !matters(path),
    ignoreInitial: true,
    atomic: false,
    followSymlinks: false,
  });
  watcher.on("all", (_, path) => onChange(path)).on("error", onError);
  await new Promise<void>((ready) => watcher.once("ready", ready));
  return watcher;
}
