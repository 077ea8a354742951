// A value printed into Markdown must stay text, yet still serve as a link's address. So each character that
// Markdown or HTML could act on is swapped for a Unicode noncharacter, and swapped back in the finished HTML.
import { escapeHtml } from "../mustache/values.js";

const ACTIVE = [..."!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\n\r"];
const MASKS = [
  ...Array.from({ length: 32 }, (_, at) => String.fromCharCode(0xfdd0 + at)),
  "\u{1fffe}",
  "\u{1ffff}",
  "\u{2fffe}",
  "\u{2ffff}",
];
const MASK_OF = new Map(ACTIVE.map((letter, at) => [letter, MASKS[at] as string]));
const LETTER_OF = new Map(MASKS.map((masked, at) => [masked, ACTIVE[at] as string]));
const MASKED = /[\ufdd0-\ufdef\u{1fffe}\u{1ffff}\u{2fffe}\u{2ffff}]/gu;

export const mask = (text: string): string =>
  text.replace(/[!-/:-@[-`{-~ \t\n\r]/g, (letter) => MASK_OF.get(letter) as string);

export const unmask = (text: string): string => text.replace(MASKED, (masked) => LETTER_OF.get(masked) as string);

export const unmaskHtml = (html: string): string =>
  html.replace(MASKED, (masked) => escapeHtml(LETTER_OF.get(masked) as string));

/** For an extension that may print a value without escaping it: only what HTML could act on stays masked. */
export const unmaskHarmless = (text: string): string =>
  text.replace(MASKED, (masked) => {
    const letter = LETTER_OF.get(masked) as string;
    return escapeHtml(letter) === letter ? letter : masked;
  });

const ENCODED_MASK = /%EF%B7%[9A][\dA-F]|%F0%[9A]F%BF%B[EF]/g;

/** Mends the addresses into which an extension has percent-encoded a mask. */
export const unmaskEncoded = (html: string): string =>
  html.replace(ENCODED_MASK, (encoded) => escapeHtml(encodeURIComponent(unmask(decodeURIComponent(encoded)))));

/** For config code, which should see the words: only what Markdown could act on there becomes a character reference. */
export function unmaskAsEntities(text: string): string {
  return text.replace(MASKED, (masked, at: number) => {
    const letter = LETTER_OF.get(masked) as string;
    const startsLine = /^\d*$/.test(
      text
        .slice(Math.max(0, at - 10), at)
        .split("\n")
        .at(-1) as string,
    );
    if (!startsLine && " ,./:?%=@;()+-".includes(letter)) return letter;
    return escapeHtml(letter) === letter ? `&#${letter.charCodeAt(0)};` : escapeHtml(letter);
  });
}
