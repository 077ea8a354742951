// Makes each wikilink an ordinary link, a picture, or the page that it embeds.

import { digest } from "../../content/digest.js";
import { awayFrom, PageIds } from "../../html/embed.js";
import { readWikilink, type Wikilink } from "../../markdown/extensions/wikilinks.js";
import { fillPlaceholders } from "../../markdown/placeholders.js";
import { didYouMean } from "../../mustache/nearest.js";
import { escapeHtml, textOf } from "../../mustache/values.js";
import { type Problem, type Where, warning } from "../../problems/problem.js";
import { contentStep } from "../../render/body.js";
import type { Context } from "../../render/context.js";
import { modelStep, subjectStep } from "../../render/model.js";
import type { Subject } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import { partOf } from "./parts.js";
import { placeFinder } from "./places.js";
import { anchorOf, leadsBack, type Target, targetOf } from "./wiki-targets.js";

const PICTURE = /\.(?:apng|avif|bmp|gif|jpe?g|png|svg|webp)$/i;
const SOUND = /\.(?:flac|m4a|mp3|oga|ogg|opus|wav)$/i;
const FILM = /\.(?:m4v|mov|mp4|ogv|webm)$/i;

/** `![[photo.png|A cup|300x200]]`, a sound or a film. */
function mediaHtml({ label }: Wikilink, url: string): string | undefined {
  const [, words = "", width, height] = /^(.*?)(?:(?:^|\|)\s*(\d+)(?:x(\d+))?)?$/s.exec(label) ?? [];
  const source = `src="${escapeHtml(url)}"${width ? ` width="${width}"` : ""}${height ? ` height="${height}"` : ""}`;
  if (PICTURE.test(url)) return `<img ${source} alt="${escapeHtml(words.trim())}">`;
  const player = SOUND.test(url) ? "audio" : FILM.test(url) ? "video" : undefined;
  return player && `<${player} ${source} controls preload="metadata"></${player}>`;
}

function embeddedHtml({ id, url }: Target, anchor: string, from: Subject, context: Context): string | undefined {
  if (!id || context.read(subjectStep, id)?.kind === "template" || leadsBack(id, from.id, context)) return undefined;
  const content = context.read(contentStep, id);
  const html = anchor ? partOf(content, anchor) : content;
  const footnoteMark = (): string => digest(id).slice(0, 6);
  return html && awayFrom(html, () => url, footnoteMark);
}

/** Each suggestion compares a name with every title of the site. */
const MOST_SUGGESTIONS = 50;
const suggestions = new WeakMap<Site, number>();

function hintFor(name: string, site: Site): string | undefined {
  const draft = site.drafts.find((origin) => origin.name.name.toLowerCase() === name.toLowerCase());
  if (draft) return `${draft.document.file} is a draft`;
  const count = suggestions.get(site) ?? 0;
  suggestions.set(site, count + 1);
  if (count >= MOST_SUGGESTIONS) return undefined;
  const titles = Array.from(site.pages.values(), ({ title }) => textOf(title));
  return didYouMean(name, titles);
}

function leadsNowhere({ name }: Wikilink, where: Where, context: Context): Problem {
  const hint = hintFor(name, context.read(modelStep)) ?? "mend the name, or add the page";
  return warning("broken-link", where, `the wikilink "${name}" leads to no page or file`, hint);
}

/** A paragraph cannot hold a page, so the one that an embed stands in is closed round it. */
function boxed(inside: string, html: string, at: number): string {
  const box = `<div class="markdown-embed">\n${inside}</div>`;
  const before = html.slice(0, at);
  return Math.max(before.lastIndexOf("<p>"), before.lastIndexOf("<p ")) > before.lastIndexOf("</p>")
    ? `</p>${box}<p>`
    : box;
}

const isProse = (literal: string): boolean => literal === "";

export function fillWikilinks(html: string, page: Subject, context: Context): string {
  const placeOf = placeFinder(page, context);
  const ids = new PageIds(() => html);
  let hasEmbeds = false;
  const filled = fillPlaceholders(html, "wikilink", ([written = ""], text, at) => {
    const link = readWikilink(written);
    const target = link.name ? targetOf(link.name, page, context) : { url: "", id: page.id };
    if (!target) {
      // Notes often link to pages that are yet to be written, so only `check` says so.
      const start = /^[^|]*/.exec(written)?.[0] ?? "";
      if (context.observer) context.report(leadsNowhere(link, placeOf(start, isProse), context));
      return `<span class="wikilink-missing">${text}</span>`;
    }
    const namesHeading = target.id && link.part && !link.part.startsWith("^");
    const anchor = namesHeading ? anchorOf(link.part, target.id, context) : link.part;
    const media = link.isEmbed && !target.id && mediaHtml(link, target.url);
    if (media) return media;
    const embedded = link.isEmbed && embeddedHtml(target, anchor, page, context);
    hasEmbeds ||= Boolean(embedded);
    if (embedded) return boxed(ids.admit(embedded), html, at);
    const url = target.url + (anchor && `#${encodeURI(anchor)}`) || "#";
    context.observer?.linked(page, written.replace(/^!?\[\[|\|.*|\]\]$/gs, ""), url);
    return `<a href="${escapeHtml(url)}">${text}</a>`;
  });
  return hasEmbeds ? filled.replace(/<p>\s*<\/p>/g, "") : filled;
}
