// A page's front matter on its way in: what it meant there must not come to mean something else here.
import { extensionOf } from "../content/data.js";
import { isValues, type Values } from "../content/values.js";
import { momentOf, numberOf } from "../mustache/compare.js";
import { type Moment, offsetAt } from "../mustache/dates.js";
import { asText, parseLooseYaml, toYaml } from "./old-values.js";

/** Keys that steer a build here, or that a value of msite's own would hide. */
const STEERING =
  /^(?:permalink|aliases|redirect_from|draft|published|each|paginate|mustache|expires|nav|url|source|parent|children|previous|next)$/i;

/** The name under which a value is kept out of msite's way. */
export const oldName = (key: string): string => `old_${key}`;

/** Gives keys their names here, in place. `null` drops one that the reader has used up. */
export function carried(values: Values | null, names: Readonly<Record<string, string | null>>): Values {
  const known = new Map(Object.entries({ layout: null, ...names }).map(([key, name]) => [key.toLowerCase(), name]));
  const entries = Object.entries(values ?? {}).flatMap(([key, value]) => {
    const name = known.get(key.toLowerCase());
    return name === null ? [] : [[name ?? (STEERING.test(key) ? oldName(key) : key), value]];
  });
  return Object.fromEntries(entries);
}

/** The zone of that name, or else UTC. */
export function zoneOf(name: string | undefined): string {
  try {
    offsetAt(0, name ?? "UTC");
    return name ?? "UTC";
  } catch {
    return "UTC";
  }
}

export function dateOf(value: unknown, timezone: string): Moment | undefined {
  const moment = asText(value) === undefined ? undefined : momentOf(value, timezone);
  return typeof moment === "string" ? undefined : moment;
}

/** What each key must hold, for a page to build. */
function wantedOf(key: string, value: unknown, taxonomies: readonly string[]): string | undefined {
  if (value === null || value === undefined || value === "") return undefined;
  if (/^(?:date|updated|expires)$/i.test(key)) return dateOf(value, "UTC") ? undefined : "a date";
  if (/^order$/i.test(key)) return numberOf(value) === undefined ? "a number" : undefined;
  if (/^(?:title|description|summary|slug|image)$/i.test(key))
    return asText(value) === undefined || typeof value === "boolean" ? "text" : undefined;
  return taxonomies.includes(key.toLowerCase()) && [value].flat(2).some(isValues) ? "names" : undefined;
}

/** Renames each value that msite would refuse. */
export function mended(values: Values, taxonomies: readonly string[], note: (message: string) => void): Values {
  const entries = Object.entries(values).map(([key, value]) => {
    const wanted = wantedOf(key, value, taxonomies);
    if (wanted) note(`"${key}" must be ${wanted} here, so it is now "${oldName(key)}"`);
    return [wanted ? oldName(key) : key, value];
  });
  return Object.fromEntries(entries);
}

/** The entries of a YAML block as they were typed, comments and all, by the JSON of what each one says. */
function typedEntries(yaml: string): Map<string, string> {
  const entries = yaml.split(/^(?=[^\s#-])/m).flatMap((entry): [string, string][] => {
    try {
      // An entry with an anchor or a tag may not be read the same way by itself, or by msite.
      return /(?:^|\s)[&!]\S|\{\{/.test(entry.replace(/"[^"]*"|'[^']*'/g, ""))
        ? []
        : [[JSON.stringify(parseLooseYaml(entry)), entry]];
    } catch {
      return [];
    }
  });
  return new Map(entries);
}

/** An HTML file needs a block to be a page at all. */
export function pageText(source: string, frontMatter: Values, body: string, yaml = ""): string {
  const typed = typedEntries(yaml);
  const entries = Object.entries(frontMatter).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const isShort = JSON.stringify(value).length < 90;
    return typed.get(JSON.stringify({ [key]: value })) ?? toYaml({ [key]: value }, isShort ? 1 : 2);
  });
  const couldMislead = /^\s*(?:[-—–]|\+\+\+|\{\s*"|(?:#.*|<!--.*-->)\n+---)/.test(body);
  return entries.length > 0 || couldMislead || !isMarkdownName(source) ? `---\n${entries.join("")}---\n${body}` : body;
}

export const isMarkdownName = (path: string): boolean => /\.(?:md|markdown|mdown|mkdn?|mkdown)$/i.test(path);

/** A page's path under content/: its old one, unless msite would not take that for a page, or would read a wrong date in it. */
export function sourceFor(path: string): string {
  const named = isMarkdownName(path) && extensionOf(path) !== "markdown" ? path.replace(/\.\w+$/, ".md") : path;
  return named
    .normalize("NFC")
    .replace(/(?<=^|\/)\./g, "_.")
    .replace(/(?<=^|\/)\d{4}-\d\d?-\d\d?(?!\d)/g, (date) => (dateOf(date, "UTC") ? date : date.replace("-", "_")));
}
