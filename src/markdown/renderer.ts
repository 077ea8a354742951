import GithubSlugger from "github-slugger";
import { Renderer, type Tokens } from "marked";
import { headingText } from "../html/outline.js";
import type { MarkdownSettings } from "../site/settings.js";
import { highlight } from "./highlight.js";
import { unmaskHtml } from "./mask.js";

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const ALERT_MARK = /^<p>\[!\w+\][ \t]*(?:<\/p>\n|\n|<br>)/;

/** marked's renderer with heading ids, alerts, highlighting and smart quotes. */
export class SiteRenderer extends Renderer {
  readonly #settings: MarkdownSettings;
  readonly #slugger = new GithubSlugger();
  #hasMasks = false;
  /** The character before the text being rendered, which decides whether a quote opens or closes. */
  #previous = " ";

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
    this.#previous = " ";
  }

  override heading({ tokens, depth }: Tokens.Heading): string {
    this.#previous = " ";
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
    const { text } = token;
    const lang = token.lang === "render" ? "" : token.lang;
    const html = this.#settings.highlight && lang && !token.escaped ? highlight(text, lang) : undefined;
    return super.code({ ...token, lang, text: html ?? text, escaped: html !== undefined || token.escaped });
  }

  override paragraph(token: Tokens.Paragraph): string {
    this.#previous = " ";
    return super.paragraph(token);
  }

  override listitem(item: Tokens.ListItem): string {
    this.#previous = " ";
    return super.listitem(item);
  }

  override tablecell(cell: Tokens.TableCell): string {
    this.#previous = " ";
    return super.tablecell(cell);
  }

  override br(token: Tokens.Br): string {
    this.#previous = " ";
    return super.br(token);
  }

  override codespan(token: Tokens.Codespan): string {
    this.#previous = "x";
    return super.codespan(token);
  }

  override text(token: Tokens.Text | Tokens.Escape): string {
    if (!this.#settings.smartQuotes || token.type === "escape" || token.tokens || token.escaped)
      return super.text(token);
    const text = token.text.replace(/["']/g, (quote, at: number) => {
      const before = token.text[at - 1] ?? this.#previous;
      const followsOpening =
        /["']/.test(before) && before !== quote && /[\s([{—–]/.test(token.text[at - 2] ?? this.#previous);
      const opens = (/[\s([{—–“‘]/.test(before) || followsOpening) && !/^'\d\ds\b/.test(token.text.slice(at, at + 5));
      return quote === '"' ? (opens ? "“" : "”") : opens ? "‘" : "’";
    });
    this.#previous = text.at(-1) ?? this.#previous;
    return super.text({ ...token, text });
  }
}
