// A language's values, laid over those that all share.

import { withoutExtension } from "../../content/data.js";
import { isValues, type Values } from "../../content/values.js";
import { isAbsent } from "../../mustache/compare.js";
import type { DataFile } from "../../site/data-tree.js";
import { layOver } from "../../site/layers.js";

/** A value in which each `name_fr` that is not empty has taken the place of `name`. What has none is not copied. */
export function withOwnKeys<Value>(value: Value, code: string, copies = new Map<unknown, unknown>()): Value {
  if (!Array.isArray(value) && !isValues(value)) return value;
  if (copies.has(value)) return copies.get(value) as Value;
  copies.set(value, value);
  const ending = `_${code.toLowerCase().replaceAll("-", "_")}`;
  const entries = Object.entries(value).map(([key, item]) => [key, withOwnKeys(item, code, copies)] as const);
  const winners = entries.flatMap(([key, item]) =>
    key.toLowerCase().replaceAll("-", "_").endsWith(ending) && !isAbsent(item)
      ? [[key.slice(0, -ending.length), item] as const]
      : [],
  );
  if (winners.length === 0 && entries.every(([key, item]) => item === (value as Values)[key])) return value;
  const copy = Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries([...entries, ...winners]);
  copies.set(value, copy);
  return copy as Value;
}

/** The data files as one language sees them: `menu.fr.yaml` lies over `menu.yaml`, and other languages' are left out. */
export function dataFilesIn(files: readonly DataFile[], code: string, codes: readonly string[]): DataFile[] {
  const markOf = ({ name }: DataFile): string | undefined =>
    codes.find((one) => withoutExtension(name).toLowerCase().endsWith(`.${one.toLowerCase()}`));
  const result = files.filter((file) => markOf(file) === undefined);
  const places = new Map(result.map(({ name }, at) => [withoutExtension(name), at]));
  for (const file of files.filter((one) => markOf(one) === code)) {
    const key = withoutExtension(withoutExtension(file.name));
    const at = places.get(key) ?? result.length;
    const name = key + file.name.slice(file.name.lastIndexOf("."));
    const under = result[at];
    // Merged maps keep the shared file's name for messages, since most of their values come from it.
    if (under && isValues(under.value) && isValues(file.value))
      result[at] = { ...under, value: layOver(file.value, under.value) };
    else if (file.value !== null || !under) result[at] = { ...file, name };
  }
  return result.map((file) => ({ ...file, value: withOwnKeys(file.value, code) }));
}
