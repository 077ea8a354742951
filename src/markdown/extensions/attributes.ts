// `## Title {#id}`, `![a](b.png){width=300}`, and `{: .note}` on the line after or before a block.
import type { Token, Tokens } from "marked";
import { ATTRIBUTE_LIST, type Attributes, readAttributes, withAttributes } from "../attribute-list.js";
import type { SiteLexer } from "../lexer.js";
import { unmask } from "../mask.js";
import type { SiteRenderer } from "../renderer.js";
import { blockRule, hidesEmphasis, type Syntax } from "../syntax.js";

const LIST = ATTRIBUTE_LIST.source;
const HEADING = /^ {0,3}(?:#{1,6}[ \t].*\}[ \t#]*|\S.*\}[ \t]*\n {0,3}(?:=+|-+)[ \t]*)(?:\n|$)/;
/** Braces that touch a link or an image are that one's. */
const ENDS_HEADING = new RegExp(`(?<!\\\\|^|\\]\\([^()]*\\))${LIST}$`);
const OWN_LINE = new RegExp(`^ {0,3}(${LIST})[ \\t]*(?=\\n|$)`);
const AFTER_SPAN = new RegExp(`^${LIST}`);
const SPANS = new Set(["link", "image", "codespan", "em", "strong"]);
/** What stands among blocks, and shows nothing. */
const UNSEEN = new Set(["space", "def", "footnoteDefinition", "checkbox"]);

/** Wraps a block in its attributes. A heading is told of its id, so that no other heading is given the same. */
function attributed(block: Tokens.Generic, attributes: Attributes, renderer: SiteRenderer): Token {
  const id = attributes.get("id");
  if (id) renderer.reserveId(unmask(id));
  // A tight list's text has no element of its own.
  const inner = { ...block, hasOwnId: Boolean(id), ...(block.type === "text" && { type: "paragraph" }) };
  return { type: "attributedBlock", raw: block.raw, tokens: [inner], attributes };
}

function readHeading(source: string, lexer: SiteLexer, renderer: SiteRenderer): Token | undefined {
  const heading = HEADING.test(source) && (lexer.tokenizer.heading(source) ?? lexer.tokenizer.lheading(source));
  if (!heading) return undefined;
  const list = ENDS_HEADING.exec(heading.text);
  const attributes = list && readAttributes(list[0]);
  if (!list || !attributes) return heading;
  const text = heading.text
    .slice(0, list.index)
    .trimEnd()
    .replace(/[ \t]#+$/, "")
    .trimEnd();
  lexer.inlineQueue.pop();
  return attributed({ ...heading, text, tokens: lexer.inline(text) }, attributes, renderer);
}

function readAfterSpan(source: string, earlier: Token[]): Token | undefined {
  const span = earlier.at(-1);
  const list = span && SPANS.has(span.type) && AFTER_SPAN.exec(source)?.[0];
  const attributes = list && readAttributes(list, span.type === "link" || span.type === "image");
  return attributes ? { type: "attributedSpan", raw: list, tokens: earlier.splice(-1), attributes } : undefined;
}

/** Gives each line of attributes to the block that it touches: the one above, or else the one below. */
function attachLines(tokens: Token[], renderer: SiteRenderer): void {
  const blocks: Tokens.Generic[] = [];
  let waiting: Tokens.Generic[] = [];
  const isBlock = (token: Token | undefined): token is Token => token !== undefined && !UNSEEN.has(token.type);
  const wrap = (block: Token, { attributes }: Tokens.Generic): Token => attributed(block, attributes, renderer);
  const keepAsText = (): void => {
    for (const { raw } of waiting) blocks.push({ type: "paragraph", raw, tokens: [{ type: "text", raw, text: raw }] });
  };
  for (const token of tokens) {
    if (token.type !== "attributeLine") {
      if (!isBlock(token)) keepAsText();
      blocks.push(isBlock(token) ? waiting.reduce(wrap, token) : token);
      waiting = [];
    } else if (isBlock(blocks.at(-1))) blocks.push(wrap(blocks.pop() as Token, token));
    else waiting.push(token);
  }
  keepAsText();
  tokens.length = 0;
  for (const block of blocks) tokens.push(block);
}

export const attributes: Syntax = {
  // After a span, or ending a line with an id, a class or a value: most braces in code are neither.
  mark: /\{(?:(?<=[)\]`*_>]\{)[^{}\n]{1,1000}\}|(?=[^{}\n]{1,1000}\}[ \t#\r]*$)[^{}\n]*?(?:(?<=[\s{:,"'])[#.][^\s.]|[\w:-]=\S))/m,
  isInline: true,
  interrupts: /\{(?::| *[#.]| *[a-z][\w:-]*=)[^{}\n]*\}[ \t]*(?:\n|$)/,
  extension(renderer) {
    /** The lists of blocks that hold a line of attributes. */
    const holders = new Set<Token[]>();
    return {
      hooks: {
        ...hidesEmphasis(new RegExp(`(?<=[\\]\`])${LIST}`)),
        preprocess(markdown) {
          holders.clear();
          return markdown;
        },
        processAllTokens(tokens) {
          for (const holder of holders) attachLines(holder, renderer);
          return tokens;
        },
      },
      extensions: [
        {
          ...blockRule("attributedBlock", (source, lexer, earlier) => {
            const [raw, list] = OWN_LINE.exec(source) ?? [];
            const attributes = list && readAttributes(list);
            if (!raw || !attributes) return readHeading(source, lexer, renderer);
            holders.add(earlier);
            return { type: "attributeLine", raw, attributes };
          }),
          renderer({ tokens = [], attributes }) {
            return withAttributes(this.parser.parse(tokens), attributes);
          },
        },
        {
          name: "attributedSpan",
          level: "inline",
          tokenizer: readAfterSpan,
          renderer({ tokens = [], attributes }) {
            return withAttributes(this.parser.parseInline(tokens), attributes);
          },
        },
      ],
    };
  },
};
