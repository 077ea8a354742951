// The partials that take the place of a site's own shortcodes and includes, and the files that bodies include.
import { posix } from "node:path";
import { withoutExtension } from "../../content/data.js";
import { addUnder } from "../../content/grouping.js";

import { isMarkdownName } from "../front-matter.js";
import { lineBefore } from "./fences.js";
import { mark, quoted } from "./marks.js";

/** One use of a shortcode. Each argument is an expression. */
export interface Call {
  readonly args: Readonly<Record<string, string>>;
  readonly inner?: string | undefined;
  /** The old tags, for where no partial can stand. */
  readonly written: readonly [open: string, close?: string];
  readonly isInline: boolean;
}

/** The arguments that are likely to be words for the reader, the likeliest first. */
const WORDS = ["text", "content", "title", "caption", "summary", "label", "name", "arg0"];

const TO_WRITE = "this partial only shows the words that it is given; write its HTML";
const TO_STYLE = "this partial has the old template's HTML, but not its styles";

const ENDS_BLOCK = /<\/(?:div|aside|section|details|blockquote|figure|table|ul|ol|p)>\s*$/;

export const startsInsideLine = (body: string, offset: number): boolean => /[^\s>]/.test(lineBefore(body, offset));

export function callMarks(name: string, { args, inner, written }: Omit<Call, "isInline">): string {
  const given = Object.entries(args).map(([key, value]) => ` ${key.replace(/[^\w-]/g, "_")}=${value}`);
  const tag = (text: string, plain = ""): string => mark({ tag: `{{${text}}}`, plain, isPartial: true });
  if (inner === undefined) return tag(`>${name}${given.join("")}`, written[0]);
  return tag(`<${name}${given.join("")}`, written[0]) + inner + tag(`/${name}`, written[1]);
}

/** A call of one of the starter's shortcodes, with those of its arguments that have a value. */
export function starterCall(
  name: "figure" | "video",
  texts: Record<string, string | undefined>,
  written: string,
): string {
  const args = Object.entries(texts).flatMap(([key, text]) => (text ? [[key, quoted(text)]] : []));
  return callMarks(name, { args: Object.fromEntries(args), written: [written] });
}

/** Shows the words, the link and the picture that it is given, until someone writes it. */
function standIn(origin: string, calls: readonly Call[]): string {
  const names = [...new Set(calls.flatMap(({ args }) => Object.keys(args)))];
  // A use without arguments would find the page's own title.
  const readable = names.filter((name) => name !== "title" || calls.every(({ args }) => Object.keys(args).length > 0));
  const among = (wanted: readonly string[]): string | undefined => wanted.find((name) => readable.includes(name));
  const hasInner = calls.some(({ inner }) => inner !== undefined);
  const isInline = calls.some((call) => call.isInline);
  const [words, link] = [among(hasInner && isInline ? WORDS.slice(0, -1) : WORDS), among(["href", "link", "url"])];
  const picture = names.find((name) =>
    calls.every(({ args }) => /\.(?:png|jpe?g|gif|svg|webp|avif)"$/i.test(args[name] ?? "")),
  );
  const where = (name: string, html: string): string => `{{#.${name}}}${html}{{/.${name}}}`;
  const text = [
    picture && `<img src="{{${picture}}}" alt="${names.includes("alt") ? "{{.alt}}" : ""}">`,
    words && words !== picture && where(words, hasInner ? "<b>{{.}}</b>" : "{{.}}"),
    hasInner && "{{{@inner}}}",
    link && link !== picture && where(link, '<a href="{{.}}">{{.}}</a>'),
  ]
    .filter(Boolean)
    .join(isInline ? " " : "\n\n");
  const about = `To be written, in place of ${origin}.${names.length > 0 ? ` Its arguments: ${names.join(", ")}.` : ""}`;
  return mark({ plain: "", tag: `{{! ${about.replaceAll("}}", "")} }}\n${text}${text && (isInline ? "\n" : "\n\n")}` });
}

export class Partials {
  /** The files that the `include` filter reads: their old paths, by their new ones. */
  readonly included = new Map<string, string>();

  readonly #taken: Set<string>;
  readonly #known = new Map<string, { name: string; origin: string; body: string | undefined }>();
  readonly #converting = new Set<string>();
  readonly #calls = new Map<string, Call[]>();

  /** `taken` are the names of the templates that the new site gets anyway. */
  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  /**
   * Calls the partial that stands for `origin`, which is an old file or else a description.
   * `convert` is asked once for its text, and gives none where that cannot be converted.
   */
  call(wanted: string, origin: string, call: Call, convert: () => string | undefined): string {
    // A text that includes itself would never end.
    if (this.#converting.has(origin)) return call.written[0];
    let partial = this.#known.get(origin);
    if (!partial) {
      let name =
        withoutExtension(wanted)
          .replace(/[^\p{L}\p{N}_/-]+/gu, "-")
          .replace(/^[-/]+/, "") || "part";
      while (this.#taken.has(name.toLowerCase())) name = `old-${name}`;
      this.#taken.add(name.toLowerCase());
      this.#converting.add(origin);
      partial = { name, origin, body: convert() };
      this.#converting.delete(origin);
      this.#known.set(origin, partial);
    }
    addUnder(this.#calls, origin, call);
    return callMarks(partial.name, call);
  }

  /** Whether an old file has become a partial. */
  has(file: string): boolean {
    return this.#known.has(file);
  }

  /** The path by which the page at `source` includes an old file. */
  include(file: string, source: string): string {
    const kept = `includes/${file.replace(/^(?:\.\.\/)+/, "outside/")}`;
    this.included.set(kept, file);
    return posix.relative(posix.dirname(`/content/${source}`), `/${kept}`);
  }

  /** Each partial's file and marked text, and what is left to do. */
  all(): { file: string; body: string; advice: string | undefined }[] {
    return Array.from(this.#known.values(), ({ name, origin, body }) => ({
      file: `partials/${name}.mustache`,
      // A tag alone on its line takes the line break with it, and Markdown goes on after HTML only past a blank line.
      body:
        body === undefined
          ? standIn(origin, this.#calls.get(origin) ?? [])
          : body.trimEnd() + (ENDS_BLOCK.test(body) ? "\n\n" : "\n"),
      advice: body === undefined ? TO_WRITE : /<\w/.test(body) && !isMarkdownName(origin) ? TO_STYLE : undefined,
    }));
  }
}
