import { dataParser, withoutExtension } from "../content/data.js";
import { foldName } from "../content/paths.js";
import { entryAt } from "../content/stamp.js";
import { type Problem, SiteError } from "../problems/problem.js";
import { isTemplateFile } from "../render/templates.js";
import { idleGlobs, matcher } from "../site/globs.js";
import { isBare, type Theme } from "../site/layers.js";
import { isSettingsFile, ROLES, type Settings } from "../site/settings.js";
import { bareFiles, isMarkdown } from "./bare-folder.js";
import { type Discovery, type Found, foundAt } from "./discover.js";

/** A site's source files and its themes', by the folder that they are in. */
export interface Listing extends Readonly<Record<(typeof ROLES)[number], readonly Found[]>> {
  readonly themes: readonly Theme[];
  /** Where the symbolic links among them lead. */
  readonly linked: readonly string[];
  readonly warnings: readonly Problem[];
}

export const isConfigFile = (name: string): boolean => /^msite\.config\.m?js$/.test(name);
export const LOCK_FILES: readonly string[] = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];
export const isLockFile = (name: string): boolean => LOCK_FILES.includes(name);

/** The one file in the site's folder whose name fits. */
export function findTopFile(discovery: Discovery, fits: (name: string) => boolean): Found | undefined {
  const [first, second] = discovery
    .topNames()
    .filter(fits)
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

const FOR_BARE_FOLDER =
  'for a bare folder of Markdown, run "msite dev", "msite build --out DIR", or name it, as in "msite check ."';

/** The files of several layers as one list. Of those that `nameOf` takes for the same, the upper layer's win. */
function layered([own = [], ...lower]: readonly Found[][], nameOf: (name: string) => string): readonly Found[] {
  const files = [...own];
  for (const layer of lower.filter(({ length }) => length > 0)) {
    const taken = new Set(files.map(({ name }) => nameOf(name)));
    for (const found of layer) if (!taken.has(nameOf(found.name))) files.push(found);
  }
  return files.length === own.length ? own : files.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** `warnings` is where the discoveries put their own. `inThemes` has one for each theme. */
export function listSources(
  { file, folders, ignore, themes }: Settings,
  inSite: Discovery,
  inThemes: readonly Discovery[],
  warnings: Problem[],
): Listing {
  const ignores = matcher(ignore);
  const names: string[] = [];
  const isIgnored = (name: string): boolean => {
    names.push(name.normalize("NFC"));
    return ignores(names.at(-1) as string);
  };
  const layers = (role: (typeof ROLES)[number], options = {}): (Found[] | undefined)[] => [
    isBare(themes) && role === "content" ? bareFiles(inSite) : inSite.folder(folders[role], options),
    ...inThemes.map((theme) => theme.folder(role, options)),
  ];
  const only = (all: (Found[] | undefined)[], fits: (name: string) => unknown = Boolean): Found[][] =>
    all.map((files = []) => files.filter(({ name }) => fits(name)));

  const content = layers("content", ignore.length > 0 ? { ignores: isIgnored } : {});
  if (isBare(themes) && !content[0]?.some(isMarkdown)) {
    const hint = 'write a page such as README.md, name a site\'s folder, or start a site with "msite create"';
    throw new SiteError("no-site", { file: "." }, "this folder has no content/, and no Markdown either", hint);
  }
  if (!content[0]) {
    const hasSettings = inSite.topNames().some(isSettingsFile);
    const [skipped] = warnings;
    if (skipped) throw new SiteError("no-site", skipped, skipped.message, skipped.hint);
    const hint = `run msite in a site's folder, write a page such as ${folders.content}/index.md, or start a site with "msite create"${hasSettings ? "" : `\n${FOR_BARE_FOLDER}`}`;
    throw new SiteError(
      "no-site",
      { file: folders.content },
      "there is no such folder here, and a site's pages are in it",
      hint,
    );
  }
  warnings.push(...ignore.flatMap((glob) => idleGlobs(glob, names, { file, keys: ["ignore"] }, folders.content)));
  return {
    content: layered(only(content), foldName),
    // A template that lies under another can still be named.
    layouts: only(layers("layouts"), isTemplateFile).flat(),
    partials: only(layers("partials"), isTemplateFile).flat(),
    data: layered(only(layers("data"), dataParser), (name) => withoutExtension(name.normalize("NFC"))),
    public: layered(only(layers("public", { asItIs: true })), foldName),
    themes,
    linked: [inSite, ...inThemes].flatMap(({ linked }) => linked),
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
