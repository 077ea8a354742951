// What a new site looks like: the docs theme, or the templates and styles of the starter.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { withoutExtension } from "../../content/data.js";
import type { Values } from "../../content/values.js";
import { parseYaml } from "../../content/yaml.js";

import { PACKAGE_ROOT } from "../../store/version.js";
import { type OldSite, pathOfUrl } from "../old-site.js";
import { mapAt, parseLooseYaml, textAt, toYaml } from "../old-values.js";

import type { Plan } from "./plan.js";

export type Files = Map<string, string | Buffer>;

const TEMPLATES = ["layouts", "partials"];

/** A line that is one link to a fixed path, written as `/a/`, `{{"/a/" | local}}` or `{{site.home}}a/`. */
const FIXED_LINK = /^ *<(?:a|link) [^>\n]*?href="(?:\/|\{\{"\/|\{\{site\.home\}\})([^"{]+)".*\r?\n/gm;

/** The docs theme has no page that lists others. */
const LIST_LAYOUT = `---
layout: default
---
{{{content}}}
<ul>
  {{#pagination.items}}
  <li><a href="{{url}}">{{title}}</a>{{#date}} <time datetime="{{date}}">({{date.long}})</time>{{/date}}{{#description}}: {{.}}{{/description}}</li>
  {{/pagination.items}}
</ul>
{{#pagination.total | gt: 1}}
<nav aria-label="Pages of this list">
  {{#pagination.pages}}
  <a href="{{url}}"{{#isCurrent}} aria-current="page"{{/isCurrent}}>{{number}}</a>
  {{/pagination.pages}}
</nav>
{{/pagination.total}}
`;

/** The files under some folders of one of the package's sites, by their paths in that site. */
function filesOf(site: string, folders: readonly string[]): Map<string, Buffer> {
  const root = join(PACKAGE_ROOT, site);
  const entries = folders
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(entries.sort().map((path) => [path.slice(root.length + 1).replaceAll(sep, "/"), readFileSync(path)]));
}

/** The names that a partial of the site's own must leave alone. */
export function templateNames(): string[] {
  const paths = ["starter", "themes/docs"].flatMap((site) => [...filesOf(site, TEMPLATES).keys()]);
  return [...paths.map((path) => withoutExtension(path.slice(path.indexOf("/") + 1))), "search"];
}

/** The features that the starter's templates count on. */
export const starterUse = (): Values =>
  mapAt(parseYaml(readFileSync(join(PACKAGE_ROOT, "starter/site.yaml"), "utf8"), "site.yaml"), "use");

export const gitignore = (): Buffer => readFileSync(join(PACKAGE_ROOT, "starter/gitignore"));

/** What the docs theme lacks: the starter's shortcodes, and a layout for lists. */
export function manualFiles(): Files {
  const inTheme = filesOf("themes/docs", TEMPLATES);
  const partials = [...filesOf("starter", ["partials"])].filter(([path]) => !inTheme.has(path));
  return new Map<string, string | Buffer>([...partials, ["layouts/list.mustache", LIST_LAYOUT]]);
}

/** Leaves out the layouts and partials that nothing leads to. */
export function withoutUnused(files: Files): Files {
  const nameOf = (path: string): string | undefined => /^(?:layouts|partials)\/(.*)\.mustache$/.exec(path)?.[1];
  const names = new Set(["default"]);
  const kept = new Set<string>();
  for (let size = -1; size < kept.size; ) {
    size = kept.size;
    for (const [path, text] of files) {
      if (kept.has(path) || !names.has(nameOf(path) ?? "default")) continue;
      kept.add(path);
      for (const [, name = ""] of String(text).matchAll(/(?:\{\{[<>]\s*|\blayout: )([^\s,{}]+)/g)) names.add(name);
    }
  }
  return new Map([...files].filter(([path]) => kept.has(path)));
}

/** The starter's look, without its links to pages that this site does not have. */
export function starterFiles({ menu = [] }: OldSite, { texts, feeds, claims }: Plan): Files {
  const files = filesOf("starter", [...TEMPLATES, "assets", "i18n", "public"]);
  const notFound = [...filesOf("starter", ["content"])].filter(
    ([path]) => path.startsWith("content/404.") && !claims.has("404.html"),
  );
  const menuName = [...texts.keys()].some((path) => /^data\/menu[./]/.test(path)) ? "mainMenu" : "menu";
  const [feed = "feed.xml"] = Object.keys(feeds);
  const exists = (path: string): boolean =>
    claims.has(path) || claims.has(pathOfUrl(path)) || files.has(`public/${path}`);
  const fitted = (template: string): string =>
    template
      .replaceAll("data.menu", `data.${menuName}`)
      .replaceAll("feed.xml", () => feed)
      .replace("atom+xml", textAt(feeds[feed], "format") === "rss" ? "rss+xml" : "$&")
      .replace(FIXED_LINK, (line, path) => (exists(path) ? line : ""));
  const links = menu.map(({ name, url }) => ({ name, href: url }));
  return new Map<string, string | Buffer>([
    ...[...files, ...notFound]
      .filter(([path]) => !(path.startsWith("public/") && claims.has(path.slice("public/".length))))
      .map(([path, bytes]) => [path, path.endsWith(".mustache") ? fitted(bytes.toString()) : bytes] as const),
    [`data/${menuName}.yaml`, toYaml(links, 1)],
  ]);
}

/** The old site's strings, over those of the starter in the same language. */
export function overStrings(look: Files, texts: Plan["texts"]): [string, string][] {
  return Array.from(texts, ([path, text]) => {
    const tables =
      path.startsWith("i18n/") && look.has(path) ? [String(look.get(path)), text].map(parseLooseYaml) : undefined;
    return [path, tables ? toYaml(Object.assign({}, ...tables)) : text];
  });
}
