// `[[Page#Heading|text]]` and `![[photo.png]]`. Only the site knows where they lead, so each is left as a placeholder.
import { escapeHtml } from "../../mustache/values.js";
import { unmask } from "../mask.js";
import { placeholder } from "../placeholders.js";
import { characterBefore, hidesEmphasis, inlineRule, type Syntax } from "../syntax.js";

/** `[[1]](a.html)` is an ordinary link, `[[ -f a ]]` is the shell's, and `[[toc]]` asks other tools for contents. */
const WIKILINK = /\[\[(?![\s^|]|_?(?:toc|TOC)_?\])([^[\]\n]{1,500})\]\](?!\()/;
const AT_START = new RegExp(`^!?${WIKILINK.source}`);

/** Ends a block, which `[[Page#^id]]` can then name. */
const BLOCK_ID = /\^(?<=(?:^|\s|\]\])\^)[A-Za-z\d][A-Za-z\d-]{1,60}$/;
/** An id is hidden only if it cannot be prose, as `^same` and `^18` can. */
const NO_WORD = /^(?=.{7}).*[\d-]/;
const ONLY_BLOCK_ID = new RegExp(`^${BLOCK_ID.source}`);

export interface Wikilink {
  readonly isEmbed: boolean;
  /** The page or file, or `""` for this page. */
  readonly name: string;
  /** A heading, a block's `^id`, or `""`. */
  readonly part: string;
  /** What follows the bar, or `""`. */
  readonly label: string;
}

export function readWikilink(written: string): Wikilink {
  const isEmbed = written.startsWith("!");
  // In a table the bar is escaped.
  const [target = "", ...label] = written.slice(isEmbed ? 3 : 2, -2).split(/\\?\|/);
  const [name = "", ...parts] = target.split("#");
  const [page, part] = [name, parts.at(-1) ?? ""].map((text) => unmask(text).trim()) as [string, string];
  return { isEmbed, name: page, part, label: unmask(label.join("|")).trim() };
}

/** What a text seems to embed, in code too. */
export function embedsIn(text: string): { name: string; at: number }[] {
  const embeds = text.matchAll(new RegExp(`!${WIKILINK.source}`, "g"));
  return Array.from(embeds, ({ 0: written, index }) => ({ name: readWikilink(written).name, at: index }));
}

function textOf({ isEmbed, name, part, label }: Wikilink): string {
  const isSize = isEmbed && /^\d+(?:x\d+)?$/.test(label);
  return (!isSize && label) || [name, part.startsWith("^") && name ? "" : part].filter(Boolean).join(" › ");
}

export const wikilinks: Syntax = {
  mark: new RegExp(`${WIKILINK.source}|${BLOCK_ID.source.slice(0, -1)}[ \\t]*$`, "m"),
  isInline: true,
  extension: () => ({
    hooks: hidesEmphasis(WIKILINK),
    extensions: [
      {
        ...inlineRule("blockId", BLOCK_ID, (source, lexer, earlier) =>
          !lexer.isInSpan && ONLY_BLOCK_ID.test(source) && /^[\s\]]?$/.test(characterBefore(earlier))
            ? { type: "blockId", raw: source }
            : undefined,
        ),
        renderer: ({ raw }) => `<span id="${raw}">${NO_WORD.test(raw) ? "" : raw}</span>`,
      },
      {
        ...inlineRule("wikilink", /!?\[\[/, (source, { state, tokens }) => {
          const [raw, inside = ""] = AT_START.exec(source) ?? [];
          // With a definition of `[1]`, `[[1]]` is a citation in brackets.
          if (!raw || state.inLink || tokens.links[inside.toLowerCase()]) return undefined;
          const text = textOf(readWikilink(raw));
          return text ? { type: "wikilink", raw, text, values: [raw] } : undefined;
        }),
        renderer: ({ values, text }) => placeholder("wikilink", values, escapeHtml(text)),
      },
    ],
  }),
};
