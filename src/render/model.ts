// The site's model as a step, and the steps through which templates read it, one value at a time.
import { UNKNOWN } from "../graph/step.js";
import { isMap, keysOf } from "../mustache/values.js";
import type { Problem } from "../problems/problem.js";
import { editionOf, editionOfKey, inEdition, withoutEdition } from "../site/editions.js";
import { memberOf } from "../site/lists.js";
import { Page, type Subject, Term } from "../site/page.js";
import { modelSite, type Site, type SiteSources } from "../site/site.js";
import type { Context, Step } from "./context.js";
import { shallowFingerprint, standInFor } from "./fingerprint.js";
import { modelTemplates } from "./model-templates.js";

/** Bodies and templates are not among what it reads, so after an edit to one it is not made at all. */
export const modelStep: Step<Site> = {
  name: "model",
  compute(_, context) {
    const problems: Problem[] = [];
    const settings = context.input("settings");
    const plain = (sources: SiteSources): Site =>
      modelSite(sources, (globals) => modelTemplates(globals, context.code, sources));
    const model = context.features.reduceRight(
      (next, { model }) => (model ? (sources) => model(sources, next, context) : next),
      plain,
    );
    const site = model({
      settings,
      documents: context.input("documents"),
      contentFiles: context.input("contentFiles"),
      publicFiles: context.input("publicFiles"),
      dataFiles: context.input("dataFiles"),
      configData: context.input("configData"),
      includesDrafts: context.input("includesDrafts"),
      dataLang: settings.locale.lang,
      otherPaths: [],
      filters: {},
      adjust: (origin) => origin,
      problems,
    });
    for (const problem of problems) context.report(problem);
    return site;
  },
};

/** The key of the cell that holds a map's keys. */
export const KEYS = "\0keys";

function memberOrKeys(holder: unknown, key: string): unknown {
  if (key !== KEYS) return typeof holder === "object" ? memberOf(holder, key) : undefined;
  if (holder instanceof Page || holder instanceof Term) return Object.keys(holder.record);
  return isMap(holder) ? keysOf(holder) : [];
}

/** The whole model, without noting it as read. */
export const siteOf = ({ graph }: Context): Site => graph.peek(graph.cell(modelStep)) as Site;

/**
 * A step for a part of the model. Through `context.views`, each value inside that part is a read of its own. A key
 * that is `inEdition`, as a page's id is, finds that edition: `find` gets the key without it, and then whole.
 */
export function fromModel<Value>(name: string, find: (key: string, site: Site, id: string) => Value): Step<Value> {
  return {
    name,
    follows: modelStep,
    compute: (id, context) => find(withoutEdition(id), editionOf(siteOf(context), editionOfKey(id)) as Site, id),
    member: memberOrKeys,
    fingerprint: shallowFingerprint,
    recall: (fingerprint) => standInFor(fingerprint) as Value,
  };
}

export const globalStep = fromModel("global", (name, site) =>
  name === "site" ? site.settings.values : site[name as "data" | "collections" | "taxonomies"],
);

/** `basePath`, or `home`: the site's address without a final slash. */
export const addressStep = fromModel("address", (name, { settings: { origin, basePath } }) =>
  name === "home" ? (origin ?? "") + basePath : basePath,
);

export const pageStep = fromModel("page", (_, site, id) => site.pages.get(id));

export const termStep = fromModel("term", (_, site, id) => site.terms.get(id));

/** The URL of a path under content/. */
export const linkStep = fromModel("link", (path, site) => site.urlOf(path));

/** Where a page's link to a path under content/ leads. */
export const urlOfSource = (path: string, { edition }: Subject, context: Context): string | undefined =>
  context.read(linkStep, inEdition(edition, path));

/** By a page's id. Its fingerprint is all of it. */
export const subjectStep: Step<Subject | undefined> = {
  name: "subject",
  follows: modelStep,
  compute: (id, context) => siteOf(context).pages.get(id)?.subject,
  fingerprint: (subject) => (subject ? JSON.stringify(subject) : null),
  recall: (json) => (json ? JSON.parse(json as string) : UNKNOWN),
};

export const MODEL_STEPS = [modelStep, globalStep, addressStep, pageStep, termStep, linkStep, subjectStep];
