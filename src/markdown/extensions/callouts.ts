// Alerts as VitePress, Docusaurus, MkDocs and Obsidian write them.
import type { Token } from "marked";
import { alertHtml } from "../alert.js";
import { ATTRIBUTE_LIST, type Attributes, readAttributes, withAttributes } from "../attribute-list.js";
import { betweenColons, blocksOf, indentedUnder, lineAt, withoutHtml } from "../containers.js";
import { isProse } from "../lazy-quotes.js";
import type { SiteLexer } from "../lexer.js";
import { blockRule, type Syntax } from "../syntax.js";

interface Callout {
  readonly raw: string;
  readonly kind: string;
  readonly title: string | undefined;
  readonly tokens: Token[];
  readonly folds: boolean;
  readonly attributes: Attributes | undefined;
}

const KIND = "(\\p{L}[\\p{L}\\p{M}\\p{N}_-]*)";
const COLONS = new RegExp(`^ {0,3}:{3,}[ \\t]*${KIND}(?=[\\s[{]|$)(.*)`, "u");
const INDENTED = new RegExp(`^( {0,3})(!!!|\\?\\?\\?\\+?)[ \\t]*${KIND}(?=\\s|$)(.*)`, "u");
const QUOTED = new RegExp(`^ {0,3}>[ \\t]{0,4}\\[!${KIND}(?:\\|[^\\]\\n]*)?\\](?![([])([+-]?)(.*)`, "u");
const ENDS_LINE = new RegExp(`${ATTRIBUTE_LIST.source}$`);
/** Words after MkDocs' kind that say how to lay it out. Without a quoted title, any others are the title. */
const LAYOUT = /^(?:(?:inline|end|annotate)\s*)*$/;
const OPEN: Attributes = new Map([["open", ""]]);

/** `::: tip Title` and `:::tip[Title]`, either with attributes. */
function readColons(source: string, lexer: SiteLexer): Callout | undefined {
  const [, kind, rest = ""] = COLONS.exec(source) ?? [];
  const container = kind && kind !== "code-group" && betweenColons(source, lexer);
  if (!container) return undefined;
  const words = rest.trimEnd();
  const list = ENDS_LINE.exec(words)?.[0] ?? "";
  const attributes = list ? readAttributes(list, list === "{open}") : undefined;
  const title = (attributes ? words.slice(0, -list.length) : words).trimEnd().replace(/^\[(.*)\]$/, "$1");
  const tokens = blocksOf(container.inside, lexer);
  const folds = kind.toLowerCase() === "details";
  return { raw: container.raw, kind, title: title.trim() || undefined, tokens, folds, attributes };
}

/** `!!! note "Title"`, and `??? note`, which folds. */
function readIndented(source: string, lexer: SiteLexer): Callout | undefined {
  const [, indent = "", marks, kind, rest = ""] = INDENTED.exec(source) ?? [];
  if (!kind) return undefined;
  const { raw, inside } = indentedUnder(source, indent.length + 4);
  const words = rest.trim();
  const quoted = /^[\w -]*"(.*)"$/.exec(words)?.[1];
  if (inside === "" && quoted === undefined) return undefined;
  const title = quoted ?? (LAYOUT.test(words) ? undefined : words);
  const attributes = marks === "???+" ? OPEN : undefined;
  return { raw, kind, title, tokens: blocksOf(inside, lexer), folds: marks !== "!!!", attributes };
}

/** `> [!note] Title`, which folds with `-` or `+` after the bracket. */
function readQuoted(source: string, lexer: SiteLexer): Callout | undefined {
  const [line, kind, fold, title = ""] = QUOTED.exec(source) ?? [];
  if (!line || !kind) return undefined;
  const lazyMark = isProse(lineAt(source, line.length + 1)) ? "> " : "";
  const quote = lexer.tokenizer.blockquote(lazyMark + source.slice(line.length + 1));
  return {
    raw: quote ? `${line}\n${quote.raw.slice(lazyMark.length)}` : line,
    kind,
    title: title.trim() || undefined,
    tokens: quote?.tokens ?? [],
    folds: fold !== "",
    attributes: fold === "+" ? OPEN : undefined,
  };
}

export const callouts: Syntax = {
  mark: /:::|!!!|\?\?\?|\[!(?!\[)/,
  interrupts: /(?::{3,}|!!!|\?\?\?\+?)[ \t]*[^\s:!?]/,
  extension: () => ({
    extensions: [
      {
        ...blockRule("callout", (source, lexer) => {
          const callout = readColons(source, lexer) ?? readIndented(source, lexer) ?? readQuoted(source, lexer);
          return callout && { type: "callout", ...callout, titleTokens: lexer.inline(callout.title ?? "") };
        }),
        childTokens: ["titleTokens", "tokens"],
        renderer({ kind, title, titleTokens, tokens = [], folds, attributes }) {
          const heading = title && this.parser.parseInline(withoutHtml(titleTokens));
          const html = alertHtml({ kind: kind.toLowerCase(), title: heading, folds }, this.parser.parse(tokens));
          return attributes ? withAttributes(html, attributes) : html;
        },
      },
    ],
  }),
};
