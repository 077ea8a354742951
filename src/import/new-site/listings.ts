// Template pages for what the old generator listed by itself: terms, their feeds, and archives.

import { posix } from "node:path";
import type { Values } from "../../content/values.js";
import { slugify } from "../../mustache/slug.js";
import { folderOf } from "../../site/urls.js";
import { mark } from "../body/marks.js";
import { pageText } from "../front-matter.js";
import type { Archive, OldPage, TermPages } from "../old-site.js";
import { textAt, textsAt } from "../old-values.js";
import { FIRST_FOLDER, rootOf, writtenAddress } from "./addresses.js";
import type { Claims } from "./claims.js";

const TERM_FEED = `<?xml version="1.0" encoding="utf-8"?>
<rss version="2.0">
  <channel>
    <title>{{name}} · {{site.title}}</title>
    <link>{{item.url | absolute}}</link>
    <description>{{name}} · {{site.title}}</description>
    {{#pages | limit: 20}}
    <item>
      <title>{{title}}</title>
      <link>{{absoluteUrl}}</link>
      <guid>{{absoluteUrl}}</guid>
      {{#date}}<pubDate>{{rfc822}}</pubDate>{{/date}}
      <description>{{summary | stripHtml}}</description>
    </item>
    {{/pages}}
  </channel>
</rss>
`;

const ARCHIVE = `<ul>
  {{#collections.posts}}
  {{#date | date: "%F" | contains: page.title}}
  <li><time datetime="{{date}}">{{date.long}}</time>: <a href="{{url}}">{{title}}</a></li>
  {{/date}}
  {{/collections.posts}}
</ul>
`;

/** The end of a body that lists a taxonomy's terms. */
export const termList = (taxonomy: string): string =>
  mark({
    plain: "",
    tag: `\n<ul class="tags">\n{{#taxonomies.${taxonomy}}}\n<li><a href="{{url}}">{{name}} <small>{{count}}</small></a></li>\n{{/taxonomies.${taxonomy}}}\n</ul>\n`,
  });

/**
 * The sources for one taxonomy, by their paths under content/, and the old addresses that now redirect.
 * `firstFolder` is where the first language had its root, .
 */
export function termSources(
  { taxonomy, before, after, slugOf, pageSize, feed, alias }: TermPages,
  pages: readonly OldPage[],
  claims: Claims,
  firstFolder: string,
): { sources: [string, string][]; redirects: [string, string][] } {
  const chosen = new Map<string, string>();
  const claimed = new Set<string>();
  const redirects: [string, string][] = [];
  const beside = (folder: string, name: string): string => `${folder}/${name}`.replace(/\/$/, "/index.html");
  for (const page of pages) {
    const root = (rootOf(page) || firstFolder) + before;
    for (const name of textsAt(page.frontMatter, taxonomy)) {
      const [slug, old] = [slugify(name.trim()), slugOf(name.trim())];
      // Two terms may have shared an address, or a page of the site's own may stand there.
      const free = [chosen.get(slug), old, slug, `${slug}/all`].find(
        (one) => one && (claimed.has(`${slug} ${root}${one}`) || claims.take(root + one + after)),
      );
      if (!free) continue;
      if (!chosen.has(slug)) chosen.set(slug, free);
      const address = writtenAddress(root + free + after);
      if (feed) claims.take(beside(root + free, feed));
      // The aliases of a template hold in the first language only.
      if (alias && rootOf(page)) redirects.push([beside(root + free, alias), address]);
      else if (alias) claims.take(beside(root + free, alias));
      claimed.add(`${slug} ${root}${free}`);
      if (old && free !== old && !claims.has(root + old + after)) redirects.push([root + old + after, address]);
    }
  }
  const odd = [...chosen].filter(([slug, old]) => slug !== old);
  const folder = `/${firstFolder && FIRST_FOLDER}${before}${odd.length > 0 ? "{{addresses | get: slug | default: slug}}" : "{{slug}}"}`;
  const shared = { each: `taxonomies.${taxonomy}`, addresses: odd.length > 0 ? Object.fromEntries(odd) : undefined };
  const described = pages.filter(({ describes }) => describes === taxonomy);
  const titles = described.flatMap((page) => {
    const title = textAt(page.frontMatter, "title");
    return title && !rootOf(page) ? [[slugify(posix.basename(folderOf(page.source))), title]] : [];
  });
  const own = `{{#collections.${taxonomy} | where: "slug", slug}}{{{content}}}{{/collections.${taxonomy}}}\n`;
  const listing: Values = {
    ...shared,
    permalink: folder + after.replace(/index\.html$/, ""),
    aliases: alias && `${folder}/${alias}`,
    titles: titles.length > 0 ? Object.fromEntries(titles) : undefined,
    title: titles.length > 0 ? "{{titles | get: slug | default: name}}" : "{{name}}",
    layout: "list",
    paginate: { over: "pages", size: pageSize ?? 20 },
  };
  const sources: [string, string][] = [
    [`${taxonomy}/term.mustache`, pageText("", listing, described.length > 0 ? own : "")],
  ];
  if (feed && chosen.size > 0)
    sources.push([
      `${taxonomy}/feed.xml.mustache`,
      pageText("", { ...shared, permalink: `${folder}/${feed}` }, TERM_FEED),
    ]);
  return { sources, redirects };
}

export function archiveSource(archives: readonly Archive[], claims: Claims): [string, string][] {
  const periods = archives
    .toSorted((a, b) => b.period.localeCompare(a.period))
    .filter(({ path }) => claims.take(path))
    .map(({ period, path }) => ({ title: period, address: writtenAddress(path) }));
  const frontMatter = { each: "periods", permalink: "{{address}}", layout: "default", search: false, periods };
  return periods.length > 0 ? [["archives.mustache", pageText("", frontMatter, ARCHIVE)]] : [];
}
