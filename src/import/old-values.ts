// Another generator's settings and front matter, read as data of unknown shape.
import * as yaml from "js-yaml";
import { isValues, type Values } from "../content/values.js";

/** The value at a dotted name. Hugo takes its keys in any letter case, and no other generator is the worse for it. */
export function valueAt(values: unknown, name: string): unknown {
  return name.split(".").reduce((holder, key) => {
    if (!isValues(holder)) return undefined;
    if (Object.hasOwn(holder, key)) return holder[key] ?? undefined;
    return Object.entries(holder).find(([other]) => other.toLowerCase() === key.toLowerCase())?.[1] ?? undefined;
  }, values);
}

export const asText = (value: unknown): string | undefined =>
  value === undefined || value === null || value === "" || isValues(value) || Array.isArray(value)
    ? undefined
    : String(value);

export const asList = (value: unknown): readonly unknown[] =>
  value === undefined || value === null ? [] : Array.isArray(value) ? value : [value];

export const textAt = (values: unknown, name: string): string | undefined => asText(valueAt(values, name));

export const listAt = (values: unknown, name: string): readonly unknown[] => asList(valueAt(values, name));

export const textsAt = (values: unknown, name: string): string[] =>
  listAt(values, name).flatMap((item) => asText(item) ?? []);

export function mapAt(values: unknown, name: string): Values {
  const value = valueAt(values, name);
  return isValues(value) ? value : {};
}

/** A setting that is a name, a list of names and maps, or one map: each name with its options. */
export const namedAt = (values: unknown, name: string): [string, Values][] =>
  listAt(values, name).flatMap((item): [string, Values][] =>
    isValues(item) ? Object.keys(item).map((key) => [key, isValues(item[key]) ? item[key] : {}]) : [[String(item), {}]],
  );

/** Most of these generators read YAML 1.1, where `yes` and `off` are flags. */
export function flagAt(values: unknown, name: string): boolean | undefined {
  const text = textAt(values, name) ?? "";
  return /^(?:true|yes|on)$/i.test(text) ? true : /^(?:false|no|off)$/i.test(text) ? false : undefined;
}

export function countAt(values: unknown, name: string): number | undefined {
  const count = Number(textAt(values, name));
  return Number.isInteger(count) && count > 0 ? count : undefined;
}

export function without(values: Values, keys: readonly string[]): Values {
  const unwanted = new Set(keys.map((key) => key.toLowerCase()));
  return Object.fromEntries(Object.entries(values).filter(([key]) => !unwanted.has(key.toLowerCase())));
}

/** `over` wins key by key, at any depth. */
export function merged(under: Values, over: Values): Values {
  const entries = Object.entries(over).map(([key, value]) => {
    const other = Object.hasOwn(under, key) ? under[key] : undefined;
    return [key, isValues(value) && isValues(other) ? merged(other, value) : (value ?? other ?? value)];
  });
  return { ...under, ...Object.fromEntries(entries) };
}

/** `!ENV [NAME, default]` is its default, and `!!python/name:a.b` is the text `a.b`. Nothing is looked up or run. */
const ANY_TAG = ["!", "tag:yaml.org,2002:"].flatMap((prefix) =>
  (["scalar", "sequence", "mapping"] as const).map(
    (kind) =>
      new yaml.Type(prefix, {
        kind,
        multi: true,
        construct(data: unknown, tag = "") {
          if (tag === "!ENV") return Array.isArray(data) && data.length > 1 ? data.at(-1) : null;
          return /python\/name:(.*)/.exec(tag)?.[1] ?? data;
        },
      }),
  ),
);

/** YAML as Ruby and Python take it: with any tag, and with the last of a repeated key. */
export function parseLooseYaml(text: string): unknown {
  const { merge } = (yaml as typeof yaml & { types: { merge: yaml.Type } }).types;
  const schema = yaml.CORE_SCHEMA.extend({ implicit: [merge], explicit: ANY_TAG });
  return yaml.loadAll(text, null, { schema, json: true })[0];
}

/** Keys without a value are left out, and short lists and maps stay on their line. */
export function toYaml(values: unknown, flowLevel = -1): string {
  const plain = JSON.parse(JSON.stringify(values));
  return yaml.dump(plain, { schema: yaml.CORE_SCHEMA, lineWidth: -1, quotingType: '"', flowLevel });
}
