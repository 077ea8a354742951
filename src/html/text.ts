import { entities } from "./entities.js";
import { tokenize } from "./tokenize.js";

const HIDDEN = new Set(["script", "style"]);
const BREAKS = /^(?:p|div|br|hr|li|d[dt]|t[dhr]|h[1-6]|pre|blockquote|section|article|aside|figcaption|summary)$/;

/** What a reader sees of some HTML. */
export function plainText(html: string): string {
  const parts: string[] = [];
  let from = 0;
  let isHidden = false;
  let atBreak = false;
  const take = (text: string): void => {
    if (isHidden || text === "") return;
    if (atBreak && /^\S/.test(text) && /\S/.test(parts.at(-1)?.at(-1) ?? "")) parts.push(" ");
    parts.push(text.includes("&") ? entities().decodeHTML(text) : text);
    atBreak = false;
  };
  tokenize(html, ({ type, name, start, end }) => {
    take(html.slice(from, start));
    from = end;
    isHidden = type === "start" && HIDDEN.has(name);
    atBreak ||= BREAKS.test(name);
  });
  take(html.slice(from));
  return parts.join("").trim();
}

// Chinese and Japanese put no spaces between words, so each of their characters counts as one.
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]/gu;
const WORDS_A_MINUTE = 200;
const CHARACTERS_A_MINUTE = 500;

export interface Length {
  readonly wordCount: number;
  readonly readingTime: number;
}

export function lengthOf(html: string): Length {
  const text = plainText(html);
  const characters = text.match(UNSPACED)?.length ?? 0;
  const spaced = text.replace(UNSPACED, " ");
  const words = spaced.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
  return {
    wordCount: words + characters,
    readingTime: Math.max(1, Math.ceil(words / WORDS_A_MINUTE + characters / CHARACTERS_A_MINUTE)),
  };
}
