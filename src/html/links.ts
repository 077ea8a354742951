import { type Attribute, attributeOf, attributeValue, type Markup, rewriteAttributes } from "./tokenize.js";

const SINGLE = new Set(["href", "src", "poster", "action", "formaction", "xlink:href"]);
const SETS = new Set(["srcset", "imagesrcset"]);
// In a srcset an address runs to white space, less any commas at its end; its descriptors run to a comma.
const CANDIDATE = /([ \t\n\f\r,]*)(?:([^ \t\n\f\r,](?:[^ \t\n\f\r]*[^ \t\n\f\r,])?)((?:\([^)]*\)?|[^,(])*)|$)/g;

/** Gives an address's replacement, or `undefined` to leave it. */
export type Rewrite = (url: string, tag: Markup, attribute: string) => string | undefined;

const holdsAddresses = (tag: Markup, { name }: Attribute): boolean =>
  SINGLE.has(name) || SETS.has(name) || (name === "data" && tag.name === "object");

export function hasLinks(tag: Markup): boolean {
  for (const attribute of tag.attributes) if (holdsAddresses(tag, attribute)) return true;
  return false;
}

function rewriteAttribute(html: string, tag: Markup, attribute: Attribute, rewrite: Rewrite): string | undefined {
  if (!holdsAddresses(tag, attribute)) return undefined;
  const { name } = attribute;
  const value = attributeValue(html, attribute);
  const changed = SETS.has(name)
    ? value.replace(CANDIDATE, (whole, gap, url, rest) => (url ? gap + (rewrite(url, tag, name) ?? url) + rest : whole))
    : rewrite(value.trim(), tag, name);
  return changed === value ? undefined : changed;
}

/** Changes the addresses in the attributes of real tags, and not one other byte. */
export const rewriteLinks = (html: string, rewrite: Rewrite): string =>
  rewriteAttributes(html, (tag, attribute) => rewriteAttribute(html, tag, attribute, rewrite));

/** Calls `visit` for each address in one tag. */
export function eachLink(html: string, tag: Markup, visit: (url: string, attribute: string) => void): void {
  if (tag.type !== "start") return;
  for (const attribute of tag.attributes)
    if (holdsAddresses(tag, attribute)) rewriteAttribute(html, tag, attribute, (url, _, name) => void visit(url, name));
}

/** Where a `<meta http-equiv="refresh">` sends its visitor. */
export function refreshTarget(html: string, meta: Markup): string | undefined {
  if (attributeOf(html, meta, "http-equiv")?.toLowerCase() !== "refresh") return undefined;
  const content = attributeOf(html, meta, "content")?.trim() ?? "";
  return /^[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?(["']?)(.+?)\1$/i.exec(content)?.[2];
}

export const isRootRelative = (url: string): boolean => url[0] === "/" && url[1] !== "/" && url[1] !== "\\";

/** Whether an address is a path from where it was written. */
export const isRelative = (url: string): boolean => !/^(?:$|[/#?\\]|[a-z][a-z\d+.-]*:)/i.test(url);

const RELATIVE_VALUE =
  /=(?<=(?:href|src|poster|action|data)\s*=)\s*(?:"|'|(?!["'\s]))(?![/#]|https?:)|=(?<=srcset\s*=)/i;

/** A quick test that spares most bodies the tokenizer. */
export const mayHaveRelativeLinks = (html: string): boolean => RELATIVE_VALUE.test(html);

export function withBasePath(html: string, basePath: string): string {
  return basePath === "" ? html : rewriteLinks(html, (url) => (isRootRelative(url) ? basePath + url : undefined));
}

/** An address in full. `home` is the site's own, without a final slash, and `base` that of the page. */
export function absoluteUrl(url: string, home: string, base: string): string {
  const whole = isRootRelative(url) ? home + url : url;
  return URL.canParse(whole, base) ? new URL(whole, base).href : url;
}
