// Finds the markup in HTML as a browser's tokenizer does, with offsets, so that callers can change one part
// and leave every other byte alone. A property test holds it to parse5.
import { matchAt } from "../content/match-at.js";
import { escapeHtml } from "../mustache/values.js";
import { entities } from "./entities.js";

export interface Attribute {
  readonly name: string;
  /** Where its value stands, inside any quotes. */
  readonly start: number;
  readonly end: number;
  readonly isQuoted: boolean;
}

export interface Markup {
  readonly type: "start" | "end" | "comment";
  /** A tag's name, in lower case. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly attributes: readonly Attribute[];
  readonly isSelfClosing: boolean;
}

const NAME = /[a-zA-Z][^ \t\n\f\r/>]*/y;
const ATTRIBUTE =
  /[ \t\n\f\r/]*([^ \t\n\f\r/>][^ \t\n\f\r/>=]*)(?:[ \t\n\f\r]*=[ \t\n\f\r]*("[^"]*"?|'[^']*'?|[^ \t\n\f\r>]*))?|[ \t\n\f\r/]*>/y;
const COMMENT_END = /--!?>/g;
const SCRIPT_PART = /<!(?=--)|-->|<\/?script[ \t\n\f\r/>]/gi;
const RAW_TEXT = new Map(
  ["style", "textarea", "title", "xmp", "iframe", "noembed", "noframes"].map((name) => [
    name,
    new RegExp(`</${name}[ \\t\\n\\f\\r/>]`, "gi"),
  ]),
);
const NO_ATTRIBUTES: readonly Attribute[] = [];

function readComment(html: string, start: number): Markup {
  let end = html.indexOf(">", start) + 1 || html.length;
  const isAbrupt = html.startsWith(">", start + 4) || html.startsWith("->", start + 4);
  if (html.startsWith("<!--", start) && !isAbrupt)
    end = matchAt(COMMENT_END, html, start + 4) ? COMMENT_END.lastIndex : html.length;
  return { type: "comment", name: "", start, end, attributes: NO_ATTRIBUTES, isSelfClosing: false };
}

/** `undefined` where the text ends inside the tag. */
function readTag(html: string, start: number, type: "start" | "end", name: string): Markup | undefined {
  let at = start + name.length + (type === "end" ? 2 : 1);
  let attributes: Attribute[] | undefined;
  let isSelfClosing = false;
  while (html.charCodeAt(at) !== 62) {
    const match = matchAt(ATTRIBUTE, html, at);
    if (!match) return undefined;
    const [whole, key, value = ""] = match;
    at += whole.length;
    if (key === undefined) {
      isSelfClosing = whole.endsWith("/>");
      at--;
      break;
    }
    const quotes = value.startsWith('"') || value.startsWith("'") ? 1 : 0;
    attributes ??= [];
    attributes.push({
      name: key.toLowerCase(),
      start: at - value.length + quotes,
      end: at - quotes,
      isQuoted: quotes === 1,
    });
  }
  return { type, name: name.toLowerCase(), start, end: at + 1, attributes: attributes ?? NO_ATTRIBUTES, isSelfClosing };
}

/** Inside `<!--` a script may hold a whole `<script>` element without ending. */
function endOfScript(html: string, from: number): number {
  let depth = 0;
  for (let part = matchAt(SCRIPT_PART, html, from); part; part = SCRIPT_PART.exec(html)) {
    if (part[0] === "-->") depth = 0;
    else if (part[0] === "<!") depth ||= 1;
    else if (part[0][1] !== "/") depth &&= 2;
    else if (depth === 2) depth = 1;
    else return part.index;
  }
  return html.length;
}

/** Where markup can next occur after a start tag: some elements hold only text. */
function afterStartTag(html: string, { name, end, isSelfClosing }: Markup, inSvg: boolean): number {
  if (inSvg && isSelfClosing) return end;
  if (name === "script") return endOfScript(html, end);
  const closing = RAW_TEXT.get(name);
  return closing ? (matchAt(closing, html, end)?.index ?? html.length) : name === "plaintext" ? html.length : end;
}

/** Gives the tags and comments one at a time, and then `undefined`. What lies between them is text. */
export function markupReader(html: string): () => Markup | undefined {
  let from = 0;
  let inSvg = false;
  return () => {
    for (let at = html.indexOf("<", from); at >= 0; at = html.indexOf("<", at + 1)) {
      const next = html[at + 1];
      const name = matchAt(NAME, html, at + (next === "/" ? 2 : 1))?.[0];
      if (name === undefined && next !== "!" && next !== "?" && !(next === "/" && at + 2 < html.length)) continue;
      const markup =
        name === undefined ? readComment(html, at) : readTag(html, at, next === "/" ? "end" : "start", name);
      if (!markup) break;
      if (markup.name === "svg") inSvg = markup.type === "start" && !markup.isSelfClosing;
      from = markup.type === "start" ? afterStartTag(html, markup, inSvg) : markup.end;
      return markup;
    }
    from = html.length;
    return undefined;
  };
}

/** Calls `visit` for each tag and comment in turn, until it returns `false`. */
export function tokenize(html: string, visit: (markup: Markup) => unknown): void {
  const next = markupReader(html);
  for (let markup = next(); markup && visit(markup) !== false; ) markup = next();
}

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Whether an element never has an end tag. */
export const isVoid = ({ name }: Markup): boolean => VOID.test(name);

export const isHeading = ({ name }: Markup): boolean => name.length === 2 && /^h[1-6]$/.test(name);

/** Changes the values of some attributes of real tags, and not one other byte. `change` gives `undefined` to leave one. */
export function rewriteAttributes(
  html: string,
  change: (tag: Markup, attribute: Attribute) => string | undefined,
): string {
  let out = "";
  let copied = 0;
  tokenize(html, (tag) => {
    if (tag.type !== "start") return;
    for (const attribute of tag.attributes) {
      const changed = change(tag, attribute);
      if (changed === undefined) continue;
      const text = escapeHtml(changed);
      out += html.slice(copied, attribute.start) + (attribute.isQuoted || !/[\s`]/.test(text) ? text : `"${text}"`);
      copied = attribute.end;
    }
  });
  return copied === 0 ? html : out + html.slice(copied);
}

export function attributeValue(html: string, { start, end }: Attribute): string {
  const written = html.slice(start, end);
  return written.includes("&") ? entities().decodeHTMLAttribute(written) : written;
}

export function attributeOf(html: string, { attributes }: Markup, name: string): string | undefined {
  const attribute = attributes.find((one) => one.name === name);
  return attribute && attributeValue(html, attribute);
}
