// Marks that another generator would have read, and that a visitor now sees as text.

import { lazy } from "../content/lazy.js";
import { entities } from "../html/entities.js";
import { tokenize } from "../html/tokenize.js";
import { codeRanges } from "../markdown/code-ranges.js";
import { locator, rangeFinder } from "../mustache/scan.js";
import { type Problem, warning } from "../problems/problem.js";
import type { MarkdownKey } from "../site/markdown-keys.js";
import { kindOf } from "../site/names.js";
import type { Output } from "../site/outputs.js";
import type { Built } from "./inspection.js";

const gemoji = lazy<{ nameToEmoji: Record<string, string> }>("gemoji");

interface Mark {
  /** Finds it in a source. Its group, if it has one, is the part that Markdown leaves as it is. */
  readonly pattern: RegExp;
  /** The key under `markdown` that reads it. */
  readonly key?: MarkdownKey;
  /** What to do where no key does. */
  readonly hint?: string;
}

const atLineStart = (pattern: RegExp): RegExp => new RegExp(`(?<=^[ \\t>]{0,40})(?:${pattern.source})`, "gmu");

const TAGS: Mark = {
  pattern: /(\{%-?\s*[a-z_]+)\b[^{}]{0,500}?%\}|(\{\{[<%]\s*[a-z]+)[^{}]{0,500}[>%]\}\}/g,
  hint: "write it in Mustache, or put it in `code`",
};

// A long look behind comes after the first character of its mark, or it would be tried at every character of a source.
const MARKS: readonly Mark[] = [
  TAGS,
  { key: "tabs", pattern: atLineStart(/:{3,} ?code-group|===[+!]* "[^"\n]+"$/) },
  { key: "callouts", pattern: atLineStart(/:{3,} ?(?!code-group)[a-z]+|(?:!!!|\?\?\?\+?) [a-z-]+(?= "| inline|$)/) },
  { key: "callouts", pattern: /(?<=^[ \t]{0,40}(?:> ?){1,9})\[![a-z-]+\](?![([])/gim },
  { key: "attributes", pattern: /\{(?<=^#{1,6} .{1,300}):? ?[#.]\p{L}[^{}\n]*\}(?=[ #]*$)/gmu },
  { key: "attributes", pattern: /\{:(?<!^#{1,6} .{1,300}) ?(?:[#.]\p{L}|[a-z-]+=)[^{}\n]*\}/gmu },
  { key: "attributes", pattern: /(?<=\]\([^()\n]{1,500}\))\{ ?(?:[#.]\p{L}|[a-z-]+=)[^{}\n]*\}/gu },
  { key: "wikilinks", pattern: /(?<![\w\]])(\[\[(?!toc\])[\p{L}#][^[\]\n|]*)(?:\|[^[\]\n]+)?\]\](?![([])/giu },
  { key: "math", pattern: /(?<![$\w])(\$\$)(?=[^$]{0,200}[\\^_=])[^$]{1,2000}\$\$(?!\$)/g },
  { key: "math", pattern: /(?<![$\w])(\$(?:[^\s$\d*_][^$\n*_]{0,80}?)?\\[a-z]{2,})[^$\n]{0,200}(?<!\s)\$(?![$\d])/g },
  { key: "definitions", pattern: /(?<=\S\n\n?)(: +[\p{L}\p{N}]+).*/gu },
  { key: "mark", pattern: /(?<![^\s(])(==[\p{L}\p{N}]+)[^=\n]{0,200}(?<!\s)==(?![\w=])/gu },
  { key: "emoji", pattern: /(?<![^\s(]):(?:[a-z][a-z\d_-]+|[+-]1):(?![\w:/])/g },
  { key: "cjk", pattern: /[。，、！？：；）」』】](?<=\*\*[^*\n]{1,200})\*\*(?=\p{L})/gu },
  {
    pattern: atLineStart(/\[TOC\]$|\[\[_?(?:toc|TOC)_?\]\]$|\{:toc\}$/),
    hint: "list the page's headings instead, with {{#headings}}…{{/headings}}",
  },
  {
    pattern: /(?<!\S)(%%)\s{0,4}[\p{L}\p{N}]{2}[^%]{0,2000}%%(?!\w)/gu,
    hint: "only Obsidian hides such a comment: remove it if it is private",
  },
  { pattern: atLineStart(/--8<--|<<< @\//), hint: 'write {{{"file" | include}}} instead' },
  { pattern: /^(import [\w{}, ]+ from) ["'][^"'\n]+["'];?$/gm, hint: "remove it, and make the component a partial" },
  {
    pattern: /!?\[[^[\]\n]{0,200}(\]\([^\s<[\]]{1,200} [^[\]\n]{0,200}?\.(?:jpe?g|png|webp|avif|gif|svg|pdf|md)\))/gi,
    hint: "put an address that has a space in angle brackets, as in ![Hills](<my photo.jpg>)",
  },
];

/** Every mark holds one of these, so most pages need no closer look. */
const ANY_MARK = /\{[%{#.: ]|\{[a-z-]+=|:::|%%|==|!!!|\?\?\?|\[[[!]|\[TOC|\$|\n: |:[\w+-]+:|\*\*|8<|< @|import |\]\(/;
const LITERAL = /^(?:code|pre|kbd|samp|tt|script|style|textarea|math|svg|title)$/;
/** Such a script reads formulas in the browser. */
const MATH_SCRIPT = /<script\b[^>]*(?:katex|mathjax|temml)/i;

/** Without what smart quotes and the layout of HTML may change. */
const squeezed = (text: string): string => text.replace(/[\s"'“”‘’]/g, "");

/** A page's text, less its code. */
function proseOf(html: string): string {
  let prose = "";
  let from = 0;
  let depth = 0;
  tokenize(html, ({ type, name, start, end, isSelfClosing }) => {
    if (depth === 0) prose += html.slice(from, start);
    from = end;
    if (LITERAL.test(name) && !isSelfClosing) depth = Math.max(0, depth + (type === "start" ? 1 : -1));
  });
  return entities().decodeHTML(prose + html.slice(from));
}

/** A mark counts only if it is both in a source, outside code, and among the words of its page. */
export class SyntaxWatch {
  readonly #suspects = new Map<string, { prose: string; hasMathScript: boolean }>();

  add({ kind, file }: Output, content: Buffer | string): void {
    if (kind !== "page" || kindOf(file) === "template" || this.#suspects.has(file)) return;
    const html = content.toString();
    const prose = proseOf(html);
    if (ANY_MARK.test(prose))
      this.#suspects.set(file, { prose: squeezed(prose), hasMathScript: MATH_SCRIPT.test(html) });
  }

  problems({ site, textOf }: Built): Problem[] {
    const unread = MARKS.filter(({ key }) => !key || !site.settings.markdown[key]);
    return [...this.#suspects].flatMap(([file, { prose, hasMathScript }]) => {
      const source = textOf(file);
      const isMarkdown = kindOf(file) === "markdown";
      const code = isMarkdown ? codeRanges(source, site.settings.markdown) : [];
      const marks = isMarkdown ? unread.filter(({ key }) => key !== "math" || !hasMathScript) : [TAGS];
      return marks.flatMap(({ pattern, key, hint }) => {
        const [place, codeAt] = [locator(source, 1), rangeFinder(code)];
        return Array.from(source.matchAll(pattern)).flatMap((match) => {
          const { 0: written, index } = match;
          const shown = squeezed(match.slice(1).find(Boolean) ?? written);
          if (codeAt(index) || source[index - 1] === "\\" || !prose.includes(shown)) return [];
          if (key === "emoji" && !Object.hasOwn(gemoji().nameToEmoji, written.slice(1, -1))) return [];
          return warning(
            "foreign-syntax",
            { file, ...place(index) },
            `${written.replace(/\s+/g, " ").slice(0, 60)} is left as text on the page`,
            hint ?? `to read it, set "markdown: { ${key}: true }" in the settings`,
          );
        });
      });
    });
  }
}
