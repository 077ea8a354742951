import GithubSlugger from "github-slugger";
import { Renderer, type Tokens } from "marked";
import { headingText } from "../html/outline.js";
import type { MarkdownSettings } from "../site/settings.js";
import { languageOf } from "./fence-info.js";
import { highlight } from "./highlight.js";
import { unmaskHtml } from "./mask.js";
import { SmartQuotes } from "./smart-quotes.js";

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const ALERT_MARK = /^<p>\[!\w+\][ \t]*(?:<\/p>\n|\n|<br>)/;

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

  override heading({ tokens, depth }: Tokens.Heading): string {
    this.#quotes = new SmartQuotes();
    const inside = this.parser.parseInline(tokens);
    const id = this.#slugger.slug(headingText(this.#hasMasks ? unmaskHtml(inside) : inside));
    return `<h${depth}${id === "" ? "" : ` id="${id}"`}>${inside}</h${depth}>\n`;
  }

  override blockquote(token: Tokens.Blockquote): string {
    const kind = ALERT.exec(token.text)?.[1]?.toLowerCase();
    if (!kind) return super.blockquote(token);
    const inside = this.parser.parse(token.tokens).replace(ALERT_MARK, (mark) => (mark.includes("</p>") ? "" : "<p>"));
    const title = kind.charAt(0).toUpperCase() + kind.slice(1);
    return `<div class="markdown-alert markdown-alert-${kind}">\n<p class="markdown-alert-title">${title}</p>\n${inside}</div>\n`;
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
    return super.image(token);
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
