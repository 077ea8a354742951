// marked's own lexer and tokenizer, with a limit on nesting and with short cuts for the commonest prose.
import { Lexer, type MarkedOptions, type Token, Tokenizer, type Tokens, type TokensList } from "marked";
import { MAX_NESTING } from "../problems/limits.js";
import { sameLines, withoutLazyLines } from "./lazy-quotes.js";
import type { Rules } from "./rules.js";
import { simpleTokens } from "./short-cuts.js";

export class NestingError extends Error {}

/** How the texts of one engine are read. */
export interface Dialect {
  /** Given marked's patterns, the ones to use. */
  rules(own: Rules): Rules;
  /** Whether a run is certainly in marked's own syntax: an extension could give any character a meaning. */
  isPlain(run: string): boolean;
}

export class SiteLexer extends Lexer {
  /** The text whose blocks are being read: the whole, or a container's inside. A rule is given the rest of it. */
  reading = { text: "" };
  readonly #dialect: Dialect;
  #depth = 0;

  constructor(options: MarkedOptions | undefined, dialect: Dialect) {
    super(options);
    this.#dialect = dialect;
    this.tokenizer.rules = dialect.rules(this.tokenizer.rules);
  }

  /** While a block's text is read: whether the run is the inside of emphasis, a link or the like. */
  get isInSpan(): boolean {
    return this.#depth > 1;
  }

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): Token[];
  override blockTokens(source: string, tokens?: TokensList, clipped?: boolean): TokensList;
  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): Token[] {
    if (this.#depth++ > MAX_NESTING) throw new NestingError();
    const outer = this.reading;
    this.reading = { text: source };
    const result = super.blockTokens(source, tokens, clipped);
    this.reading = outer;
    this.#depth--;
    return result;
  }

  override inlineTokens(source: string, tokens: Token[] = []): Token[] {
    const simple =
      this.#depth === 0 &&
      !this.state.inLink &&
      !this.state.inRawBlock &&
      this.#dialect.isPlain(source) &&
      simpleTokens(source, this.tokens.links);
    if (simple) {
      for (const token of simple) tokens.push(token);
      return tokens;
    }
    if (this.#depth++ > MAX_NESTING) throw new NestingError();
    super.inlineTokens(source, tokens);
    this.#depth--;
    return tokens;
  }
}

const MORE_BEFORE_TEXT = /^ {0,3}<!--\s*more\s*-->[ \t]*(?=\S)/i;

export class SiteTokenizer extends Tokenizer {
  /** A comment would take the rest of its line with it, but what follows the summary's mark is the post itself. */
  override html(source: string): Tokens.HTML | undefined {
    return super.html(MORE_BEFORE_TEXT.exec(source)?.[0] ?? source);
  }

  override blockquote(source: string): Tokens.Blockquote | undefined {
    if (!this.rules.other.blockquoteStart.test(source)) return undefined;
    const written = withoutLazyLines(source);
    const token = super.blockquote(written);
    return token && !source.startsWith(token.raw) && written !== source
      ? { ...token, raw: sameLines(source, token.raw) }
      : token;
  }

  /** marked's pattern looks for an underline after every character of every paragraph; this looks once a line. */
  override lheading(source: string): Tokens.Heading | undefined {
    let lines = 0;
    for (let at = source.indexOf("\n"); at >= 0 && source[at + 1] !== "\n"; at = source.indexOf("\n", at + 1)) {
      const next = source[at + 1];
      // Many lines without a blank one may be many blocks, and marked knows where the first ends.
      if (next === "=" || next === "-" || next === " " || ++lines > 20) return super.lheading(source);
    }
    return undefined;
  }

  /** A table's second line starts with a blank, a bar, a colon or a dash. */
  override table(source: string): Tokens.Table | undefined {
    const next = source[source.indexOf("\n") + 1];
    return next === "|" || next === "-" || next === ":" || next === " " || next === "\t"
      ? super.table(source)
      : undefined;
  }
}
