// `use.nav`: a tree of the site's pages for a sidebar, and the way through it from first to last.

import type { Feature } from "../../render/feature.js";
import { sourceStep } from "../../render/inputs.js";
import { editionsOf } from "../../site/editions.js";
import { isBare } from "../../site/layers.js";
import { isOn, SUMMARY, treeOf } from "./tree.js";
import { NavView, navStep, placeStep } from "./views.js";

export const nav: Feature = {
  use: ["nav"],
  steps: [navStep, placeStep],
  model(sources, next, context) {
    const { use, themes } = sources.settings;
    if (Array.isArray(use.get("nav")) || !isOn(use, [])) return next(sources);
    const documents = sources.documents.map((document) => {
      const aside = document.source === SUMMARY ? context.read(sourceStep, document.file)?.value() : undefined;
      // In a bare folder it may be a summary of something else.
      const isOutline = aside && (!isBare(themes) || /^\s*[-*+] +\[.*\]\(/m.test(aside.text));
      return isOutline ? { ...document, aside } : document;
    });
    return next({ ...sources, documents });
  },
  plan(outputs, site, problems) {
    const [first = [], ...others] = editionsOf(site).map((one) =>
      isOn(one.settings.use, problems) ? treeOf(one).problems : [],
    );
    // Where a later edition shares the first one's list, it leaves out the pages that it does not have.
    const shared = [site.settings.file, site.asides[0]?.file];
    problems.push(...first, ...others.flat().filter(({ file }) => !shared.includes(file)));
    return outputs;
  },
  nameOfRead(step, key, field) {
    if (step === navStep.name) return ["nav", key, field].filter(Boolean).join(".");
    return step === placeStep.name && field !== "ways" ? `nav.${field}` : undefined;
  },
  values(context): Record<string, () => unknown> {
    if (!isOn(context.settings.use, [])) return {};
    const { proxy } = new NavView(context);
    return { nav: () => proxy };
  },
};
