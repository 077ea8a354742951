import { isValues, type Values } from "../content/values.js";
import { describe } from "../mustache/filter-operands.js";
import { didYouMean } from "../mustache/nearest.js";
import { isList, keysOf, member } from "../mustache/values.js";
import { Page, Term } from "./page.js";
import type { Reader } from "./reader.js";

/** A member of a model value, by the name that templates use. */
export function memberOf(holder: unknown, key: string): unknown {
  return holder instanceof Page ? holder.value(key) : member(holder instanceof Term ? holder.record : holder, key);
}

/** The list that `each` or `over` names, among the `globals` and the values of `page`. */
export function findList(reader: Reader, key: string, globals: Values, page: Page | Values): readonly unknown[] {
  const example = key === "each" ? "data.products" : "collections.blog";
  const name =
    reader.text(key, example) ?? reader.fail(key, `"${key}" must name a list`, `write it as ${key}: ${example}`);
  if (name.includes("|"))
    reader.fail(
      key,
      `"${key}" takes a list's name, without filters`,
      'name a collection in the settings, with "where", "sort" and "limit"',
    );
  const path = name
    .normalize("NFC")
    .replace(/^page\./, "")
    .split(".");
  let value: unknown = Object.hasOwn(globals, path[0] as string) ? globals : page;
  for (const [at, step] of path.entries()) {
    const holder = value;
    value = memberOf(holder, step);
    if (value !== undefined) continue;
    const keys =
      holder instanceof Page
        ? Object.keys(holder.values)
        : isValues(holder) || holder instanceof Map
          ? keysOf(holder)
          : [];
    const known = at > 0 ? keys : [...keys, ...Object.keys(globals)];
    const names = known.map((other) => [...path.slice(0, at), other, ...path.slice(at + 1)].join("."));
    const whole = Object.entries(globals).find(([, map]) => member(map, name) !== undefined)?.[0];
    const listed =
      at > 0 && names.length > 0 ? `there are ${names.slice(0, 8).join(", ")}` : `name a list, such as ${example}`;
    reader.fail(
      key,
      `"${key}" names "${name}", which does not exist`,
      whole ? `did you mean "${whole}.${name}"?` : (didYouMean(name, names) ?? listed),
      "names-nothing",
    );
  }
  if (value === null) return [];
  if (isList(value)) return Array.isArray(value) ? value : [...value];
  return reader.fail(
    key,
    `"${key}" names "${name}", which is ${describe(value)}, not a list`,
    `name a list, such as ${example}`,
  );
}
