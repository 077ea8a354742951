// A built site as a host serves it: which file answers a path, and which anchors a visitor finds there.
import type { Output } from "../site/outputs.js";
import type { Settings } from "../site/settings.js";
import { addressOfFile, decodePath } from "../site/urls.js";
import type { Scan } from "./scan.js";

/** What is kept of each HTML file's scan. */
export type Landing = Omit<Scan, "addresses">;

/** Stands in for the address of a site that has none. */
const NOWHERE = "http://site.invalid";
const MOST_REDIRECTS = 8;

export class Published {
  /** By path. */
  readonly files: ReadonlyMap<string, Output>;
  /** The site's address, without a final slash. */
  readonly home: string;
  readonly #origin: string;
  readonly #basePath: string;
  readonly #landings: ReadonlyMap<Output, Landing>;

  constructor(files: ReadonlyMap<string, Output>, landings: ReadonlyMap<Output, Landing>, settings: Settings) {
    this.files = files;
    this.home = (settings.origin ?? NOWHERE) + settings.basePath;
    this.#origin = new URL(this.home).origin;
    this.#basePath = settings.basePath;
    this.#landings = landings;
  }

  /** An address in full as a browser reads it in a file, or `undefined` if it is not on the site's host. */
  resolve(written: string, from: Output): URL | undefined {
    const own = this.home + addressOfFile(from.path).url;
    const { base: given } = this.#landings.get(from) ?? {};
    const base = given !== undefined && URL.canParse(given, own) ? new URL(given, own).href : own;
    const url = URL.canParse(written, base) ? new URL(written, base) : undefined;
    return url?.origin === this.#origin ? url : undefined;
  }

  /** The path under the output folder that an address asks for, or `undefined` if it lies outside the base path. */
  pathOf({ pathname }: URL): string | undefined {
    if (!`${pathname}/`.startsWith(`${this.#basePath}/`)) return undefined;
    return decodePath(pathname.slice(this.#basePath.length + 1)).replace(/\/{2,}/g, "/");
  }

  /** The file that answers a path. Like the common hosts, it answers `/b` with `b/index.html` or `b.html`. */
  find(path: string): Output | undefined {
    const endings = path === "" || path.endsWith("/") ? ["index.html"] : ["", "/index.html", ".html"];
    const paths = endings.flatMap((ending) => [path + ending, path.normalize("NFC") + ending]);
    return paths.map((one) => this.files.get(one)).find(Boolean);
  }

  /** The anchors that a visitor to a file finds, after any redirects; `undefined` where they cannot be known. */
  anchorsOf(output: Output, redirects = 0): ReadonlySet<string> | undefined {
    const landing = this.#landings.get(output);
    if (!landing?.redirect) return landing?.anchors;
    const url = redirects < MOST_REDIRECTS ? this.resolve(landing.redirect, output) : undefined;
    const path = url && this.pathOf(url);
    const target = path === undefined ? undefined : this.find(path);
    return target && this.anchorsOf(target, redirects + 1);
  }
}
