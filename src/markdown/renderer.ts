import GithubSlugger from "github-slugger";
import { Renderer, type Token, type Tokens } from "marked";
import { headingText } from "../html/outline.js";
import { plainText } from "../html/text.js";
import type { MarkdownSettings } from "../site/settings.js";
import { alertHtml } from "./alert.js";
import { languageOf } from "./fence-info.js";
import { highlight } from "./highlight.js";
import { unmaskHtml } from "./mask.js";
import { SmartQuotes } from "./smart-quotes.js";

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const ALERT_MARK = /^<p>\[!\w+\][ \t]*(?:<\/p>\n|\n|<br>)/;
const OWN_SPANS = /^(?:text|escape|html|link|image|strong|em|codespan|br|del)$/;

/** marked's renderer with heading ids, alerts, highlighting and smart quotes. */
export class SiteRenderer extends Renderer {
  readonly #settings: MarkdownSettings;
  readonly #slugger = new GithubSlugger();
  #hasMasks = false;
  #quotes = new SmartQuotes();

  constructor(settings: MarkdownSettings) {
    super();
    this.#settings = settings;
  }

  get hasMasks(): boolean {
    return this.#hasMasks;
  }

  /** Forgets the last document. */
  reset(hasMasks: boolean): void {
    this.#slugger.reset();
    this.#hasMasks = hasMasks;
    this.#quotes = new SmartQuotes();
  }

  /** Keeps an id that the author chose from being given to a heading. */
  reserveId(id: string): void {
    this.#slugger.occurrences[id] ??= 0;
  }

  override heading({ tokens, depth, hasOwnId }: Tokens.Heading & { hasOwnId?: boolean }): string {
    this.#quotes = new SmartQuotes();
    const inside = this.parser.parseInline(tokens);
    const id = hasOwnId ? "" : this.#slugger.slug(headingText(this.#hasMasks ? unmaskHtml(inside) : inside));
    return `<h${depth}${id === "" ? "" : ` id="${id}"`}>${inside}</h${depth}>\n`;
  }

  override blockquote(token: Tokens.Blockquote): string {
    const kind = ALERT.exec(token.text)?.[1]?.toLowerCase();
    if (!kind) return super.blockquote(token);
    const inside = this.parser.parse(token.tokens).replace(ALERT_MARK, (mark) => (mark.includes("</p>") ? "" : "<p>"));
    return alertHtml({ kind }, inside);
  }

  override code(token: Tokens.Code): string {
    const { text, escaped } = token;
    const lang = languageOf(token.lang ?? "");
    if (!this.#settings.highlight) return super.code({ ...token, lang });
    const html = escaped ? text : highlight(text, lang);
    const block = super.code({ ...token, lang, text: html ?? text, escaped: html !== undefined });
    // Prism's themes give their background to a `pre` that has the language's class too.
    return block.replace(/^<pre><code( class="[^"]*")/, "<pre$1><code$1");
  }

  override html(token: Tokens.HTML | Tokens.Tag): string {
    if (/^<br\b/i.test(token.text)) this.#quotes.pass(" ");
    return super.html(token);
  }

  override image(token: Tokens.Image): string {
    this.#quotes.pass("x");
    return super.image({ ...token, tokens: this.#forAlt(token.tokens) });
  }

  /** An extension's tokens render as HTML even in an image's text, which can hold only words. */
  #forAlt(tokens: Token[]): Token[] {
    return tokens?.map((token) => {
      if (!OWN_SPANS.test(token.type))
        return { type: "text", raw: token.raw, text: plainText(this.parser.parseInline([token])) };
      return "tokens" in token && token.tokens ? { ...token, tokens: this.#forAlt(token.tokens) } : token;
    });
  }

  override paragraph(token: Tokens.Paragraph): string {
    this.#quotes = new SmartQuotes();
    return super.paragraph(token);
  }

  override listitem(item: Tokens.ListItem): string {
    this.#quotes = new SmartQuotes();
    return super.listitem(item);
  }

  override tablecell(cell: Tokens.TableCell): string {
    this.#quotes = new SmartQuotes();
    return super.tablecell(cell);
  }

  override br(token: Tokens.Br): string {
    this.#quotes.pass(" ");
    return super.br(token);
  }

  override codespan(token: Tokens.Codespan): string {
    this.#quotes.pass("x");
    return super.codespan(token);
  }

  override text(token: Tokens.Text | Tokens.Escape): string {
    if (!this.#settings.smartQuotes || token.type === "escape" || token.tokens || token.escaped)
      return super.text(token);
    return super.text({ ...token, text: this.#quotes.curl(token.text) });
  }
}
