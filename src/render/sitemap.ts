// The sitemaps.org protocol, version 0.9.

import { escapeXml } from "./escape.js";
import { XML_DECLARATION } from "./feeds.js";
import type { View } from "./views.js";

const document = (root: string, lines: readonly string[]): string =>
  `${XML_DECLARATION}\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${lines.join("")}</${root}>\n`;

export function renderSitemap(pages: readonly View[], home: string): string {
  const lines = pages.map((page) => {
    const changed = page.get("updated") ?? page.get("date");
    return `  <url><loc>${escapeXml(home + page.get("url"))}</loc>${changed ? `<lastmod>${changed}</lastmod>` : ""}</url>\n`;
  });
  return document("urlset", lines);
}

export function renderSitemapIndex(paths: readonly string[], home: string): string {
  return document(
    "sitemapindex",
    paths.map((path) => `  <sitemap><loc>${escapeXml(`${home}/${path}`)}</loc></sitemap>\n`),
  );
}
