// Markdown does not know its lines, least of all after a template has run, so a mark is looked for in its source.
import { codeRanges } from "../../markdown/code-ranges.js";
import { locator, type Range } from "../../mustache/scan.js";
import type { Where } from "../../problems/problem.js";
import type { Context } from "../../render/context.js";
import { type Body, type Digested, sourceStep } from "../../render/inputs.js";
import type { Subject } from "../../site/page.js";

export const bodyOf = (file: string, context: Context): Body =>
  (context.read(sourceStep, file) as Digested<Body>).value();

/** Gives the place of a mark's next occurrence. `fits` is given the code or formula that holds one, if any does. */
export function placeFinder(
  { file }: Subject,
  context: Context,
): (mark: string, fits: (literal: string) => boolean) => Where {
  const after = new Map<string, number>();
  let ranges: Range[] | undefined;
  return (mark, fits) => {
    const { text, line } = bodyOf(file, context);
    ranges ??= codeRanges(text, context.settings.markdown);
    for (let at = text.indexOf(mark, after.get(mark)); at >= 0 && mark; at = text.indexOf(mark, at + mark.length)) {
      const [start, end] = ranges.find((range) => range[0] <= at && at < range[1]) ?? [at, at];
      if (!fits(text.slice(start, end))) continue;
      after.set(mark, Math.max(end, at + 1));
      return { file, ...locator(text, line)(at) };
    }
    return { file };
  };
}
