import type { Problem } from "../problems/problem.js";
import { claimPaths, type Output } from "../site/outputs.js";
import { warnOfNames } from "../site/portable-names.js";
import { modelStep } from "./model.js";
import { storedStep } from "./stored-step.js";

/** The outputs that are known before rendering: the pages, and what the features make of the model. */
export const planStep = storedStep("plan", (_, context): Output[] => {
  const site = context.read(modelStep);
  const problems: Problem[] = [];
  let outputs: readonly Output[] = [...site.pages.values()].flatMap(({ address, id, origin }) =>
    address ? { path: address.path, kind: "page", key: id, file: origin.document.file } : [],
  );
  for (const feature of context.features) outputs = feature.plan?.(outputs, site, problems, context) ?? outputs;
  site.settings.use.expect(
    context.features.flatMap(({ use = [] }) => use),
    problems,
  );
  const claimed = claimPaths(outputs, site.pages, problems);
  for (const problem of [...problems, ...warnOfNames(claimed.filter(({ isHeld }) => !isHeld))]) context.report(problem);
  return claimed;
});
