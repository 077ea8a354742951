// The site as a bundler sees it. Every file comes through the graph, so each hit and each miss is noted, a theme's
// files show through, and nothing can be read that a build may not read.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { decode } from "../../content/decode.js";
import { digest } from "../../content/digest.js";
import type { Context, Step } from "../../render/context.js";
import { folderStep, type SourceFile } from "../../render/inputs.js";
import { addressStep } from "../../render/model.js";
import { PACKAGE_ROOT } from "../../store/version.js";
import { copiedAsset, publish } from "./published.js";

/** The names of the assets that come with msite. They are served as they are. */
export const BUILT_IN: readonly string[] = ["msite/markdown.css"];

export const builtInStep: Step<string> = {
  name: "built-in asset",
  follows: "outside",
  compute: (name) => readFileSync(join(PACKAGE_ROOT, "assets", posix.basename(name)), "utf8"),
  fingerprint: (text) => digest(text),
};

export const pathOfAsset = (name: string, { settings }: Context): string => posix.join(settings.folders.assets, name);

export function builtInText(path: string, context: Context): string | undefined {
  const name = BUILT_IN.find((one) => pathOfAsset(one, context) === path);
  return name && context.read(builtInStep, name);
}

export const textOf = (source: SourceFile): string => decode(source.bytes(), source.file);

/** Paths count from the site's folder, with forward slashes. */
export interface Source {
  readonly root: string;
  /** The site's folder of assets. */
  readonly folder: string;
  /** A file's name in messages, and its real path. */
  find(path: string): Pick<SourceFile, "file" | "path"> | undefined;
  text(path: string): string;
  /** The names of the files under a folder. */
  list(folder: string): readonly string[];
  /** Has a copy of a file written, and gives its URL. */
  publish(path: string): string;
  basePath(): string;
}

export function sourceFor(context: Context): Source {
  const root = context.input("root");
  const basePath = (): string => context.read(addressStep, "basePath");
  return {
    root,
    folder: context.settings.folders.assets,
    find(path) {
      const found = context.file(path);
      if (found) return { file: found.file, path: found.path };
      return builtInText(path, context) === undefined ? undefined : { file: path, path: join(root, path) };
    },
    text(path) {
      const found = context.file(path);
      return found ? textOf(found) : (builtInText(path, context) as string);
    },
    list: (folder) => context.read(folderStep, folder).names,
    publish: (path) => basePath() + publish(copiedAsset, path, context.file(path) as SourceFile, context),
    basePath,
  };
}

export const isInPackage = (path: string): boolean => /(?:^|\/)node_modules\//.test(path);

/** A file's folder and those above it, up to the site's own. */
export function foldersAbove(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." || folder === "/" ? ["."] : [folder, ...foldersAbove(folder)];
}
