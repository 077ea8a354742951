// A broken link or a repeated id is found in the output, and reported where somebody wrote it.

import { addUnder } from "../content/grouping.js";
import { escapeRegExp } from "../content/locate.js";
import type { Cell } from "../graph/cell.js";
import { codeRanges } from "../markdown/code-ranges.js";
import { locator, type Range, rangeFinder } from "../mustache/scan.js";
import { escapeHtml } from "../mustache/values.js";
import type { Where } from "../problems/problem.js";
import { contentStep } from "../render/body.js";
import { summaryStep } from "../render/body-values.js";
import { templateStep } from "../render/inputs.js";
import { pageIdOf } from "../render/job.js";
import type { TemplateFile } from "../render/templates.js";
import { whereWritten } from "../render/where-written.js";
import type { MarkdownKeys } from "../site/markdown-keys.js";
import { kindOf } from "../site/names.js";
import type { Output } from "../site/outputs.js";
import type { Page, Subject } from "../site/page.js";
import { decodePath } from "../site/urls.js";
import type { Built } from "./inspection.js";
import { allReads } from "./reads.js";

export type LinkPlace = Where & { readonly written: string };

/** Runs of text that could be an address, in Markdown, a wikilink, HTML, CSS, a srcset or front matter. */
const ADDRESS =
  /(?<=\]\(\s{0,9}<|\]:\s{0,9}<)[^<>\n]+|(?<=\]\(\s{0,9})(?:[^\s()<]|\([^\s()]*\))+|(?<==\s{0,9}")[^"\n]+|(?<==\s{0,9}')[^'\n]+|(?<=\]:\s{0,9})[^\s<]+|(?<=url\(["']?)[^\s"'()]+|(?<=\[\[)[^[\]|\n]+/g;
const WORD = /[^\s"'<>=(),{}[\]]+/g;
const TEMPLATED = /(?<=(?:href|src|srcset|poster)=["']?|\]\()[^\s"'<>(){]*\{\{(?:[^"'>)\n{]|\{\{[^}\n]*\}\}|\{)*/g;

const ID = /(?<=\sid\s{0,9}=\s{0,9}")[^"\n]+|(?<=\sid\s{0,9}=\s{0,9}'?)[^\s"'>]+|(?<=\{:? ?#)[^\s{}]+/g;

/** A file's possible addresses, each with the places where it stands. */
interface Index {
  readonly addresses: ReadonlyMap<string, readonly Where[]>;
  readonly words: ReadonlyMap<string, readonly Where[]>;
  readonly ids: ReadonlyMap<string, readonly Where[]>;
  readonly templated: ReadonlyMap<string, readonly Where[]>;
}

function indexFile(file: string, source: string, keys: MarkdownKeys): Index {
  const text = source.replace(/<!--(?:(?!<!--)[\s\S])*?-->/g, (comment) => comment.replace(/./g, " "));
  const code: readonly Range[] = kindOf(file) === "markdown" ? codeRanges(source, keys) : [];
  const gather = (pattern: RegExp): Map<string, Where[]> => {
    const places = new Map<string, Where[]>();
    const locate = locator(text, 1);
    const codeAt = rangeFinder(code);
    for (const { 0: found, index } of text.matchAll(pattern)) {
      if (!codeAt(index)) addUnder(places, found, { file, ...locate(index) });
    }
    return places;
  };
  return { addresses: gather(ADDRESS), words: gather(WORD), ids: gather(ID), templated: gather(TEMPLATED) };
}

/** By file, the ways that each resolved URL was written there. */
export class WrittenLinks extends Map<string, Map<string, Set<string>>> {
  note({ file }: Subject, written: string, url: string): void {
    const urls = this.get(file) ?? new Map<string, Set<string>>();
    this.set(file, urls.set(url, (urls.get(url) ?? new Set<string>()).add(written)));
  }
}

export class LinkPlaces {
  readonly #built: Built;
  readonly #resolved: WrittenLinks;
  readonly #indexes = new Map<string, Index>();
  readonly #sources = new Map<Output, { files: string[]; values: Map<unknown, Cell> }>();

  constructor(built: Built, resolved: WrittenLinks) {
    this.#built = built;
    this.#resolved = resolved;
  }

  #index(file: string): Index {
    const { markdown } = this.#built.site.settings;
    if (!this.#indexes.has(file)) this.#indexes.set(file, indexFile(file, this.#built.textOf(file), markdown));
    return this.#indexes.get(file) as Index;
  }

  /** The bodies and templates that went into an output, and the texts that it read. */
  #sourcesOf(output: Output): { files: string[]; values: Map<unknown, Cell> } {
    const known = this.#sources.get(output);
    if (known) return known;
    const { context, site } = this.#built;
    const files = new Set([output.file]);
    const values = new Map<unknown, Cell>();
    for (const cell of allReads(context.cellOf(output))) {
      const value = context.graph.peek(cell);
      const step = cell.parent?.parent ? undefined : cell.parent?.key;
      if (step === templateStep.name && value) files.add((value as TemplateFile).file);
      else if (step === contentStep.name || step === summaryStep.name)
        files.add((site.pages.get(pageIdOf(cell.key)) as Page).origin.document.file);
      else for (const text of [value].flat()) if (typeof text === "string" && !values.has(text)) values.set(text, cell);
    }
    // A built-in partial is in no file.
    const sources = { files: [...files].filter((file) => !file.startsWith("msite:")), values };
    this.#sources.set(output, sources);
    return sources;
  }

  /** Where an output's id is last written out: in its own source, if it is there. */
  ofId(id: string, output: Output): Where {
    const places = this.#sourcesOf(output).files.map((file) => this.#index(file).ids.get(id)?.at(-1));
    return places.find(Boolean) ?? { file: output.file };
  }

  /** `forms` are the ways that an output's address may have been written, the likeliest first. */
  find(forms: readonly string[], output: Output): LinkPlace[] {
    for (const url of forms) {
      const places = this.#placesOf(url, output);
      if (places.length > 0) return places;
    }
    return [{ file: output.file, written: forms[0] as string }];
  }

  #placesOf(url: string, output: Output): LinkPlace[] {
    const { files, values } = this.#sourcesOf(output);
    const literal = (kind: "addresses" | "words"): LinkPlace[] =>
      files.flatMap((file) => {
        const forms = [url, ...(this.#resolved.get(file)?.get(url) ?? [])].flatMap((form) => [
          form,
          decodePath(form),
          escapeHtml(form),
        ]);
        return [...new Set(forms)].flatMap((written) =>
          (this.#index(file)[kind].get(written) ?? []).map((where) => ({ ...where, written })),
        );
      });
    const asValue = (): LinkPlace[] => {
      const cell = values.get(url) ?? values.get(decodePath(url));
      const where = cell && whereWritten(cell, this.#built.site);
      if (!where) return [];
      // Keys alone cannot tell the rows of a list apart.
      const exact = this.#index(where.file).words.get(values.has(url) ? url : decodePath(url)) ?? [where];
      return exact.map((place) => ({ ...place, written: url }));
    };
    const byTemplate = (): LinkPlace[] => {
      const candidates = files
        .flatMap((file) => [...this.#index(file).templated])
        .map(([text, places]) => ({ parts: text.split(/\{\{.*?\}\}+/), places }));
      const fitting = candidates.filter(
        ({ parts }) => parts.length < 6 && new RegExp(`^${parts.map(escapeRegExp).join(".*")}$`).test(url),
      );
      const best = fitting.sort((a, b) => b.parts.join("").length - a.parts.join("").length)[0];
      return best && best.parts.join("") !== ""
        ? best.places.slice(0, 1).map((where) => ({ ...where, written: url }))
        : [];
    };
    for (const search of [() => literal("addresses"), asValue, byTemplate, () => literal("words").slice(0, 1)]) {
      const places = search();
      if (places.length > 0) return places;
    }
    return [];
  }
}
