// Hugo's settings, from one file or from the folder config/, and the folders and languages that they name.
import { posix } from "node:path";
import { isValues, type Values } from "../../content/values.js";
import { attempt } from "../../problems/problem.js";
import type { OldFolder } from "../old-folder.js";
import { asList, flagAt, listAt, mapAt, merged, textAt, textsAt, toYaml, valueAt } from "../old-values.js";

const FORMAT = /\.(?:toml|ya?ml|json)$/;
const ROOT_FILES = ["hugo", "config"].flatMap((name) =>
  ["toml", "yaml", "yml", "json"].map((type) => `${name}.${type}`),
);

export interface Language {
  readonly code: string;
  /** The site's settings with this language's over them. */
  readonly config: Values;
  /** Its own alone. */
  readonly own: Values;
  /** Where its pages went: empty, or such as `fr/`. */
  readonly folder: string;
}

/** A folder of the old site, and where in the content or the output it lies. */
export interface Mount {
  readonly folder: string;
  readonly target: string;
  readonly code?: string | undefined;
}

export function hugoSettingsFiles(old: OldFolder): string[] {
  const inFolders = ["config/_default", "config/production"].flatMap((folder) =>
    old.files(folder).flatMap((name) => (FORMAT.test(name) ? `${folder}/${name}` : [])),
  );
  return [...ROOT_FILES.filter((file) => old.has(file)).slice(0, 1), ...inFolders];
}

/** `params.toml` holds `params`, and `menus.fr.toml` the French `menus`. */
function nested(file: string, values: Values): Values {
  const [name = "", code] = posix.basename(file).replace(FORMAT, "").split(".");
  const wrapped = Object.keys(values).length === 1 && Object.hasOwn(values, name);
  const keyed =
    /^(?:hugo|config)$/.test(name) || wrapped || (code && name === "languages") ? values : { [name]: values };
  return code ? { languages: { [code]: keyed } } : keyed;
}

const withLowerKeys = (values: Values): Values =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key.toLowerCase().replace(/^menu$/, "menus"), value]),
  );

export const readConfig = (old: OldFolder, files: readonly string[]): Values =>
  files.map((file) => withLowerKeys(nested(file, old.settings(file)))).reduce(merged, {});

/** The default language comes first. */
export function languagesOf(config: Values): [Language, ...Language[]] {
  const all = Object.entries(mapAt(config, "languages")).map(([code, own]) => ({
    code: code.toLowerCase(),
    own: withLowerKeys(isValues(own) ? own : {}),
  }));
  const weightOf = ({ own }: { own: Values }): number => Number(textAt(own, "weight")) || Number.MAX_SAFE_INTEGER;
  const disabled = textsAt(config, "disableLanguages");
  const used = all
    .filter(({ code, own }) => !flagAt(own, "disabled") && !disabled.includes(code))
    .sort((a, b) => weightOf(a) - weightOf(b));
  const named = textAt(config, "defaultContentLanguage")?.toLowerCase();
  const first = used.find(({ code }) => code === (named ?? "en")) ?? used[0] ?? { code: named ?? "en", own: {} };
  const complete = (language: { code: string; own: Values }): Language => ({
    ...language,
    config: {
      ...merged(config, language.own),
      ...(valueAt(language.own, "taxonomies") ? { taxonomies: language.own.taxonomies } : {}),
    },
    folder: language !== first || flagAt(config, "defaultContentLanguageInSubdir") ? `${language.code}/` : "",
  });
  return [complete(first), ...used.filter((language) => language !== first).map(complete)];
}

export function mountsOf(config: Values, component: "content" | "static" | "data"): Mount[] {
  const clean = (path: string): string => posix.join(path, ".").replace(/\/$/, "");
  const mounted = listAt(config, "module.mounts").flatMap((mount) => {
    const [top, ...rest] = clean(textAt(mount, "target") ?? "").split("/");
    const code = textAt(mount, "lang") ?? textsAt(mount, "sites.matrix.languages")[0];
    return top === component
      ? { folder: clean(textAt(mount, "source") ?? ""), target: rest.join("/"), code: code?.toLowerCase() }
      : [];
  });
  if (mounted.length > 0) return mounted;
  const named = textsAt(config, `${component}Dir`);
  const shared = (named.length > 0 ? named : [component]).map((folder) => ({ folder: clean(folder), target: "" }));
  const languages = Object.entries(mapAt(config, "languages"));
  const own = languages.flatMap(([code, settings]) =>
    textsAt(settings, `${component}Dir`).map((folder) => ({
      folder: clean(folder),
      target: "",
      code: code.toLowerCase(),
    })),
  );
  const isShared = component !== "content" || own.length === 0 || own.length < languages.length;
  return [...own, ...shared.filter(({ folder }) => isShared && !own.some((other) => other.folder === folder))];
}

/** The site's folder of layouts, and those of its themes that are at hand. */
export function layoutFolders(old: OldFolder, config: Values): string[] {
  const themes = [
    ...textsAt(config, "theme"),
    ...listAt(config, "module.imports").flatMap((one) => textAt(one, "path") ?? []),
  ];
  const folders = themes.map((name) =>
    [posix.join(textAt(config, "themesDir") ?? "themes", name), `_vendor/${name}`, `../../${name}`].find((folder) =>
      old.hasFolder(folder),
    ),
  );
  return [
    textAt(config, "layoutDir") ?? "layouts",
    ...folders.map((folder, at) => `${folder ?? `themes/${themes[at]}`}/layouts`),
  ];
}

/** A table is a map, or a list of `id` and `translation`. One that cannot be read is left out. */
function stringsIn(old: OldFolder, file: string): [string, unknown][] {
  const table = attempt([], () => old.parsed(file));
  if (table === undefined) old.note("these strings could not be read, and were left out", file);
  return isValues(table)
    ? Object.entries(table)
    : asList(table).map((entry) => [textAt(entry, "id") ?? "", valueAt(entry, "translation")]);
}

/** The tables of i18n/, in msite's form: a text, or its plural forms. */
export function translations(old: OldFolder): [string, string][] {
  return old
    .files("i18n")
    .filter((name) => FORMAT.test(name))
    .map((name) => {
      const table = stringsIn(old, `i18n/${name}`).map(([key, forms]) => {
        const plurals = Object.entries(isValues(forms) ? forms : {}).filter(([form]) =>
          /^(?:zero|one|two|few|many|other)$/.test(form),
        );
        return [key, plurals.length > 1 ? Object.fromEntries(plurals) : (plurals[0]?.[1] ?? forms)];
      });
      const text = toYaml(Object.fromEntries(table)).replace(/\{\{ *\.(?:Count)? *\}\}/g, "{n}");
      return [`i18n/${name.replace(FORMAT, "").toLowerCase()}.yaml`, text];
    });
}
