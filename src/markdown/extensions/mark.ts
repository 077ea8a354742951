// `==text==`.
import { characterBefore, inlineRule, type Syntax } from "../syntax.js";

/** Neither `a == b`, nor `a==b`, nor an arrow opens one. */
const OPENING = /==(?<![A-Za-z\d=]==)(?![\s=>])/;
const MARKED = /^==(?![\s=>])((?:\\.|`[^`]*`|[^=\\`]|=(?!=)){1,5000})(?<!\s)==(?!=)/s;

export const mark: Syntax = {
  mark: OPENING,
  isInline: true,
  extension: () => ({
    extensions: [
      {
        ...inlineRule("mark", OPENING, (source, lexer, earlier) => {
          const [raw, text] = MARKED.exec(source) ?? [];
          if (!raw || !text || /[A-Za-z\d=]/.test(characterBefore(earlier))) return undefined;
          return { type: "mark", raw, text, tokens: lexer.inlineTokens(text) };
        }),
        renderer({ tokens = [] }) {
          return `<mark>${this.parser.parseInline(tokens)}</mark>`;
        },
      },
    ],
  }),
};
