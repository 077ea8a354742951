import { posix } from "node:path";
import { dataParser, withoutExtension } from "../../content/data.js";
import { isValues, type Values } from "../../content/values.js";
import { strftime } from "../../mustache/strftime.js";
import { attempt } from "../../problems/problem.js";
import { decodePath, folderOf } from "../../site/urls.js";
import { textWithDashes } from "../body/anchors.js";
import { CONTENTS_DROPPED, noteAbbreviations, noteEach, withMarkdownInHtml } from "../body/dialects.js";
import { urlOfPath } from "../body/links.js";
import { plainOf, replaceInProse } from "../body/marks.js";
import type { Partials } from "../body/partials.js";
import { carried, dateOf, isMarkdownName } from "../front-matter.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { type Link, type OldPage, type OldSite, pathOfUrl } from "../old-site.js";
import { countAt, flagAt, listAt, mapAt, merged, textAt, textsAt, without } from "../old-values.js";
import {
  asPermalink,
  collectionsOf,
  type Document,
  KEYS,
  patternOf,
  pluginsOf,
  readDocuments,
  wordsAt,
} from "./documents.js";
import { liquidConverter } from "./liquid.js";
import { archivesOf, feedsOf, withoutPostLoop } from "./lists.js";

/** Jekyll's own settings, which are no values of the site. */
const SETTINGS =
  "url baseurl lang timezone source destination collections collections_dir defaults plugins gems whitelist plugins_dir layouts_dir data_dir includes_dir include exclude keep_files permalink paginate paginate_path pagination markdown markdown_ext kramdown highlighter liquid sass theme remote_theme future unpublished show_drafts safe encoding excerpt_separator strict_front_matter incremental lsi port host feed jekyll-archives compress_html header_pages".split(
    " ",
  );
const CARRIED =
  /^(?:jekyll|github-pages|feed|sitemap|seo-tag|redirect-from|paginate|archives|jemoji|gist|include-cache|relative-links|readme-index|optional-front-matter|sass-converter|remote-theme)$/;
const CONTENTS = /^(?:[-*+]|\d+\.)[ \t].*\n[ \t]*\{:\s*toc\s*\}[ \t]*(?:\n+|$)/gm;

const isHtmlPage = ({ path, name }: Document): boolean =>
  /\.html?$/.test(path) && (isMarkdownName(name) || /\.html?$/.test(name));

/** Kramdown's marks, where they differ from msite's. */
function fromKramdown(body: string, text: OldText): string {
  noteEach(text, CONTENTS, CONTENTS_DROPPED);
  noteEach(text, /\{::\w+/g, "msite does not read Kramdown's extensions, so this stays as text");
  noteAbbreviations(text);
  return withMarkdownInHtml(replaceInProse(body, CONTENTS, () => ""));
}

function frontMatterOf({ text, values, collection, date, slug, categories, name }: Document): Values {
  const own = carried(text.frontMatter, { ...KEYS, ...(collection && { category: null, tag: null }) });
  const tags = wordsAt(values, "tag", "tags");
  const written = dateOf(values.date, "UTC");
  const image = textAt(own, "image.path");
  return {
    ...own,
    ...(image && { image }),
    ...(collection === "posts" && {
      title: own.title ?? slug.replace(/(?:^|-)(.?)/g, (_, first) => ` ${first.toUpperCase()}`).trim(),
    }),
    // Jekyll shows the day that it was in the site's zone, and msite the day that was written.
    ...(date && written && written.day !== date.day && { date: strftime(date, "%F %T %z", "en") }),
    ...(date &&
      !written &&
      values.date !== undefined && { date: /\d+-\d+-\d+/.exec(name)?.[0], old_date: values.date }),
    ...(tags.length > 0 && { tags }),
    ...(collection && categories.length > 0 && { categories }),
    ...(flagAt(values, "search_exclude") && { search: false }),
    ...(flagAt(values, "nav_exclude") && { inNav: false }),
  };
}

/** The values of `defaults` that are only values. Those that steer have been applied to each page. */
function defaultsOf(config: Values): Values {
  const entries = listAt(config, "defaults").flatMap((entry) => {
    const values = without(carried(mapAt(entry, "values"), KEYS), [
      "category",
      "categories",
      "tag",
      "tags",
      "date",
      "slug",
    ]);
    const [path, type] = [textAt(entry, "scope.path")?.replace(/^\.?\/|\/$|^\.$/g, ""), textAt(entry, "scope.type")];
    const folder = path?.replace(/^_(?!pages)/, "") || (type === "pages" ? undefined : type);
    const glob = !folder ? "**" : /[.*]/.test(folder) ? folder : `${folder}/**`;
    return Object.keys(values).length > 0 ? [{ [glob]: values }] : [];
  });
  return entries.reduce(merged, {});
}

/** What the common themes put in their header: a data file of links, the pages that the settings name, or those at the top. */
function menuOf(config: Values, data: Values, documents: readonly Document[]): Link[] {
  const listed = ["navigation.main", "navigation", "primary_nav", "nav", "menu"].flatMap((name) =>
    listAt(data, name).flatMap((entry) => {
      const [label, url] = [
        textAt(entry, "title") ?? textAt(entry, "name"),
        textAt(entry, "url") ?? textAt(entry, "link"),
      ];
      return label && url ? { name: label, url } : [];
    }),
  );
  const pages = documents.filter(
    (one) => !one.collection && !one.withheld && isHtmlPage(one) && textAt(one.values, "title"),
  );
  const named = textsAt(config, "header_pages").flatMap((name) => pages.filter((page) => page.name === name));
  const atTop = pages.filter(({ path }) => /^(?!index\.|404)[^/]+(?:\/index\.html)?$/.test(path)).slice(0, 6);
  const ofPages = (named.length > 0 ? named : atTop).map(({ values, path }) => ({
    name: textAt(values, "title") as string,
    url: urlOfPath(path),
  }));
  return listed.length > 0 ? listed : ofPages;
}

function valuesOf(texts: ReadonlyMap<string, string>): Values {
  const trees = [...texts].map(([path, text]) =>
    withoutExtension(path)
      .split("/")
      .slice(1)
      .reduceRight(
        (inner: unknown, key) => ({ [key]: inner }),
        attempt([], () => dataParser(path)?.(text, path)),
      ),
  );
  return trees.filter(isValues).reduce(merged, {});
}

export function readJekyll(old: OldFolder, partials: Partials, settingsFile: string, wantsManual: boolean): OldSite {
  const config = old.has(settingsFile) ? old.settings(settingsFile) : {};
  const top = textAt(config, "source") ?? ".";
  const plugins = pluginsOf(old, config);
  const { documents, files } = readDocuments(old, config, plugins);
  const texts = old.data(posix.join(top, textAt(config, "data_dir") ?? "_data"));
  const data = valuesOf(texts);
  const convert = liquidConverter({ old, partials, config, data, documents });
  const posts = documents.filter(({ collection, withheld }) => collection === "posts" && !withheld);
  const isManual =
    wantsManual ||
    /just-the-docs/.test(`${textAt(config, "theme")} ${textAt(config, "remote_theme")}`) ||
    documents.some(({ values }) => "nav_order" in values);
  for (const name of textsAt(config, "plugins").filter((one) => !CARRIED.test(one.replace(/^jekyll-/, ""))))
    old.note(`the plugin "${name}" was not run, so what it made is missing`, settingsFile);
  for (const path of old.files(posix.join(top, "_plugins")))
    old.note("this plugin was not run", posix.join(top, "_plugins", path));

  const redirects: [string, string][] = [];
  const pages = documents.filter(isHtmlPage).flatMap((document): OldPage[] => {
    const { values, source, path, withheld } = document;
    const aliases = textsAt(values, "redirect_from").map((url) => pathOfUrl(decodePath(url), ".html"));
    const target = textsAt(values, "redirect_to")[0];
    if (target !== undefined) {
      if (!withheld) redirects.push(...[path, ...aliases].map((from): [string, string] => [from, target]));
      return [];
    }
    const isFront =
      posts.length > 0 &&
      !document.collection &&
      (/(?:^|\/)index\.\w+$/.test(document.name) || path === "index.html" || textAt(values, "layout") === "home");
    const rest = isFront ? withoutPostLoop(document.text) : undefined;
    const text = { ...document.text, body: rest ?? document.text.body };
    const body = flagAt(values, "render_with_liquid") === false ? text.body : convert(text, document);
    const size = countAt(config, "paginate") ?? countAt(config, "pagination.per_page");
    const isList =
      rest !== undefined ||
      (isFront && /^(?:home|blog|posts)$/.test(textAt(values, "layout") ?? "")) ||
      (path === "index.html" && isFront && !body.trim());
    const later = textAt(config, "paginate_path") ?? "/page:num";
    if (isList && size && `/${folderOf(path)}` === posix.join("/", later).replace(/(?:page\/)?[^/]*:num.*/, ""))
      for (let number = 2; number <= Math.ceil(posts.length / size); number++)
        redirects.push([pathOfUrl(later.replace(":num", String(number))), `/${folderOf(path)}page/${number}/`]);
    const listing = isList ? { layout: "list", paginate: { over: "collections.posts", size: size ?? 20 } } : {};
    return [
      {
        ...text,
        source,
        path,
        aliases,
        withheld,
        frontMatter: { ...frontMatterOf(document), ...listing },
        body: (isMarkdownName(source) ? fromKramdown(body, text) : body).replace(/\0[\0\n]*/g, ""),
      },
    ];
  });

  const others = documents.filter((document) => !isHtmlPage(document) && !document.withheld);
  const { feeds, collections } =
    posts.length > 0 ? feedsOf(config, plugins, others, posts) : { feeds: {}, collections: {} };
  for (const document of others.filter(({ path }) => !Object.hasOwn(feeds, path) && path !== "sitemap.xml")) {
    let isWhole = !/\.(?:s[ac]ss|coffee|textile)$/.test(document.name);
    const text = isWhole ? plainOf(convert({ ...document.text, note: () => (isWhole = false) }, document)) : "";
    if (isWhole) texts.set(`public/${document.path}`, text);
    else old.note("this was made from a template or a style of the old look, and was left out", document.text.file);
  }

  const hasCategories = posts.some(({ categories }) => categories.length > 0);
  const patternFor = (label: string | undefined): string =>
    textAt(
      listAt(config, "defaults").findLast(
        (entry) => textAt(entry, "scope.type") === (label ?? "pages") && textAt(entry, "values.permalink"),
      ),
      "values.permalink",
    ) ?? patternOf(config, label);
  const host =
    textAt(config, "url") ??
    old
      .text("CNAME")
      ?.trim()
      .replace(/^(?=.)/, "https://");
  return {
    settingsFile,
    isManual,
    settings: {
      title: textAt(config, "title") ?? textAt(config, "name"),
      author: textAt(config, "author.name"),
      url: (host?.replace(/\/$/, "") ?? "") + (textAt(config, "baseurl")?.replace(/^\/?/, "/") ?? "") || undefined,
      lang: textAt(config, "lang") ?? textAt(config, "locale"),
      timezone: textAt(config, "timezone"),
      defaults: defaultsOf(config),
      collections,
      taxonomies: hasCategories ? ["tags", "categories"] : undefined,
      feeds,
      markdown: {
        smartQuotes: true,
        definitions: true,
        breaks: flagAt(config, "kramdown.hard_wrap"),
        emoji: plugins.has("jemoji"),
        math: documents.some(({ text }) => /^\$\$/m.test(text.body)),
      },
    },
    values: without(config, SETTINGS),
    pages,
    files,
    permalinks: [
      [
        "**/*.md",
        asPermalink(patternFor(undefined), "", false).replace('.md", ""}}/', 'index.md", "" | replace: ".md", ""}}/'),
      ],
      ...[...collectionsOf(config).keys()].map(
        (label) => [`${label}/**`, asPermalink(patternFor(label), `${label}/`, hasCategories)] as const,
      ),
    ],
    anchors: {
      idOf: (html) =>
        textWithDashes(html)
          .toLowerCase()
          .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} \t-]/gu, "")
          .replace(/[ \t]/g, "-"),
    },
    menu: menuOf(config, data, documents),
    posts: posts.length > 0 ? ["posts/**"] : [],
    ...(plugins.has("archives") && archivesOf(mapAt(config, "jekyll-archives"), posts)),
    redirects,
    texts,
  };
}
