// `$x$`, `$$x$$` and fences of `math`, as MathML.
import type { Token } from "marked";
import type Temml from "temml";
import { lazy } from "../../content/lazy.js";
import { escapeHtml } from "../../mustache/values.js";
import { messageOf } from "../../problems/problem.js";
import { languageOf } from "../fence-info.js";
import { unmask } from "../mask.js";
import { placeholder } from "../placeholders.js";
import { blockRule, characterBefore, hidesEmphasis, inlineRule, type Syntax } from "../syntax.js";

const temml = lazy<typeof Temml>("temml");

const DISPLAY = /\$\$(?!\$|\s*\$\$)((?:[^$`\\\n]|\\[^\n]|\\?\n(?![ \t]*\n)|\$(?!\$)){1,20000})\$\$(?!\$)/;
/** Not after a letter or a digit, as in `US$5`, unless it is a subscript or the like. */
const OPENS = /\$(?:(?<![A-Za-z\d$]\$)|(?=[_^\\]))(?![\s$])/;
/** Not after a space, and not before an amount, a tag or the next name of `$HOME/$USER`. */
const CLOSES = /(?<!\s)\$(?![\d$]|\{\{|(?<=[-/,:;=.]\$)[A-Za-z_{])/;
/** A formula inside a paragraph. GitHub also writes one as code between dollars. */
export const FORMULA = new RegExp(
  `${DISPLAY.source}|\\$\`([^\`]{1,5000})\`\\$|${OPENS.source}((?:[^$\`\\\\<]|\\\\[^]|<(?!/\\w+>)){1,5000})${CLOSES.source}`,
);
const INLINE = new RegExp(FORMULA.source, "y");
const BLOCK = new RegExp(`^ {0,3}${DISPLAY.source}[ \\t]*(?=\\n|$)`);

/** A wrong formula shows as it was written, and leaves word for the site to warn with its line. */
function mathHtml(masked: string, displayMode: boolean): string {
  const tex = unmask(masked).trim();
  try {
    return temml().renderToString(tex, { displayMode, throwOnError: true });
  } catch (thrown) {
    // temml throws a TypeError of its own for some formulas that end too soon.
    const reason =
      thrown instanceof TypeError
        ? "it ends too soon"
        : messageOf(thrown)
            .replace(/ at (?:position \d+|end of input).*/s, "")
            .trim();
    return placeholder("formula", [tex, reason], `<code class="math-error">${escapeHtml(tex)}</code>`);
  }
}

const blockHtml = (tex: string): string => `<div class="markdown-math">${mathHtml(tex, true)}</div>\n`;

function readInline(source: string, _: unknown, earlier: Token[]): Token | undefined {
  if (source[0] !== "$") return undefined;
  INLINE.lastIndex = 0;
  const [raw, display, code, plain] = INLINE.exec(source) ?? [];
  if (!raw || (plain && !OPENS.test(characterBefore(earlier) + source.slice(0, 2)))) return undefined;
  return { type: "formula", raw, text: display ?? code ?? plain, isDisplay: display !== undefined };
}

export const math: Syntax = {
  mark: /\$(?:\$|`[^`]{1,5000}`\$|\S[^$]{0,5000}(?<!\s)\$|\S\$)|(?:```|~~~)[ \t{.]*math\b/,
  isInline: true,
  interrupts: /\$\$/,
  extension: () => ({
    hooks: hidesEmphasis(FORMULA),
    extensions: [
      { ...inlineRule("formula", /\$/, readInline), renderer: ({ text, isDisplay }) => mathHtml(text, isDisplay) },
      {
        ...blockRule("formulaBlock", (source) => {
          const [raw, text] = BLOCK.exec(source) ?? [];
          return raw ? { type: "formulaBlock", raw, text } : undefined;
        }),
        renderer: ({ text }) => blockHtml(text),
      },
      { name: "code", renderer: ({ lang, text }) => languageOf(lang ?? "") === "math" && blockHtml(text) },
    ],
  }),
};
