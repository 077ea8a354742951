import { didYouMean } from "../mustache/nearest.js";
import { error, type Problem } from "../problems/problem.js";
import type { Collections } from "./collections.js";
import type { Page } from "./page.js";
import type { FeedSettings, Settings } from "./settings.js";
import { folderAbove, folderOf } from "./urls.js";

/** One file of the built site. */
export type Output = {
  /** Its path under the output folder. */
  readonly path: string;
  /** The source that asks for it, from the site's folder. */
  readonly file: string;
} & (
  | { readonly kind: "copy" }
  | { readonly kind: "page" | "redirect"; readonly page: Page }
  | { readonly kind: "feed"; readonly feed: FeedSettings }
  | { readonly kind: "sitemap"; readonly pages: readonly Page[] }
  | { readonly kind: "sitemap-index"; readonly parts: readonly string[] }
);

export type Planned = Pick<Output, "path" | "kind" | "file">;

/** What every build needs of a model. It is kept in the cache, so that a small rebuild can do without the rest. */
export interface Plan {
  readonly outputs: ReadonlyMap<string, Planned>;
  readonly problems: readonly Problem[];
}

/** The most addresses that the sitemap protocol allows in one file. */
const SITEMAP_SIZE = 50_000;

export function outputsOfPage(page: Page): Output[] {
  if (!page.address) return [];
  const { file } = page.origin.document;
  return [
    { kind: "page", path: page.address.path, file, page },
    ...page.aliases.map(({ path }): Output => ({ kind: "redirect", path, file, page })),
  ];
}

export function feedOutputs({ feeds, file }: Settings, collections: Collections, problems: Problem[]): Output[] {
  return feeds.flatMap((feed): Output[] => {
    if (collections.has(feed.from)) return [{ kind: "feed", path: feed.address.path, file, feed }];
    const names = [...collections.keys()];
    const hint = didYouMean(feed.from, names) ?? `the collections are ${names.slice(0, 12).join(", ")}`;
    problems.push(
      error(
        "names-nothing",
        { file, keys: ["feeds", feed.name, "from"] },
        `"from" names nothing: there is no collection "${feed.from}"`,
        hint,
      ),
    );
    return [];
  });
}

export function sitemapOutputs({ origin, file }: Settings, others: readonly Output[]): Output[] {
  if (origin === null || others.some(({ path }) => path.toLowerCase() === "sitemap.xml")) return [];
  const pages = others.flatMap((output) =>
    output.kind === "page" && output.page.isHtml && output.page.origin.inSitemap && !output.page.isNotFoundPage
      ? output.page
      : [],
  );
  if (pages.length <= SITEMAP_SIZE) return [{ kind: "sitemap", path: "sitemap.xml", file, pages }];
  const parts = Array.from({ length: Math.ceil(pages.length / SITEMAP_SIZE) }, (_, at): Output => {
    return {
      kind: "sitemap",
      path: `sitemap-${at + 1}.xml`,
      file,
      pages: pages.slice(at * SITEMAP_SIZE, (at + 1) * SITEMAP_SIZE),
    };
  });
  return [{ kind: "sitemap-index", path: "sitemap.xml", file, parts: parts.map(({ path }) => path) }, ...parts];
}

const nameOf = (output: Output): string =>
  output.kind === "redirect"
    ? `an alias in ${output.file}`
    : output.kind === "feed"
      ? `a feed in ${output.file}`
      : output.file;

function clash(output: Output, other: Output, message: string): Problem {
  const keys = output.kind === "redirect" ? ["aliases"] : output.kind === "page" ? ["permalink"] : undefined;
  const isRepeat = output.file === other.file && output.kind === "page" && output.page.item !== undefined;
  const hint = isRepeat
    ? 'give each item its own address, as in permalink: "/parts/{{id}}/"'
    : "rename one, or change its permalink";
  return error("clash", { file: output.file, keys }, message, hint);
}

/** The outputs by path. Two that would be one file on some system, or a file and a folder of one name, are an error. */
export function claimPaths(outputs: readonly Output[], problems: Problem[]): Map<string, Output> {
  const claimed = new Map<string, Output>();
  const byPath = new Map<string, Output>();
  for (const output of outputs) {
    const key = output.path.toLowerCase().normalize("NFC");
    const other = claimed.get(key);
    if (other) {
      const target =
        other.path === output.path
          ? output.path
          : `${other.path} and ${output.path}, which are one file on some systems`;
      const who =
        other.file === output.file && other.kind === output.kind
          ? `two pages from ${output.file}`
          : `${nameOf(other)} and ${nameOf(output)}`;
      problems.push(clash(output, other, `${who} both write ${target}`));
      continue;
    }
    claimed.set(key, output);
    byPath.set(output.path, output);
  }
  const folders = new Set([""]);
  for (const [key, output] of claimed) {
    for (let folder = folderOf(key); !folders.has(folder); folder = folderAbove(folder)) {
      folders.add(folder);
      const other = claimed.get(folder.slice(0, -1));
      if (other)
        problems.push(
          clash(
            output,
            other,
            `${nameOf(other)} writes the file ${other.path}, and ${nameOf(output)} needs a folder of that name`,
          ),
        );
    }
  }
  return byPath;
}
