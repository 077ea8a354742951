import { entities } from "./entities.js";
import { type Markup, tokenize } from "./tokenize.js";

const HIDDEN = new Set(["script", "style"]);
const BREAKS = new Set(
  "p div br hr li dd dt td th tr h1 h2 h3 h4 h5 h6 pre blockquote section article aside figcaption summary".split(" "),
);
/** Stands among the offsets of runs of text where a block starts or ends. */
const BREAK = -1;

/** Notes where the text lies between a document's tags, and puts it together only if asked. */
export class TextReader {
  readonly #html: string;
  readonly #runs: number[] = [];
  #from = 0;
  #isHidden = false;

  constructor(html: string) {
    this.#html = html;
  }

  see({ type, name, start, end }: Markup): void {
    if (!this.#isHidden && start > this.#from) this.#runs.push(this.#from, start);
    this.#from = end;
    this.#isHidden = type === "start" && HIDDEN.has(name);
    if (BREAKS.has(name)) this.#runs.push(BREAK, BREAK);
  }

  /** The text, once every tag has been seen. */
  text(): string {
    const runs = this.#isHidden ? this.#runs : this.#runs.concat(this.#from, this.#html.length);
    const parts: string[] = [];
    let atBreak = false;
    for (let at = 0; at < runs.length; at += 2) {
      const text = runs[at] === BREAK ? "" : this.#html.slice(runs[at], runs[at + 1]);
      if (atBreak && /^\S/.test(text) && /\S/.test(parts.at(-1)?.at(-1) ?? "")) parts.push(" ");
      atBreak = text === "";
      if (!atBreak) parts.push(text.includes("&") ? entities().decodeHTML(text) : text);
    }
    return parts.join("").trim();
  }
}

/** What a reader sees of some HTML. */
export function plainText(html: string): string {
  const reader = new TextReader(html);
  tokenize(html, (markup) => reader.see(markup));
  return reader.text();
}

// These put no spaces between words, and a character or a Tibetan syllable counts as one.
const SYLLABLE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Yi}ー]|[\u0f40-\u0fbc]+/gu;
// These need a dictionary. The segmenter slows down with the length of its text, so it gets short runs.
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{1,500}/gu;
const WORDS_A_MINUTE = 200;
const SYLLABLES_A_MINUTE = 500;

let segmenter: Intl.Segmenter | undefined;

function spacedOut(run: string): string {
  segmenter ??= new Intl.Segmenter("th", { granularity: "word" });
  return ` ${Array.from(segmenter.segment(run), ({ segment }) => segment).join(" ")} `;
}

export const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);

export interface Length {
  readonly wordCount: number;
  readonly readingTime: number;
}

export function lengthOf(text: string): Length {
  const syllables = text.match(SYLLABLE)?.length ?? 0;
  const words = text.replace(SYLLABLE, " ").replace(UNSPACED, spacedOut).split(/\s+/).filter(hasWords).length;
  return {
    wordCount: words + syllables,
    readingTime: Math.max(1, Math.ceil(words / WORDS_A_MINUTE + syllables / SYLLABLES_A_MINUTE)),
  };
}
