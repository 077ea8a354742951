// The new site.yaml, which says only what differs from msite's own way.
import { isValues, type Values } from "../../content/values.js";
import { byPieces, codeIn } from "../body/marks.js";
import { carried, mended, oldName, zoneOf } from "../front-matter.js";
import type { OldSite } from "../old-site.js";
import { mapAt, merged, namedAt, textAt, toYaml, valueAt } from "../old-values.js";
import { isReserved } from "../site-values.js";

import { starterUse } from "./look.js";
import { taxonomiesOf } from "./plan.js";

const EXAMPLE = "https://example.org";
/** What each extension would take for its own, in a text that was written without it. */
const SIGNS = {
  definitions: /^: /m,
  emoji: /:[a-z\d_+-]+:/,
  mark: /==\S.*==/,
  math: /\$\S(?:.*\S)?\$|^\$\$/m,
  wikilinks: /\[\[.+\]\]/,
};

/** Every extension is on, but for those that the old generator lacked and that would change a page. */
export function markdownSettings({ settings, pages }: OldSite): Values {
  const { smartQuotes, breaks, ...had } = mapAt(settings, "markdown");
  const unwanted = Object.entries(SIGNS).filter(
    ([name, sign]) =>
      !had[name] &&
      pages.some(({ body }) => sign.test(body) && sign.test(byPieces(body, codeIn(body), String, () => " "))),
  );
  return {
    extended: true,
    ...Object.fromEntries(unwanted.map(([name]) => [name, false])),
    smartQuotes: smartQuotes || undefined,
    breaks: breaks || undefined,
  };
}

/** The site's address. Feeds and a base path need one, so a site that gave none gets an example. */
export function homeOf({ settings, isManual }: OldSite, note: (message: string) => void): URL | undefined {
  const written = textAt(settings, "url")?.replace(/^\/\//, "https://");
  const url = URL.canParse(written ?? "/", EXAMPLE) ? new URL(written ?? "/", EXAMPLE) : new URL(EXAMPLE);
  const home = new URL(/^https?:/.test(url.protocol) ? url.origin + url.pathname : EXAMPLE);
  if (written && /^https?:/.test(written)) return home;
  if (isManual && home.pathname === "/" && Object.keys(mapAt(settings, "feeds")).length === 0) return undefined;
  note(`the old settings give no address, so "url" in site.yaml is an example`);
  return home;
}

/** `lang` and `timezone`, where they are not msite's own and it can read them. */
function localeOf({ settings }: OldSite): Values {
  const lang = textAt(settings, "lang")?.replace("_", "-");
  const timezone = zoneOf(textAt(settings, "timezone"));
  return {
    lang: lang !== "en" && /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/i.test(lang ?? "") ? lang : undefined,
    timezone: timezone === "UTC" ? undefined : timezone,
  };
}

/** Languages without settings of their own are a list. */
function languagesOf({ settings }: OldSite): unknown {
  const languages = mapAt(settings, "use.languages");
  return isEmpty(languages) && Object.keys(languages).length > 0
    ? Object.keys(languages)
    : valueAt(settings, "use.languages");
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || (isValues(value) && Object.values(value).every(isEmpty));

function block(values: Values): string {
  const entries = Object.entries(values).filter(([, value]) => !isEmpty(value));
  const flowFrom = (key: string, value: unknown): number => {
    const { length } = JSON.stringify(value);
    if (key === "use") return length < 300 && !/"nav":\[/.test(JSON.stringify(value)) ? 3 : -1;
    return length < 80 && key !== "defaults" ? 1 : 2;
  };
  return entries.map(([key, value]) => toYaml({ [key]: value }, flowFrom(key, value))).join("");
}

/** The site's own values, but for those that `settings` took over. They give way to msite's names. */
function ownValues(values: Values, settings: Values, note: (message: string) => void): string {
  const own = Object.entries(values).flatMap(([key, value]) => {
    if (isEmpty(value) || (Object.hasOwn(settings, key) && settings[key] === value)) return [];
    const isTaken = isReserved(key, value) || (Object.hasOwn(settings, key) && settings[key] !== undefined);
    if (isTaken) note(`the site's value "${key}" means something else here, so it is now "${oldName(key)}"`);
    return [toYaml({ [isTaken ? oldName(key) : key]: value })];
  });
  return own.length > 0 ? `# The site's own values, which templates print as {{site.name}}\n${own.join("")}` : "";
}

/** What has been worked out for the new site. `name` is the title of one that had none. */
export interface Chosen {
  readonly name: string;
  readonly home: URL | undefined;
  readonly markdown: Values;
  readonly rules: Values;
  readonly feeds: Values;
  readonly hasClock: boolean;
}

export function settingsText(site: OldSite, chosen: Chosen, note: (message: string) => void): string {
  const { settings, values, isManual, menu = [], posts = [] } = site;
  const shared = (key: string): unknown => settings[key] ?? (isReserved(key, values[key]) ? undefined : values[key]);
  const about = {
    title: shared("title") ?? chosen.name,
    description: shared("description"),
    author: shared("author"),
    url: chosen.home?.href,
    ...localeOf(site),
    logo: shared("logo"),
    footer: settings.footer,
    editUrl: settings.editUrl,
    links: isManual && menu.length > 0 ? menu.map(({ name, url }) => ({ title: name, url })) : undefined,
  };
  const use = {
    ...(isManual ? { theme: "docs" } : starterUse()),
    clock: chosen.hasClock || undefined,
    ...mapAt(settings, "use"),
    languages: languagesOf(site),
  };
  const taxonomies = taxonomiesOf(site);
  // A picture for a whole folder was meant for link previews, and would be every page's cover.
  const defaults = [
    ...(isManual ? [] : posts).map((glob) => ({ [glob]: { layout: "post" } })),
    ...namedAt(settings, "defaults").map(([glob, own]) => ({
      [glob]: mended(
        carried(own, { layout: "layout", paginate: "paginate", image: oldName("image") }),
        taxonomies,
        note,
      ),
    })),
  ].reduce(merged, chosen.rules);
  const lists = {
    collections: settings.collections,
    taxonomies: taxonomies.join() === "tags" ? undefined : taxonomies,
    feeds: chosen.feeds,
  };
  const blocks = [about, { use, markdown: chosen.markdown }, { defaults }, lists].map(block);
  return [...blocks, ownValues(values, about, note)].filter(Boolean).join("\n");
}
