import fc from "fast-check";
import { Lexer } from "marked";
import { expect, test } from "vitest";
import { simpleTokens } from "#lib/markdown/short-cuts.js";
import { holds } from "../support/property.js";

const { links } = new Lexer().lex('[tea]: /t "Hot"\n[`a_b`]: /c\n[a b]: /s\n[É]: /e\n[*a*]: /m');
const byMarked = (source) => {
  const lexer = new Lexer();
  lexer.tokens.links = links;
  return lexer.inlineTokens(source);
};

test.each([
  "See [`a_b`], [the pot][tea] and [A\nB][].",
  "**Note:** _ask_ @ferris (*déjà `vu`*).",
  "[**Big** `Vec<T>`](https://example.org/a_b?c&d#e) snake_case",
])("%j takes the short cut", (source) => {
  expect(simpleTokens(source, links)).toEqual(byMarked(source));
});

test("a short cut gives the tokens that marked would", () => {
  const words = fc.constantFrom("tea", "a b", "a_b", "a", "é", "😀", " ", " ", " ", "\n", ".", ":", "(", ")");
  const marks = fc.constantFrom(..."*_`[]!<>&\\~@\"'-\u00a0", "a.b", "mailto:", "://", "](u)", "[]");
  const pairs = ["* *", "** **", "_ _", "__ __", "` `", "[ ]", "[ ][]", "[ ][tea]", "[ ](/u_*)", "[a]( )", "[a][ ]"];
  const { run } = fc.letrec((tie) => ({
    span: fc.tuple(fc.constantFrom(...pairs), tie("run")).map(([pair, inside]) => pair.split(" ").join(inside)),
    piece: fc.oneof({ maxDepth: 3 }, { arbitrary: words, weight: 8 }, marks, { arbitrary: tie("span"), weight: 5 }),
    run: fc.array(tie("piece"), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join("")),
  }));
  holds(5000, fc.array(run, { maxLength: 3 }), (runs) => {
    const tokens = simpleTokens(runs.join(" "), links);
    if (tokens) expect(tokens).toEqual(byMarked(runs.join(" ")));
  });
});
