import type { MarkedExtension, Token, TokenizerExtension } from "marked";
import type { SiteLexer } from "./lexer.js";
import type { SiteRenderer } from "./renderer.js";

/** One addition to Markdown. Nothing of it is set up for a text that lacks its mark. */
export interface Syntax {
  readonly mark: RegExp;
  /** Whether it gives a meaning to characters inside a paragraph. */
  readonly isInline?: boolean;
  /** How those of its lines start that end a paragraph, a quote, a list or a table above them. */
  readonly interrupts?: RegExp;
  extension(renderer: SiteRenderer): MarkedExtension;
}

/** `earlier` are the tokens before `source`, in the same run or container. */
type Read = (source: string, lexer: SiteLexer, earlier: Token[]) => Token | undefined;

export function blockRule(name: string, read: Read): TokenizerExtension {
  return {
    name,
    level: "block",
    tokenizer(source, earlier) {
      return read(source, this.lexer as SiteLexer, earlier);
    },
  };
}

const STRETCH = 400;
const LONGEST_OPENING = 100;

/**
 * How far plain text may run. marked asks before each piece of it, so a search to the end of a long paragraph would be
 * quadratic: without a mark nearby, the text is cut at the end of a word, and joined again by marked.
 */
function endOfText(source: string, opening: RegExp): number | undefined {
  const found = source.slice(0, 2 * STRETCH + LONGEST_OPENING).search(opening);
  if (found >= 0) return found;
  if (source.length <= 2 * STRETCH) return undefined;
  const wordEnd = source.slice(STRETCH, 2 * STRETCH).search(/(?<=\S)\s|[。，、]/);
  return STRETCH + (wordEnd < 0 ? STRETCH : wordEnd);
}

/** `opening` finds where the mark may start, and holds no white space. Raw `<code>` and its like are left alone. */
export function inlineRule(name: string, opening: RegExp, read: Read): TokenizerExtension {
  return {
    name,
    level: "inline",
    start: (source) => endOfText(source, opening),
    tokenizer(source, earlier) {
      return this.lexer.state.inRawBlock ? undefined : read(source, this.lexer as SiteLexer, earlier);
    },
  };
}

/** The character that was written before a mark, or `""`. */
export const characterBefore = (earlier: readonly Token[]): string => earlier.at(-1)?.raw.at(-1) ?? "";

/** Keeps the `*` and `_` inside some marks from pairing with those outside. */
export function hidesEmphasis(pattern: RegExp): NonNullable<MarkedExtension["hooks"]> {
  const everywhere = new RegExp(pattern.source, "g");
  return { emStrongMask: (source) => source.replace(everywhere, (mark) => mark.replace(/[*_~]/g, "a")) };
}
