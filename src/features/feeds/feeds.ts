// The feeds that the settings ask for.

import { type SiteDate, timeOf } from "../../content/dates.js";
import { absoluteUrl, rewriteLinks } from "../../html/links.js";
import { isMap, member, textOf } from "../../mustache/values.js";
import type { Feature, FileKind } from "../../render/feature.js";
import { addressStep, globalStep, modelStep } from "../../render/model.js";
import { storedStep } from "../../render/stored-step.js";
import { editionOf, editionsOf, homeOf, inEdition } from "../../site/editions.js";
import { type Entry, FORMATS } from "./formats.js";
import { type FeedSettings, readFeeds } from "./settings.js";

/** The text of a value that should be text; a map, such as an author with an address, gives its name. */
const nameOf = (value: unknown): string => textOf(isMap(value) ? member(value, "name") : value).trim();
const namesOf = (value: unknown): string[] => [value].flat().map(nameOf).filter(Boolean);
const authorsOf = (holder: unknown): string[] => {
  const several = namesOf(member(holder, "authors"));
  return several.length > 0 ? several : namesOf(member(holder, "author"));
};

function newestFirst(a: SiteDate | null, b: SiteDate | null): number {
  return a && b ? timeOf(b) - timeOf(a) : Number(!a) - Number(!b);
}

/** The ids of a feed's pages. They are a step of their own, so that an edit to one's body needs no model. */
const entriesStep = storedStep("feed entries", (key, context) => {
  const { edition, from, limit }: FeedSettings = JSON.parse(key);
  return (editionOf(context.read(modelStep), edition)?.collections.get(from) ?? [])
    .filter(({ address }) => address)
    .sort((a, b) => newestFirst(a.date, b.date))
    .slice(0, limit)
    .map(({ id }) => id);
});

function entryOf(page: object, home: string): Entry {
  const url = home + member(page, "url");
  return {
    url,
    title: nameOf(member(page, "title")),
    html: rewriteLinks(member(page, "content") as string, (link) => absoluteUrl(link, home, url)),
    description: nameOf(member(page, "description")),
    published: member(page, "date") as SiteDate | null,
    updated: member(page, "updated") as SiteDate | null,
    authors: authorsOf(page),
    tags: namesOf(member(page, "tags")),
  };
}

/** By its settings, as JSON. */
const feed: FileKind = {
  name: "feed",
  compute(key, context) {
    const settings: FeedSettings = JSON.parse(key);
    const site = context.views.of(globalStep, inEdition(settings.edition, "site"));
    const home = context.read(addressStep, "home");
    const entries = context.read(entriesStep, key).map((id) => entryOf(context.views.page({ id }).proxy, home));
    return FORMATS[settings.format]({
      title: settings.title ?? (nameOf(member(site, "title")) || new URL(home).host),
      description: settings.description ?? nameOf(member(site, "description")),
      home: home + homeOf(settings.edition),
      url: home + settings.address.url,
      lang: member(site, "lang") as string,
      authors: authorsOf(site),
      updated: entries.map(({ updated, published }) => updated ?? published).sort(newestFirst)[0] ?? null,
      entries,
    });
  },
  explain: ({ key, file }) => `is a feed of collections.${JSON.parse(key).from}, set in ${file}`,
};

export const feeds: Feature = {
  steps: [entriesStep],
  outputs: [feed],
  plan: (outputs, site, problems) => [
    ...outputs,
    ...editionsOf(site)
      .flatMap((one) => readFeeds(one, problems))
      .map((settings) => ({
        path: settings.address.path,
        kind: feed.name,
        key: JSON.stringify(settings),
        file: site.settings.file,
        asked: { as: "a feed", keys: ["feeds"] },
      })),
  ],
};
