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
    for (const one of editionsOf(site)) if (isOn(one.settings.use, problems)) problems.push(...treeOf(one).problems);
    return outputs;
  },
  leavesOut: (file, site) =>
    editionsOf(site).some(({ asides }) => asides.some((one) => one.file === file))
      ? "it is read as the navigation"
      : undefined,
  nameOfRead(step, key, field) {
    if (step === navStep.name) return ["nav", key, field].filter(Boolean).join(".");
    return step === placeStep.name && field !== "ways" ? `nav.${field}` : undefined;
  },
  values(context): Record<string, () => unknown> {
    const { use } = context.settings;
    const isInLanguage = Object.values(Object(use.get("languages"))).some((own) => Object(own).use?.nav);
    if (!isOn(use, []) && !isInLanguage) return {};
    const { proxy } = new NavView(context);
    return { nav: () => proxy };
  },
};
