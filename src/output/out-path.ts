import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pathFrom } from "../content/paths.js";
import { isInside } from "../mustache-node/files.js";
import { SiteError } from "../problems/problem.js";
import { isBare } from "../site/layers.js";
import { type Settings, sourceFolders } from "../site/settings.js";

export const STATE_FOLDER = ".msite";

/** A path with its links followed, as far as it exists. */
export function realPath(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync.native(path)
    : join(realPath(dirname(path)), basename(path));
}

/** The real path of the output folder. One that overlaps the sources is refused, since a build removes files from it. */
export function outputPath(root: string, settings: Settings, given: string | undefined): string {
  const written = given ?? settings.folders.out;
  const out = realPath(resolve(root, written));
  const where =
    given === undefined && written !== "dist" ? { file: settings.file, keys: ["folders", "out"] } : { file: written };
  const refuse = (why: string): never => {
    throw new SiteError(
      "output-folder",
      where,
      `the output folder cannot be "${written}": ${why}`,
      "choose a folder of its own, such as dist",
    );
  };
  if (isInside(out, root)) refuse("it holds the site's sources");
  for (const folder of [
    // The output of a bare folder may lie inside it.
    ...sourceFolders(root, settings).filter((one) => one !== root || !isBare(settings.themes)),
    ...[STATE_FOLDER, ".git", "node_modules"].map((name) => join(root, name)),
  ]) {
    const real = realPath(folder);
    if (isInside(real, out) || isInside(out, real))
      refuse(`it overlaps ${pathFrom(root, folder) || "the site's folder"}`);
  }
  if (existsSync(out) && !statSync(out).isDirectory()) refuse("it is a file");
  return out;
}

/** The config's own files are sources too. */
export function refuseCodeIn(out: string, paths: readonly string[], root: string): void {
  const path = paths.find((one) => isInside(out, one));
  if (path === undefined) return;
  throw new SiteError(
    "output-folder",
    { file: pathFrom(root, path) },
    "the config imports this file, and the output folder holds it",
    "choose a folder of its own, such as dist",
  );
}
