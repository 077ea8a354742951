// A site lies over its theme, and that over a theme of its own.
import { BUILT_IN_THEME } from "../content/file-names.js";
import { isValues, own, type Values } from "../content/values.js";
import type { Where } from "../problems/problem.js";

export interface Theme {
  /** How its files' names start: its path from the site's folder, or `theme:docs` for one that comes with msite. */
  readonly folder: string;
  /** Its real path. */
  readonly path: string;
  readonly settingsFile: string;
  readonly settings: Values;
}

/** The layer that makes a site of a bare folder of Markdown. */
export const BARE_THEME = "bare";

export const isBare = ([uppermost]: readonly Theme[]): boolean => uppermost?.folder === BUILT_IN_THEME + BARE_THEME;

/** The theme that a file belongs to. One theme may lie in another's folder. */
export function themeOf(file: string, themes: readonly Theme[]): Theme | undefined {
  let nearest: Theme | undefined;
  for (const theme of themes)
    if (file.startsWith(`${theme.folder}/`) && theme.folder.length > (nearest?.folder.length ?? 0)) nearest = theme;
  return nearest;
}

/** Where a theme has the file that lies under one of the site's, if anywhere. A theme cannot rename its folders. */
export function pathInTheme(path: string, folders: Readonly<Record<string, string>>): string | undefined {
  const [role, folder] = Object.entries(folders).find(([, one]) => `${path}/`.startsWith(`${one}/`)) ?? [];
  if (folder !== undefined) return role === "out" ? undefined : role + path.slice(folder.length);
  // What lies at the top of a theme, such as its README, is about the theme.
  return path.includes("/") ? path : undefined;
}

/** 0 for a file of the site's own, 1 for one of its theme's, and so on down. */
export const layerOf = (file: string, themes: readonly Theme[]): number =>
  themes.indexOf(themeOf(file, themes) as Theme) + 1;

/** Maps are merged at any depth, with the upper keys last. Over a map, `false` removes it and an empty key leaves it. */
export function layOver(upper: Values, lower: Values): Values {
  const merged = Object.entries(upper).flatMap(([key, value]): [string, unknown][] => {
    const under = own(lower, key);
    if (!isValues(under)) return [[key, value]];
    return value === false ? [] : [[key, isValues(value) ? layOver(value, under) : (value ?? under)]];
  });
  return Object.fromEntries([...Object.entries(lower).filter(([key]) => !Object.hasOwn(upper, key)), ...merged]);
}

/** A theme's settings, without those that only a site can decide. */
export function settingsOfTheme({ folders: _, url: __, ...settings }: Values): Values {
  if (!isValues(settings.use)) return settings;
  const { git: ___, ...use } = settings.use;
  return { ...settings, use };
}

/** Whether there is a value under these keys, one inside another. */
export const holds = (values: Values, keys: readonly string[]): boolean =>
  keys.reduce<unknown>(
    (holder, key) => (holder && typeof holder === "object" ? own(holder as Values, key) : undefined),
    values,
  ) !== undefined;

/** Gives a place in the merged settings the file in which it was written. */
export const settingsPlacer =
  (file: string, written: Values, themes: readonly Theme[]) =>
  <Place extends Where>(place: Place): Place => {
    const { keys } = place;
    if (place.file !== file || !keys || holds(written, keys)) return place;
    return { ...place, file: themes.find(({ settings }) => holds(settings, keys))?.settingsFile ?? file };
  };
