// Finds the theme that `use.theme` names, and the themes under it.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { BUILT_IN_THEME, pathOfFile } from "../content/file-names.js";
import { pathFrom } from "../content/paths.js";
import { isValues, type Values } from "../content/values.js";
import { didYouMean } from "../mustache/nearest.js";
import { isInside } from "../mustache-node/files.js";
import { realPath } from "../output/out-path.js";
import { settingsOfTheme, type Theme } from "../site/layers.js";
import { Reader } from "../site/reader.js";

export const BUILT_IN_THEMES: readonly string[] = ["docs"];

const PACKAGE_NAME = /^(?:@[\w-][\w.-]*\/)?[\w-][\w.-]*$/;

export type ThemeFolder = Pick<Theme, "folder" | "path">;

/** A settings file, parsed. */
export interface Written {
  readonly file: string;
  readonly values: Values;
}

export interface ThemeSearch {
  /** A real path. */
  readonly root: string;
  readonly followsAllLinks: boolean;
  settingsIn(theme: ThemeFolder): Written;
  /** Hears of each place at which a theme would be found, if it appeared. */
  looksAt(path: string): void;
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export function builtInTheme(name: string): ThemeFolder {
  const folder = BUILT_IN_THEME + name;
  return { folder, path: realPath(pathOfFile("", folder)) };
}

/** Where Node would find a package. */
function packageFolder(name: string, from: string): string | undefined {
  const path = join(from, "node_modules", name);
  return isFolder(path) ? path : dirname(from) === from ? undefined : packageFolder(name, dirname(from));
}

/** `from` is the folder of the site or the theme that names it. */
function findFolder(name: string, use: Reader, from: string, search: ThemeSearch): ThemeFolder {
  const { root } = search;
  if (BUILT_IN_THEMES.includes(name)) return builtInTheme(name);
  const isPath = /^\.\.?(?:\/|$)/.test(name);
  const expected = isPath ? resolve(from, name) : join(from, "node_modules", name);
  if (isInside(root, expected)) search.looksAt(expected);
  const path = isPath ? expected : PACKAGE_NAME.test(name) ? packageFolder(name, from) : undefined;
  if (path === undefined || !isFolder(path)) {
    const hint =
      (isFolder(join(from, name)) ? `for the folder, write "./${name}"` : didYouMean(name, BUILT_IN_THEMES)) ??
      `write ${BUILT_IN_THEMES.join(", ")}, a folder in the site such as ./themes/paper, or a package that is installed`;
    return use.fail("theme", `there is no ${isPath ? "folder" : "theme"} "${name}"`, hint);
  }
  // A package manager links packages to wherever it keeps them.
  const isWithin = (one: string): boolean => isInside(root, one) || isInside(from, one);
  if (isPath && !(isWithin(path) && (search.followsAllLinks || isWithin(realPath(path)))))
    use.fail("theme", `the theme "${name}" lies outside the site`, "move it into the site, or install it as a package");
  return { folder: pathFrom(root, path), path: realPath(path) };
}

/** A theme, and those under it. `above` are the real paths of the layers over it, the site's first. */
export function themesFrom(theme: ThemeFolder, search: ThemeSearch, above = [search.root]): Theme[] {
  const written = search.settingsIn(theme);
  return [
    { ...theme, settingsFile: written.file, settings: settingsOfTheme(written.values) },
    ...themesUnder(written, search, [...above, theme.path]),
  ];
}

/** The themes under the last of some layers, whose settings these are, the uppermost first. */
export function themesUnder({ file, values }: Written, search: ThemeSearch, layers = [search.root]): Theme[] {
  if (!isValues(values.use)) return [];
  const use = new Reader(values, (key) => ({ file, keys: [key] })).map("use", "{}");
  const name = use.get("theme") === false ? undefined : use.text("theme", "docs")?.replaceAll("\\", "/");
  if (name === undefined) return [];
  const theme = findFolder(name, use, layers.at(-1) as string, search);
  if (layers.includes(theme.path))
    use.fail("theme", `the theme "${name}" would lie under itself`, 'name another, or remove this "theme"');
  return themesFrom(theme, search, layers);
}
