import type { MarkedExtension, RendererThis, Token, Tokens } from "marked";
import { blocksOf } from "../containers.js";
import type { SiteLexer } from "../lexer.js";
import type { Syntax } from "../syntax.js";

interface Note {
  readonly tokens: Token[];
  number: number;
  references: number;
}

const DEFINITION = /^ {0,3}\[\^([^\s[\]]{1,200})\]:[ \t]*/;
const REFERENCE = /^\[\^([^\s[\]]{1,200})\]/;
/** A line that starts another block, and so cannot go on with a note's text. */
const INTERRUPTS = /^ {0,3}(?:\[\^[^\s[\]]+\]:|#{1,6}\s|>|[-+*]\s|\d+[.)]\s|```|~~~|---|<)/;

/** A note runs over lines that go on with its paragraph, and over later ones that are indented. */
function endOfNote(source: string): number {
  const endOfLine = (from: number): number => source.indexOf("\n", from) + 1 || source.length;
  let end = endOfLine(0);
  for (let start = end; start < source.length; start = endOfLine(start)) {
    const line = source.slice(start, endOfLine(start));
    if (line.trim() === "") continue;
    if (!/^(?: {4}|\t)/.test(line) && (start > end || INTERRUPTS.test(line))) break;
    end = start + line.length;
  }
  return end;
}

/** marked asks before each paragraph, so this looks no further than that paragraph. */
function nextDefinition(source: string): number | undefined {
  for (let at = source.indexOf("\n"); at >= 0 && source[at + 1] !== "\n"; at = source.indexOf("\n", at + 1)) {
    if (DEFINITION.test(source.slice(at + 1, at + 220))) return at;
    if (INTERRUPTS.test(source.slice(at + 1, at + 20))) break;
  }
  return undefined;
}

const referenceId = (number: number, count: number): string => `fnref-${number}${count > 1 ? `-${count}` : ""}`;

function backLinks({ number, references }: Note): string {
  return Array.from({ length: references }, (_, at) => {
    return ` <a href="#${referenceId(number, at + 1)}" class="footnote-back" role="doc-backlink" aria-label="Back to reference ${number}">↩\ufe0e</a>`;
  }).join("");
}

/** Takes the marks out of some tokens, at any depth. */
function takeMarks(token: Tokens.Generic): Token[] {
  const isMark = ({ type }: Token): boolean => type === "footnoteReference";
  const marks = token.tokens?.flatMap((child) => (isMark(child) ? child : takeMarks(child))) ?? [];
  if (marks.length > 0) token.tokens = token.tokens?.filter((child) => !isMark(child));
  return marks;
}

/** A mark is a link, which neither a link nor an image's text can hold: it follows them instead. */
function withMarksAfter(this: RendererThis, token: Tokens.Generic): string | false {
  const marks = takeMarks(token);
  return marks.length > 0 && this.parser.parseInline([token, ...marks]);
}

function extension(): MarkedExtension {
  const defined = new Map<string, Note>();
  const used: Note[] = [];
  return {
    hooks: {
      preprocess(markdown) {
        defined.clear();
        used.length = 0;
        return markdown;
      },
      processAllTokens(tokens) {
        if (defined.size > 0) tokens.push({ type: "footnotes", raw: "" });
        return tokens;
      },
    },
    extensions: [
      { name: "image", renderer: withMarksAfter },
      { name: "link", renderer: withMarksAfter },
      {
        name: "footnoteDefinition",
        level: "block",
        start: nextDefinition,
        tokenizer(source) {
          const [opening, label] = DEFINITION.exec(source) ?? [];
          if (!opening || !label) return undefined;
          const raw = source.slice(0, endOfNote(source));
          const tokens = blocksOf(raw.slice(opening.length).replace(/\n(?: {4}|\t)/g, "\n"), this.lexer as SiteLexer);
          if (!defined.has(label.toLowerCase())) defined.set(label.toLowerCase(), { tokens, number: 0, references: 0 });
          return { type: "footnoteDefinition", raw, tokens };
        },
        renderer: () => "",
      },
      {
        name: "footnoteReference",
        level: "inline",
        tokenizer(source) {
          const [raw, label] = REFERENCE.exec(source) ?? [];
          return raw && label && defined.has(label.toLowerCase())
            ? { type: "footnoteReference", raw, label }
            : undefined;
        },
        renderer({ label }: Tokens.Generic) {
          const note = defined.get(label.toLowerCase()) as Note;
          note.number ||= used.push(note);
          const id = referenceId(note.number, ++note.references);
          return `<sup><a href="#fn-${note.number}" id="${id}" class="footnote-ref" role="doc-noteref">${note.number}</a></sup>`;
        },
      },
      {
        name: "footnotes",
        renderer() {
          // A note may refer to a further note, which this loop then reaches too.
          const bodies: string[] = [];
          for (const { tokens } of used) bodies.push(this.parser.parse(tokens).trimEnd());
          const items = used.map((note, at) => {
            const body = bodies[at] as string;
            const linked = body.endsWith("</p>")
              ? `${body.slice(0, -4)}${backLinks(note)}</p>`
              : body + backLinks(note);
            return `<li id="fn-${note.number}">\n${linked}\n</li>\n`;
          });
          return items.length === 0
            ? ""
            : `<section class="footnotes" role="doc-endnotes">\n<ol>\n${items.join("")}</ol>\n</section>\n`;
        },
      },
    ],
  };
}

/** GitHub's footnotes, numbered in the order of their first references. */
export const footnotes: Syntax = { mark: /\[\^/, extension };
