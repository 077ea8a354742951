// The tokens of the commonest prose, without marked's large patterns, which are slow both to compile and to run.
// A short cut is taken only where marked would certainly give the same tokens; a differential test holds it to that.
import type { Links, Token, Tokens } from "marked";
import { matchAt } from "../content/match-at.js";

/** Whatever may start more than text. A `_` inside a word does not, nor an `@` with no name before it. */
const SPECIAL = /[\\<[`*~]|_(?!(?<=[A-Za-z0-9]_)[A-Za-z0-9])|@(?<=[\w.+-]@)|&#|:\/\/|www\.| {2}\n/g;
const CODE = /`([^`\s](?:[^`]*[^`\s])?)`(?!`)/y;
const STARS = /(?<=^|[ \n(])(\*\*?)(?!\s)([^*]+)(?<!\s)\1(?=$|[ \n.,;:!?)])/y;
const UNDERSCORES = /(?<=^|[ \n(])(__?)(?!\s)([^*_]+)(?<!\s)\1(?=$|[ \n.,;:!?)])/y;
/** A text in brackets, with an address, a label, or nothing after it. */
const LINK = /(?<!!)\[(?!\s)([^[\]\\]+)\](?:\(([^\0- ()<>\\`]+)\)|\[(?!\s)([^[\]\\`]*)\](?!\()|(?![([]))/y;
const BLANK_LINE = /\n[ \t]*\n/;

const text = (raw: string): Tokens.Text => ({ type: "text", raw, text: raw, escaped: false });

function code(source: string, at: number): Token | undefined {
  const match = matchAt(CODE, source, at);
  return match ? { type: "codespan", raw: match[0], text: (match[1] as string).replaceAll("\n", " ") } : undefined;
}

function emphasis(source: string, at: number, links: Links): Token | undefined {
  const match = matchAt(source[at] === "*" ? STARS : UNDERSCORES, source, at);
  if (!match) return undefined;
  const inside = match[2] as string;
  // marked has a rule of its own for a star between two pairs of underscores.
  const tokens = inside.includes("__") ? undefined : simpleTokens(inside, links);
  return tokens && { type: match[1]?.length === 1 ? "em" : "strong", raw: match[0], text: inside, tokens };
}

/** As marked files a definition. */
const keyOf = (label: string): string =>
  label
    .trim()
    .replace(/[ \t\r\n]+/g, " ")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase();

function link(source: string, at: number, links: Links): Token | undefined {
  const match = matchAt(LINK, source, at);
  if (!match || BLANK_LINE.test(match[0])) return undefined;
  const inside = match[1] as string;
  const target = match[2] ? { href: match[2], title: null } : links[keyOf(match[3] || inside)];
  const tokens = target && simpleTokens(inside, links);
  return (
    tokens && { type: "link", raw: match[0], href: target.href, title: target.title || null, text: inside, tokens }
  );
}

/** The tokens of a run that holds only plain words, emphasis, code and links; `undefined` for any other. */
export function simpleTokens(source: string, links: Links): Token[] | undefined {
  const tokens: Token[] = [];
  let from = 0;
  for (let special = matchAt(SPECIAL, source, 0); special; special = matchAt(SPECIAL, source, from)) {
    const at = special.index;
    const mark = special[0];
    const read = mark === "`" ? code : mark === "[" ? link : mark === "*" || mark === "_" ? emphasis : undefined;
    const token = read?.(source, at, links);
    if (!token) return undefined;
    if (at > from) tokens.push(text(source.slice(from, at)));
    tokens.push(token);
    from = at + token.raw.length;
  }
  if (from < source.length) tokens.push(text(source.slice(from)));
  return tokens;
}
