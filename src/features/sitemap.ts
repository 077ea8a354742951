// The sitemaps.org protocol, version 0.9.
import { escapeXml, XML_DECLARATION } from "../render/escape.js";
import type { Feature, FileKind } from "../render/feature.js";
import { modelStep } from "../render/model.js";
import type { Page } from "../site/page.js";
import { flagOf } from "../site/reader.js";
import type { Site } from "../site/site.js";

/** The most addresses that the protocol allows in one file. A larger site gets parts, under an index. */
const MOST = 50_000;

const listedPages = ({ pages }: Site): Page[] =>
  [...pages.values()].filter(
    (page) =>
      page.address &&
      page.isHtml &&
      !page.isNotFoundPage &&
      !page.isFallback &&
      flagOf(page.origin.frontMatter.get("sitemap")) !== false,
  );

const partsFor = ({ length }: readonly Page[]): number[] =>
  Array.from({ length: length > MOST ? Math.ceil(length / MOST) : 0 }, (_, at) => at + 1);

const document = (root: string, lines: readonly string[], namespaces = ""): string =>
  `${XML_DECLARATION}\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${namespaces}>\n${lines.join("")}</${root}>\n`;

/** By the number of a part; 0 is sitemap.xml. */
const sitemapFile: FileKind = {
  name: "sitemap",
  compute(number, context) {
    const site = context.read(modelStep);
    const full = (url: string | undefined): string => escapeXml(site.settings.origin + site.settings.basePath + url);
    const location = (url: string | undefined): string => `<loc>${full(url)}</loc>`;
    const pages = listedPages(site);
    if (number === "0" && pages.length > MOST) {
      const parts = partsFor(pages).map((part) => `  <sitemap>${location(`/sitemap-${part}.xml`)}</sitemap>\n`);
      return document("sitemapindex", parts);
    }
    const start = Math.max(0, Number(number) - 1) * MOST;
    const listed = new Set(pages);
    const lines = pages.slice(start, start + MOST).map((page) => {
      const changed = page.updated ?? page.date;
      const versions = [page, ...page.translations].filter((one) => listed.has(one));
      const links = (versions.length > 1 ? versions : [])
        .map(
          ({ address, origin }) =>
            `<xhtml:link rel="alternate" hreflang="${origin.locale.lang}" href="${full(address?.url)}"/>`,
        )
        .sort();
      return `  <url>${location(page.address?.url)}${changed ? `<lastmod>${changed}</lastmod>` : ""}${links.join("")}</url>\n`;
    });
    return document("urlset", lines, site.editions && ' xmlns:xhtml="http://www.w3.org/1999/xhtml"');
  },
  explain: ({ file }) => `is the sitemap, made because ${file} sets "url"`,
};

export const sitemap: Feature = {
  outputs: [sitemapFile],
  plan(outputs, site) {
    const { origin, file } = site.settings;
    if (origin === null || outputs.some(({ path }) => path.toLowerCase() === "sitemap.xml")) return outputs;
    const files = [0, ...partsFor(listedPages(site))].map((part) => {
      return { path: `sitemap${part ? `-${part}` : ""}.xml`, kind: sitemapFile.name, key: String(part), file };
    });
    return [...outputs, ...files];
  },
};
