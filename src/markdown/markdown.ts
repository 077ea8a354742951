import { Marked, type MarkedExtension, type Token } from "marked";
import { exhausted } from "../mustache/link.js";
import { MAX_NESTING } from "../problems/limits.js";
import { messageOf, SiteError } from "../problems/problem.js";
import type { MarkdownSettings } from "../site/settings.js";
import { indentation } from "./extensions/indentation.js";
import { syntaxesOf } from "./extensions/index.js";
import { type Dialect, NestingError, SiteLexer, SiteTokenizer } from "./lexer.js";
import { unmask, unmaskEncoded, unmaskHarmless, unmaskHtml } from "./mask.js";
import { withoutPlaceholders } from "./placeholders.js";
import { SiteRenderer } from "./renderer.js";
import { type Rules, siteRules } from "./rules.js";
import type { Syntax } from "./syntax.js";

export interface MarkdownOptions {
  /** Whether the text holds values that `mask` has made inert. */
  readonly hasMasks?: boolean;
  /** Whether indentation is only layout, as in a body whose partials bring indented HTML. */
  readonly ignoresIndentation?: boolean;
}

/** Addresses and code are no longer read as Markdown once they are tokens, and renderers need their real text. */
function unmaskToken(token: Token): void {
  if (token.type === "link" || token.type === "image") token.href = unmask(token.href);
  else if (token.type === "code")
    Object.assign(token, { text: unmask(token.text), lang: token.lang && unmask(token.lang) });
}

/** A config's extension may read any field of any token. A quote is left out, since its text decides on an alert. */
function unmaskFields(token: Token): void {
  if (token.type === "blockquote") return;
  for (const [field, value] of Object.entries(token)) {
    if (typeof value === "string") Object.assign(token, { [field]: unmaskHarmless(value) });
  }
}

function dialectOf(syntaxes: readonly Syntax[], interrupts: readonly RegExp[], takesShortCuts: boolean): Dialect {
  const inline = syntaxes.filter(({ isInline }) => isInline);
  let rules: Rules | undefined;
  return {
    rules: (own) => (rules ??= siteRules(own, interrupts)),
    isPlain: (run) => takesShortCuts && !inline.some(({ mark }) => mark.test(run)),
  };
}

/** Markdown to HTML. Nothing carries over from one text to the next. */
export class Markdown {
  readonly #settings: MarkdownSettings;
  readonly #extensions: readonly MarkedExtension[];
  readonly #syntaxes: readonly Syntax[];
  readonly #engines = new Map<string, { marked: Marked; renderer: SiteRenderer }>();

  constructor(settings: MarkdownSettings, extensions: readonly MarkedExtension[] = []) {
    this.#settings = settings;
    this.#extensions = extensions;
    this.#syntaxes = [...syntaxesOf(settings), indentation];
  }

  /** An extension slows every block, so each text gets an engine with only those that it needs. */
  #engine(text: string, ignoresIndentation: boolean): { marked: Marked; renderer: SiteRenderer } {
    const syntaxes = this.#syntaxes.filter((one) => (ignoresIndentation || one !== indentation) && one.mark.test(text));
    // Each set of these means compiling marked's largest patterns again.
    const interrupts = syntaxes.flatMap((one) => (one.interrupts?.test(text) ? one.interrupts : []));
    const key = `${syntaxes.map((one) => this.#syntaxes.indexOf(one))} ${interrupts}`;
    const known = this.#engines.get(key);
    if (known) return known;
    const { breaks } = this.#settings;
    const dialect = dialectOf(syntaxes, interrupts, this.#extensions.length === 0 && !breaks);
    const renderer = new SiteRenderer(this.#settings);
    const unmaskAll = (tokens: Token[]): Token[] => {
      if (renderer.hasMasks) void marked.walkTokens(tokens, unmaskToken);
      if (renderer.hasMasks && this.#extensions.length > 0) void marked.walkTokens(tokens, unmaskFields);
      return tokens;
    };
    const marked: Marked = new Marked()
      .setOptions({ breaks, renderer, tokenizer: new SiteTokenizer() })
      .use(
        { hooks: { provideLexer: () => (source, options) => new SiteLexer(options, dialect).lex(source) } },
        ...syntaxes.map((syntax) => syntax.extension(renderer)),
        ...this.#extensions,
        { hooks: { processAllTokens: unmaskAll } },
      );
    this.#engines.set(key, { marked, renderer });
    return { marked, renderer };
  }

  /** `file` is what errors blame. */
  render(text: string, file: string, { hasMasks = false, ignoresIndentation = false }: MarkdownOptions = {}): string {
    try {
      const { marked, renderer } = this.#engine(text, ignoresIndentation);
      renderer.reset(hasMasks);
      const html = marked.parse(withoutPlaceholders(text), { async: false });
      if (!hasMasks) return html;
      return unmaskHtml(this.#extensions.length > 0 ? unmaskEncoded(html) : html);
    } catch (thrown) {
      if (exhausted(thrown) === "stack") {
        throw new SiteError(
          "limit",
          { file },
          "one paragraph or link here is too long for Markdown to read",
          "split it, or move an inline image into a file",
        );
      }
      if (thrown instanceof NestingError) {
        throw new SiteError(
          "limit",
          { file },
          `the Markdown is nested more than ${MAX_NESTING} deep`,
          "flatten its quotes, lists or emphasis",
        );
      }
      const culprit = this.#extensions.length > 0 ? "a Markdown extension of the config file" : "Markdown";
      throw new SiteError(
        "markdown",
        { file },
        `${culprit} failed on this page: ${messageOf(thrown).split("\nPlease report")[0]}`,
      );
    }
  }
}
