// `use.nav`: a tree of the site's pages for a sidebar, and the way through it from first to last.
import type { Feature } from "../../render/feature.js";
import { sourceStep } from "../../render/inputs.js";
import { isOn, SUMMARY, treeOf } from "./tree.js";
import { NavView, navStep, placeStep } from "./views.js";

export const nav: Feature = {
  use: ["nav"],
  steps: [navStep, placeStep],
  documents(documents, context) {
    const { use } = context.settings;
    if (Array.isArray(use.get("nav")) || !isOn(use, [])) return documents;
    return documents.map((document) =>
      document.source === SUMMARY ? { ...document, aside: context.read(sourceStep, document.file)?.value() } : document,
    );
  },
  plan(outputs, site, problems) {
    if (isOn(site.settings.use, problems)) problems.push(...treeOf(site).problems);
    return outputs;
  },
  values(context): Record<string, () => unknown> {
    if (!isOn(context.settings.use, [])) return {};
    const { proxy } = new NavView(context);
    return { nav: () => proxy };
  },
};
