// A fence's caption, marked lines and line numbers, and diagrams for Mermaid's script.
import type { Tokens } from "marked";
import { escapeHtml } from "../../mustache/values.js";
import { type FenceOptions, languageOf, optionsOf } from "../fence-info.js";
import type { Syntax } from "../syntax.js";

/** Highlighted code as whole lines: a span that runs over a line's end is closed there, and opened again. */
function splitLines(html: string): string[] {
  const open: string[] = [];
  return html.split("\n").map((line) => {
    const reopened = open.join("");
    for (const [tag] of line.matchAll(/<\/?span\b[^>]*>/g)) {
      if (tag[1] === "/") open.pop();
      else open.push(tag);
    }
    return reopened + line + "</span>".repeat(open.length);
  });
}

/** A number is an attribute for the stylesheet to show, so it is not copied with the code. */
function withLines(block: string, { marked, firstNumber }: FenceOptions): string {
  return block.replace(/(<code\b[^>]*>)(.*)\n(?=<\/code>)/s, (_, opening: string, code: string) => {
    const lines = splitLines(code).map((line, at) => {
      const isMarked = marked.some(([first, last]) => first <= at + 1 && at + 1 <= last);
      const number = firstNumber === undefined ? "" : ` data-line="${firstNumber + at}"`;
      return `<span class="line${isMarked ? " marked" : ""}"${number}>${line}</span>\n`;
    });
    return opening + lines.join("");
  });
}

export const code: Syntax = {
  mark: /(?:```(?!`)|~~~(?!~))[ \t]*(?:mermaid|line|show|[\w+#.-]*(?![\w+#.-])[ \t]*\S)/i,
  extension: () => ({
    extensions: [
      {
        name: "code",
        renderer(token) {
          const options = optionsOf(token.lang ?? "");
          const isDiagram = languageOf(token.lang ?? "").toLowerCase() === "mermaid";
          const hasLines = !isDiagram && (options.marked.length > 0 || options.firstNumber !== undefined);
          const caption = token.isInTab ? undefined : options.title;
          if (!isDiagram && !hasLines && !caption) return false;
          const plain = isDiagram
            ? `<pre class="mermaid">${escapeHtml(token.text)}</pre>\n`
            : this.parser.renderer.code(token as Tokens.Code);
          const block = hasLines ? withLines(plain, options) : plain;
          return caption
            ? `<figure class="markdown-code">\n<figcaption>${escapeHtml(caption)}</figcaption>\n${block}</figure>\n`
            : block;
        },
      },
    ],
  }),
};
