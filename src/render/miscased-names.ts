// A spreadsheet whose `name` has become `Name` would print a list of empty rows.
import type { Frame, NameInfo } from "../mustache/runtime.js";
import { warning } from "../problems/problem.js";
import type { Context } from "./context.js";
import { PageView } from "./page-view.js";
import { viewOf } from "./views.js";

/** Called for a name without a value. Only an item of data is asked for its keys: a page's change too often. */
export function warnOfMiscasedName(
  { path, use, template: file, line, column }: NameInfo,
  frame: Frame,
  context: Context,
): void {
  if (path.length > 1 || (frame.index ?? -1) < 0 || (use !== "escaped" && use !== "raw")) return;
  const view = viewOf(Object(frame.value));
  const name = path[0] as string;
  const meant =
    view instanceof PageView ? undefined : view?.keys().find((key) => key.toLowerCase() === name.toLowerCase());
  if (meant === undefined) return;
  const message = `"${name}" has no value here, since letter case counts in a name`;
  context.report(warning("unresolved-name", { file, line, column }, message, `did you mean "${meant}"?`));
}
