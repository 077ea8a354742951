// A site's own values, which sit beside msite's settings in site.yaml.
import { isValues, type Values } from "../content/values.js";
import { mark, valueMark } from "./body/marks.js";
import { asText } from "./old-values.js";

/** Names that msite, the starter or the docs theme give a meaning. */
const RESERVED =
  /^(?:url|lang|timezone|folders|ignore|defaults|collections|taxonomies|feeds|markdown|schema|use|basePath|now|dir|home|folder|accent|links|editUrl|footer)$/i;
/** These may mean the same in both, where they are text. */
const SHARED = /^(?:title|description|author|logo|image)$/i;

export const isReserved = (key: string, value: unknown): boolean =>
  RESERVED.test(key) ||
  (SHARED.test(key) && (typeof value !== "string" || (key === "logo" && !/^(?:\/|https?:)/.test(value))));

export const keepsItsName = (name: string): boolean =>
  [RESERVED, SHARED].every((names) => !names.test(name.split(".")[0] as string));

/** The text at a dotted name, and that name as the values spell it. */
export function spelledValue(values: Values, name: string): { path: string[]; text: string } | undefined {
  const path: string[] = [];
  let value: unknown = values;
  for (const wanted of name.split(".")) {
    const keys = isValues(value) ? Object.keys(value) : [];
    const key =
      keys.find((other) => other === wanted) ?? keys.find((other) => other.toLowerCase() === wanted.toLowerCase());
    if (key === undefined || !/^[\p{L}\p{N}_-]+$/u.test(key)) return undefined;
    path.push(key);
    value = (value as Values)[key];
  }
  const text = value === "" ? "" : asText(value);
  return text === undefined ? undefined : { path, text };
}

/** Prints one of the site's values. One whose name may come to mean something else is written out. */
export function siteValue(values: Values, name: string): string | undefined {
  const { path = [], text } = spelledValue(values, name) ?? {};
  if (text === undefined) return undefined;
  return keepsItsName(name) ? valueMark(`site.${path.join(".")}`, text) : mark({ plain: text });
}
