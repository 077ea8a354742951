// What is wrong with one address, if anything.
import { didYouMean } from "../mustache/nearest.js";
import { kindOf } from "../site/names.js";
import type { Output } from "../site/outputs.js";
import { addressOfFile, decodePath } from "../site/urls.js";
import type { Built } from "./inspection.js";
import type { Published } from "./published.js";

export interface Fault {
  readonly message: string;
  /** Finding a near miss is slow, and most faults are repeats. */
  readonly hint: () => string;
}

/** `gainedBasePath` says whether the build put the base path before this address, had it started with a slash. */
export type Judge = (link: string, from: Output, gainedBasePath: boolean) => Fault | undefined;

/** Each suggestion compares a link with every address of the site. */
const MOST_SUGGESTIONS = 50;

export function linkJudge(published: Published, { site, outputs }: Built): Judge {
  let suggestions = 0;
  const suggest = (written: string, candidates: Iterable<string>, show: (one: string) => string): string | undefined =>
    suggestions++ < MOST_SUGGESTIONS ? didYouMean(written, Array.from(candidates, show)) : undefined;

  function missingFile(link: string, path: string): Fault {
    const name = link.split(/[?#]/)[0]?.replace(/^.*\/(?=.)/, "") ?? "";
    const draft = kindOf(name) && site.drafts.find(({ document }) => `/${document.source}`.endsWith(`/${name}`));
    const hint = (): string =>
      draft
        ? `${draft.document.file} is a draft`
        : (suggest(`/${path}`, published.files.keys(), (one) => decodePath(addressOfFile(one).url)) ??
          "mend the address, or add the page or file");
    return { message: "leads to no page or file", hint };
  }

  function missingAnchor({ hash }: URL, target: Output, from: Output): Fault | undefined {
    const anchor = hash.slice(1).split(":~:")[0] as string;
    // Copied pages are often programs, whose anchors mean something to their scripts.
    const isMeaningless = /^(?:$|top$|[!/])/i.test(anchor) || (from.kind === "copy" && target.kind === "copy");
    const anchors = isMeaningless ? undefined : published.anchorsOf(target);
    if (!anchors || anchors.has(anchor) || anchors.has(decodePath(anchor))) return undefined;
    return {
      message: `names an anchor that ${target === from ? "the page" : addressOfFile(target.path).url} does not have`,
      hint: () =>
        suggest(`#${decodePath(anchor)}`, anchors, (id) => `#${id}`) ?? "link to a heading or an id that the page has",
    };
  }

  return (link, from, gainedBasePath) => {
    if (/^(?:file:|[a-z]:(?:[\\/]|%5C))/i.test(link))
      return { message: "names a file on one computer", hint: () => "put the file in the site, and link to it there" };
    const url = published.resolve(link, from);
    if (!url) return undefined;
    const path = published.pathOf(url);
    if (path === undefined) {
      const isDeliberate = /^(?:[a-z]+:)?\/\//i.test(link);
      const hint = gainedBasePath
        ? "write it from the site's root, starting with /"
        : `the base path is not added here, so start it with ${site.settings.basePath}/ or make it relative`;
      return isDeliberate ? undefined : { message: "leads out of the site", hint: () => hint };
    }
    const target = published.find(path);
    if (target) return missingAnchor(url, target, from);
    return outputs.taskFor(path) ? undefined : missingFile(link, path);
  };
}
