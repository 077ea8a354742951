import { digest } from "../content/digest.js";
import type { Cell } from "../graph/cell.js";
import { awayFrom } from "../html/embed.js";
import type { Length } from "../html/text.js";
import { isAbsent } from "../mustache/compare.js";
import { idOfFirstPage } from "../site/page.js";
import { contentStep } from "./body.js";
import { headingsStep, lengthStep, summaryStep } from "./body-values.js";
import type { Context, Step } from "./context.js";
import { isSketch, sketchKey } from "./job.js";
import { addressStep } from "./model.js";
import { freeze } from "./remembered-lists.js";
import { View } from "./views.js";

export const GLOBAL_NAMES: readonly string[] = ["site", "data", "collections", "taxonomies", "page"];

/** The names that every page has, whatever its front matter. */
export const COMPUTED_NAMES: readonly string[] = [
  ...[
    "title",
    "url",
    "absoluteUrl",
    "slug",
    "source",
    "content",
    "summary",
    "date",
    "headings",
    "wordCount",
    "readingTime",
  ],
  ...["parent", "children", "breadcrumbs", "previous", "next", "isCurrent", "isAncestor", "frontMatter"],
];

const LISTED_NAMES = ["title", "url", "slug", "source", "date"];
const NO_LENGTH: Length = { wordCount: 0, readingTime: 1 };

/** A page as templates see it: the model's values, and those that come from its body or from the page being rendered. */
export class PageView extends View {
  readonly #context: Context;

  constructor(cell: Cell, context: Context) {
    super(cell, context.views);
    this.#context = context;
  }

  override get(key: string): unknown {
    const context = this.#context;
    const job = context.jobs.current;
    switch (key) {
      case "content":
      case "summary": {
        const html = key === "content" ? context.read(contentStep, this.cell.key) : this.#fromBody(summaryStep, "");
        if (!job) return html;
        const { key: id } = this.cell;
        if (id === job.page.id) return job.markFinished(html, true);
        return job.markFinished(
          awayFrom(
            html,
            () => super.get("url") as string | null,
            () => digest(id).slice(0, 6),
          ),
        );
      }
      case "headings":
        return freeze(this.#fromBody(headingsStep, []));
      case "wordCount":
      case "readingTime":
        return this.#fromBody(lengthStep, NO_LENGTH)[key];
      case "absoluteUrl": {
        const url = super.get("url");
        return url && `${context.read(addressStep, "home")}${url}`;
      }
      case "isCurrent":
        if (!job) return false;
        job.personalReads++;
        return this.cell.key === job.page.id || this.cell.key === idOfFirstPage(job.page.id);
      case "isAncestor":
        if (!job) return false;
        job.personalReads++;
        return (this.views.page(job.page).get("breadcrumbs") as readonly object[]).includes(this.proxy);
      default:
        return GLOBAL_NAMES.includes(key) ? undefined : super.get(key);
    }
  }

  /** Listed, as by `json`, a page is its own values: its neighbours would lead in circles, and its body may be asking. */
  override keys(): readonly string[] {
    return super.keys().filter((name) => !COMPUTED_NAMES.includes(name) || LISTED_NAMES.includes(name));
  }

  #fromBody<Value>(step: Step<Value>, empty: Value): Value {
    const context = this.#context;
    const job = context.jobs.current;
    const id = this.cell.key;
    if (job) job.bodyReads++;
    const ownBody = job?.page.id === id ? job.bodyKey : undefined;
    const isWritten = (): boolean => step.name === summaryStep.name && !isAbsent(super.get("summary"));
    if (ownBody === undefined || isWritten()) return context.read(step, id);
    return isSketch(ownBody) ? empty : context.read(step, sketchKey(id));
  }
}
