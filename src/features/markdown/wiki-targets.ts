// What a wikilink's name means. Each answer is a cell of its own, so a new page renders only the bodies that named it.

import { posix } from "node:path";
import { slug } from "github-slugger";
import { addUnder } from "../../content/grouping.js";
import { type Heading, outlineOf } from "../../html/outline.js";
import { codeRanges } from "../../markdown/code-ranges.js";
import { embedsIn } from "../../markdown/extensions/wikilinks.js";
import { rangeFinder } from "../../mustache/scan.js";
import { slugify } from "../../mustache/slug.js";
import { textOf } from "../../mustache/values.js";
import type { Context } from "../../render/context.js";
import { fromModel, subjectStep } from "../../render/model.js";
import { storedStep } from "../../render/stored-step.js";
import { inEdition } from "../../site/editions.js";
import { type Subject, sourceOfId } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import { addressOfFile, folderOf } from "../../site/urls.js";
import { bodyOf } from "./places.js";

export interface Target {
  readonly url: string;
  /** The id of its page, or `""` for a file. */
  readonly id: string;
}

interface Entry extends Target {
  /** Its path under content/, folded. */
  readonly path: string;
}

/** The ways to name something, the surest first. */
type Index = Record<"paths" | "endings" | "titles" | "slugs", Map<string, Entry[]>>;

const fold = (text: string): string => text.normalize("NFC").toLowerCase();

function indexOf({ pages, urls, files }: Site): Index {
  const index: Index = { paths: new Map(), endings: new Map(), titles: new Map(), slugs: new Map() };
  const add = (name: string, entry: Entry): void => {
    const parts = fold(name).split("/");
    addUnder(index.paths, parts.join("/"), entry);
    for (const at of parts.keys()) addUnder(index.endings, parts.slice(at).join("/"), entry);
  };
  for (const [id, page] of pages) {
    const { document, name } = page.origin;
    if (!page.address || (page.pagination?.number ?? 1) > 1) continue;
    const entry = { id, url: page.address.url, path: fold(document.source) };
    addUnder(index.titles, fold(textOf(page.title)), entry);
    addUnder(index.slugs, page.slug, entry);
    if (page.item !== undefined) continue;
    for (const source of new Set([document.source, document.marked ?? document.source])) {
      add(source, entry);
      add(source.replace(/\.\w+$/, ""), entry);
    }
    if (page.isIndex && name.folder) add(name.folder.slice(0, -1), entry);
  }
  const copies = new Set(files.map(({ path }) => addressOfFile(path).url));
  for (const [source, url] of urls) if (copies.delete(url)) add(source, { id: "", url, path: fold(source) });
  // What is left lies in public/.
  for (const { path } of files) {
    const { url } = addressOfFile(path);
    if (copies.has(url)) add(path, { id: "", url, path: `../${fold(path)}` });
  }
  return index;
}

const indexes = new WeakMap<Site, Index>();

/** The one that the fewest steps up lead to, and then the fewest down. */
function nearest(entries: readonly Entry[], folder: string): Entry | undefined {
  const distance = ({ path }: Entry): number => {
    const steps = posix.relative(`/content/${folder}`, `/content/${path}`).split("/");
    return steps.filter((step) => step === "..").length * 1000 + steps.length;
  };
  if (entries.length < 2) return entries[0];
  const distances = entries.map(distance);
  return entries[distances.indexOf(distances.reduce((one, other) => Math.min(one, other)))];
}

function find(name: string, folder: string, site: Site): Entry | undefined {
  const index = indexes.get(site) ?? indexOf(site);
  indexes.set(site, index);
  const path = name.replace(/(?<=.)\/$/, "");
  const beside = index.paths.get(posix.join("/", path.startsWith("/") ? "" : folder, path).slice(1));
  const bySlug = name.includes("/") ? undefined : index.slugs.get(slugify(name));
  const found = beside ?? index.endings.get(path) ?? index.titles.get(name) ?? bySlug;
  return nearest(found ?? index.paths.get(site.unmarked(path))?.filter(({ id }) => !id) ?? [], folder);
}

/** By a folder and a name, a line each. Gives the URL and the id in the same way. */
const targetStep = fromModel("wikilink", (key, site) => {
  const entry = find(key.slice(key.lastIndexOf("\n") + 1), key.slice(0, key.lastIndexOf("\n")), site);
  return entry && `${entry.url}\n${entry.id}`;
});

export function targetOf(name: string, from: Subject, context: Context): Target | undefined {
  const key = fold(`${folderOf(sourceOfId(from.id))}\n${name.replaceAll("\n", " ")}`);
  // What the page's own edition lacks is looked for in the first.
  const found = context.read(targetStep, inEdition(from.edition, key)) ?? context.read(targetStep, key);
  const [url = "", ...id] = found?.split("\n") ?? [];
  return found === undefined ? undefined : { url, id: id.join("\n") };
}

// These two read a page's source and not its content, which may be waiting for the page that asks.

const flat = (headings: readonly Heading[]): Heading[] => headings.flatMap((one) => [one, ...flat(one.children)]);

/** By a page's id: the slug and the id of each heading that may have an id of its own. */
const ownIdsStep = storedStep("own ids", (id, context) => {
  const { file } = context.read(subjectStep, id) as Subject;
  const lines = bodyOf(file, context).text.match(/^ {0,3}#{1,6} .*\{.*(?:#|id=).*\}.*/gm) ?? [];
  const headings = flat(outlineOf(context.markdown.render(lines.join("\n"), file)).headings());
  return headings.map(({ text, id }) => [slug(text), id] as const);
});

/** By a page's id: the ids of the pages that it embeds. */
const embedsStep = storedStep("embeds", (id, context) => {
  const page = context.read(subjectStep, id) as Subject;
  const { text } = bodyOf(page.file, context);
  const embeds = embedsIn(text);
  const codeAt = rangeFinder(embeds.length > 0 ? codeRanges(text, context.settings.markdown) : []);
  return embeds.flatMap(({ name, at }) => (!codeAt(at) && targetOf(name, page, context)?.id) || []);
});

/** The id of the heading that a wikilink names by its text, or by that id. */
export function anchorOf(part: string, id: string, context: Context): string {
  const own = id && context.settings.markdown.attributes ? context.read(ownIdsStep, id) : [];
  const found = own.find(([, ownId]) => ownId === part) ?? own.find(([text]) => text === slug(part));
  return found?.[1] ?? slug(part);
}

/** Whether to show one page inside another would show that other page too, without end. */
export function leadsBack(id: string, to: string, context: Context): boolean {
  const reached = new Set([id]);
  for (const one of reached) {
    if (one === to) return true;
    for (const next of context.read(embedsStep, one)) reached.add(next);
  }
  return false;
}

export const WIKI_STEPS = [targetStep, ownIdsStep, embedsStep];
