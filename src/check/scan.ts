// What `check` needs of one finished file, from one pass over it.
import { addressesInCss } from "../html/css.js";
import { eachLink, refreshTarget } from "../html/links.js";
import { attributeOf, type Markup, tokenize } from "../html/tokenize.js";

export interface Address {
  readonly url: string;
  readonly offset: number;
  /** Whether it stands in an attribute that holds addresses, such as `href`, and not in a style or a `<meta>`. */
  readonly isLink: boolean;
}

export interface Scan {
  readonly addresses: Address[];
  readonly anchors: Set<string>;
  readonly repeatedIds: Set<string>;
  base?: string | undefined;
  /** Where the page sends its visitor on to. */
  redirect?: string | undefined;
}

const SOCIAL = /^(?:og:(?:url|(?:image|video|audio)(?::url|:secure_url)?)|twitter:(?:url|image(?::src)?|player))$/i;

/** A copy of a part of a page. V8 would keep the whole page in memory for the part's sake. */
export const detached = (text: string): string => Buffer.from(text).toString();

export const scanCss = (css: string, start = 0): Address[] =>
  addressesInCss(css).map(({ url, offset }) => ({ url, offset: start + offset, isLink: false }));

function socialAddress(html: string, meta: Markup): string | undefined {
  const isSocial = ["property", "name"].some((key) => SOCIAL.test(attributeOf(html, meta, key) ?? ""));
  return isSocial ? attributeOf(html, meta, "content")?.trim() : undefined;
}

export function scanHtml(html: string): Scan {
  const scan: Scan = { addresses: [], anchors: new Set(), repeatedIds: new Set() };
  const { addresses, anchors } = scan;
  const ids = new Set<string>();
  let previous: Markup | undefined;
  /** An icon that is inlined twice repeats its ids to no harm, and those of a `<template>` are not on the page. */
  let apart = 0;
  tokenize(html, (tag) => {
    const { name, type, start: offset } = tag;
    if (previous?.name === "style" && previous.type === "start")
      for (const address of scanCss(html.slice(previous.end, offset), previous.end)) addresses.push(address);
    previous = tag;
    if ((name === "svg" || name === "template") && !tag.isSelfClosing)
      apart = Math.max(0, apart + (type === "start" ? 1 : -1));
    if (type !== "start" || tag.attributes.length === 0) return;

    const id = attributeOf(html, tag, "id");
    for (const anchor of [id, name === "a" && attributeOf(html, tag, "name")])
      if (anchor) anchors.add(detached(anchor));
    if (id && apart === 0 && ids.has(id)) scan.repeatedIds.add(detached(id));
    else if (id && apart === 0) ids.add(id);

    eachLink(html, tag, (url, attribute) => {
      if (name === "base") scan.base ??= detached(url);
      // A form is sent to a server, which a site's files say nothing about.
      else if (!attribute.endsWith("action")) addresses.push({ url, offset, isLink: true });
    });
    const style = attributeOf(html, tag, "style");
    for (const { url } of style?.includes("(") ? scanCss(style) : []) addresses.push({ url, offset, isLink: false });
    if (name !== "meta") return;
    const redirect = refreshTarget(html, tag);
    const url = redirect ?? socialAddress(html, tag);
    scan.redirect ??= redirect && detached(redirect);
    if (url) addresses.push({ url, offset, isLink: false });
  });
  return scan;
}
