// Jekyll's lists of posts: feeds, archives, and the loop on a front page.
import type { Values } from "../../content/values.js";
import type { Moment } from "../../mustache/dates.js";
import { strftime } from "../../mustache/strftime.js";
import type { OldText } from "../old-folder.js";
import { type OldSite, pathOfUrl } from "../old-site.js";
import { countAt, namedAt, textAt, textsAt } from "../old-values.js";
import { collectionsOf, type Document, slugOf } from "./documents.js";

const BLOCK_TAG = /\{%-?\s*(end)?(for|if|unless)\b(.*?)-?%\}|\{%-?\s*raw\b.*?endraw\s*-?%\}/gs;
const ARCHIVES = [
  ["year", "%Y", "/:year/"],
  ["month", "%Y-%m", "/:year/:month/"],
  ["day", "%Y-%m-%d", "/:year/:month/:day/"],
] as const;

/** A body without its loop over the posts and its links to later pages, which the layout `list` makes. `undefined` if it has none. */
export function withoutPostLoop(text: OldText): string | undefined {
  const open: RegExpExecArray[] = [];
  let body = text.body;
  let hasLoop = false;
  for (const tag of [...text.body.matchAll(BLOCK_TAG)].filter(([, , name]) => name)) {
    const opener = tag[1] ? open.pop() : void open.push(tag);
    const isLoop = /\bin\s+(?:site|paginator)\.posts\s*$/.test(opener?.[3] ?? "");
    if (!opener || !(isLoop || /\bpaginator\./.test(opener[3] as string))) continue;
    const end = tag.index + tag[0].length;
    if (isLoop) text.note("this loop over the posts is now the layout `list`", opener.index);
    hasLoop ||= isLoop;
    // Its lines stay, so that later notes count them right.
    body = body.slice(0, opener.index) + body.slice(opener.index, end).replace(/./g, "\0") + body.slice(end);
  }
  return hasLoop ? body : undefined;
}

/** The feeds of jekyll-feed, and those that the site wrote as templates. */
export function feedsOf(
  config: Values,
  plugins: ReadonlySet<string>,
  templates: readonly Document[],
  posts: readonly Document[],
): { feeds: Values; collections: Values } {
  const limit = countAt(config, "feed.posts_limit");
  const written = templates.flatMap(({ path, text }) => {
    const format = /<feed\b/.test(text.body)
      ? "atom"
      : /<rss\b/.test(text.body)
        ? "rss"
        : /jsonfeed\.org/.test(text.body)
          ? "json"
          : undefined;
    return format ? [[path, { from: "posts", format }]] : [];
  });
  if (!plugins.has("feed")) return { feeds: Object.fromEntries(written), collections: {} };
  const categories = textsAt(config, "feed.categories").filter((name) =>
    posts.some((post) => post.categories.includes(name)),
  );
  const labels = namedAt(config, "feed.collections").map(([label]) => label);
  return {
    feeds: Object.fromEntries([
      [(textAt(config, "feed.path") ?? "feed.xml").replace(/^\//, ""), { from: "posts", limit }],
      ...categories.map((name) => [`feed/${name}.xml`, { from: `posts-${slugOf(name)}`, limit }]),
      ...labels
        .filter((label) => label !== "posts" && collectionsOf(config).has(label))
        .map((label) => [
          textAt(config, `feed.collections.${label}.path`)?.replace(/^\//, "") ?? `feed/${label}.xml`,
          { from: label, limit },
        ]),
      ...written,
    ]),
    collections: Object.fromEntries(
      categories.map((name) => [`posts-${slugOf(name)}`, { from: "posts/**", where: { categories: name } }]),
    ),
  };
}

/** The pages of jekyll-archives. */
export function archivesOf(options: Values, posts: readonly Document[]): Pick<OldSite, "terms" | "archives"> {
  const isOn = (kind: string): boolean =>
    textsAt(options, "enabled").some((one) => one === kind || one === "all" || one === "true");
  const terms = (
    [
      ["tags", "tag"],
      ["categories", "category"],
    ] as const
  ).flatMap(([taxonomy, kind]) => {
    const [before = "", after = ""] = pathOfUrl(textAt(options, `permalinks.${kind}`) ?? `/${kind}/:name/`).split(
      ":name",
    );
    return isOn(taxonomy) ? { taxonomy, before, after, slugOf } : [];
  });
  const archives = ARCHIVES.filter(([kind]) => isOn(kind)).flatMap(([kind, period, usual]) => {
    const pattern = (textAt(options, `permalinks.${kind}`) ?? usual)
      .replace(":year", "%Y")
      .replace(":month", "%m")
      .replace(":day", "%d");
    return posts.map(({ date }) => ({
      period: strftime(date as Moment, period, "en"),
      path: pathOfUrl(strftime(date as Moment, pattern, "en")),
    }));
  });
  return { terms, archives };
}
