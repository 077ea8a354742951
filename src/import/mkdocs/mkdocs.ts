import { posix } from "node:path";
import { withoutExtension } from "../../content/data.js";
import { isValues, type Values } from "../../content/values.js";
import { firstHeading } from "../../markdown/first-heading.js";
import { matcher } from "../../site/globs.js";
import { decodePath, folderOf } from "../../site/urls.js";
import { urlOfPath } from "../body/links.js";
import type { Partials } from "../body/partials.js";
import { carried, isMarkdownName, sourceFor } from "../front-matter.js";
import type { OldFolder } from "../old-folder.js";
import type { OldPage, OldSite } from "../old-site.js";
import { asList, asText, flagAt, listAt, mapAt, merged, namedAt, textAt, valueAt, without } from "../old-values.js";
import { withBlog } from "./blog.js";
import { anchorRules, convertMarkdown, markdownSettings } from "./markdown.js";

/** The plugins whose work msite does, or that change nothing in a page. */
const CARRIED = /^(?:search|redirects|blog|i18n|macros|minify|offline|optimize|privacy|section-index|tags)$/;

function readConfig(old: OldFolder, file: string, seen: readonly string[] = []): Values {
  const config = old.settings(file);
  const inherited = textAt(config, "INHERIT");
  const parent = inherited && posix.join(folderOf(file), inherited);
  return parent && !seen.includes(parent) ? merged(readConfig(old, parent, [...seen, file]), config) : config;
}

const optionsByName = (config: Values, key: string): Map<string, Values> =>
  new Map(
    namedAt(config, key).map(([name, options]) => [
      name.replace(/^(?:material\/|markdown\.extensions\.)/, ""),
      options,
    ]),
  );

/** Matches by the lines of a .gitignore, the last that fits deciding. */
function ignoring(lines: string): (path: string) => boolean {
  const rules = (lines.match(/^[ \t]*[^#\s].*/gm) ?? []).map((line) => {
    const pattern = line
      .replace(/\s+#.*/, "")
      .trim()
      .replace(/^!/, "")
      .replace(/\/$/, "");
    const glob = pattern.includes("/") ? pattern.replace(/^\//, "") : `**/${pattern}`;
    return { isKept: line.trim().startsWith("!"), matches: matcher([glob, `${glob}/**`]) };
  });
  return (path) => rules.findLast(({ matches }) => matches(path))?.isKept === false;
}

/** The `nav` without the entries that lead nowhere. `titles` gains what it calls each page. */
function readNav(
  nav: unknown,
  sources: readonly string[],
  titles: Map<string, string>,
  lose: (entry: string) => void,
): unknown[] {
  return asList(nav).flatMap((item) =>
    (isValues(item) ? Object.entries(item) : [[undefined, item] as const]).flatMap(([title, target]): unknown[] => {
      const written = asText(target);
      if (written === undefined) {
        const children = readNav(target, sources, titles, lose);
        return title === undefined || children.length === 0 ? children : [{ [title]: children }];
      }
      if (/^https?:/.test(written)) return [{ [title ?? written]: written }];
      const path = sourceFor(posix.normalize(decodePath(written)).replace(/^\/|\*(?:\.md)?$/g, ""));
      const isFound = sources.some((source) => (path.endsWith("/") ? source.startsWith(path) : source === path));
      if (!isFound) lose(written);
      if (title !== undefined) titles.set(path, title);
      return isFound ? [title === undefined ? path : { [title]: path }] : [];
    }),
  );
}

/** The languages of the plugin `i18n`, the default one first. */
function languagesOf(plugin: Values | undefined): { code: string; name: string | undefined }[] {
  return listAt(plugin, "languages")
    .filter((language) => textAt(language, "locale") && flagAt(language, "build") !== false)
    .toSorted((a, b) => Number(flagAt(b, "default") ?? false) - Number(flagAt(a, "default") ?? false))
    .map((language) => ({ code: textAt(language, "locale") as string, name: textAt(language, "name") }));
}

export function readMkDocs(old: OldFolder, partials: Partials, settingsFile: string): OldSite {
  const config = readConfig(old, settingsFile);
  const plugins = optionsByName(config, "plugins");
  const extensions = optionsByName(config, "markdown_extensions");
  const folder = textAt(config, "docs_dir") ?? "docs";
  const hasFolders = (flagAt(config, "use_directory_urls") ?? true) && !plugins.has("offline");
  const isExcluded = ignoring(`.*\n/templates/\n${textAt(config, "exclude_docs") ?? ""}`);
  const isDraft = ignoring(textAt(config, "draft_docs") ?? "");
  const all = old.files(folder).filter((path) => !isExcluded(path));
  const languages = languagesOf(plugins.get("i18n"));
  for (const name of [...plugins.keys()].filter((one) => !CARRIED.test(one)))
    old.note(`the plugin "${name}" was not run, so what it made is missing`, settingsFile);
  for (const hook of listAt(config, "hooks")) old.note("this hook was not run", String(hook));
  if (listAt(config, "extra_css").length + listAt(config, "extra_javascript").length > 0)
    old.note("the files of extra_css and extra_javascript are published, but no page loads them", settingsFile);

  const pathOf = (path: string): string => {
    const stem = withoutExtension(path).replace(/(?<=^|\/)README$/, "index");
    return hasFolders && !/(?:^|\/)index$/.test(stem) ? `${stem}/index.html` : `${stem}.html`;
  };
  const placeOf = (path: string): Pick<OldPage, "source" | "language" | "path"> => {
    const source = sourceFor(path);
    const code = languages.find((one) => source.startsWith(`${one.code}/`) || source.endsWith(`.${one.code}.md`))?.code;
    if (code === undefined) return { source, path: pathOf(path) };
    const unmarked = source.startsWith(`${code}/`)
      ? source.slice(code.length + 1)
      : source.replace(/\.[^.]+\.md$/, ".md");
    if (code === languages[0]?.code) return { source: unmarked, path: pathOf(unmarked) };
    return { source, language: { code, source: unmarked }, path: `${code}/${pathOf(unmarked)}` };
  };

  const names = all.filter(isMarkdownName);
  const titles = new Map<string, string>();
  const nav = readNav(
    valueAt(config, "nav") ?? valueAt(config, "pages"),
    names.filter((path) => !isDraft(path)).map((path) => placeOf(path).source),
    titles,
    (entry) => old.note("this entry of the navigation names no page, and was left out", settingsFile, undefined, entry),
  );
  const dialect = { old, partials, extensions, macros: plugins.has("macros") ? mapAt(config, "extra") : undefined };
  const pages = names.flatMap((path): OldPage[] => {
    const text = old.page(posix.join(folder, path));
    if (!text) return [];
    const place = placeOf(path);
    const isShadowed = /(?:^|\/)README\.md$/.test(path) && names.includes(`${folderOf(path)}index.md`);
    const values = carried(text.frontMatter, { search: null });
    const title = valueAt(values, "title") ?? (firstHeading(text.body) === null ? titles.get(place.source) : undefined);
    const search = flagAt(text.frontMatter, "search.exclude") ? false : undefined;
    return [
      {
        ...text,
        ...place,
        frontMatter: { ...values, title, search },
        body: convertMarkdown(dialect, text, place.source),
        withheld: isDraft(path) || isShadowed ? "draft" : undefined,
      },
    ];
  });

  const repository = textAt(config, "repo_url")?.replace(/\/?$/, "/");
  const edit = textAt(config, "edit_uri") ?? (/github|gitlab/.test(repository ?? "") ? "edit/master/docs/" : undefined);
  const logo = textAt(config, "theme.logo");
  const fallback = flagAt(plugins.get("i18n"), "fallback_to_default") ?? true;
  const site: OldSite = {
    settingsFile,
    isManual: true,
    settings: {
      title: textAt(config, "site_name"),
      description: textAt(config, "site_description"),
      author: textAt(config, "site_author"),
      url: textAt(config, "site_url"),
      lang: languages[0]?.code ?? textAt(config, "theme.language") ?? textAt(config, "theme.locale"),
      logo: logo && all.includes(logo) ? urlOfPath(logo) : undefined,
      footer: textAt(config, "copyright"),
      editUrl:
        edit && URL.canParse(edit, repository)
          ? `${new URL(edit, repository).href.replace(/\/?$/, "/")}{path}`
          : undefined,
      markdown: markdownSettings(extensions),
      use: {
        nav: nav.length > 0 ? nav : undefined,
        languages:
          languages.length > 1
            ? Object.fromEntries(
                languages.map(({ code, name }, at) => [code, { name, fallback: (at > 0 && fallback) || undefined }]),
              )
            : undefined,
      },
    },
    values: without(mapAt(config, "extra"), ["analytics", "consent", "generator"]),
    pages,
    files: all
      .filter((path) => !isMarkdownName(path) && !isDraft(path))
      .map((name) => {
        const path =
          languages[0] && name.startsWith(`${languages[0].code}/`) ? name.slice(name.indexOf("/") + 1) : name;
        return {
          file: posix.join(folder, name),
          path,
          source: languages.some(({ code }) => path.startsWith(`${code}/`)) ? undefined : path,
        };
      }),
    permalinks: [
      [
        "**/*.md",
        hasFolders
          ? '/{{source | replace: "README.md", "" | replace: "index.md", "" | replace: ".md", "/"}}'
          : '/{{source | replace: "README.md", "index.md" | replace: ".md", ".html"}}',
      ],
    ],
    anchors: anchorRules(extensions),
    linksFromSource: true,
    menu: repository ? [{ name: textAt(config, "repo_name") ?? "Repository", url: repository }] : [],
    redirects: Object.entries(mapAt(plugins.get("redirects"), "redirect_maps")).map(([from, target]) => {
      const [, to = "", part = ""] = /^([^#]*)(.*)/.exec(asText(target) ?? "") ?? [];
      return [pathOf(from), (/^https?:/.test(to) ? to : urlOfPath(pathOf(to))) + part];
    }),
  };
  return plugins.has("blog") ? withBlog(site, plugins.get("blog") as Values, pathOf) : site;
}
