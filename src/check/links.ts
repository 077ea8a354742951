import { readFileSync } from "node:fs";
import { isRootRelative, rewriteLinks } from "../html/links.js";
import { attributeOf, tokenize } from "../html/tokenize.js";
import { didYouMean } from "../mustache/nearest.js";
import { error, type Problem } from "../problems/problem.js";
import { kindOf } from "../site/names.js";
import type { Output } from "../site/outputs.js";
import type { Subject } from "../site/page.js";
import type { Site } from "../site/site.js";
import { addressOfFile, decodePath } from "../site/urls.js";
import type { Built } from "./inspection.js";
import { type LinkPlace, LinkPlaces } from "./link-places.js";

interface Fault {
  readonly message: string;
  /** Finding a near miss is slow, and most faults are repeats. */
  readonly hint: () => string;
}

/** Stands in for the address of a site that has none. */
const NOWHERE = "http://site.invalid";
/** Each suggestion compares a link with every address of the site. */
const MOST_SUGGESTIONS = 50;

function anchorsIn(html: string): Set<string> {
  const anchors = new Set<string>();
  tokenize(html, (tag) => {
    if (tag.attributes.length === 0) return;
    for (const anchor of [attributeOf(html, tag, "id"), tag.name === "a" && attributeOf(html, tag, "name")])
      if (anchor) anchors.add(anchor);
  });
  return anchors;
}

/** Gathers the links and anchors of a build's pages, and finds the links that lead nowhere. */
export class LinkWatch {
  /** The pages that have each address, by the address as the output has it. */
  readonly #links = new Map<string, Output[]>();
  readonly #anchors = new Map<string, Set<string>>();
  /** Copied HTML files, which are read only if a link asks for an anchor in one. */
  readonly #copies = new Map<string, string>();
  #suggestions = 0;
  readonly #bases = new Map<Output, string>();
  readonly #resolved = new Map<string, Map<string, Set<string>>>();

  linked({ file }: Subject, written: string, url: string): void {
    const urls = this.#resolved.get(file) ?? new Map<string, Set<string>>();
    this.#resolved.set(file, urls.set(url, (urls.get(url) ?? new Set<string>()).add(written)));
  }

  add(output: Output, content: Buffer | string): void {
    if (typeof content === "string" && kindOf(output.path) === "html") this.#copies.set(output.path, content);
    if (typeof content === "string" || output.kind !== "page" || kindOf(output.path) !== "html") return;
    const html = content.toString();
    this.#anchors.set(output.path, new Set(Array.from(anchorsIn(html), detached)));
    rewriteLinks(html, (url, tag, attribute) => {
      if (tag.name === "base") this.#bases.set(output, url);
      // A form is sent to a server, which a site's files say nothing about.
      if (tag.name === "base" || attribute.endsWith("action")) return undefined;
      const outputs = this.#links.get(url);
      if (!outputs) this.#links.set(detached(url), [output]);
      else if (outputs.at(-1) !== output) outputs.push(output);
      return undefined;
    });
  }

  #anchorsOf(target: Output, { pages }: Site): Set<string> | undefined {
    const path = (target.kind === "redirect" && pages.get(target.key)?.address?.path) || target.path;
    const copy = this.#copies.get(path);
    if (copy && !this.#anchors.has(path)) this.#anchors.set(path, anchorsIn(readFileSync(copy, "utf8")));
    return this.#anchors.get(path);
  }

  #suggest(written: string, candidates: Iterable<string>, show: (candidate: string) => string): string | undefined {
    return this.#suggestions++ < MOST_SUGGESTIONS ? didYouMean(written, Array.from(candidates, show)) : undefined;
  }

  #judge(link: string, from: Output, built: Built): Fault | undefined {
    const { settings, drafts } = built.site;
    const outputs = built.outputs.files;
    if (/^(?:file:|[a-z]:(?:[\\/]|%5C))/i.test(link))
      return { message: "names a file on one computer", hint: () => "put the file in the site, and link to it there" };
    const home = (settings.origin ?? NOWHERE) + settings.basePath;
    const own = home + addressOfFile(from.path).url;
    const written = this.#bases.get(from);
    const base = written !== undefined && URL.canParse(written, own) ? new URL(written, own).href : own;
    const url = URL.canParse(link, base) ? new URL(link, base) : undefined;
    if (!url || url.origin !== new URL(home).origin) return undefined;
    if (!`${url.pathname}/`.startsWith(`${settings.basePath}/`)) {
      const isDeliberate = /^(?:[a-z]+:)?\/\//i.test(link);
      return isDeliberate
        ? undefined
        : { message: "leads out of the site", hint: () => "write it from the site's root, starting with /" };
    }

    const path = decodePath(url.pathname.slice(settings.basePath.length + 1)).replace(/\/{2,}/g, "/");
    const candidates = path === "" || path.endsWith("/") ? [`${path}index.html`] : [path, `${path}/index.html`];
    const target = candidates.map((one) => outputs.get(one) ?? outputs.get(one.normalize("NFC"))).find(Boolean);
    if (!target && built.outputs.taskFor(path)) return undefined;
    if (!target) {
      const name = link.split(/[?#]/)[0]?.replace(/^.*\/(?=.)/, "") ?? "";
      const draft = kindOf(name) && drafts.find(({ document }) => `/${document.source}`.endsWith(`/${name}`));
      const hint = (): string =>
        draft
          ? `${draft.document.file} is a draft`
          : (this.#suggest(`/${path}`, outputs.keys(), (one) => decodePath(addressOfFile(one).url)) ??
            "mend the address, or add the page or file");
      return { message: "leads to no page or file", hint };
    }

    const anchor = url.hash.slice(1).split(":~:")[0] as string;
    const anchors = /^(?:$|top$|[!/])/i.test(anchor) ? undefined : this.#anchorsOf(target, built.site);
    if (!anchors || anchors.has(anchor) || anchors.has(decodePath(anchor))) return undefined;
    const hint = (): string =>
      this.#suggest(`#${decodePath(anchor)}`, anchors, (id) => `#${id}`) ??
      "link to a heading or an id that the page has";
    return {
      message: `names an anchor that ${target.path === from.path ? "the page" : addressOfFile(target.path).url} does not have`,
      hint,
    };
  }

  problems(built: Built): Problem[] {
    const { site } = built;
    const places = new LinkPlaces(built, this.#resolved);
    const found = new Map<string, { place: LinkPlace; fault: Fault; first: Output }>();

    for (const [link, outputs] of this.#links) {
      const isSameEverywhere = /^(?:\/|[a-z][a-z\d+.-]*:)/i.test(link) && this.#bases.size === 0;
      const shared = isSameEverywhere ? this.#judge(link, outputs[0] as Output, built) : undefined;
      if (isSameEverywhere && !shared) continue;
      for (const output of outputs) {
        const fault = shared ?? this.#judge(link, output, built);
        if (!fault) continue;
        for (const place of places.find(
          isRootRelative(link) ? link.slice(site.settings.basePath.length) : link,
          output,
        )) {
          const key = JSON.stringify(place.line ? { ...place, written: undefined } : place);
          if (!found.has(key) || output.file === place.file) found.set(key, { place, fault, first: output });
        }
      }
    }
    return Array.from(found.values(), ({ place, fault, first }) => {
      const shown = first.file === place.file ? "" : ` (on ${addressOfFile(first.path).url})`;
      return error("broken-link", place, `the link "${place.written}" ${fault.message}${shown}`, fault.hint());
    });
  }
}

/** A copy of a part of a page. V8 would keep the whole page in memory for the part's sake. */
const detached = (text: string): string => Buffer.from(text).toString();
