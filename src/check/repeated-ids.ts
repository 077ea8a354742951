import { type Problem, type Where, warning } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";
import { addressOfFile } from "../site/urls.js";
import type { LinkPlaces } from "./link-places.js";
import type { Landing } from "./published.js";

/** Warns of ids that a page has more than once: once for each place where one was written. */
export function repeatedIds(landings: ReadonlyMap<Output, Landing>, places: LinkPlaces): Problem[] {
  const found = new Map<string, { id: string; where: Where; output: Output; others: number }>();
  for (const [output, landing] of landings) {
    for (const id of output.kind === "page" ? landing.repeatedIds : []) {
      const where = places.ofId(id, output);
      const key = JSON.stringify([where, id]);
      const known = found.get(key);
      if (known) known.others++;
      else found.set(key, { id, where, output, others: 0 });
    }
  }
  return Array.from(found.values(), ({ id, where, output, others }) => {
    const more = others > 0 ? ` and ${others} more ${others === 1 ? "page" : "pages"}` : "";
    return warning(
      "repeated-id",
      where,
      `the id "${id}" is repeated on ${addressOfFile(output.path).url}${more}, and #${id} leads only to the first`,
      "rename one; a heading gets its id from its text",
    );
  });
}
