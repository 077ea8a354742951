// What a source's path says about its page.
import { slugify } from "../mustache/slug.js";
import { folderAbove, folderOf } from "./urls.js";

export type SourceKind = "markdown" | "html" | "template";
/** What decides how `{{value}}` is escaped. */
export type OutputType = "html" | "xml" | "json" | "text";

const DATED = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+(.+))?$/s;
const OUTPUT_TYPES: readonly (readonly [OutputType, RegExp])[] = [
  ["html", /^html?$/i],
  ["xml", /^(?:xml|svg|atom|rss|xslt?|xhtml|opml|gpx|kml)$/i],
  ["json", /^(?:json|jsonld|geojson|webmanifest|m?js)$/i],
];

/** What kind of page a file under content/ can be. An HTML file is one only if it has front matter. */
export function kindOf(source: string): SourceKind | undefined {
  const extension = source.slice(source.lastIndexOf(".")).toLowerCase();
  if (extension === ".md" || extension === ".markdown") return "markdown";
  return extension === ".mustache" ? "template" : extension === ".html" || extension === ".htm" ? "html" : undefined;
}

export interface SourceName {
  readonly type: OutputType;
  /** The folder that it is in, empty or ending in a slash. */
  readonly folder: string;
  /** Whether it is its folder's page. */
  readonly isIndex: boolean;
  /** The name of its file, or of its folder for an index, without a date or an extension. */
  readonly name: string;
  readonly date: string | undefined;
  /** The output's name where the source gives it in full, as `search.json.mustache` does. */
  readonly fileName: string | undefined;
}

/** `isIndexAnyway` makes it its folder's page, whatever it is called. */
export function readName(source: string, kind: SourceKind, isIndexAnyway = false): SourceName {
  const folder = folderOf(source);
  const full = source.slice(folder.length, source.lastIndexOf("."));
  const extension = kind === "template" ? /\.([a-z][a-z\d]*)$/i.exec(full)?.[1] : undefined;
  const type = extension ? (OUTPUT_TYPES.find(([, pattern]) => pattern.test(extension))?.[0] ?? "text") : "html";
  const stem = extension ? full.slice(0, -extension.length - 1) : full;
  const isIndex = isIndexAnyway || (type === "html" && /^_?index$/i.test(stem));
  const written = isIndex && folder ? folder.slice(folderAbove(folder).length, -1) : stem;
  const [, date, rest] = DATED.exec(written) ?? [];
  const fileName =
    type === "html" && folder === "" && stem === "404" ? "404.html" : extension && !isIndex ? full : undefined;
  return { type, folder, isIndex, name: rest ?? written, date, fileName };
}

/** A file's or a folder's name as a title: `02-getting_started` is "Getting started". */
export const wordsOf = (name: string): string =>
  name
    .replace(/^\d{1,3}[-_. ]+(?=\p{L})/u, "")
    .replace(/(?<=\p{L})[-_]+(?=\p{L})/gu, " ")
    .replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase());

/** Where a folder under content/ goes in the output, unless its pages say otherwise. */
export function outputFolder(folder: string): string {
  return folder.replace(/[^/]+/g, (name) => slugify(DATED.exec(name)?.[2] ?? name));
}
