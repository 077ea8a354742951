// From the model of an old site to the files of a new one.
import { basename } from "node:path";
import { isValues, type Values } from "../../content/values.js";
import { Markdown } from "../../markdown/markdown.js";
import { instantOf } from "../../mustache/dates.js";
import { attempt } from "../../problems/problem.js";
import { readSettings } from "../../site/settings.js";
import { keepAnchors } from "../body/anchors.js";
import { fenceIndentedCode } from "../body/fences.js";
import { linkKeeper, urlOfPath } from "../body/links.js";
import { finishedBody, finishedPartial, plainOf, replaceMarks } from "../body/marks.js";
import type { Partials } from "../body/partials.js";
import { dateOf, isMarkdownName, mended, pageText } from "../front-matter.js";
import type { OldFolder } from "../old-folder.js";
import type { OldPage, OldSite, TermPages } from "../old-site.js";
import { listAt, mapAt, merged, textsAt, valueAt, without } from "../old-values.js";
import { chooseRules, firstFolderOf, rootOf, writtenAddress } from "./addresses.js";
import { Claims } from "./claims.js";
import { archiveSource, termList, termSources } from "./listings.js";
import { gitignore, manualFiles, starterFiles, starterUse, withoutUnused } from "./look.js";
import { placeFiles, placePages, placeRedirects, type Redirect } from "./outputs.js";
import { homeOf, languagesOf, localeOf, markdownSettings, settingsText } from "./settings.js";

export interface NewSite {
  /** By their paths: what is written, and the old files that are copied. */
  readonly written: Map<string, string | Buffer>;
  readonly copied: ReadonlyMap<string, string>;
  /** Each page, and for one that turns out not to build, its text with nothing but its title and address to go wrong. */
  readonly pages: readonly (OldPage & { plainText(hasAliases: boolean): string })[];
  readonly redirects: number;
}

const STARTER_TAGS: TermPages = { taxonomy: "tags", before: "tags/", after: "/index.html", slugOf: () => "" };

/** What the starter's layouts and a host count on, unless the old one had its own. */
function usualPages({ pages, files, settingsFile: file, isManual, terms }: OldSite): OldPage[] {
  const taken = new Set([...pages, ...files].map(({ path }) => path));
  const notFound = (code?: string): OldPage => ({
    file,
    source: code ? `404.${code}.md` : "404.md",
    language: code ? { code, source: "404.md" } : undefined,
    path: code ? `${code}/404.html` : "404.html",
    frontMatter: { title: "Page not found" },
    body: "There is nothing at this address. Try [the home page](/).\n",
  });
  const isThemes = isManual && !pages.some(({ source }) => source === "404.md");
  const codes = new Set(pages.flatMap(({ language }) => (language && !language.isFirst ? language.code : [])));
  const hasTags =
    !isManual && !terms?.length && pages.some(({ frontMatter }) => listAt(frontMatter, "tags").length > 0);
  const tags = {
    file,
    source: "tags/index.md",
    path: "tags/index.html",
    frontMatter: { title: "Tags" },
    body: termList("tags"),
  };
  return [
    ...(isThemes ? [] : [notFound()]),
    ...Array.from(codes, (code) => notFound(code)),
    ...(hasTags ? [tags] : []),
  ].filter(({ path }) => !taken.has(path));
}

/** With a clock, msite withholds what the old generator did for its date, unless it would withhold more. */
function clockFor(pages: readonly OldPage[]): { isOn: boolean; withholds(page: OldPage): boolean } {
  const timeOf = ({ frontMatter, source }: OldPage, key: string): number => {
    const date = dateOf(
      valueAt(frontMatter, key) ??
        (key === "date" ? /(?:^|\/)(\d{4}-\d+-\d+)[^/]*(?:\/index\.\w+)?$/.exec(source)?.[1] : undefined),
      "UTC",
    );
    return date ? instantOf(date) : Number.NaN;
  };
  const isUntimely = (page: OldPage): boolean =>
    timeOf(page, "date") > Date.now() || timeOf(page, "expires") < Date.now();
  const isOn =
    pages.some((page) => page.withheld === "date" || timeOf(page, "expires") > Date.now()) &&
    !pages.some((page) => !page.withheld && isUntimely(page));
  return { isOn, withholds: (page) => isOn && page.withheld === "date" && isUntimely(page) };
}

/** The steps that every generator's Markdown goes through, once its own tags are marks. */
function markdownKeeper(site: OldSite, settings: Values): (body: string) => string {
  const shown = (text: string): string =>
    replaceMarks(text, ({ plain, isPartial }) => (isPartial ? "<!---->" : plain.replaceAll("\n", " ")));
  const renderer = (others: Values): ((text: string) => string) => {
    const written = { markdown: { ...settings, ...others, highlight: false } };
    const markdown = new Markdown(readSettings(written, "site.yaml", undefined, []).markdown);
    return (text) => attempt([], () => markdown.render(shown(text), "")) ?? "";
  };
  const [render, renderAsOld] = [renderer({}), renderer({ emoji: false })];
  return (body) => keepAnchors(fenceIndentedCode(body, render), site.anchors, render, renderAsOld);
}

export function newSite(site: OldSite, partials: Partials, old: OldFolder): NewSite {
  const { settings, settingsFile, isManual } = site;
  const noteOfSite = (message: string): void => old.note(message, settingsFile);
  const home = homeOf(site, noteOfSite);
  const markdown = markdownSettings(site);
  const taxonomies = settings.taxonomies === undefined ? ["tags"] : textsAt(settings, "taxonomies");
  const written = new Map<string, string | Buffer>(site.texts);
  const claims = new Claims();

  const checked = [...site.pages, ...usualPages(site)].map((page) => ({
    ...page,
    frontMatter: mended(page.frontMatter, taxonomies, (message) => old.note(message, page.file, 1)),
  }));
  const { pages, redirects: moved } = placePages(checked, claims, old);
  const published = pages.filter(({ withheld }) => !withheld);
  const files = placeFiles(site.files, pages, claims, old, isManual);
  for (const path of written.keys())
    if (path.startsWith("public/") && !claims.take(path.slice("public/".length))) written.delete(path);
  const feeds = Object.fromEntries(Object.entries(mapAt(settings, "feeds")).filter(([path]) => claims.take(path)));

  const hasTags =
    !isManual &&
    !site.terms?.some(({ taxonomy }) => taxonomy === "tags") &&
    taxonomies.includes("tags") &&
    published.some(({ frontMatter }) => listAt(frontMatter, "tags").length > 0);
  const terms = [...(site.terms ?? []), ...(hasTags ? [STARTER_TAGS] : [])]
    .filter(({ taxonomy }) => taxonomies.includes(taxonomy))
    .map((one) => termSources(one, published, claims, firstFolderOf(settings)));
  for (const [source, text] of [
    ...terms.flatMap(({ sources }) => sources),
    ...archiveSource(site.archives ?? [], claims),
  ])
    written.set(`content/${source}`, text);

  const wanted: Redirect[] = [...moved, ...(site.redirects ?? []), ...terms.flatMap(({ redirects }) => redirects)];
  if (!claims.has("index.html") && !wanted.some(([path]) => path === "index.html") && published[0])
    wanted.push(["index.html", urlOfPath(published[0].path)]);
  const redirects = placeRedirects(wanted, pages, claims, (message, path, page) =>
    old.note(message, page?.file ?? settingsFile, undefined, urlOfPath(path)),
  );
  for (const [path, text] of redirects.files) written.set(path, text);

  const rules = chooseRules(site, pages);
  const clock = clockFor(pages);
  const keepLinks = linkKeeper([...pages, ...files], home, site.linksFromSource ?? false);
  const keepMarkdown = markdownKeeper(site, markdown);
  const finished = pages.map((page) => {
    const isMarkdown = isMarkdownName(page.source);
    const linked = keepLinks(page.body, page);
    const body = isMarkdown ? keepMarkdown(linked) : linked;
    const { text, isTemplate } = finishedBody(body, isMarkdown);
    const permalink = writtenAddress(page.path.slice(rootOf(page).length));
    const steering = {
      permalink: page.describes ? false : rules.pinned.has(page) ? permalink : undefined,
      ...(page.describes && { inNav: false }),
      aliases: redirects.aliases.get(page)?.map(writtenAddress),
      draft: page.withheld && !clock.withholds(page) ? true : undefined,
      mustache: isTemplate ? undefined : false,
    };
    written.set(`content/${page.source}`, pageText(page.source, { ...page.frontMatter, ...steering }, text, page.yaml));
    const plainText = (hasAliases: boolean): string => {
      const rest = without(page.frontMatter, ["title", "date"]);
      const safe = {
        title: valueAt(page.frontMatter, "title"),
        date: valueAt(page.frontMatter, "date"),
        permalink,
        aliases: hasAliases ? steering.aliases : undefined,
        draft: page.withheld && true,
        mustache: false,
        old_values: Object.keys(rest).length > 0 ? rest : undefined,
      };
      return pageText(page.source, safe, plainOf(body));
    };
    return { ...page, plainText };
  });
  for (const { file, body } of partials.all()) written.set(file, finishedPartial(keepMarkdown(keepLinks(body))));

  const menu = site.menu ?? [];
  const postLayouts = Object.fromEntries(
    (isManual ? [] : (site.posts ?? [])).map((glob) => [glob, { layout: "post" }]),
  );
  const ownDefaults = Object.entries(mapAt(settings, "defaults")).map(([glob, values]) => [
    glob,
    mended(isValues(values) ? values : {}, taxonomies, noteOfSite),
  ]);
  const { title = basename(old.root), description, author, logo, footer, editUrl, collections } = settings;
  const groups = [
    {
      title,
      description,
      author,
      url: home?.href,
      ...localeOf(site),
      logo,
      footer,
      editUrl,
      links: isManual && menu.length > 0 ? menu : undefined,
    },
    {
      use: {
        ...(isManual ? { theme: "docs" } : starterUse()),
        clock: clock.isOn || undefined,
        ...mapAt(settings, "use"),
        languages: languagesOf(site),
      },
      markdown,
    },
    { defaults: [postLayouts, Object.fromEntries(ownDefaults)].reduce(merged, rules.defaults) },
    { collections, taxonomies: taxonomies.join() === "tags" ? undefined : taxonomies, feeds },
  ];
  written.set("site.yaml", settingsText(groups, site.values, noteOfSite));

  const menuName = [...written.keys()].some((path) => /^data\/menu[./]/.test(path)) ? "mainMenu" : "menu";
  const look = isManual
    ? manualFiles()
    : starterFiles({ menu, menuName, feed: Object.keys(feeds)[0], has: (path) => claims.has(path) });
  const copied = new Map([
    ...partials.included,
    ...files.map(
      ({ file, source, path }) => [source === undefined ? `public/${path}` : `content/${source}`, file] as const,
    ),
  ]);
  const used = withoutUnused(new Map([...look, ...written, [".gitignore", gitignore()]]));
  for (const { file } of partials.all().filter((one) => one.isStandIn && used.has(one.file)))
    old.note("this partial only shows the words that it is given; write its HTML", file);
  return {
    written: used,
    copied,
    pages: finished,
    redirects: redirects.files.length + [...redirects.aliases.values()].flat().length,
  };
}
