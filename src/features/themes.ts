// A theme's pages and files give way to whatever the site puts at the same address, under any name.

import type { Feature } from "../render/feature.js";
import { layerOf, type Theme } from "../site/layers.js";
import { readName } from "../site/names.js";
import type { Document } from "../site/page.js";

/** Of the items with one key, those from the uppermost layer. */
function uppermost<Item extends { readonly file: string }>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  themes: readonly Theme[],
): readonly Item[] {
  if (items.every(({ file }) => layerOf(file, themes) === 0)) return items;
  const tops = new Map<string, number>();
  for (const item of items) {
    const key = keyOf(item);
    tops.set(key, Math.min(tops.get(key) ?? Infinity, layerOf(item.file, themes)));
  }
  return items.filter((item) => tops.get(keyOf(item)) === layerOf(item.file, themes));
}

function placeOf({ source, kind, isIndex }: Document): string {
  const name = readName(source, kind, isIndex);
  return name.isIndex ? name.folder : `${name.folder}${name.date ?? ""} ${name.fileName ?? name.name}`;
}

export const themes: Feature = {
  use: ["theme"],
  model: (sources, next) =>
    next({ ...sources, documents: uppermost(sources.documents, placeOf, sources.settings.themes) }),
  plan: (outputs, { settings }) => uppermost(outputs, ({ path }) => path.toLowerCase(), settings.themes),
};
