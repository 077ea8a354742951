import { Circle } from "../graph/graph.js";
import { exhausted } from "../mustache/link.js";
import { MAX_NESTING, MAX_OUTPUT_LENGTH, MAX_STEPS, MEGABYTE } from "../problems/limits.js";
import { SiteError } from "../problems/problem.js";
import type { Subject } from "../site/page.js";
import type { Context } from "./context.js";
import { pageIdOf } from "./job.js";
import { subjectStep } from "./model.js";
import { tracedToValue } from "./where-written.js";

export function tooMuchOutput(page: Subject): SiteError {
  const limits = `${MAX_OUTPUT_LENGTH / MEGABYTE} MB of output, or ${MAX_STEPS / 1e6} million sections and partials`;
  const hint = "paginate it, or look for loops and partials that multiply";
  return new SiteError("limit", page, `this page goes past the limit of ${limits}`, hint);
}

function nestedTooDeeply(page: Subject): SiteError {
  const message = `templates, or pages that show one another's content, nest more than ${MAX_NESTING} deep`;
  return new SiteError("limit", page, message, "look for a recursion with no end");
}

function dependsOnItself({ cells }: Circle, page: Subject, context: Context): SiteError {
  const files = cells.flatMap(({ key }) => context.read(subjectStep, pageIdOf(key))?.file ?? []);
  const [first = page.file, ...rest] = new Set(files);
  return new SiteError(
    "circle",
    { file: first },
    `this page's content depends on itself: ${[first, ...rest, first].join(" → ")}`,
    rest.length > 0
      ? "show the other page's content in a layout, or in only one of these bodies"
      : 'a body cannot print its own {{{content}}}, in a list or through a layout that it inherits; name that layout as "layout" instead',
  );
}

/** Renders something of the page with this id, and gives its name to the limits and circles that this runs into. */
export function guard<Result>(id: string, context: Context, render: (page: Subject) => Result): Result {
  const page = context.read(subjectStep, id) as Subject;
  if (context.graph.depth > MAX_NESTING) throw nestedTooDeeply(page);
  context.views.forgetTexts();
  try {
    return render(page);
  } catch (thrown) {
    const cause = thrown instanceof Error && thrown.cause instanceof Circle ? thrown.cause : thrown;
    if (cause instanceof Circle) throw dependsOnItself(cause, page, context);
    const limit = exhausted(thrown);
    if (limit === "string") throw tooMuchOutput(page);
    throw limit ? nestedTooDeeply(page) : tracedToValue(thrown, context);
  }
}
