// For filters that take a path: in a list of posts, `cover.jpg` is beside each post, and not beside the list.
import type { Subject } from "../site/page.js";
import type { Context } from "./context.js";
import { pageStep, subjectStep } from "./model.js";
import { pathFromSource } from "./relative-links.js";
import { viewOf } from "./views.js";

/** The nearest page in the context of the filter that is running. */
export function nearestPage(context: Context): Subject {
  const { job } = context.jobs;
  for (let frame = job.filterFrame; frame; frame = frame.outer) {
    const cell = viewOf(Object(frame.value))?.cell;
    if (cell?.parent === context.graph.root(pageStep)) return context.read(subjectStep, cell.key) as Subject;
  }
  return job.page;
}

/** What a filter's path names under content/. It starts with `../` where it leads out of that folder. */
export const besideNearestPage = (path: string, context: Context): string =>
  pathFromSource(path, nearestPage(context).source);

/** The id of the page that a filter was given. */
export function idOfOperand(value: unknown, filter: string, { graph }: Context): string {
  const cell = viewOf(Object(value))?.cell;
  if (cell?.parent === graph.root(pageStep)) return cell.key;
  throw new Error(`it works on a page, as in page | ${filter}`);
}
