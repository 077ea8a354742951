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
  model(sources, next) {
    const layers = sources.settings.themes;
    const documents = uppermost(sources.documents, placeOf, layers);
    const site = next({ ...sources, documents });
    if (layers.length === 0) return site;
    // What a permalink takes is known only now. A page that gives way must leave the lists too.
    const placed = [...site.pages.values()].flatMap(({ address, origin: { document }, item }) =>
      address && item === undefined ? { file: document.file, path: address.path } : [],
    );
    const kept = new Set(uppermost(placed, ({ path }) => path.toLowerCase(), layers));
    const lost = new Set(placed.flatMap((one) => (kept.has(one) ? [] : one.file)));
    return lost.size === 0 ? site : next({ ...sources, documents: documents.filter(({ file }) => !lost.has(file)) });
  },
  plan: (outputs, { settings }) => uppermost(outputs, ({ path }) => path.toLowerCase(), settings.themes),
};
