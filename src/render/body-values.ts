// The values of a page that come from its content. Each takes a page's id, or its `sketchKey`.

import { outlineOf, summaryOf } from "../html/outline.js";
import { lengthOf } from "../html/text.js";
import { isAbsent } from "../mustache/compare.js";
import type { Page, Subject } from "../site/page.js";
import { contentStep } from "./body.js";
import { pageIdOf } from "./job.js";
import { completed } from "./markdown-values.js";
import { modelStep, pageStep, subjectStep } from "./model.js";
import { resolveLinks } from "./relative-links.js";
import { storedStep } from "./stored-step.js";

export const summaryStep = storedStep("summary", (key, context) => {
  const { graph, markdown } = context;
  const id = pageIdOf(key);
  const read = (name: string): unknown => graph.read(graph.cell(pageStep, id).child(name));
  const written = read("summary");
  if (isAbsent(written)) return summaryOf(context.read(contentStep, key), read("url") as string | null);
  if (typeof written === "object" && !(written instanceof Number)) {
    const { frontMatter } = (context.read(modelStep).pages.get(id) as Page).origin;
    frontMatter.fail("summary", '"summary" must be text', "put it in quotes");
  }
  const page = context.read(subjectStep, id) as Subject;
  return resolveLinks(completed(markdown.render(String(written), page.file), page, context), page, context);
});

export const headingsStep = storedStep("headings", (key, context) =>
  outlineOf(context.read(contentStep, key)).headings(),
);

export const lengthStep = storedStep("length", (key, context) =>
  lengthOf(outlineOf(context.read(contentStep, key)).text()),
);

export const BODY_VALUE_STEPS = [summaryStep, headingsStep, lengthStep];
