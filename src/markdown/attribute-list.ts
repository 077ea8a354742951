// `{#id .class name=value}`, as Pandoc, kramdown and Python-Markdown write it.
import { matchAt } from "../content/match-at.js";
import { attributeValue, tokenize } from "../html/tokenize.js";
import { escapeHtml } from "../mustache/values.js";

export type Attributes = ReadonlyMap<string, string>;

export const ATTRIBUTE_LIST = /\{[^{}\n]{1,1000}\}/;
const ITEM =
  /[\s,]*(?:#([^\s"'<>=,]+)|\.([\p{L}_-][^\s"'<>=,.#]*)|([a-z_][\w:-]*)(?:=("[^"]*"|'[^']*'|[^\s"']+))?(?![^\s,]))\s*/iuy;

function add(attributes: Map<string, string>, name: string, value: string): void {
  const classes = name === "class" && attributes.get(name);
  attributes.set(name, classes ? `${classes} ${value}` : value);
}

/** `undefined` for braces that hold anything else. Names alone, as in `{download}`, count only where `takesNames`. */
export function readAttributes(list: string, takesNames = false): Attributes | undefined {
  const inside = list.slice(list[1] === ":" ? 2 : 1, -1);
  const attributes = new Map<string, string>();
  let isCertain = takesNames;
  for (let at = 0; at < inside.length; at = ITEM.lastIndex) {
    const [item, id, className, name = "", value] = matchAt(ITEM, inside, at) ?? [];
    if (!item) return undefined;
    isCertain ||= name === "" || value !== undefined;
    if (id) add(attributes, "id", id);
    else if (className) add(attributes, "class", className);
    else if (!/^on/i.test(name)) add(attributes, name.toLowerCase(), value?.replace(/^(["'])(.*)\1$/, "$2") ?? "");
  }
  return isCertain ? attributes : undefined;
}

/** Gives attributes to the first element of some HTML. Classes join its own, and any other takes the place of its own. */
export function withAttributes(html: string, attributes: Attributes): string {
  let changed = html;
  tokenize(html, (tag) => {
    if (tag.type !== "start") return true;
    const all = new Map(tag.attributes.map((attribute) => [attribute.name, attributeValue(html, attribute)]));
    for (const [name, value] of attributes) add(all, name, value);
    const written = Array.from(all, ([name, value]) => ` ${name}="${escapeHtml(value)}"`).join("");
    changed = `${html.slice(0, tag.start)}<${tag.name}${written}${tag.isSelfClosing ? "/" : ""}>${html.slice(tag.end)}`;
    return false;
  });
  return changed;
}
