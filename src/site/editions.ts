// One set of sources may make several sites, such as one for each language. The first is at the root, and each other
// is an edition, under a folder of its name. Keys and ids that belong to an edition start with that name.
import type { Site } from "./site.js";
import { type Address, encodePath } from "./urls.js";

/** The first site's edition is empty. */
export const inEdition = (edition: string, key: string): string =>
  edition || key.includes("\0") ? `${edition}\0${key}` : key;

export const editionOfKey = (key: string): string => key.slice(0, Math.max(0, key.indexOf("\0")));

export const withoutEdition = (key: string): string => key.slice(key.indexOf("\0") + 1);

/** Each on its own, the first among them. */
export const editionsOf = (site: Site): readonly Site[] => site.editions ?? [site];

export const editionOf = (site: Site, edition: string): Site | undefined =>
  editionsOf(site).find(({ settings }) => settings.edition === edition);

/** An address under an edition's folder, unless it was written there already. */
export function underEdition(edition: string, address: Address): Address {
  if (edition === "" || address.path.startsWith(`${edition}/`)) return address;
  return { url: `/${encodePath(edition)}${address.url}`, path: `${edition}/${address.path}` };
}

export const homeOf = (edition: string): string => (edition ? `/${edition}/` : "/");
