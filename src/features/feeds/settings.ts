import { didYouMean } from "../../mustache/nearest.js";
import { attempt, type Problem } from "../../problems/problem.js";
import { underEdition } from "../../site/editions.js";
import type { Reader } from "../../site/reader.js";
import type { Site } from "../../site/site.js";
import { type Address, readAddress } from "../../site/urls.js";

export interface FeedSettings {
  readonly edition: string;
  readonly address: Address;
  readonly from: string;
  readonly format: "atom" | "rss" | "json";
  readonly limit: number;
  readonly title: string | undefined;
  readonly description: string | undefined;
}

function readFeed(name: string, feeds: Reader, { settings, collections }: Site, problems: Problem[]): FeedSettings {
  const reader = feeds
    .map(name, "{ from: blog }")
    .expect(["from", "format", "limit", "title", "description"], problems);
  if (settings.origin === null) {
    const message = `the feed "${name}" needs the site's "url", because a feed's links are absolute`;
    feeds.fail(name, message, "add a line such as url: https://example.org");
  }
  const from = reader.text("from", "blog")?.replace(/^collections\./, "") ?? "all";
  if (!collections.has(from)) {
    const names = [...collections.keys()];
    const hint = didYouMean(from, names) ?? `the collections are ${names.slice(0, 12).join(", ")}`;
    reader.fail("from", `"from" names nothing: there is no collection "${from}"`, hint, "names-nothing");
  }
  return {
    edition: settings.edition,
    address: underEdition(settings.edition, readAddress(name, feeds.where(name), "index.xml")),
    from,
    format: reader.choice("format", ["atom", "rss", "json"]) ?? (/\.json$/i.test(name) ? "json" : "atom"),
    limit: reader.count("limit") ?? 20,
    title: reader.text("title", "My blog"),
    description: reader.text("description", "Notes on tea"),
  };
}

export function readFeeds(site: Site, problems: Problem[]): FeedSettings[] {
  const found: Problem[] = [];
  const feeds = attempt(found, () => site.settings.reader.map("feeds", "{ feed.xml: { from: blog } }"));
  const all = Object.keys(feeds?.values ?? {}).flatMap(
    (name) => attempt(found, () => readFeed(name, feeds as Reader, site, found)) ?? [],
  );
  problems.push(...found.map(site.settings.placed));
  return all;
}
