// `use.search`: a Pagefind index for each language, and the partial that searches it.
import { isValues } from "../../content/values.js";
import { attempt } from "../../problems/problem.js";
import { contentStep } from "../../render/body.js";
import type { Feature, FileKind, TaskKind } from "../../render/feature.js";
import { packageStep } from "../../render/inputs.js";
import { modelStep, pageStep } from "../../render/model.js";
import { storedStep } from "../../render/stored-step.js";
import { editionOf, editionsOf } from "../../site/editions.js";
import type { Page } from "../../site/page.js";
import { flagOf, type Reader } from "../../site/reader.js";
import type { Site } from "../../site/site.js";
import { needPackage } from "../../store/optional-packages.js";
import { indexedText } from "./indexed-text.js";
import { type Corpus, indexTask } from "./pagefind.js";
import { browserScript, searchPartial } from "./partial.js";

const FOLDER = "pagefind/";

const isOn = (use: Reader): boolean => isValues(use.get("search")) || flagOf(use.get("search")) === true;

/** The first language's index is where Pagefind's own manual expects it. */
const folderFor = (edition: string): string => (edition === "" ? FOLDER : `${FOLDER}${edition}/`);

const isIndexed = ({ address, origin, isHtml, isNotFoundPage, pagination }: Page): boolean =>
  address !== null &&
  isHtml &&
  origin.document.kind !== "template" &&
  !isNotFoundPage &&
  (pagination?.number ?? 1) === 1 &&
  flagOf(origin.frontMatter.get("search")) !== false;

/** By edition. It spares the index the model, after an edit to a body. */
const pagesStep = storedStep("searched pages", (edition, context) => {
  const { pages, settings } = editionOf(context.read(modelStep), edition) as Site;
  const indexed = [...pages.values()].filter(isIndexed).map(({ id, address }) => ({ id, url: address?.url as string }));
  return { lang: settings.locale.lang, pages: indexed.sort((a, b) => (a.url < b.url ? -1 : 1)) };
});

/** By a page's id. */
const textStep = storedStep("searched text", (id, context) => {
  const { graph } = context;
  return indexedText(String(graph.read(graph.cell(pageStep, id).child("title"))), context.read(contentStep, id));
});

const index: TaskKind<Corpus> = {
  name: "search index",
  task: indexTask,
  compute(edition, context) {
    const { lang, pages } = context.read(pagesStep, edition);
    return { lang, pages: pages.map(({ id, url }) => ({ url, html: context.read(textStep, id) })) };
  },
  explain: ({ file }) => `is part of the search index, made because ${file} sets "use.search"`,
};

const script: FileKind = {
  name: "search script",
  compute: () => browserScript("results"),
  explain: ({ file }) => `shows the results of a search, and is made because ${file} sets "use.search"`,
};

export const search: Feature = {
  use: ["search"],
  steps: [pagesStep, textStep],
  outputs: [index, script],
  partials({ use }): Record<string, string> {
    // Turning search off should not break the layouts that offer it.
    return use.get("search") === undefined ? {} : { search: isOn(use) ? searchPartial() : "" };
  },
  values: (context) => ({
    ...(isOn(context.settings.use) && { searchIndex: () => `/${folderFor(context.jobs.job.page.edition)}` }),
  }),
  plan(outputs, site, problems, context) {
    const { use, file } = site.settings;
    if (isValues(use.get("search"))) use.map("search", "true").expect([], problems);
    else attempt(problems, () => use.flag("search"));
    if (!isOn(use)) return outputs;
    context.read(packageStep, "pagefind");
    attempt(problems, () => needPackage("pagefind", "search", use.where("search")));
    return [
      ...outputs,
      { path: `${FOLDER}msite-results.js`, kind: script.name, key: "", file },
      ...editionsOf(site).map(({ settings: { edition } }) => ({
        path: folderFor(edition),
        kind: index.name,
        key: edition,
        file,
      })),
    ];
  },
};
