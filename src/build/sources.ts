import { closeSync, openSync, readSync } from "node:fs";
import { dataParser } from "../content/data.js";
import { decode, readBytes } from "../content/decode.js";
import { digest, digestFile } from "../content/digest.js";
import type { Found } from "../content/discover.js";
import { splitFrontMatter, startsWithFrontMatter } from "../content/front-matter.js";
import { attempt, type Problem, SiteError } from "../content/problem.js";
import { explainSystemError } from "../content/system-error.js";
import { own, toTaggedJson, type Values } from "../content/values.js";
import { isAbsent } from "../mustache/compare.js";
import type { Body } from "../render/context.js";
import { firstHeading, firstHtmlHeading } from "../render/markdown/first-heading.js";
import { type TemplateFile, Templates, treeOfTemplate } from "../render/templates.js";
import type { Asset } from "../site/assets.js";
import { kindOf, type SourceKind } from "../site/names.js";
import type { Document } from "../site/page.js";
import { Reader } from "../site/reader.js";
import type { DataFile } from "./data-tree.js";
import { allFiles, type Listing } from "./listing.js";
import { type SavedEntry, Shelf } from "./shelf.js";

interface PageFile {
  readonly document: Document;
  readonly bodyOffset: number;
  readonly bodyLine: number;
}

/** A site's sources, read. What has not changed is the same object as in the build before. */
export interface Loaded {
  readonly documents: readonly Document[];
  readonly contentFiles: readonly Asset[];
  readonly publicFiles: readonly Asset[];
  readonly dataFiles: readonly DataFile[];
  readonly templates: Templates;
}

/** Hears of each page as it is read, while there is still time to hand its body to another thread. */
export interface LoadListener {
  onBody(document: Document, text: string): void;
  onFile(done: number, total: number): void;
}

/** A file that was saved again in the middle of a build. */
export class ChangedDuringBuild extends SiteError {}

export type SavedSources = Record<string, readonly SavedEntry[]>;

/** Looks at the start alone, since an HTML file that is only copied may be of any size and in any encoding. */
function hasFrontMatter({ path, file }: Found): boolean {
  const start = Buffer.alloc(1024);
  try {
    const handle = openSync(path, "r");
    const size = readSync(handle, start);
    closeSync(handle);
    return startsWithFrontMatter(
      start
        .toString("latin1", 0, size)
        .replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "")
        .replace(/\r\n?/g, "\n"),
    );
  } catch (thrown) {
    throw explainSystemError(thrown, "read it", file);
  }
}

function parsePage(text: string, { name, file }: Found, kind: SourceKind, before: PageFile | undefined): PageFile {
  const split = splitFrontMatter(text, file, kind === "markdown");
  const frontMatter: Values = split.frontMatter ?? {};
  const findHeading = kind === "markdown" ? firstHeading : firstHtmlHeading;
  // A template page's heading is as likely to be a list's as its own.
  const heading = isAbsent(own(frontMatter, "title")) ? findHeading(text.slice(split.bodyOffset)) : null;
  const isUsable = kind !== "template" || !heading?.includes("{{");
  const document = { source: name.normalize("NFC"), file, kind, frontMatter, heading: isUsable ? heading : null };
  const isSame = before && toTaggedJson(before.document) === toTaggedJson(document);
  return { document: isSame ? before.document : document, bodyOffset: split.bodyOffset, bodyLine: split.bodyLine };
}

function parseTemplateFile(text: string, { name, file }: Found, isLayout: boolean, digest: string): TemplateFile {
  const { frontMatter, bodyOffset, bodyLine } = isLayout
    ? splitFrontMatter(text, file)
    : { frontMatter: null, bodyOffset: 0, bodyLine: 1 };
  const reader = new Reader(frontMatter ?? {}, (key) => ({ file, keys: [key] }));
  const key = Object.keys(reader.values).find((one) => one.toLowerCase() === "layout") ?? "layout";
  const layout = reader.get(key) === false ? undefined : reader.text(key, "base");
  return {
    file,
    name: name.normalize("NFC"),
    digest,
    text: text.slice(bodyOffset),
    line: bodyLine,
    layout: layout ?? null,
  };
}

/** Reads a site's files, and remembers what it made of them. */
export class Sources {
  readonly #shelves = {
    pages: new Shelf<PageFile>(),
    layouts: new Shelf<TemplateFile>(),
    partials: new Shelf<TemplateFile>(),
    data: new Shelf<DataFile>(),
    copies: new Shelf<null>(),
  };
  #listing: Listing | undefined;
  #found: Map<string, Found> | undefined;
  /** The bodies that this build has had to read. */
  readonly #bodies = new Map<string, string>();

  load(listing: Listing, problems: Problem[], listener: LoadListener): Loaded {
    const { pages, layouts, partials, data, copies } = this.#shelves;
    this.#listing = listing;
    this.#found = undefined;
    const documents: Document[] = [];
    const contentFiles: Asset[] = [];
    const readPage = (found: Found, kind: SourceKind): PageFile =>
      pages.read(found, (text, before) => {
        const page = parsePage(text, found, kind, before);
        const body = text.slice(page.bodyOffset);
        this.#bodies.set(found.file, body);
        listener.onBody(page.document, body);
        return page;
      }).value;
    const isPage = (found: Found): boolean => {
      const isKnown = (shelf: Shelf<unknown>): boolean =>
        found.stamp !== "" && shelf.get(found.file)?.stamp === found.stamp;
      return isKnown(pages) || (!isKnown(copies) && hasFrontMatter(found));
    };

    listing.content.forEach((found, at) => {
      listener.onFile(at, listing.content.length);
      attempt(problems, () => {
        const kind = kindOf(found.name);
        if (kind && (kind !== "html" || isPage(found))) documents.push(readPage(found, kind).document);
        else contentFiles.push({ source: found.name.normalize("NFC"), file: found.file });
      });
    });
    const readAll = <Value>(
      files: readonly Found[],
      shelf: Shelf<Value>,
      parse: (text: string, found: Found, digest: string) => Value,
    ): Value[] =>
      files.flatMap(
        (found) => attempt(problems, () => [shelf.read(found, (text, _, sum) => parse(text, found, sum)).value]) ?? [],
      );
    const templates = new Templates(
      readAll(listing.layouts, layouts, (text, found, sum) => parseTemplateFile(text, found, true, sum)),
      readAll(listing.partials, partials, (text, found, sum) => parseTemplateFile(text, found, false, sum)),
      problems,
    );
    // A broken template is reported whether or not a page reaches it.
    for (const template of templates.all) attempt(problems, () => treeOfTemplate(template));
    return {
      documents,
      contentFiles,
      publicFiles: listing.public.map(({ name, file }) => ({ source: name, file })),
      dataFiles: readAll(listing.data, data, (text, { name, file }) => ({
        name,
        file,
        value: dataParser(name)?.(text, file),
      })),
      templates,
    };
  }

  /** Whether the bytes that a file has now are those that were read. `undefined` if none were. */
  hasRead({ file, path }: Found): boolean | undefined {
    const digests = Object.values(this.#shelves).flatMap((shelf) => shelf.get(file)?.digest ?? []);
    return digests.length === 0 ? undefined : digests.includes(digestFile(path));
  }

  /** How many bytes of Markdown are new or may have changed. */
  unread({ content }: Listing): number {
    const isNew = ({ file, name, stamp }: Found): boolean =>
      this.#shelves.pages.get(file)?.stamp !== stamp && kindOf(name) === "markdown";
    return content.reduce((sum, found) => sum + (isNew(found) ? found.size : 0), 0);
  }

  #foundOf(file: string): Found {
    this.#found ??= new Map(allFiles(this.#listing as Listing).map((found) => [found.file, found]));
    return this.#found.get(file) as Found;
  }

  digestOf({ file }: Document): string {
    return this.#shelves.pages.get(file)?.digest as string;
  }

  bodyOf({ file }: Document): Body {
    const entry = this.#shelves.pages.get(file);
    const { bodyOffset, bodyLine: line } = entry?.value as PageFile;
    let text = this.#bodies.get(file);
    if (text === undefined) {
      const bytes = readBytes(this.#foundOf(file).path, file);
      if (digest(bytes) !== entry?.digest)
        throw new ChangedDuringBuild("changed", { file }, "this file changed while it was being built", "build again");
      text = decode(bytes, file).slice(bodyOffset);
      this.#bodies.set(file, text);
    }
    return { text, line };
  }

  /** Lets go of a body whose HTML is made. */
  release({ file }: Document): void {
    this.#bodies.delete(file);
  }

  /** A copied file's path and digest. */
  copyOf(file: string): { path: string; digest: string } {
    const found = this.#foundOf(file);
    return { path: found.path, digest: this.#shelves.copies.digest(found) };
  }

  /** Ends a build. */
  finish(): void {
    this.#bodies.clear();
  }

  /** Forgets the files that are gone. */
  prune(): void {
    const files = new Set(allFiles(this.#listing as Listing).map(({ file }) => file));
    for (const shelf of Object.values(this.#shelves)) shelf.keepOnly(files);
  }

  get isDirty(): boolean {
    return Object.values(this.#shelves).some(({ isDirty }) => isDirty);
  }

  save(): SavedSources {
    return Object.fromEntries(Object.entries(this.#shelves).map(([name, shelf]) => [name, shelf.save()]));
  }

  restore(saved: SavedSources): void {
    for (const [name, shelf] of Object.entries(this.#shelves)) shelf.restore(saved[name] ?? []);
  }
}
