// A bare folder of Markdown. Whatever else lies in it is private, until a page links to it.
import { isRootRelative, rewriteLinks } from "../../html/links.js";
import type { Problem } from "../../problems/problem.js";
import type { Step } from "../../render/context.js";
import type { Feature } from "../../render/feature.js";
import { planStep } from "../../render/plan.js";
import { splitAddress } from "../../render/relative-links.js";
import { isBare, themeOf } from "../../site/layers.js";
import { claimPaths, type Output } from "../../site/outputs.js";
import type { Document } from "../../site/page.js";
import { tolerated } from "./front-matter.js";

const heldInPlan = new WeakMap<readonly Output[], Map<string, Output>>();

/** The output that is held back at a path under the output folder. */
const heldStep: Step<Output | undefined> = {
  name: "held output",
  follows: planStep,
  compute(path, { graph }) {
    const plan = graph.peek(graph.cell(planStep)) as readonly Output[];
    const held = heldInPlan.get(plan) ?? new Map(plan.filter(({ isHeld }) => isHeld).map((one) => [one.path, one]));
    heldInPlan.set(plan, held);
    return held.get(path);
  },
  fingerprint: (output) => JSON.stringify(output ?? null),
};

export const bare: Feature = {
  steps: [heldStep],
  model(sources, next, context) {
    const { documents, settings } = sources;
    if (!isBare(settings.themes)) return next(sources);
    const isForeign = ({ file, aside }: Document): boolean => !aside && !themeOf(file, settings.themes);
    const own = tolerated(documents.filter(isForeign), settings, context);
    return next({
      ...sources,
      documents: [...own, ...documents.filter((one) => !isForeign(one))],
      adjust: (origin) => sources.adjust(isForeign(origin.document) ? { ...origin, isTemplate: false } : origin),
    });
  },
  plan(outputs, { settings: { themes }, files, pages }, problems) {
    if (!isBare(themes)) return outputs;
    const copied = new Set(files.flatMap(({ file }) => (themeOf(file, themes) ? [] : file)));
    const isOwn = ({ file }: Output): boolean => !themeOf(file, themes);
    const made = outputs.filter(({ file }) => !copied.has(file));
    const held = outputs.filter(({ file }) => copied.has(file)).map((output) => ({ ...output, isHeld: true }));
    // Pages come first, so an alias gives way to them. A file gives way to anything, and most are never missed.
    const clashes: Problem[] = [];
    const kept = [...claimPaths(made.filter(isOwn), pages, clashes), ...made.filter((one) => !isOwn(one))];
    problems.push(...clashes.map((problem): Problem => ({ ...problem, severity: "warning" })));
    return [...kept, ...claimPaths([...kept, ...held], pages, []).filter(({ isHeld }) => isHeld)];
  },
  page(html, _, context) {
    if (!isBare(context.settings.themes)) return html;
    return rewriteLinks(html, (url) => {
      const path = isRootRelative(url) && splitAddress(url).path.replace(/\/$/, "/index.html").slice(1);
      const output = path && context.read(heldStep, path);
      if (output) context.emit(output);
      return undefined;
    });
  },
  leavesOut: (file, { settings, files }) =>
    isBare(settings.themes) && files.some((one) => one.file === file) ? "no page links to it" : undefined,
};
