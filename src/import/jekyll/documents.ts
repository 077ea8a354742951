// What Jekyll reads in a site's folder, and where it writes each page, post and document.
import { posix } from "node:path";
import { extensionOf, withoutExtension } from "../../content/data.js";
import type { Values } from "../../content/values.js";
import { instantOf, type Moment, momentAt } from "../../mustache/dates.js";
import { strftime } from "../../mustache/strftime.js";
import { matcher } from "../../site/globs.js";
import { decodePath, folderOf } from "../../site/urls.js";
import { dateOf, isMarkdownName, sourceFor, zoneOf } from "../front-matter.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { type OldFile, pathOfUrl } from "../old-site.js";
import { flagAt, listAt, mapAt, namedAt, textAt, textsAt, valueAt } from "../old-values.js";

export interface Document {
  readonly text: OldText;
  /** Its path from Jekyll's source folder. */
  readonly name: string;
  /** `undefined` for a page. */
  readonly collection: string | undefined;
  readonly source: string;
  /** Its front matter, over the site's defaults. */
  readonly values: Values;
  /** In the site's time zone. */
  readonly date: Moment | undefined;
  readonly slug: string;
  readonly categories: readonly string[];
  readonly path: string;
  readonly withheld: "draft" | "date" | undefined;
}

const EXCLUDED = [
  "gemfiles",
  "Gemfile",
  "node_modules",
  "vendor/bundle/",
  "vendor/cache/",
  "vendor/gems/",
  "vendor/ruby/",
];
const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["weekdate", "/:categories/:year/W:week/:short_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);
const DATE_TOKENS = new Map(
  Object.entries({
    year: "%Y",
    month: "%m",
    day: "%d",
    hour: "%H",
    minute: "%M",
    second: "%S",
    i_day: "%-d",
    i_month: "%-m",
    short_month: "%b",
    long_month: "%B",
    short_year: "%y",
    w_year: "%G",
    week: "%V",
    w_day: "%u",
    short_day: "%a",
    long_day: "%A",
    y_day: "%j",
  }),
);
const TOKEN = /:([a-z_]*[a-z])/g;
const DATED = /^(\d{2,4}-\d\d?-\d\d?)-(.*)/;
/** What GitHub Pages turns on for every site. */
const GITHUB_PLUGINS = ["optional-front-matter", "readme-index", "relative-links"];

/** What keys of front matter are called here. */
export const KEYS = {
  permalink: null,
  published: null,
  redirect_from: null,
  redirect_to: null,
  last_modified_at: "updated",
  nav_order: "order",
  excerpt: "summary",
};

export const slugOf = (text: string): string => (text.match(/[\p{M}\p{L}\p{Nd}]+/gu) ?? []).join("-").toLowerCase();

const prettySlugOf = (text: string): string => (text.match(/[\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu) ?? []).join("-");

/** A list, or one text of words. */
export const wordsAt = (values: Values, one: string, many: string): string[] =>
  valueAt(values, one) === undefined && !Array.isArray(valueAt(values, many))
    ? (textAt(values, many)?.match(/\S+/g) ?? [])
    : textsAt(values, valueAt(values, one) === undefined ? many : one);

/** The names of the plugins, without `jekyll-`. */
export function pluginsOf(old: OldFolder, config: Values): Set<string> {
  const gems = old.text("Gemfile");
  const named = [
    ...textsAt(config, "plugins"),
    ...textsAt(config, "gems"),
    ...(gems?.match(/(?<=^\s*gem\s+["'])[\w-]+/gm) ?? []),
  ];
  const isOnGitHub =
    named.includes("github-pages") ||
    (gems === undefined && /^jekyll-theme-|\//.test(textAt(config, "remote_theme") ?? textAt(config, "theme") ?? ""));
  const ofTheme = textAt(config, "theme") === "minima" ? ["feed"] : [];
  return new Set([
    ...named.map((name) => name.replace(/^jekyll-/, "")),
    ...ofTheme,
    ...(isOnGitHub ? GITHUB_PLUGINS : []),
  ]);
}

export const collectionsOf = (config: Values): Map<string, Values> =>
  new Map([["posts", {}], ...namedAt(config, "collections")]);

const styleOf = (config: Values): string =>
  STYLES.get(textAt(config, "permalink") ?? "date") ?? (textAt(config, "permalink") as string);

/** The pattern for a collection, or for pages. These follow the posts' in how it ends. */
export function patternOf(config: Values, collection: string | undefined): string {
  const ending = /(?:\/|:output_ext)$/.exec(styleOf(config))?.[0] ?? "";
  if (collection === undefined) return `/:path/:basename${ending}`;
  return (
    textAt(config, `collections.${collection}.permalink`) ??
    (collection === "posts" ? styleOf(config) : `/:collection/:path${ending}`)
  );
}

/** A pattern as a permalink of msite's, for the sources in `folder`. */
export function asPermalink(pattern: string, folder: string, hasCategories: boolean): string {
  const stem = `{{source${folder && ` | replace: "${folder}", ""`} | replace: ".md", ""}}`;
  const tags = new Map([
    ["categories", hasCategories ? '{{categories | default: "" | join: "/" | lower}}' : ""],
    ["collection", folder.slice(0, -1)],
    ["output_ext", ".html"],
    ["path", stem],
    ["basename", ""],
    ...["title", "slug", "name"].map((token) => [token, "{{slug}}"] as const),
    ...[...DATE_TOKENS].map(
      ([token, format]) =>
        [token, /^(?:year|month|day)$/.test(token) ? `{{date.${token}}}` : `{{date | date: "${format}"}}`] as const,
    ),
  ]);
  const tagged = `/${pattern.replace("/:basename", "")}`
    .replace(TOKEN, (whole, token) => tags.get(token) ?? whole)
    .replace(/\/{2,}/g, "/");
  return tagged.endsWith("/") || tagged.endsWith(".html") ? tagged : `${tagged}.html`;
}

/** The site's defaults for a file. A longer path wins, and then one that names a type. */
function defaultsFor(config: Values, name: string, type: string): Values {
  const scopeOf = (entry: unknown): string => (textAt(entry, "scope.path") ?? "").replace(/^\.?\/|\/$|^\.$/g, "");
  const rank = (entry: unknown): number =>
    scopeOf(entry).length * 2 + Number(textAt(entry, "scope.type") !== undefined);
  const fitting = listAt(config, "defaults").filter((entry) => {
    const scope = scopeOf(entry);
    const isOfType = (textAt(entry, "scope.type") ?? type).replace(/^(post|page|draft)$/, "$1s") === type;
    return isOfType && (scope.includes("*") ? matcher([scope, `${scope}/**`])(name) : name.startsWith(scope));
  });
  return Object.assign({}, ...fitting.sort((a, b) => rank(a) - rank(b)).map((entry) => mapAt(entry, "values")));
}

/** Which collection a file is in, the folders above that one's, and the rest of its path. */
function placeOf(name: string, config: Values): { label: string | undefined; above: string; rest: string } {
  const top = textAt(config, "collections_dir");
  const inner = top && name.startsWith(`${top}/`) ? name.slice(top.length + 1) : name;
  const [, above = "", label = "", rest = ""] = /^((?:[^_][^/]*\/)*)_([^/]+)\/(.*)/.exec(inner) ?? [];
  const isKnown = /^(?:posts|drafts)$/.test(label) || (above === "" && collectionsOf(config).has(label));
  return isKnown ? { label, above, rest } : { label: undefined, above: "", rest: name };
}

function documentOf(
  text: OldText,
  name: string,
  config: Values,
  plugins: ReadonlySet<string>,
  all: ReadonlySet<string>,
): Document {
  const { label, above, rest } = placeOf(name, config);
  const collection = label === "drafts" ? "posts" : label;
  const zone = zoneOf(textAt(config, "timezone"));
  const values = { ...defaultsFor(config, name, label ?? "pages"), ...text.frontMatter };
  const basename = withoutExtension(posix.basename(name));
  const [, day, undated = basename] = (collection && DATED.exec(basename)) || [];
  const written = dateOf(values.date, zone) ?? dateOf(day, zone);
  const date = written && momentAt(instantOf(written), zone);
  const slug = textAt(values, "slug") ?? undated;
  const categories = [
    ...new Set([
      ...above.split("/").filter(Boolean),
      ...textsAt(values, "category"),
      ...wordsAt(values, "", "categories"),
    ]),
  ];
  const extension = isMarkdownName(name) ? ".html" : `.${extensionOf(name)}`;
  const isReadme =
    plugins.has("readme-index") &&
    /^readme$/i.test(basename) &&
    !["md", "html"].some((type) => all.has(`${folderOf(name)}index.${type}`));
  const usual = collection
    ? patternOf(config, collection)
    : !/^\.html?$/.test(extension)
      ? "/:path/:basename:output_ext"
      : basename === "index" || isReadme
        ? "/:path/"
        : patternOf(config, undefined);
  const parts = new Map([
    ["path", collection ? withoutExtension(rest) : folderOf(name)],
    ["basename", basename],
    ["output_ext", extension],
    ["collection", collection ?? ""],
    ["name", slugOf(basename)],
    ["title", prettySlugOf(slug)],
    ["slug", slugOf(slug)],
    ["categories", [...new Set(categories.map((one) => one.toLowerCase()))].join("/")],
    ["slugified_categories", categories.map(slugOf).join("/")],
  ]);
  const url = (textAt(values, "permalink") ?? usual).replace(TOKEN, (whole, token) =>
    DATE_TOKENS.has(token)
      ? strftime(date ?? momentAt(Date.now(), zone), DATE_TOKENS.get(token) as string, "en")
      : (parts.get(token) ?? whole),
  );
  const isUnwritten =
    collection !== undefined && collection !== "posts" && !flagAt(config, `collections.${collection}.output`);
  const isHidden =
    (flagAt(values, "published") === false && !flagAt(config, "unpublished")) ||
    (label === "drafts" && !flagAt(config, "show_drafts"));
  const isEarly = collection !== undefined && date && instantOf(date) > Date.now() && !flagAt(config, "future");
  return {
    text,
    name,
    collection,
    source: sourceFor(collection ? `${collection}/${above}${rest}` : name),
    values,
    date,
    slug,
    categories,
    path: pathOfUrl(decodePath(url), url.endsWith(extension) ? "" : extension),
    withheld: isUnwritten || isHidden || (label === "posts" && !day) ? "draft" : isEarly ? "date" : undefined,
  };
}

/** Every file with front matter, and every file that is published as it is. */
export function readDocuments(
  old: OldFolder,
  config: Values,
  plugins: ReadonlySet<string>,
): { documents: Document[]; files: OldFile[] } {
  const top = textAt(config, "source") ?? ".";
  const fits = (patterns: readonly string[]): ((path: string) => boolean) => {
    const plain = patterns.map((pattern) => pattern.replace(/^\.?\//, "")).filter(Boolean);
    // Jekyll's `*` crosses folders.
    const globs = matcher(
      plain
        .filter((pattern) => /[*?]/.test(pattern))
        .flatMap((glob) => [glob, glob.replace(/(?<=^|\/)\*(?!\*)/, "**/*")]),
    );
    return (path) => globs(path) || plain.some((pattern) => `${path}/`.startsWith(pattern));
  };
  const isIncluded = fits([".htaccess", ...textsAt(config, "include")]);
  const isExcluded = fits([...EXCLUDED, ...textsAt(config, "exclude"), `${textAt(config, "destination") ?? "_site"}/`]);
  const labels = [...collectionsOf(config).keys(), "drafts"].map((label) => `_${label}`);
  const names = old.files(top, (path) => {
    const last = posix.basename(path);
    const isNamed = textsAt(config, "include").some((one) => one.replace(/\/$/, "") === path);
    if (isExcluded(path) && !isNamed) return false;
    return !/^[._#~]|~$/.test(last) || labels.includes(last) || isNamed || isIncluded(last);
  });
  const all = new Set(names);
  const documents: Document[] = [];
  const files: OldFile[] = [];
  for (const name of names) {
    const file = posix.join(top, name);
    const { label, rest } = placeOf(name, config);
    const isPost = /^(?:posts|drafts)$/.test(label ?? "");
    const isOptional =
      plugins.has("optional-front-matter") &&
      !/^(?:LICEN[CS]E|COPYING|CODE_OF_CONDUCT|CONTRIBUTING|ISSUE_TEMPLATE|PULL_REQUEST_TEMPLATE)\./i.test(name);
    const isPage = old.hasFrontMatter(file) || (isMarkdownName(name) && (isPost || isOptional));
    const text = isPage ? old.page(file) : undefined;
    if (text) documents.push(documentOf(text, name, config, plugins, all));
    else if (isPost) old.note("Jekyll did not publish this, so it was left out", file);
    else if (!label) files.push({ file, path: name });
    else if (flagAt(config, `collections.${label}.output`)) {
      const folder = patternOf(config, label).replace(":collection", label).replace(/:.*/, "");
      files.push({ file, path: posix.join("/", folder, rest).slice(1), source: `${label}/${rest}` });
    }
  }
  return { documents, files };
}
