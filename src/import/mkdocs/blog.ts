// The blog of Material for MkDocs.
import { posix } from "node:path";
import type { Values } from "../../content/values.js";
import { firstHeading } from "../../markdown/first-heading.js";
import { instantOf, type Moment } from "../../mustache/dates.js";
import { strftime } from "../../mustache/strftime.js";
import { urlOfPath } from "../body/links.js";
import { plainOf } from "../body/marks.js";
import { dateOf, oldName } from "../front-matter.js";
import type { OldPage, OldSite, TermPages } from "../old-site.js";
import { countAt, flagAt, textAt, textsAt, valueAt, without } from "../old-values.js";
import { unicodeSlug } from "./markdown.js";

const DATE_PARTS: Readonly<Record<string, string>> = {
  yyyy: "%Y",
  yy: "%y",
  MMMM: "%B",
  MMM: "%b",
  MM: "%m",
  M: "%-m",
  dd: "%d",
  d: "%-d",
};

const datePattern = (format: string): string => format.replace(/y+|M+|d+/g, (part) => DATE_PARTS[part] ?? part);

const fill = (format: string, parts: Readonly<Record<string, string>>): string =>
  format.replace(/\{(\w+)\}/g, (_, name) => parts[name] ?? "");

/** `pathOf` gives the file that MkDocs writes a source to. */
export function withBlog(site: OldSite, options: Values, pathOf: (source: string) => string): OldSite {
  const option = (name: string, usual: string): string => textAt(options, name) ?? usual;
  const blog = option("blog_dir", "blog");
  const folder = posix.join(fill(option("post_dir", "{blog}/posts"), { blog }), "/");
  const pathAt = (address: string): string => pathOf(`${posix.join(blog, address).replace(/\/$/, "")}.md`);
  const format = option("post_url_format", "{date}/{slug}");
  const day = datePattern(option("post_url_date_format", "yyyy/MM/dd"));
  const size = countAt(options, "pagination_per_page") ?? 10;
  const dates: Moment[] = [];

  const asPost = (page: OldPage): OldPage => {
    const values = page.frontMatter;
    const written = valueAt(values, "date.created") ?? valueAt(values, "date");
    const date = dateOf(written, "UTC");
    if (!date) return page;
    const title = textAt(values, "title") ?? firstHeading(plainOf(page.body)) ?? "";
    const categories = textsAt(values, "categories").slice(0, countAt(options, "post_url_max_categories") ?? 1);
    const address = fill(format, {
      date: strftime(date, day, "en"),
      slug: textAt(values, "slug") ?? unicodeSlug(title).toLowerCase(),
      file: posix.parse(page.source).name,
      categories: categories.map((name) => unicodeSlug(name).toLowerCase()).join("/"),
    });
    const isEarly = flagAt(options, "draft_if_future_date") && instantOf(date) > Date.now();
    const isDraft = flagAt(values, oldName("draft")) && !flagAt(options, "draft");
    if (!isDraft && !isEarly) dates.push(date);
    return {
      ...page,
      path: pathAt(address),
      frontMatter: { ...without(values, [oldName("draft")]), date: written, updated: valueAt(values, "date.updated") },
      withheld: isDraft ? "draft" : isEarly ? "date" : page.withheld,
    };
  };
  const front = posix.join(blog, "index.md");
  const listing = { layout: "list", paginate: { over: "collections.posts", size } };
  const pages = site.pages.map((page) =>
    page.source === front
      ? { ...page, frontMatter: { ...page.frontMatter, ...listing } }
      : page.source.startsWith(folder)
        ? asPost(page)
        : page,
  );
  if (!pages.some(({ source }) => source === front))
    pages.push({
      file: site.settingsFile,
      source: front,
      path: pathOf(front),
      frontMatter: { title: "Blog", ...listing },
      body: "",
    });
  if (dates.length === 0) return { ...site, pages };

  const termsAt = (taxonomy: string, address: string): TermPages => {
    const [before = "", after = ""] = pathAt(fill(address, { slug: "\0" })).split("\0");
    return { taxonomy, before, after, slugOf: (name) => unicodeSlug(name).toLowerCase(), pageSize: size };
  };
  const terms = [
    ...(flagAt(options, "categories") === false
      ? []
      : [termsAt("categories", option("categories_url_format", "category/{slug}"))]),
    ...(flagAt(options, "authors_profiles")
      ? [termsAt("authors", option("authors_profiles_url_format", "author/{slug}"))]
      : []),
  ];
  const period = datePattern(option("archive_url_date_format", "yyyy"));
  const archives = (flagAt(options, "archive") === false ? [] : dates).map((date) => ({
    period: strftime(date, /[mbB]/.test(period) ? "%Y-%m" : "%Y", "en"),
    path: pathAt(fill(option("archive_url_format", "archive/{date}"), { date: strftime(date, period, "en") })),
  }));
  // An archive is now one page, so its later pages lead to it.
  const redirects = archives.flatMap(({ path }, at): [string, string][] => {
    const number = archives.slice(0, at).filter((other) => other.path === path).length / size + 1;
    return number > 1 && Number.isInteger(number)
      ? [[path.replace(/(?:\/index)?\.html$/, `/page/${number}$&`), urlOfPath(path)]]
      : [];
  });
  const permalink = urlOfPath(pathAt(fill(format, { date: "DATE", slug: "SLUG", file: "SLUG" })))
    .replace("DATE", `{{date | date: "${day}"}}`)
    .replace("SLUG", "{{slug}}");
  return {
    ...site,
    settings: {
      ...site.settings,
      collections: { posts: { from: `${folder}**`, sort: "-date" } },
      taxonomies: ["tags", ...terms.map(({ taxonomy }) => taxonomy)],
    },
    pages,
    permalinks: [...site.permalinks, [`${folder}**`, permalink]],
    terms,
    archives,
    redirects: [...(site.redirects ?? []), ...redirects],
  };
}
