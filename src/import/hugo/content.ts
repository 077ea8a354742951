// Hugo's content as it sees it: pages of several kinds, the files that each one owns, and which are withheld.
import { posix } from "node:path";
import { withoutExtension } from "../../content/data.js";
import { isValues, type Values } from "../../content/values.js";
import { instantOf, type Moment } from "../../mustache/dates.js";
import { matcher } from "../../site/globs.js";
import { folderAbove, folderOf } from "../../site/urls.js";
import { dateOf, zoneOf } from "../front-matter.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { flagAt, listAt, mapAt, textAt, textsAt, valueAt, without } from "../old-values.js";
import { type Language, mountsOf } from "./config.js";

/** A file of the content. */
export interface Entry {
  readonly file: string;
  /** Its path in the content, without a language's mark. */
  readonly path: string;
  readonly language: Language;
  /** Whether its name gives its language. */
  readonly isMarked: boolean;
}

export interface HugoPage extends Entry {
  /** A `resource` is a text inside another page's bundle. */
  readonly kind: "home" | "section" | "taxonomy" | "term" | "page" | "resource";
  /** Its path without an extension or `index`: `posts/one`. */
  readonly key: string;
  /** `undefined` for a page that Hugo makes by itself. */
  readonly text: OldText | undefined;
  /** Its front matter, over what cascades to it. */
  readonly values: Values;
  readonly date: Moment | undefined;
  /** As it was written in front matter. */
  readonly writtenDate: unknown;
  readonly slug: string | undefined;
  readonly withheld: "draft" | "date" | undefined;
}

const PAGE = /\.(?:md|markdown|mdown|html?|adoc|asciidoc|ad|org|rst|pdc|pandoc)$/i;
const DEFAULT_DATES = ["date", "publishdate", "pubdate", "published", "lastmod", "modified"];

const isBundle = (path: string): boolean => /\/index\.\w+$/.test(path) && PAGE.test(path);

export function taxonomiesOf({ config }: Language): string[] {
  const named = valueAt(config, "taxonomies");
  return isValues(named)
    ? Object.values(named).flatMap((plural) => (plural ? String(plural).toLowerCase() : []))
    : ["tags", "categories"];
}

export const isEnabled = ({ config }: Language, kind: string): boolean =>
  !textsAt(config, "disableKinds").some((other) => other.toLowerCase().replace("taxonomyterm", "taxonomy") === kind);

function entriesOf(old: OldFolder, config: Values, languages: readonly [Language, ...Language[]]): Entry[] {
  const mounts = mountsOf(config, "content");
  const codes = Object.keys(mapAt(config, "languages")).map((code) => code.toLowerCase());
  const ignored = textsAt(config, "ignoreFiles").flatMap((pattern) => {
    try {
      return new RegExp(pattern);
    } catch {
      return [];
    }
  });
  return mounts.flatMap(({ folder, target, code }) => {
    const wants = (path: string): boolean =>
      !/(?:^|\/)[.#][^/]*$|~$/.test(path) &&
      !mounts.some((other) => other.folder === `${folder}/${path}`) &&
      !ignored.some((pattern) => pattern.test(`/${folder}/${path}`));
    const found = old.has(folder) ? [""] : old.files(folder, wants);
    return found.flatMap((name) => {
      const [file, marked] = [posix.join(folder, name), posix.join(target, name)];
      const suffix = PAGE.test(marked) ? /\.([^./]+)\.\w+$/.exec(marked)?.[1]?.toLowerCase() : undefined;
      const isMarked = suffix !== undefined && [...codes, languages[0].code].includes(suffix);
      const language = languages.find((one) => one.code === (isMarked ? suffix : (code ?? languages[0].code)));
      if (!language) old.note("this is in a language that the site has turned off, and was left out", file);
      return language
        ? { file, path: isMarked ? marked.replace(/\.[^./]+(\.\w+)$/, "$1") : marked, language, isMarked }
        : [];
    });
  });
}

/** Hugo's globs have `{a,b}` round whole paths, and `/a/**` leaves `/a` out. */
export function fitsTarget(
  target: unknown,
  { kind, key, language }: Pick<HugoPage, "kind" | "key" | "language">,
): boolean {
  const fits = (globs: readonly string[], value: string): boolean =>
    globs.length === 0 ||
    globs
      .flatMap((glob) => /^\{([^{}]*)\}$/.exec(glob)?.[1]?.split(",") ?? glob)
      .some((glob) =>
        /[*?{]/.test(glob)
          ? matcher([glob.replace(/\/\*\*$/, "/**/*")])(value)
          : glob.replace(/^\//, "").toLowerCase() === value.toLowerCase(),
      );
  return (
    fits(textsAt(target, "kind"), kind) &&
    fits(textsAt(target, "path"), key) &&
    fits([...textsAt(target, "lang"), ...textsAt(target, "sites.matrix.languages")], language.code) &&
    fits(textsAt(target, "environment"), "production")
  );
}

export const targetOf = (cascade: unknown): unknown => valueAt(cascade, "target") ?? valueAt(cascade, "_target");

function datesOf(
  values: Values,
  key: string,
  { config }: Language,
): Pick<HugoPage, "date" | "writtenDate" | "slug" | "withheld"> {
  const zone = zoneOf(textAt(config, "timeZone"));
  const [, dayInName, rest] = /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)/.exec(posix.basename(key)) ?? [];
  const first = (
    setting: string,
    usual: readonly string[],
  ): { field: string; written: unknown; date: Moment } | undefined => {
    const named = textsAt(config, `frontmatter.${setting}`);
    for (const field of named.length > 0 ? named.flatMap((name) => (name === ":default" ? usual : name)) : usual) {
      const written = field === ":filename" ? dayInName : valueAt(values, field);
      const date = dateOf(written, zone);
      if (date) return { field, written, date };
    }
    return undefined;
  };
  const dated = first("date", DEFAULT_DATES);
  const from = first("publishDate", ["publishdate", "pubdate", "published", "date"]);
  const until = first("expiryDate", ["expirydate", "unpublishdate"]);
  const render = textAt(values, "build.render") ?? textAt(values, "_build.render") ?? "";
  const isDraft = (flagAt(values, "draft") ?? flagAt(values, "published") === false) && !flagAt(config, "buildDrafts");
  const isEarly = from && instantOf(from.date) > Date.now() && !flagAt(config, "buildFuture");
  const isLate = until && instantOf(until.date) < Date.now() && !flagAt(config, "buildExpired");
  return {
    date: dated?.date,
    writtenDate: dated?.field === ":filename" ? undefined : dated?.written,
    slug: textAt(values, "slug") ?? (dated?.field === ":filename" && rest ? rest : undefined),
    withheld:
      isDraft || flagAt(values, "headless") || /^(?:never|link|false)$/.test(render)
        ? "draft"
        : isEarly || isLate
          ? "date"
          : undefined,
  };
}

/** Every page of every language, with those that have no file, and the other files of the content. */
export function readContent(
  old: OldFolder,
  config: Values,
  languages: readonly [Language, ...Language[]],
  settingsFile: string,
): { pages: HugoPage[]; files: Entry[] } {
  const entries = entriesOf(old, config, languages);
  const bundles = new Set(entries.filter(({ path }) => isBundle(path)).map(({ path }) => folderOf(path)));
  const isResource = (path: string): boolean => {
    let folder = isBundle(path) ? folderAbove(folderOf(path)) : folderOf(path);
    while (folder !== "" && !bundles.has(folder)) folder = folderAbove(folder);
    return folder !== "";
  };
  for (const { file } of entries.filter(({ path }) => path.endsWith(".gotmpl")))
    old.note("this template made pages, and was not run; `each` makes pages from data", file);

  const pages = languages.flatMap((language) => {
    const taxonomies = taxonomiesOf(language);
    const written = entries.flatMap((entry) => {
      const text = entry.language === language && PAGE.test(entry.path) ? old.page(entry.file) : undefined;
      return text ? { ...entry, text } : [];
    });
    const lists = new Map(
      written
        .filter(({ path }) => /(?:^|\/)_index\.\w+$|^index\.\w+$/.test(path))
        .map((one) => [folderOf(one.path), one]),
    );
    const tops = written
      .filter(({ path }) => !/^[^/]+\/index\.\w+$/.test(path) && !isResource(path))
      .map(({ path }) => path.slice(0, path.indexOf("/") + 1));
    const unwritten = [...new Set(["", ...tops, ...taxonomies.map((name) => `${name}/`)])]
      .filter((folder) => !lists.has(folder))
      .map((folder) => ({
        file: settingsFile,
        path: `${folder}_index.md`,
        language,
        isMarked: written.some((one) => one.isMarked),
        text: undefined,
      }));

    return [...written, ...unwritten].map((entry): HugoPage => {
      const key = withoutExtension(entry.path).replace(/(?:^|\/)_?index$/, "");
      const isList = entry.text === undefined || lists.get(folderOf(entry.path)) === entry;
      const isTerms = taxonomies.includes(key.split("/")[0] as string);
      const listKind = key === "" ? "home" : !isTerms ? "section" : key.includes("/") ? "term" : "taxonomy";
      const kind = isResource(entry.path) ? "resource" : isList ? listKind : "page";
      const above = folderOf(entry.path)
        .split("/")
        .map((_, at, names) =>
          names
            .slice(0, at)
            .map((name) => `${name}/`)
            .join(""),
        );
      const cascaded = [language.config, ...above.map((folder) => lists.get(folder)?.text.frontMatter)]
        .flatMap((holder) => listAt(holder, "cascade").toReversed())
        .filter((cascade) => isValues(cascade) && fitsTarget(targetOf(cascade), { kind, key, language })) as Values[];
      const values = [...cascaded, entry.text?.frontMatter ?? {}].reduce(
        (under, over) => ({ ...without(under, Object.keys(over)), ...over }),
        {},
      );
      const dates = datesOf(values, key, language);
      return {
        ...entry,
        kind,
        key,
        values,
        ...dates,
        withheld: kind === "resource" || !isEnabled(language, kind) ? "draft" : dates.withheld,
      };
    });
  });
  return {
    pages: pages.filter(({ text, withheld }) => text || !withheld),
    files: entries.filter(({ path }) => !PAGE.test(path) && !path.endsWith(".gotmpl")),
  };
}
