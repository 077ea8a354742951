// A term, then `: its meaning`.
import type { Token, Tokens } from "marked";
import { blocksOf, indentedUnder, lineAt } from "../containers.js";
import { isProse } from "../lazy-quotes.js";
import type { SiteLexer } from "../lexer.js";
import { blockRule, type Syntax } from "../syntax.js";

const MEANING = /^( {0,3}:(?: {1,4}|\t))[ \t]*(\S.*)/;

/** The place of the last token before `end` that is not a blank line. */
const lastBlock = (tokens: readonly Token[], end: number): number => end - (tokens[end - 1]?.type === "space" ? 2 : 1);

/** It is found at its meaning, and takes the paragraph above as its terms, one a line. */
function readDefinition(source: string, lexer: SiteLexer, earlier: Token[]): Token | undefined {
  const [, marker, firstLine] = MEANING.exec(source) ?? [];
  if (!marker) return undefined;
  const at = lastBlock(earlier, earlier.length);
  const above = earlier[at] as Tokens.Generic | undefined;
  // A shortcode may have made the term a line of HTML.
  const isHtml =
    above?.type === "html" && !above.text.trim().includes("\n") && /(?:-->|.<\/\w+>)\s*$/.test(above.text.trim());
  const hasTerms = isHtml || above?.type === "paragraph" || above?.type === "text";
  if (!hasTerms && above?.type !== "definitions") return undefined;

  const isLazy = (start: number): boolean => {
    const line = lineAt(source, start);
    return isProse(line.trimStart()) && !MEANING.test(lineAt(source, start + line.length + 1));
  };
  const { raw, inside } = indentedUnder(source, marker.endsWith("\t") ? 4 : marker.length, isLazy);
  const isLoose = at < earlier.length - 1;
  const listAt = hasTerms ? lastBlock(earlier, at) : at;
  const list = earlier[listAt]?.type === "definitions" ? (earlier[listAt] as Tokens.Generic) : undefined;
  earlier.length = list ? listAt : at;

  const tokens = list?.tokens ?? [];
  for (const term of hasTerms ? above.text.trim().split("\n") : []) {
    tokens.push({ type: "term", raw: term, tokens: lexer.inline(term.trim()) });
  }
  tokens.push({ type: "meaning", raw, tokens: blocksOf(`${firstLine}\n${inside}`, lexer), isLoose });
  return { type: "definitions", raw, tokens };
}

export const definitions: Syntax = {
  mark: /:(?<=^[ \t>]*:)[ \t]/m,
  interrupts: /:[ \t]+\S/,
  extension: () => ({
    extensions: [
      {
        ...blockRule("definitions", readDefinition),
        renderer({ tokens = [] }) {
          return `<dl>\n${this.parser.parse(tokens)}</dl>\n`;
        },
      },
      {
        name: "term",
        renderer({ tokens = [] }) {
          return `<dt>${this.parser.parseInline(tokens)}</dt>\n`;
        },
      },
      {
        name: "meaning",
        renderer({ tokens = [], isLoose }) {
          const html = this.parser.parse(tokens);
          const isTight = !isLoose && tokens.length === 1;
          return `<dd>${isTight ? html.replace(/^<p>(.*)<\/p>\n$/s, "$1") : html}</dd>\n`;
        },
      },
    ],
  }),
};
