// `page | backlinks`: the pages whose bodies link to it.
import { posix } from "node:path";
import { addUnder } from "../content/grouping.js";
import { isRelative, isRootRelative } from "../html/links.js";
import { outlineOf } from "../html/outline.js";
import { isAbsent } from "../mustache/compare.js";
import { contentStep, hasNoTags } from "../render/body.js";
import type { Feature } from "../render/feature.js";
import { sourceStep } from "../render/inputs.js";
import { isSketch, sketchKey } from "../render/job.js";
import { addressStep, modelStep, subjectStep } from "../render/model.js";
import { idOfOperand } from "../render/nearest-page.js";
import { storedStep } from "../render/stored-step.js";
import { editionOf, editionOfKey } from "../site/editions.js";
import { idOfFirstPage, type Subject } from "../site/page.js";
import { decodePath, folderOf } from "../site/urls.js";

/** One spelling for the addresses that lead to one page. */
const targetOf = (url: string): string =>
  decodePath(url.replace(/[?#].*/s, "")).replace(/(?:\/index)?\.html$|\/$/, "") || "/";

/** By edition, the pages whose links count. A template page is a list, and links to everything. */
const writersStep = storedStep("linking pages", (edition, context) => {
  const site = editionOf(context.read(modelStep), edition);
  const pages = site?.collections.get("all") ?? [];
  return pages.filter(({ address, origin }) => address && origin.document.kind !== "template").map(({ id }) => id);
});

/** By a page's id. A body that has tags may show backlinks itself, so its links are those of its sketch. */
const targetsStep = storedStep("link targets", (id, context) => {
  const { file } = context.read(subjectStep, id) as Subject;
  const isPlain = hasNoTags(context.read(sourceStep, file)?.value().text ?? "");
  const home = context.read(addressStep, "home");
  const fromRoot = (url: string): string => {
    if (isRelative(url)) return posix.join(folderOf(context.views.page({ id }).get("url") as string), url);
    return url.startsWith(`${home}/`) ? url.slice(home.length) : url;
  };
  const urls = outlineOf(context.read(contentStep, isPlain ? id : sketchKey(id)))
    .links()
    .flatMap(({ url, tag }) => (tag === "a" ? fromRoot(url) : []));
  return [...new Set(urls.filter(isRootRelative).map(targetOf))].sort();
});

const indexStep = storedStep("backlink index", (edition, context): Record<string, string[]> => {
  const index = new Map<string, string[]>();
  for (const id of context.read(writersStep, edition))
    for (const target of context.read(targetsStep, id)) addUnder(index, target, id);
  return Object.fromEntries(index);
});

/** By a page's id, so that a new link renders only the page that it leads to. */
const backlinksStep = storedStep("backlinks", (id, context) => {
  const url = context.views.page({ id }).get("url") as string | null;
  return url === null
    ? []
    : (context.read(indexStep, editionOfKey(id))[targetOf(url)] ?? []).filter((other) => other !== id);
});

export const backlinks: Feature = {
  steps: [writersStep, targetsStep, indexStep, backlinksStep],
  filters: (context) => ({
    backlinks(page) {
      if (isAbsent(page)) return [];
      const id = idOfFirstPage(idOfOperand(page, "backlinks", context));
      if (isSketch(context.jobs.job.bodyKey ?? "")) return [];
      return context.read(backlinksStep, id).map((other) => context.views.page({ id: other }).proxy);
    },
  }),
};
