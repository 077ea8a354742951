import { Lexer, type Token } from "marked";
import { blockRule, type Syntax } from "../syntax.js";

/** Reads what would be an indented code block as if it were not indented. */
export const indentation: Syntax = {
  mark: / {4}|\t/,
  extension: () => ({
    extensions: [
      {
        ...blockRule("indented", (source, lexer) => {
          const raw = /^[ \t]*\S/.test(source) && Lexer.rules.block.normal.code.exec(source)?.[0];
          if (!raw) return undefined;
          const { top } = lexer.state;
          const tokens = lexer.blockTokens(raw.replace(/^(?: {4}| {0,3}\t)/gm, ""));
          lexer.state.top = top;
          return { type: "indented", raw, tokens };
        }),
        renderer({ tokens }) {
          return this.parser.parse(tokens as Token[]);
        },
      },
    ],
  }),
};
