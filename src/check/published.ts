// A built site as a host serves it: which file answers a path, and which anchors a visitor finds there.
import { readFileSync } from "node:fs";
import { refreshTarget } from "../html/links.js";
import { attributeOf, tokenize } from "../html/tokenize.js";
import { kindOf } from "../site/names.js";
import type { Output } from "../site/outputs.js";
import type { Settings } from "../site/settings.js";
import { addressOfFile, decodePath } from "../site/urls.js";

/** Stands in for the address of a site that has none. */
const NOWHERE = "http://site.invalid";
const MOST_REDIRECTS = 8;

/** A copy of a part of a page. V8 would keep the whole page in memory for the part's sake. */
export const detached = (text: string): string => Buffer.from(text).toString();

export const homeOf = ({ origin, basePath }: Settings): string => (origin ?? NOWHERE) + basePath;

/** The path under the output folder that an address asks for, or `undefined` if it lies outside the base path. */
export function pathOf({ pathname }: URL, { basePath }: Settings): string | undefined {
  if (!`${pathname}/`.startsWith(`${basePath}/`)) return undefined;
  return decodePath(pathname.slice(basePath.length + 1)).replace(/\/{2,}/g, "/");
}

interface Landing {
  readonly anchors: Set<string>;
  /** Where the page sends its visitor on to. */
  readonly redirect: string | undefined;
}

function landingOf(html: string): Landing {
  const anchors = new Set<string>();
  let redirect: string | undefined;
  tokenize(html, (tag) => {
    if (tag.attributes.length === 0) return;
    if (tag.name === "meta") redirect ??= refreshTarget(html, tag);
    for (const anchor of [attributeOf(html, tag, "id"), tag.name === "a" && attributeOf(html, tag, "name")])
      if (anchor) anchors.add(detached(anchor));
  });
  return { anchors, redirect: redirect && detached(redirect) };
}

export class Published {
  readonly #outputs = new Map<string, Output>();
  readonly #landings = new Map<Output, Landing>();

  /** `content` is an output's bytes, or the file that it is a copy of. */
  add(output: Output, content: Buffer | string): void {
    this.#outputs.set(output.path, output);
    if (kindOf(output.path) !== "html") return;
    this.#landings.set(output, landingOf((typeof content === "string" ? readFileSync(content) : content).toString()));
  }

  get outputs(): Iterable<Output> {
    return this.#outputs.values();
  }

  /** The file that answers a path. Like the common hosts, it answers `/b` with `b/index.html` or `b.html`. */
  find(path: string): Output | undefined {
    const endings = path === "" || path.endsWith("/") ? ["index.html"] : ["", "/index.html", ".html"];
    const paths = endings.flatMap((ending) => [path + ending, path.normalize("NFC") + ending]);
    return paths.map((one) => this.#outputs.get(one)).find(Boolean);
  }

  /** The anchors that a visitor to a file finds, after any redirects; `undefined` where they cannot be known. */
  anchorsOf(output: Output, settings: Settings, redirects = 0): ReadonlySet<string> | undefined {
    const landing = this.#landings.get(output);
    if (!landing?.redirect) return landing?.anchors;
    const own = homeOf(settings) + addressOfFile(output.path).url;
    const url = URL.canParse(landing.redirect, own) ? new URL(landing.redirect, own) : undefined;
    const path = url?.origin === new URL(own).origin ? pathOf(url, settings) : undefined;
    const target = path === undefined || redirects > MOST_REDIRECTS ? undefined : this.find(path);
    return target && this.anchorsOf(target, settings, redirects + 1);
  }
}
