import { posix } from "node:path";
import { isValues, type Values } from "../../content/values.js";
import { instantOf } from "../../mustache/dates.js";
import { slugify } from "../../mustache/slug.js";
import { folderAbove, folderOf } from "../../site/urls.js";
import { withDollarMath } from "../body/dialects.js";
import type { Partials } from "../body/partials.js";
import { carried, dateOf, isMarkdownName, sourceFor } from "../front-matter.js";
import { termList } from "../new-site/listings.js";
import type { OldFolder } from "../old-folder.js";
import type { OldFile, OldPage, OldSite } from "../old-site.js";
import { flagAt, listAt, mapAt, textAt, textsAt, valueAt, without } from "../old-values.js";
import { WHOLE_BOOK, wholeChapter } from "../whole-book.js";
import { aliasesOf, anchorRules, hasTypographer, pathOf, permalinksFor } from "./addresses.js";
import {
  hugoSettingsFiles,
  type Language,
  languagesOf,
  layoutFolders,
  mountsOf,
  readConfig,
  translations,
} from "./config.js";
import { type Entry, type HugoPage, readContent, targetOf, taxonomiesOf } from "./content.js";
import { feedSettings, menuOf, type Paging, pagingOf, termPages } from "./lists.js";
import { shortcodeConverter } from "./shortcodes.js";

const MANUAL_THEMES = /(?:^|[/-])(?:book|docsy|doks|geekdoc|hextra|learn|lotusdocs|relearn|techdoc)(?:$|[/-])/i;
const KEYS = {
  ...Object.fromEntries(
    "url aliases draft headless build _build cascade menu menus outputs published".split(" ").map((key) => [key, null]),
  ),
  weight: "order",
  linkTitle: "navTitle",
  lastmod: "updated",
  expiryDate: "expires",
  unpublishdate: "expires",
};
/** Of what cascades, these are written into each page that it reaches. The rest becomes `defaults`. */
const OWN = ["title", "date", "publishDate", "expiryDate", "weight", "slug"];

/** Hugo's title for a section without a file. */
const titleOf = (key: string): string => key.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase());

function frontMatterOf(page: HugoPage, taxonomies: readonly string[]): Values {
  const { values, text, kind, key, language } = page;
  const cascaded = OWN.filter(
    (name) => valueAt(text?.frontMatter, name) === undefined && valueAt(values, name) !== undefined,
  );
  const own = carried(
    { ...text?.frontMatter, ...Object.fromEntries(cascaded.map((name) => [name, valueAt(values, name)])) },
    { ...KEYS, date: "date", title: "title" },
  );
  // To Hugo one text is one term, commas and all.
  const terms = taxonomies.filter((name) => textAt(own, name)?.includes(",")).map((name) => [name, textsAt(own, name)]);
  const starts = dateOf(valueAt(values, "publishDate"), "UTC");
  const date =
    page.withheld === "date" && starts && instantOf(starts) > Date.now()
      ? valueAt(values, "publishDate")
      : page.writtenDate;
  return {
    ...without(own, flagAt(language.config, "buildExpired") ? ["expires"] : []),
    ...Object.fromEntries(terms),
    ...(date === undefined ? {} : { date }),
    ...(flagAt(values, "bookHidden") || flagAt(values, "toc_hide") ? { inNav: false } : {}),
    ...(text || kind === "home" ? {} : { title: titleOf(key) }),
  };
}

/** Values that cascade to every page under a folder. */
function cascadeDefaults(old: OldFolder, config: Values, pages: readonly HugoPage[], settingsFile: string): Values {
  const holders = [
    { key: "", file: settingsFile, values: config },
    ...pages.map((page) => ({ ...page, values: page.text?.frontMatter })),
  ];
  const entries = holders.flatMap(({ key, file, values }) =>
    listAt(values, "cascade").flatMap((cascade) => {
      const own = without(carried(isValues(cascade) ? cascade : {}, KEYS), [
        ...OWN,
        "order",
        "expires",
        "target",
        "_target",
      ]);
      if (Object.keys(own).length === 0) return [];
      if (targetOf(cascade))
        old.note("values that cascade to a target were not carried; write them under `defaults`", file);
      return targetOf(cascade) ? [] : [[key ? `${key}/**` : "**", own]];
    }),
  );
  return Object.fromEntries(entries);
}

/** A file of the content goes with the nearest page that owns a folder. */
function resourcesOf(files: readonly Entry[], paths: ReadonlyMap<HugoPage, string>, first: Language): OldFile[] {
  const owners = new Map(
    [...paths]
      .filter(([{ path, kind }]) => /(?:^|\/)_?index\.\w+$/.test(path) && kind !== "resource")
      .map((owned) => [`${owned[0].language.code}/${folderOf(owned[0].path)}`, owned]),
  );
  return files.map(({ file, path, language }) => {
    let folder = folderOf(path);
    while (folder !== "" && !owners.has(`${language.code}/${folder}`)) folder = folderAbove(folder);
    const [owner, home = language.folder] = owners.get(`${language.code}/${folder}`) ?? [];
    const isWithheld = owner?.kind === "page" && owner.withheld !== undefined && !flagAt(owner.values, "headless");
    return {
      file,
      source: language === first ? path : undefined,
      path: home.replace(/(?<=^|\/)index\.html$/, "").replace(/\.html$/, "/") + path.slice(folder.length),
      isWithheld,
    };
  });
}

/** The files of static/, and the pictures of assets/ that a body names, which a theme's hook would have published. */
function staticFiles(old: OldFolder, config: Values, pages: readonly HugoPage[]): OldFile[] {
  const pictures = old
    .files("assets")
    .filter(
      (path) => /\.(?:png|jpe?g|gif|svg|webp|avif)$/i.test(path) && pages.some(({ text }) => text?.body.includes(path)),
    );
  return [
    ...mountsOf(config, "static").flatMap(({ folder, target }) =>
      old.files(folder).map((path) => ({ file: `${folder}/${path}`, path: posix.join(target, path) })),
    ),
    ...pictures.map((path) => ({ file: `assets/${path}`, path })),
  ];
}

function languageSettings(languages: readonly Language[], config: Values, feeds: Values): Values {
  const entries = languages.map(({ code, own, folder }, at) => {
    const title = textAt(own, "title");
    const isMoved = at === 0 && folder !== "";
    return [
      code,
      {
        name: textAt(own, "label") ?? textAt(own, "languageName"),
        title: at > 0 && title !== textAt(config, "title") ? title : undefined,
        ...(at > 0 ? mapAt(own, "params") : {}),
        ...(isMoved && {
          folder,
          feeds: Object.fromEntries(Object.entries(feeds).map(([name, feed]) => [folder + name, feed])),
        }),
      },
    ];
  });
  return Object.fromEntries(entries);
}

/** What makes a page of Hugo's a list here. */
function listing(
  { kind, text }: HugoPage,
  path: string,
  paging: Paging,
  over: string | undefined,
): Pick<OldPage, "frontMatter" | "aliases"> {
  const isList = /^(?:home|section|taxonomy)$/.test(kind);
  const aliases = isList && paging.hasAlias ? [`${folderOf(path)}${paging.folder}/1/index.html`] : [];
  const isFront = kind === "home" && over !== undefined && (paging.size !== undefined || !text?.body.trim());
  return {
    aliases,
    frontMatter: isFront ? { layout: "list", paginate: { over: `collections.${over}`, size: paging.size } } : {},
  };
}

export function readHugo(old: OldFolder, partials: Partials, settingsFile: string, wantsManual: boolean): OldSite {
  const config = readConfig(old, hugoSettingsFiles(old));
  const languages = languagesOf(config);
  const [first] = languages;
  const { pages, files } = readContent(old, config, languages, settingsFile);
  const layouts = layoutFolders(old, config);
  const isManual = wantsManual || layouts.slice(1).some((folder) => MANUAL_THEMES.test(folder));
  const paging = pagingOf(old, config, layouts, pages);
  const taxonomies = [...new Set(languages.flatMap(taxonomiesOf))];
  const params = mapAt(first.config, "params");

  const sections = pages
    .filter(({ kind }) => kind === "section" || kind === "taxonomy")
    .sort((a, b) => a.key.length - b.key.length);
  const sectionsOf = (page: HugoPage): HugoPage[] =>
    sections.filter(({ key, language }) => language === page.language && `${page.key}/`.startsWith(`${key}/`));
  const paths = new Map(pages.map((page) => [page, pathOf(page, sectionsOf(page))]));
  const unmarked = ({ path, kind }: HugoPage): string => {
    const source = sourceFor(isMarkdownName(path) || /\.html?$/i.test(path) ? path : path.replace(/\.\w+$/, ".md"));
    // Only a section lists the pages of its folder.
    return kind === "taxonomy" || kind === "term" ? source.replace(/_index(?=\.\w+$)/, "index") : source;
  };
  // Without a mark, msite would make a section's list in the languages that lack it too.
  const hasMark = (page: HugoPage): boolean =>
    page.language !== first ||
    (page.kind === "section" && sections.filter(({ key }) => key === page.key).length < languages.length);
  const sourceOf = (page: HugoPage): string => {
    const { code } = page.language;
    if (!hasMark(page)) return unmarked(page);
    return page.isMarked || page.language === first
      ? unmarked(page).replace(/\.\w+$/, `.${code}$&`)
      : `${code}/${unmarked(page)}`;
  };
  const convert = shortcodeConverter({ old, partials, pages, layouts, params, sourceOf });
  const { home, ...lists } = feedSettings(paths, first, paging);
  const passthrough = mapAt(config, "markup.goldmark.extensions.passthrough");
  const hasMath = flagAt(passthrough, "enable") ?? false;

  const isUsedTerm = ({ kind, key, values, language, withheld }: HugoPage): boolean =>
    kind === "term" &&
    !withheld &&
    valueAt(values, "url") === undefined &&
    valueAt(values, "slug") === undefined &&
    pages.some(
      (other) =>
        other.language === language &&
        !other.withheld &&
        textsAt(other.values, posix.dirname(key)).some((name) => slugify(name) === slugify(posix.basename(key))),
    );
  const imported = [...paths].flatMap(([page, path]): OldPage[] => {
    if (page.text && !/\.(?:md|markdown|mdown|html?)$/i.test(page.path))
      old.note("msite reads this as Markdown, so its markup needs rewriting", page.file);
    const list = listing(page, path, paging, isManual ? undefined : (home as string));
    // The Book theme has this layout for the whole manual on one page.
    const isWhole = isManual && textAt(page.values, "layout") === "book" && !page.text?.body.trim();
    const body = isWhole ? WHOLE_BOOK : convert(page);
    return [
      {
        file: page.file,
        source: sourceOf(page),
        language: hasMark(page)
          ? { code: page.language.code, source: unmarked(page), isFirst: page.language === first }
          : undefined,
        path,
        aliases: [...aliasesOf(page, path), ...(list.aliases ?? [])],
        frontMatter: {
          ...frontMatterOf(page, taxonomies),
          ...list.frontMatter,
          ...(isManual && page.kind === "taxonomy" && { inNav: false }),
          ...(isWhole && { layout: "default", search: false }),
        },
        yaml: page.text?.yaml,
        body: (hasMath ? withDollarMath(body) : body) + (page.kind === "taxonomy" ? termList(page.key) : ""),
        withheld: page.withheld,
        describes: isUsedTerm(page) ? page.key.split("/")[0] : undefined,
      },
    ];
  });

  const isDated = (section: string): boolean =>
    pages.every(
      ({ kind, key, date, withheld }) => kind !== "page" || date || withheld || !key.startsWith(`${section}/`),
    );
  const isMultilingual = languages.length > 1 || first.folder !== "";
  return {
    settingsFile,
    isManual,
    settings: {
      title: textAt(first.config, "title"),
      author: textAt(params, "author.name") ?? textAt(config, "author.name"),
      url: textAt(first.config, "baseURL"),
      lang: isMultilingual
        ? undefined
        : (textAt(first.config, "locale") ?? textAt(first.config, "languageCode") ?? first.code),
      timezone: textAt(config, "timeZone"),
      defaults: {
        ...cascadeDefaults(old, config, pages, settingsFile),
        ...(sections.some(({ kind }) => kind === "section") && {
          "*/**/_index.*": { layout: "list", paginate: { over: "children", size: paging.size ?? 1000 } },
        }),
      },
      taxonomies,
      ...lists,
      markdown: {
        smartQuotes: hasTypographer(config),
        breaks: flagAt(config, "markup.goldmark.renderer.hardWraps"),
        definitions: flagAt(config, "markup.goldmark.extensions.definitionList") ?? true,
        emoji: flagAt(config, "enableEmoji"),
        mark: flagAt(config, "markup.goldmark.extensions.extras.mark.enable"),
        math:
          hasMath ||
          flagAt(params, "math") ||
          pages.some(
            ({ values, text }) =>
              flagAt(values, "math") ??
              flagAt(values, "params.math") ??
              /\{\{[<%]\s*(?:katex|math)\b/.test(text?.body ?? ""),
          ),
      },
      use: { languages: isMultilingual ? languageSettings(languages, first.config, lists.feeds as Values) : undefined },
    },
    values: { copyright: textAt(first.config, "copyright"), ...params },
    pages: imported,
    files: [...resourcesOf(files, paths, first), ...staticFiles(old, config, pages)],
    permalinks: permalinksFor(
      pages.filter(({ kind, language }) => kind === "page" && language === first),
      config,
    ),
    anchors: anchorRules(config),
    menu: menuOf(first, paths),
    posts: sections
      .filter(({ kind, key }) => kind === "section" && !key.includes("/") && isDated(key))
      .map(({ key }) => `${key}/**`),
    terms: termPages(languages, paging),
    redirects: isMultilingual
      ? [first.folder ? ["index.html", `/${first.folder}`] : [`${first.code}/index.html`, "/"]]
      : [],
    texts: new Map([
      ...mountsOf(config, "data").flatMap(({ folder }) => [...old.data(folder)]),
      ...(isMultilingual ? translations(old) : []),
      wholeChapter(false),
    ]),
  };
}
