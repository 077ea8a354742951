import { readText } from "../content/decode.js";
import { isRootRelative } from "../html/links.js";
import { locator } from "../mustache/scan.js";
import { attempt, error, type Problem, warning } from "../problems/problem.js";
import { kindOf } from "../site/names.js";
import type { Output } from "../site/outputs.js";
import { addressOfFile } from "../site/urls.js";
import type { Built } from "./inspection.js";
import { type Fault, linkJudge } from "./link-faults.js";
import type { LinkPlace, LinkPlaces } from "./link-places.js";
import type { Landing, Published } from "./published.js";
import { type Address, detached, scanCss, scanHtml } from "./scan.js";

/** In a copied file, such an address is filled in by a script. */
const PLACEHOLDER = /\{\{|\$\{|<[%?]/;

export const holdsAddresses = ({ path }: Output): boolean => kindOf(path) === "html" || /\.css$/i.test(path);

/** Gathers the addresses and anchors of a build's HTML and CSS, and finds the addresses that lead nowhere. */
export class LinkWatch {
  readonly landings = new Map<Output, Landing>();
  /** The pages that have each link, by its address as the output has it. A broken one is an error. */
  readonly #links = new Map<string, Output[]>();
  /** The same for addresses in styles, `<meta>` tags and copied files. A broken one is a warning. */
  readonly #others = new Map<string, Output[]>();
  /** The full path of each copied file. */
  readonly #copies = new Map<Output, string>();
  /** Places in the copied file that was last asked about. */
  #latest: { output: Output; places: Map<string, LinkPlace> } | undefined;

  /** `content` is an output's bytes, or the file that it is a copy of. */
  add(output: Output, content: Buffer | string): void {
    if (!holdsAddresses(output)) return;
    if (typeof content === "string") this.#copies.set(output, content);
    const addresses = this.#scan(output, typeof content === "string" ? textOfCopy(content) : content.toString());
    if (output.kind === "redirect") return;
    for (const { url, isLink } of addresses) {
      if (typeof content === "string" && PLACEHOLDER.test(url)) continue;
      const known = isLink && output.kind === "page" ? this.#links : this.#others;
      const outputs = known.get(url);
      if (!outputs) known.set(detached(url), [output]);
      else if (outputs.at(-1) !== output) outputs.push(output);
    }
  }

  #scan(output: Output, text: string): Address[] {
    if (kindOf(output.path) !== "html") return scanCss(text);
    const { addresses, ...landing } = scanHtml(text);
    this.landings.set(output, landing);
    return addresses;
  }

  /** Where a copied file first has an address. */
  #placeInCopy(url: string, output: Output, path: string): LinkPlace[] {
    if (this.#latest?.output !== output) {
      const text = textOfCopy(path);
      const place = locator(text, 1);
      const places = this.#scan(output, text).map(({ url: written, offset }): [string, LinkPlace] => [
        written,
        { file: output.file, ...place(offset), written },
      ]);
      this.#latest = { output, places: new Map(places.reverse()) };
    }
    return [this.#latest.places.get(url) ?? { file: output.file, written: url }];
  }

  problems(published: Published, places: LinkPlaces, built: Built): Problem[] {
    const { basePath } = built.site.settings;
    const judge = linkJudge(published, built);
    const hasBases = [...this.landings.values()].some(({ base }) => base !== undefined);

    const faultsOf = (links: ReadonlyMap<string, Output[]>, areLinks: boolean): Broken[] =>
      [...links].flatMap(([link, outputs]) => {
        const isSameEverywhere = areLinks && !hasBases && /^(?:\/|[a-z][a-z\d+.-]*:)/i.test(link);
        const shared = isSameEverywhere ? judge(link, outputs[0] as Output, areLinks) : undefined;
        if (isSameEverywhere && !shared) return [];
        return outputs.flatMap((output) => {
          const fault = shared ?? judge(link, output, areLinks);
          return fault ? { link, output, fault } : [];
        });
      });
    const placesOfLink = ({ link, output }: Broken): LinkPlace[] =>
      places.find([isRootRelative(link) ? link.slice(basePath.length) : link], output);
    const placesOfOther = ({ link, output }: Broken): LinkPlace[] => {
      const copy = this.#copies.get(output);
      if (copy) return this.#placeInCopy(link, output, copy);
      // It may have been written without the part that `absolute` or `site.basePath` put before it.
      const start = [published.home, basePath].find((one) => link.startsWith(`${one}/`));
      const fromRoot = start === undefined ? [] : [link.slice(start.length), link.slice(start.length + 1)];
      return places.find([link, ...fromRoot], output);
    };
    // File by file, so that each copy is read once.
    const others = faultsOf(this.#others, false).sort((a, b) => a.output.path.localeCompare(b.output.path, "en"));
    return [
      ...reported(faultsOf(this.#links, true), placesOfLink, error, "link"),
      ...reported(others, placesOfOther, warning, "address"),
    ];
  }
}

interface Broken {
  readonly link: string;
  readonly output: Output;
  readonly fault: Fault;
}

/** A file that cannot be read as text is still copied, and has nothing to check. */
const textOfCopy = (path: string): string => attempt([], () => readText(path)) ?? "";

/** One problem for each place where a broken address was written, however many pages show it. */
function reported(
  broken: readonly Broken[],
  placesOf: (one: Broken) => LinkPlace[],
  problem: typeof error,
  noun: string,
): Problem[] {
  const found = new Map<string, Broken & { place: LinkPlace }>();
  for (const one of broken) {
    for (const place of placesOf(one)) {
      const key = JSON.stringify(place.line && one.output.kind !== "copy" ? { ...place, written: undefined } : place);
      if (!found.has(key) || one.output.file === place.file) found.set(key, { ...one, place });
    }
  }
  return Array.from(found.values(), ({ place, fault, output }) => {
    const shown = output.file === place.file ? "" : ` (on ${addressOfFile(output.path).url})`;
    return problem("broken-link", place, `the ${noun} "${place.written}" ${fault.message}${shown}`, fault.hint());
  });
}
