// The one model of an old site. Each generator's reader fills it in, and knows nothing of how it is written out.
import type { Values } from "../content/values.js";
import type { AnchorRules } from "./body/anchors.js";

export interface OldPage {
  /** Its file in the old folder; for a page that the generator made by itself, the settings file. */
  readonly file: string;
  /** Its new path under content/. */
  readonly source: string;
  /** For a page that carries a language's mark: that language, and `source` without the mark. */
  readonly language?: { readonly code: string; readonly source: string; readonly isFirst?: boolean } | undefined;
  /** The file that the old generator wrote it to. */
  readonly path: string;
  /** The files that redirected to it. */
  readonly aliases?: readonly string[];
  /** In msite's keys, without those that follow from the other fields here. */
  readonly frontMatter: Values;
  /** The YAML that it had, so that unchanged entries can stay as they were typed. */
  readonly yaml?: string | undefined;
  /** With marks where it has tags: see body/marks.ts. */
  readonly body: string;
  /** The taxonomy, if it gives one of that one's terms a title or a text. Its folder is named after the term. */
  readonly describes?: string | undefined;
  /** Why the old site did not publish it. */
  readonly withheld?: "draft" | "date" | undefined;
}

/** A file that was published as it is. */
export interface OldFile {
  readonly file: string;
  readonly path: string;
  /** Its path under content/, if it lay among the pages. */
  readonly source?: string | undefined;
  /** Whether it belongs to a page that was not published. */
  readonly isWithheld?: boolean;
}

/** A page for each term of a taxonomy, at `before`, the term's old slug, and `after`. */
export interface TermPages {
  readonly taxonomy: string;
  /** From the root of each language. */
  readonly before: string;
  readonly after: string;
  slugOf(name: string): string;
  readonly pageSize?: number | undefined;
  /** The name of each term's feed, beside its page. */
  readonly feed?: string | undefined;
  /** What redirected to each term's page, from its folder. */
  readonly alias?: string | undefined;
}

/** A page that lists the posts of a year (`2024`), a month (`2024-03`) or a day. */
export interface Archive {
  readonly period: string;
  readonly path: string;
}

export interface Link {
  readonly name: string;
  readonly url: string;
}

export interface OldSite {
  readonly settingsFile: string;
  /** Whether it gets the docs theme. */
  readonly isManual: boolean;
  /** In msite's keys. `markdown` says which extensions the old generator read. */
  readonly settings: Values;
  /** Its own values, whose names may mean something else here. */
  readonly values: Values;
  readonly pages: readonly OldPage[];
  readonly files: readonly OldFile[];
  /** Permalinks for whole folders, by glob. Each is kept if it spares pages a permalink of their own. */
  readonly permalinks: readonly (readonly [glob: string, permalink: string])[];
  readonly anchors: AnchorRules;
  /** Whether a relative link counted from its source file first, and not from its page's address. */
  readonly linksFromSource?: boolean;
  readonly menu?: readonly Link[];
  /** The globs of the pages that are posts. */
  readonly posts?: readonly string[];
  readonly terms?: readonly TermPages[];
  /** Of `collections.posts`. */
  readonly archives?: readonly Archive[];
  /** From a file of the output to a URL: root-relative without the base path, or in full. */
  readonly redirects?: readonly (readonly [path: string, url: string])[];
  /** Data, translations and other texts that are written as they are, by their new paths. */
  readonly texts?: ReadonlyMap<string, string>;
}

/** The file that serves a URL. `ending` is what a name without a slash or `.html` gets. */
export function pathOfUrl(url: string, ending = "/index.html"): string {
  const path = url
    .split("/")
    .filter((name) => !/^\.{0,2}$/.test(name))
    .join("/");
  if (path === "") return "index.html";
  return url.endsWith("/") ? `${path}/index.html` : /\.html?$/i.test(path) ? path : path + ending;
}
