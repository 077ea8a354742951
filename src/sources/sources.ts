import { existsSync } from "node:fs";
import { dataParser } from "../content/data.js";
import { borrowBytes, decode } from "../content/decode.js";
import { digest, digestFile } from "../content/digest.js";
import { attempt, DamagedCache, type Problem, problemOf, SiteError } from "../problems/problem.js";
import type { Body } from "../render/context.js";
import { type TemplateFile, Templates, treeOfTemplate } from "../render/templates.js";
import type { CopiedFile } from "../site/copied-files.js";
import type { DataFile } from "../site/data-tree.js";
import { kindOf } from "../site/names.js";
import type { Document } from "../site/page.js";
import type { Parts } from "../store/cache-files.js";
import type { Found } from "./discover.js";
import { allFiles, type Listing } from "./listing.js";
import { type Entry, ParsedFiles } from "./parsed-files.js";
import { hasFrontMatter, type PageFile, parseLayout, parsePageFile, parsePartial } from "./source-files.js";

/** A site's sources, read. */
export interface Loaded {
  /** By path under content/, as saved. */
  readonly pages: ReadonlyMap<string, Entry<PageFile>>;
  readonly contentFiles: readonly CopiedFile[];
  readonly publicFiles: readonly CopiedFile[];
  readonly dataFiles: ReadonlyMap<string, Entry<DataFile>>;
  readonly templates: Templates;
}

/** Hears of each page as it is read, while there is still time to hand its body to another thread. */
export interface LoadListener {
  takesBody(document: Document, text: string): boolean;
  onFile(done: number, total: number): void;
}

/** A file that was saved again in the middle of a build. */
export class ChangedDuringBuild extends SiteError {}

/** Reads a site's files, and remembers what it made of them. */
export class Sources {
  readonly #shelves: {
    readonly pages: ParsedFiles<PageFile>;
    readonly layouts: ParsedFiles<TemplateFile>;
    readonly partials: ParsedFiles<TemplateFile>;
    readonly data: ParsedFiles<DataFile>;
    readonly copies: ParsedFiles<null>;
  };
  #listing: Listing | undefined;
  #byFile: Map<string, Found> | undefined;
  /** The bodies that this build has had to read. */
  readonly #bodies = new Map<string, string>();

  /** `read` gives the parts that `save` gave. */
  constructor(read?: (part: string) => Buffer) {
    const shelf = <Value>(name: string): ParsedFiles<Value> =>
      new ParsedFiles(read && { stamps: read(`${name}-stamps`).toString(), values: () => read(name) });
    this.#shelves = {
      pages: shelf("pages"),
      layouts: shelf("layouts"),
      partials: shelf("partials"),
      data: shelf("data"),
      copies: shelf("copies"),
    };
  }

  load(listing: Listing, problems: Problem[], listener?: LoadListener): Loaded {
    const { layouts, partials, data } = this.#shelves;
    this.#listing = listing;
    this.#byFile = undefined;
    const readAll = <Value>(
      files: readonly Found[],
      shelf: ParsedFiles<Value>,
      parse: Parameters<ParsedFiles<Value>["read"]>[1],
    ) => files.flatMap((found) => attempt(problems, () => [[found.name, shelf.read(found, parse)] as const]) ?? []);
    const templates = new Templates(
      readAll(listing.layouts, layouts, parseLayout).map(([, { value }]) => value),
      readAll(listing.partials, partials, parsePartial).map(([, { value }]) => value),
      problems,
    );
    // A broken template is reported whether or not a page reaches it.
    for (const template of templates.all) attempt(problems, () => treeOfTemplate(template));
    return {
      ...this.#loadContent(listing.content, problems, listener),
      publicFiles: listing.public.map(({ name, file }) => ({ source: name, file })),
      dataFiles: new Map(
        readAll(listing.data, data, (text, { name, file }) => ({ name, file, value: dataParser(name)?.(text, file) })),
      ),
      templates,
    };
  }

  #loadContent(
    content: readonly Found[],
    problems: Problem[],
    listener: LoadListener | undefined,
  ): Pick<Loaded, "pages" | "contentFiles"> {
    const { pages: shelf, copies } = this.#shelves;
    const pages = new Map<string, Entry<PageFile>>();
    const contentFiles: CopiedFile[] = [];
    const parse = (text: string, found: Found, _: string, before: PageFile | undefined): PageFile => {
      const page = parsePageFile(text, found, before);
      const body = text.slice(page.bodyOffset);
      if (!listener?.takesBody(page, body)) this.#bodies.set(found.file, body);
      return page;
    };
    const isPage = (found: Found): boolean => {
      const kind = kindOf(found.name);
      return kind === "html" ? !copies.current(found) && hasFrontMatter(found) : kind !== undefined;
    };
    content.forEach((found, at) => {
      listener?.onFile(at, content.length);
      try {
        if (shelf.current(found) || isPage(found)) pages.set(found.name, shelf.read(found, parse));
        else contentFiles.push({ source: found.name.normalize("NFC"), file: found.file });
      } catch (thrown) {
        problems.push(problemOf(thrown));
      }
    });
    return { pages, contentFiles };
  }

  /** Whether the bytes that a file has now are those that were read. `undefined` if none were. */
  hasRead({ file, path }: Found): boolean | undefined {
    const digests = Object.values(this.#shelves).flatMap((shelf) => shelf.get(file)?.digest ?? []);
    return digests.length === 0 ? undefined : existsSync(path) && digests.includes(digestFile(path));
  }

  /** How many bytes of Markdown are new or may have changed. */
  unread({ content }: Listing): number {
    const isNew = (found: Found): boolean => !this.#shelves.pages.current(found) && kindOf(found.name) === "markdown";
    return content.reduce((sum, found) => sum + (isNew(found) ? found.size : 0), 0);
  }

  get #found(): ReadonlyMap<string, Found> {
    if (!this.#byFile) {
      this.#byFile = new Map();
      for (const found of allFiles(this.#listing as Listing)) this.#byFile.set(found.file, found);
    }
    return this.#byFile;
  }

  /** The path of a source. A cache could name any file, so only those that were found have one. */
  #foundOf(file: string): Found {
    const found = this.#found.get(file);
    if (!found) throw new DamagedCache(`${file} is not among the site's files`);
    return found;
  }

  digestOf(file: string): string | undefined {
    return this.#shelves.pages.get(file)?.digest;
  }

  bodyOf({ file }: Document): Body {
    const entry = this.#shelves.pages.get(file) as Entry<PageFile>;
    let text = this.#bodies.get(file);
    if (text === undefined) {
      const { path, size } = this.#foundOf(file);
      const bytes = borrowBytes(path, file, size);
      if (digest(bytes) !== entry.digest)
        throw new ChangedDuringBuild("changed", { file }, "this file changed while it was being built", "build again");
      text = decode(bytes, file).slice(entry.value.bodyOffset);
      this.#bodies.set(file, text);
    }
    return { text, line: entry.value.bodyLine };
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

  /** Forgets the files that are gone, and says whether there is anything new to save. */
  settle(): boolean {
    for (const shelf of Object.values(this.#shelves)) shelf.keepOnly(this.#found);
    return Object.values(this.#shelves).some(({ isDirty }) => isDirty);
  }

  save(): Parts {
    const parts = Object.entries(this.#shelves).flatMap(([name, shelf]) => {
      const { stamps, values } = shelf.save();
      return [
        [`${name}-stamps`, stamps],
        [name, values],
      ];
    });
    return Object.fromEntries(parts);
  }
}
