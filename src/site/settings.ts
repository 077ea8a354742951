import { resolve } from "node:path";
import { isValues, type Values } from "../content/values.js";
import { didYouMean } from "../mustache/nearest.js";
import type { Locale } from "../mustache/runtime.js";
import { attempt, error, type Problem, SiteError, type Where } from "../problems/problem.js";
import { type Matcher, matcher } from "./globs.js";
import { KnownKeys } from "./keys.js";
import { layOver, settingsPlacer, type Theme } from "./layers.js";
import { MARKDOWN_KEYS, type MarkdownKeys } from "./markdown-keys.js";
import { Reader } from "./reader.js";
import { readSchema, type SchemaRule } from "./schema.js";

export const FOLDERS = {
  content: "content",
  layouts: "layouts",
  partials: "partials",
  data: "data",
  public: "public",
  assets: "assets",
  i18n: "i18n",
  out: "dist",
};
export type Folders = Readonly<typeof FOLDERS>;

export const isSettingsFile = (name: string): boolean => /^site\.(?:ya?ml|json|toml)$/i.test(name);

/** The folders that hold sources. */
export const ROLES = ["content", "layouts", "partials", "data", "public"] as const;

export const sourceFolders = (root: string, { folders, themes }: Settings): string[] =>
  ROLES.flatMap((role) => [resolve(root, folders[role]), ...themes.map(({ path }) => resolve(path, role))]);

export interface MarkdownSettings extends MarkdownKeys {
  readonly highlight: boolean;
  readonly smartQuotes: boolean;
  readonly breaks: boolean;
}

export interface Defaults {
  readonly glob: string;
  readonly matches: Matcher;
  readonly values: Values;
}

export interface CollectionSettings {
  readonly name: string;
  readonly from: readonly string[] | undefined;
  readonly where: Values;
  readonly sort: string | undefined;
  readonly limit: number | undefined;
}

export interface Settings {
  readonly file: string;
  /** The uppermost first. */
  readonly themes: readonly Theme[];
  /** Moves a place in `file` to a theme's settings, where it was written there. */
  readonly placed: <Place extends Where>(place: Place) => Place;
  /** What templates read as `site`. */
  readonly values: Values;
  /** The public address without its path, such as `https://example.org`. */
  readonly origin: string | null;
  /** Empty, or such as `/docs`. */
  readonly basePath: string;
  readonly locale: Locale;
  /** Empty, or the folder of this edition of the site. */
  readonly edition: string;
  readonly folders: Folders;
  readonly ignore: readonly string[];
  readonly defaults: readonly Defaults[];
  /** The front matter keys that mean something in this site. */
  readonly pageKeys: KnownKeys;
  readonly collections: readonly CollectionSettings[];
  readonly taxonomies: readonly string[];
  /** All that was written, for the features that have keys of their own. */
  readonly reader: Reader;
  /** The map under `use`. It is empty where `use` is a value of the site's own. */
  readonly use: Reader;
  readonly markdown: MarkdownSettings;
  readonly schema: readonly SchemaRule[];
}

const SETTING_KEYS = new KnownKeys(
  "title url lang timezone folders ignore defaults collections taxonomies feeds markdown schema".split(" "),
);
export const PAGE_KEYS =
  "title description summary date updated slug order draft published layout permalink aliases redirect_from mustache each paginate sitemap".split(
    " ",
  );

/** The values of one settings file. */
export function settingsIn(written: unknown, file: string, problems: Problem[]): Values {
  if (written !== null && !isValues(written)) {
    const hint = 'write lines such as "title: My site"';
    problems.push(error("setting", { file, line: 1 }, "settings must be keys with values", hint));
  }
  const values = SETTING_KEYS.normalize(isValues(written) ? written : {});
  SETTING_KEYS.warnOfSlips(values, { file }, problems);
  return values;
}

/** Checks a site's settings, laid over its themes'. Each fault becomes a problem, and leaves that setting at its default. */
export function readSettings(
  written: Values,
  file: string,
  urlFlag: string | undefined,
  problems: Problem[],
  themes: readonly Theme[] = [],
): Settings {
  const values = [written, ...themes.map(({ settings }) => settings)].reduceRight((lower, upper) =>
    layOver(upper, lower),
  );
  const reader = new Reader(values, (key) => ({ file, keys: [key] }));
  const read = <Value>(step: () => Value): Value | undefined => attempt(problems, step);
  const each = <Value>(key: string, example: string, step: (name: string, map: Reader) => Value): Value[] => {
    const map = read(() => reader.map(key, example));
    return map ? Object.keys(map.values).flatMap((name) => read(() => step(name, map)) ?? []) : [];
  };

  const writtenUrl = urlFlag ?? read(() => reader.text("url", "https://example.org"));
  const url =
    writtenUrl === undefined
      ? undefined
      : read(() => readUrl(writtenUrl, urlFlag ? { file: "--url" } : reader.where("url")));
  const basePath = url?.pathname.replace(/\/+$/, "").replace(/\/{2,}/g, "/") ?? "";
  const locale = Object.freeze({
    lang: read(() => readLang(reader)) ?? "en",
    timezone: read(() => readTimezone(reader)) ?? "UTC",
  });
  const taxonomies = [...new Set(read(() => reader.names("taxonomies", "[tags, authors]")) ?? ["tags"])];
  const pageKeys = new KnownKeys([...PAGE_KEYS, ...taxonomies]);
  const markdown = read(() =>
    reader
      .map("markdown", "{ highlight: false }")
      .expect(["highlight", "smartQuotes", "breaks", "extended", ...MARKDOWN_KEYS], problems),
  );
  const isExtended = read(() => markdown?.flag("extended")) ?? false;

  return {
    file,
    themes,
    placed: settingsPlacer(file, written, themes),
    values: { ...values, ...locale, ...(writtenUrl && { url: writtenUrl }), basePath },
    origin: url?.origin ?? null,
    basePath,
    locale,
    edition: "",
    folders:
      read(() => readFolders(reader.map("folders", "{ out: _site }").expect(Object.keys(FOLDERS), problems))) ??
      FOLDERS,
    ignore: read(() => reader.texts("ignore", '["notes/**"]')) ?? [],
    defaults: each("defaults", '{ "blog/**": { layout: post } }', (glob, map) => {
      const defaults = pageKeys.normalize(map.map(glob, "{ layout: post }").values);
      pageKeys.warnOfSlips(defaults, map.where(glob), problems);
      return { glob, matches: matcher([glob]), values: defaults };
    }),
    pageKeys,
    collections: each("collections", '{ posts: { from: "blog/**" } }', (name, map) =>
      readCollection(name, map, problems),
    ),
    taxonomies,
    reader,
    use: isValues(reader.get("use")) ? reader.map("use", "{}") : new Reader({}, reader.where),
    markdown: {
      highlight: read(() => markdown?.flag("highlight")) ?? true,
      smartQuotes: read(() => markdown?.flag("smartQuotes")) ?? false,
      breaks: read(() => markdown?.flag("breaks")) ?? false,
      ...Object.fromEntries(MARKDOWN_KEYS.map((key) => [key, read(() => markdown?.flag(key)) ?? isExtended])),
    },
    schema: each("schema", '{ "blog/**": { author: string } }', readSchema),
  };
}

function readUrl(written: string, where: Where): URL {
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.search && !url.hash) return url;
  const hint = "write it in full, such as https://example.org or https://example.org/docs/";
  throw new SiteError("setting", where, `"url" must be a web address without a query, not "${written}"`, hint);
}

function readLang(reader: Reader): string | undefined {
  const lang = reader.text("lang", "en")?.replaceAll("_", "-");
  try {
    if (lang !== undefined && lang !== "en") Intl.getCanonicalLocales(lang);
    if (lang === undefined || /^[a-z]{2,3}(?:-|$)/i.test(lang)) return lang;
  } catch {
    // Refused below.
  }
  return reader.fail("lang", `"lang" must be a language code, not "${lang}"`, "write one such as en, de or pt-BR");
}

function readTimezone(reader: Reader): string | undefined {
  const timeZone = reader.text("timezone", "Europe/Paris");
  try {
    if (timeZone !== undefined && timeZone !== "UTC") new Intl.DateTimeFormat("en", { timeZone });
    return timeZone;
  } catch {
    const hint =
      didYouMean(timeZone as string, Intl.supportedValuesOf("timeZone")) ?? "write one such as Europe/Paris or UTC";
    return reader.fail("timezone", `"timezone" must name a time zone, not "${timeZone}"`, hint);
  }
}

function readFolders(reader: Reader): Folders {
  const entries = Object.entries(FOLDERS).map(([key, usual]) => [
    key,
    reader
      .text(key, usual)
      ?.replaceAll("\\", "/")
      .replace(/^\.\/(?=.)|(?<=.)\/+$/g, "") ?? usual,
  ]);
  return Object.fromEntries(entries);
}

function readCollection(name: string, map: Reader, problems: Problem[]): CollectionSettings {
  const reader = map.map(name, '{ from: "blog/**" }').expect(["from", "where", "sort", "limit"], problems);
  return {
    name,
    from: reader.texts("from", '"blog/**"'),
    where: reader.map("where", "{ featured: true }").values,
    sort: reader.text("sort", "-date"),
    limit: reader.count("limit"),
  };
}
