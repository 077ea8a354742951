import { existsSync, readFileSync } from "node:fs";
import { dataParser } from "../content/data.js";
import { decode, readText } from "../content/decode.js";
import { digest, digestFile } from "../content/digest.js";
import { pathOfFile } from "../content/file-names.js";
import { attempt, DamagedCache, type Problem, problemOf, SiteError } from "../problems/problem.js";
import type { Body, Digested, DigestedInputs, SourceFile } from "../render/inputs.js";
import { type TemplateFile, Templates, treeOfTemplate } from "../render/templates.js";
import type { CopiedFile } from "../site/copied-files.js";
import type { DataFile } from "../site/data-tree.js";
import { isBare, themeOf } from "../site/layers.js";
import { kindOf } from "../site/names.js";
import type { Document } from "../site/page.js";
import type { Parts } from "../store/cache-files.js";
import { isMarkdown, splitLeniently } from "./bare-folder.js";
import type { Found } from "./discover.js";
import { allFiles, type Listing } from "./listing.js";
import { isMade } from "./made-files.js";
import { bytesOf, type Entry, ParsedFiles } from "./parsed-files.js";
import { partOf } from "./part-of.js";
import { hasFrontMatter, type PageFile, parseLayout, parsePageFile, parsePartial } from "./source-files.js";

/** A site's sources, read. */
export type Loaded = Pick<DigestedInputs, "documents" | "contentFiles" | "publicFiles" | "dataFiles" | "templates">;

/** A list whose digest follows from a name for each item. */
const listOf = <Item, Value>(
  items: readonly Item[],
  name: (item: Item) => string,
  value: (item: Item) => Value,
): Digested<Value[]> => ({
  digest: digest(items.map(name).join("\0")),
  value: () => items.map(value),
});

const parsedList = <Value>(entries: readonly Entry<Value>[]): Digested<Value[]> =>
  listOf(
    entries,
    ({ valueDigest }) => valueDigest,
    ({ value }) => value,
  );

const copiedList = (files: readonly Found[], nameOf: (name: string) => string): Digested<CopiedFile[]> =>
  listOf(
    files,
    ({ file }) => file,
    ({ name, file }) => ({ source: nameOf(name), file }),
  );

/** Hears of each page as it is read, while there is still time to hand its body to another thread. */
export interface LoadListener {
  takesBody(document: Document, text: string, digest: string): boolean;
  onFile(done: number, total: number): void;
}

/** A file that was saved again in the middle of a build. */
export class ChangedDuringBuild extends SiteError {}

function unchanged(bytes: Buffer, sum: string, file: string): Buffer {
  if (digest(bytes) === sum) return bytes;
  throw new ChangedDuringBuild("changed", { file }, "this file changed while it was being built", "build again");
}

/** Reads a site's files, and remembers what it made of them. */
export class Sources {
  readonly #parsed: {
    readonly pages: ParsedFiles<PageFile>;
    readonly layouts: ParsedFiles<TemplateFile>;
    readonly partials: ParsedFiles<TemplateFile>;
    readonly data: ParsedFiles<DataFile>;
    readonly copies: ParsedFiles<null>;
  };
  #listing: Listing | undefined;
  #byFile: Map<string, Found> | undefined;
  /** The files outside the listing that the latest build read. */
  readonly #others = new Set<string>();
  /** The bodies that this build has had to read. */
  readonly #bodies = new Map<string, string>();

  /** `read` gives the parts that `save` gave. */
  constructor(read?: (part: string) => Buffer) {
    const restored = <Value>(name: string): ParsedFiles<Value> =>
      new ParsedFiles(read && { stamps: read(`${name}-stamps`).toString(), values: () => read(name) });
    this.#parsed = {
      pages: restored("pages"),
      layouts: restored("layouts"),
      partials: restored("partials"),
      data: restored("data"),
      copies: restored("copies"),
    };
  }

  load(listing: Listing, problems: Problem[], listener?: LoadListener): Loaded {
    const { layouts, partials, data } = this.#parsed;
    this.#listing = listing;
    this.#byFile = undefined;
    this.#others.clear();
    const readAll = <Value>(
      files: readonly Found[],
      parsed: ParsedFiles<Value>,
      parse: Parameters<ParsedFiles<Value>["read"]>[1],
    ) => files.flatMap((found) => attempt(problems, () => parsed.read(found, parse)) ?? []);
    const templates = new Templates(
      readAll(listing.layouts, layouts, parseLayout).map(({ value }) => value),
      readAll(listing.partials, partials, parsePartial).map(({ value }) => value),
      listing.themes,
      problems,
    );
    // A broken template is reported whether or not a page reaches it.
    for (const template of templates.all) attempt(problems, () => treeOfTemplate(template));
    return {
      ...this.#loadContent(listing, problems, listener),
      publicFiles: copiedList(listing.public, String),
      dataFiles: parsedList(
        readAll(listing.data, data, (text, { name, file }) => {
          const warnings: Problem[] = [];
          return { name, file, value: dataParser(name)?.(text, file, warnings), warnings };
        }),
      ),
      templates: {
        digest: digest(templates.all.map(({ file, digest }) => file + digest).join()),
        value: () => templates,
      },
    };
  }

  #loadContent(
    { content, themes }: Listing,
    problems: Problem[],
    listener: LoadListener | undefined,
  ): Pick<Loaded, "documents" | "contentFiles"> {
    const { pages: parsed, copies } = this.#parsed;
    const pages: Entry<PageFile>[] = [];
    const others: Found[] = [];
    const isForeign = ({ file }: Found): boolean => isBare(themes) && !themeOf(file, themes);
    const parse = (text: string, found: Found, sum: string, before: PageFile | undefined): PageFile => {
      const page = parsePageFile(text, found, before, isForeign(found) ? splitLeniently : undefined);
      const body = text.slice(page.bodyOffset);
      if (!listener?.takesBody(page, body, sum)) this.#bodies.set(found.file, body);
      return isMade(found) ? { ...page, bodyLine: 1 } : page;
    };
    const isPage = (found: Found): boolean => {
      if (isForeign(found)) return isMarkdown(found);
      const kind = kindOf(found.name);
      return kind === "html" && !isMade(found) ? !copies.current(found) && hasFrontMatter(found) : kind !== undefined;
    };
    content.forEach((found, at) => {
      listener?.onFile(at, content.length);
      try {
        if (parsed.current(found) || isPage(found)) pages.push(parsed.read(found, parse));
        else others.push(found);
      } catch (thrown) {
        problems.push(problemOf(thrown));
      }
    });
    return { documents: parsedList(pages), contentFiles: copiedList(others, (name) => name.normalize("NFC")) };
  }

  /** Whether the bytes that a file has now are those that were read. `undefined` if none were. */
  hasRead({ file, path }: Found): boolean | undefined {
    const digests = Object.values(this.#parsed).flatMap((parsed) => parsed.get(file)?.digest ?? []);
    return digests.length === 0 ? undefined : existsSync(path) && digests.includes(digestFile(path));
  }

  /** How many bytes of Markdown are new or may have changed. */
  unread({ content }: Listing): number {
    const isNew = (found: Found): boolean => !this.#parsed.pages.current(found) && kindOf(found.name) === "markdown";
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

  /** The text of a source, for messages. */
  textOf(file: string, root: string): string {
    const found = this.#found.get(file);
    if (found && isMade(found)) return this.body(file)?.value().text ?? "";
    return readText(found?.path ?? pathOfFile(root, file), file);
  }

  /** A page's body, by its file. */
  body(file: string): Digested<Body> | undefined {
    const entry = this.#parsed.pages.get(file);
    return (
      entry && {
        digest: entry.digest,
        value: () => ({ text: this.#bodyText(file, entry), line: entry.value.bodyLine }),
      }
    );
  }

  #bodyText(file: string, entry: Entry<PageFile>): string {
    let text = this.#bodies.get(file);
    if (text === undefined) {
      text = decode(unchanged(bytesOf(this.#foundOf(file)), entry.digest, file), file).slice(entry.value.bodyOffset);
      this.#bodies.set(file, text);
    }
    return text;
  }

  /** Any file. `findOther` looks for one that is not in the listing. */
  file(file: string, findOther: (file: string) => Found | undefined): SourceFile | undefined {
    const listed = this.#found.get(file);
    const found = listed ?? findOther(file);
    if (!found || isMade(found)) return undefined;
    if (!listed) this.#others.add(found.file);
    const { path, size } = found;
    let known: string | undefined;
    const sum = (): string => (known ??= this.#parsed.copies.digest(found));
    return {
      file: found.file,
      path,
      size,
      get digest() {
        return sum();
      },
      get stamp() {
        return found.stamp || sum();
      },
      part: (start, length) => partOf(found, start, length),
      bytes: () => unchanged(readFileSync(path), sum(), found.file),
      toJSON: sum,
    };
  }

  /** Ends a build. */
  finish(): void {
    this.#bodies.clear();
  }

  /** Forgets the files that are gone, and says whether there is anything new to save. */
  settle(): boolean {
    for (const parsed of Object.values(this.#parsed))
      parsed.keepOnly({ has: (file) => this.#found.has(file) || this.#others.has(file) });
    return Object.values(this.#parsed).some(({ isDirty }) => isDirty);
  }

  save(): Parts {
    const parts = Object.entries(this.#parsed).flatMap(([name, parsed]) => {
      const { stamps, values } = parsed.save();
      return [
        [`${name}-stamps`, stamps],
        [name, values],
      ];
    });
    return Object.fromEntries(parts);
  }
}
