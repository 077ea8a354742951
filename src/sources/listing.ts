import { readdirSync } from "node:fs";
import { dataParser } from "../content/data.js";
import { entryAt } from "../content/stamp.js";
import { type Problem, SiteError } from "../problems/problem.js";
import { isTemplateFile } from "../render/templates.js";
import { idleGlobs, matcher } from "../site/globs.js";
import { ROLES, type Settings } from "../site/settings.js";
import { type Discovery, type Found, foundAt } from "./discover.js";

/** A site's source files, by the folder that they are in. */
export interface Listing extends Readonly<Record<(typeof ROLES)[number], readonly Found[]>> {
  /** Where the symbolic links among them lead. */
  readonly linked: readonly string[];
  readonly warnings: readonly Problem[];
}

export const isSettingsFile = (name: string): boolean => /^site\.(?:ya?ml|json|toml)$/i.test(name);
export const isConfigFile = (name: string): boolean => /^msite\.config\.m?js$/.test(name);
export const LOCK_FILES: readonly string[] = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];
export const isLockFile = (name: string): boolean => LOCK_FILES.includes(name);

/** The one file in the site's folder whose name fits. */
export function findTopFile(root: string, discovery: Discovery, fits: (name: string) => boolean): Found | undefined {
  const [first, second] = readdirSync(root)
    .filter(fits)
    .sort()
    .flatMap((name) => discovery.file(name) ?? []);
  if (first && second)
    throw new SiteError(
      "clash",
      second,
      `both ${first.file} and ${second.file} exist, and only one can apply`,
      "merge them, and remove one",
    );
  return first;
}

/** `warnings` is where `discovery` puts its own. */
export function listSources({ file, folders, ignore }: Settings, discovery: Discovery, warnings: Problem[]): Listing {
  const ignores = matcher(ignore);
  const names: string[] = [];
  const isIgnored = (name: string): boolean => {
    names.push(name.normalize("NFC"));
    return ignores(names.at(-1) as string);
  };
  const content = discovery.folder(folders.content, ignore.length > 0 ? { ignores: isIgnored } : {});
  if (!content) {
    const [skipped] = warnings;
    if (skipped) throw new SiteError("no-site", skipped, skipped.message, skipped.hint);
    const hint = `run msite in a site's folder, write a page such as ${folders.content}/index.md, or start a site with "msite create"`;
    throw new SiteError(
      "no-site",
      { file: folders.content },
      "there is no such folder here, and a site's pages are in it",
      hint,
    );
  }
  warnings.push(...ignore.flatMap((glob) => idleGlobs(glob, names, { file, keys: ["ignore"] }, folders.content)));
  const only = (folder: string, fits: (name: string) => unknown): Found[] =>
    discovery.folder(folder)?.filter(({ name }) => fits(name)) ?? [];
  return {
    content,
    layouts: only(folders.layouts, isTemplateFile),
    partials: only(folders.partials, isTemplateFile),
    data: only(folders.data, dataParser),
    public: discovery.folder(folders.public, { asItIs: true }) ?? [],
    linked: discovery.linked,
    warnings,
  };
}

/** The listing after some of its files were edited in place. `undefined` if anything else may have happened. */
export function relist(listing: Listing, changed: ReadonlySet<string>): Listing | undefined {
  if (listing.linked.length > 0) return undefined;
  const seen = new Set<string>();
  const now = Date.now();
  const refresh = (found: Found): Found => {
    const stats = changed.has(found.path) ? entryAt(found.path) : undefined;
    if (!stats?.isFile()) return found;
    seen.add(found.path);
    return foundAt(found.name, found.file, found.path, stats, now);
  };
  const lists = Object.fromEntries(ROLES.map((role) => [role, listing[role].map(refresh)]));
  return seen.size === changed.size ? { ...listing, ...lists } : undefined;
}

export const allFiles = (listing: Listing): Found[] => ROLES.flatMap((role) => listing[role]);
