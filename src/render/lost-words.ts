// In prose, `{{ base_url }}` is more often meant as text, or for another generator, than as a value that may be absent.
import { nearest } from "../mustache/nearest.js";
import type { Frame, NameInfo } from "../mustache/runtime.js";
import { warning } from "../problems/problem.js";
import { inEdition } from "../site/editions.js";
import { idOfFirstPage, sourceOfId } from "../site/page.js";
import type { Context } from "./context.js";
import { isSketch, placeKey } from "./job.js";
import { gapIn, isEmptyOnPurpose } from "./lookup.js";
import { fromModel } from "./model.js";
import { hintForBareWord } from "./shortcode-hints.js";

/** By a source and a name: whether the schema declares the name, or another page that `each` makes from it has it. */
export const isOptionalStep = fromModel("is optional", (key, { pages, settings }) => {
  const [source = "", name = ""] = key.split("\0");
  if (settings.schema.some(({ matches, fields }) => matches(source) && fields.some((field) => field.name === name)))
    return true;
  if (pages.has(inEdition(settings.edition, source))) return false;
  return [...pages.values()].some((page) => page.origin.document.source === source && page.value(name) !== undefined);
});

/** Warns of a name that had no value, if it stands unguarded in the Markdown body that is being rendered. */
export function warnOfLostWords(tag: NameInfo, frame: Frame, context: Context): void {
  const { job } = context.jobs;
  const { id, file, edition } = job.page;
  const source = sourceOfId(id);
  const isPrinted = tag.use === "escaped" || tag.use === "raw" || tag.use === "passed";
  if (!isPrinted || tag.template !== file || !job.unguarded?.has(placeKey(tag)) || isSketch(job.bodyKey ?? "")) return;
  const gap = gapIn(frame, tag, job);
  const missing = tag.path[gap.at] as string;
  const key = inEdition(edition, `${source}\0${missing}`);
  if (isEmptyOnPurpose(gap.holder, missing) || context.read(isOptionalStep, key)) return;
  // Items differ in their names, and the pages made from them must give one warning between them.
  const meant = idOfFirstPage(id) === inEdition(edition, source) ? nearest(missing, gap.names) : undefined;
  context.report(
    warning(
      "unresolved-name",
      { file, line: tag.line, column: tag.column },
      `"${tag.path.join(".")}" has no value, so nothing is printed for it`,
      meant
        ? `did you mean "${tag.path.with(gap.at, meant).join(".")}"?`
        : (hintForBareWord(tag) ??
            'to keep the tag as text, put it in `code` or set "mustache: false"; if it may be empty, add | default: ""'),
    ),
  );
}
