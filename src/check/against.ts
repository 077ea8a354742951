// What an earlier build of a site had, by any generator, and this one has lost.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readText } from "../content/decode.js";
import { addUnder } from "../content/grouping.js";
import { lazy } from "../content/lazy.js";
import { pathFrom } from "../content/paths.js";
import { entities } from "../html/entities.js";
import { attributeOf, isHeading, type Markup, tokenize } from "../html/tokenize.js";
import { nearest } from "../mustache/nearest.js";
import { locator } from "../mustache/scan.js";
import { slugify } from "../mustache/slug.js";
import { attempt, error, type Problem, SiteError, type Where, warning } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";
import { addressOfFile, decodePath } from "../site/urls.js";
import type { Published } from "./published.js";

const glob = lazy<typeof import("fast-glob")>("fast-glob");

interface OldAddress {
  readonly kind: "page" | "feed";
  /** As a message shows it. */
  readonly url: string;
  /** Under the output folder; `undefined` for an address outside the site's base path. */
  readonly path: string | undefined;
  readonly where: Where;
  readonly anchors: ReadonlyMap<string, Where>;
}

const FEED = /^\s*(?:<[?!][^>]*>\s*)*<(?:rss|feed|rdf:RDF)[\s>]/;
const LOCATION = /<loc>\s*(?:<!\[CDATA\[(.*?)\]\]>|([^<]*?))\s*<\/loc>/g;

/** The anchors of a page's headings. Where it marks its main part, the headings outside are the old theme's. */
function headingAnchors(html: string, file: string): Map<string, Where> {
  const place = locator(html, 1);
  const found: { anchor: string; tag: Markup; isMain: boolean }[] = [];
  let main: { name: string; depth: number } | undefined;
  let previous: Markup | undefined;
  let inHeading = false;
  tokenize(html, (tag) => {
    if (!main?.depth && tag.type === "start" && (tag.name === "main" || attributeOf(html, tag, "role") === "main"))
      main = { name: tag.name, depth: 1 };
    else if (main?.depth && tag.name === main.name) main.depth += tag.type === "start" ? 1 : -1;
    if (isHeading(tag)) inHeading = tag.type === "start";
    if (inHeading && tag.type === "start" && (isHeading(tag) || tag.name === "a")) {
      // Some generators put the anchor on a link or a section that opens with the heading.
      const isWrapped = isHeading(tag) && previous?.type === "start" && /^(?:a|section)$/.test(previous.name);
      const anchor =
        attributeOf(html, tag, "id") ??
        attributeOf(html, tag, "name") ??
        (isWrapped ? attributeOf(html, previous as Markup, "id") : undefined);
      const isNoteMark = previous?.name === "sup";
      if (anchor && (isHeading(tag) || !isNoteMark)) found.push({ anchor, tag, isMain: Boolean(main?.depth) });
    }
    previous = tag;
  });
  return new Map(
    found.filter(({ isMain }) => isMain || !main).map(({ anchor, tag }) => [anchor, { file, ...place(tag.start) }]),
  );
}

/** Reads an earlier build. Its files are named from the site's folder, as every problem's is. */
class OldBuild {
  readonly #root: string;
  readonly #published: Published;
  readonly #sitemaps = new Set<string>();

  constructor(root: string, published: Published) {
    this.#root = root;
    this.#published = published;
  }

  nameOf(path: string): string {
    return pathFrom(this.#root, path) || ".";
  }

  *inFolder(folder: string): Generator<OldAddress> {
    const options = { cwd: folder, caseSensitiveMatch: false, followSymbolicLinks: false };
    for (const path of glob().sync("**/*.{html,htm,xml,rss,atom}", options).sort()) {
      const file = this.nameOf(join(folder, path));
      const text = readText(join(folder, path), file);
      const address = { url: decodePath(addressOfFile(path).url), path, where: { file } };
      if (/\.html?$/i.test(path)) yield { ...address, kind: "page", anchors: headingAnchors(text, file) };
      else if (FEED.test(text.slice(0, 2000))) yield { ...address, kind: "feed", anchors: new Map() };
    }
  }

  *inSitemap(sitemap: string): Generator<OldAddress> {
    if (this.#sitemaps.has(sitemap)) return;
    this.#sitemaps.add(sitemap);
    const file = this.nameOf(sitemap);
    const xml = readText(sitemap, file);
    const place = locator(xml, 1);
    const { home } = this.#published;
    const isIndex = xml.includes("<sitemapindex");
    for (const { 1: literal, 2: escaped = "", index } of xml.matchAll(LOCATION)) {
      const written = literal ?? entities().decodeXML(escaped);
      const where = { file, ...place(index) };
      if (!URL.canParse(written, home)) continue;
      const url = new URL(written, home);
      const shown = decodePath(url.pathname);
      if (isIndex) yield* this.inSitemap(partOf(sitemap, shown, where));
      else yield { kind: "page", url: shown, path: this.#published.pathOf(url), where, anchors: new Map() };
    }
  }
}

/** The file of a sitemap that an index lists. No one knows the old base path, so each ending of its address is tried. */
function partOf(index: string, url: string, where: Where): string {
  const names = url.split("/").filter((name) => name !== "" && name !== "..");
  const part = names
    .map((_, at) => join(dirname(index), ...names.slice(at)))
    .find((path) => path !== index && existsSync(path));
  if (part) return part;
  throw new SiteError("against", where, `the sitemap ${url} is not beside this index`, "save it there");
}

/** The word by which a page is known, whatever its folder and the style of its address. */
const nameIn = (path: string): string => slugify(basename(path.replace(/(?:\/index)?\.html?$/i, "")));

function lostAddress({ kind, url, path, where }: OldAddress, namesakes: ReadonlyMap<string, Output[]>): Problem {
  if (kind === "feed")
    return warning("lost-feed", where, `the feed ${url} is gone`, `add "${path}" under "feeds" in the settings`);
  const [heir, ...others] = namesakes.get(nameIn(path ?? url)) ?? [];
  const hint =
    path === undefined
      ? 'it lies outside the path of the site\'s "url"'
      : `add it to the "aliases" of ${heir && others.length === 0 ? heir.file : "the page that took its place"}`;
  return error("lost-page", where, `the page ${url} is gone, and nothing redirects from it`, hint);
}

function lostAnchors({ url, anchors }: OldAddress, kept: ReadonlySet<string>): Problem[] {
  const fresh = [...kept].filter((anchor) => !anchors.has(anchor));
  return [...anchors]
    .filter(([anchor]) => !kept.has(anchor))
    .map(([anchor, where]) => {
      const heir = nearest(anchor, fresh);
      const hint = `put <a id="${anchor}"></a> above its heading${heir ? `, which is now #${heir}` : ""}`;
      return warning("lost-anchor", where, `the anchor ${url}#${anchor} is gone`, hint);
    });
}

/** How many of each an earlier build had, and how many of those are still there. */
export type Kept = Record<"pages" | "anchors", { kept: number; of: number }>;

export interface Comparison {
  readonly problems: Problem[];
  readonly kept?: Kept;
}

/** `old` is the full path of an earlier output folder, or of its sitemap. */
export function lostSince(old: string, published: Published, root: string): Comparison {
  const build = new OldBuild(root, published);
  const refuse = (reason: string): Comparison => ({
    problems: [
      error("against", { file: build.nameOf(old) }, reason, "name the folder of an earlier build, or its sitemap.xml"),
    ],
  });
  if (!existsSync(old)) return refuse("there is no such folder or file");

  const namesakes = new Map<string, Output[]>();
  for (const output of published.files.values())
    if (output.kind === "page") addUnder(namesakes, nameIn(output.path), output);
  const problems: Problem[] = [];
  const pages = { kept: 0, of: 0 };
  const anchors = { kept: 0, of: 0 };
  attempt(problems, () => {
    for (const address of statSync(old).isDirectory() ? build.inFolder(old) : build.inSitemap(old)) {
      const output = address.path === undefined ? undefined : published.find(address.path);
      const kept = output && published.anchorsOf(output);
      const lost = kept ? lostAnchors(address, kept) : [];
      problems.push(...(output ? lost : [lostAddress(address, namesakes)]));
      if (address.kind === "feed") continue;
      pages.of++;
      anchors.of += address.anchors.size;
      if (!output) continue;
      pages.kept++;
      anchors.kept += address.anchors.size - lost.length;
    }
  });
  if (pages.of > 0) return { problems, kept: { pages, anchors } };
  return problems.length > 0 ? { problems } : refuse("this has no pages to compare with");
}
