import { fillPlaceholders } from "../../markdown/placeholders.js";
import { warning } from "../../problems/problem.js";
import type { Context } from "../../render/context.js";
import type { Subject } from "../../site/page.js";
import { placeFinder } from "./places.js";

const HINT = "mend it, or write \\$ for a dollar sign";

/** Without what may differ between a formula and its source, which may stand in a quote or a table. */
const bare = (text: string): string => text.replace(/^.*[`~]{3}.*|[\s>$`~\\]/g, "");

/** Warns of each formula that could not be read. It shows as it was written. */
export function reportFormulas(html: string, page: Subject, context: Context): string {
  const placeOf = placeFinder(page, context);
  return fillPlaceholders(html, "formula", ([tex = "", reason], standIn) => {
    const isIt = (literal: string): boolean => /^\$|^.*math/.test(literal) && bare(literal) === bare(tex);
    const where = placeOf(/[^\n|]*/.exec(tex)?.[0] ?? "", isIt);
    context.report(warning("formula", where, `this formula cannot be read: ${reason}`, HINT));
    return standIn;
  });
}
