import type { Cell } from "../graph/cell.js";
import type { Length } from "../html/text.js";
import { isAbsent } from "../mustache/compare.js";
import { idOfFirstPage } from "../site/page.js";
import { isSketch, type Roots, sketchKey } from "./cells.js";
import type { Jobs } from "./job.js";
import { View, type Views } from "./views.js";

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
  readonly #roots: Roots;
  readonly #jobs: Jobs;

  constructor(cell: Cell, views: Views, roots: Roots, jobs: Jobs) {
    super(cell, views);
    this.#roots = roots;
    this.#jobs = jobs;
  }

  override get(key: string): unknown {
    switch (key) {
      case "content":
        return this.#jobs.job.markFinished(this.views.graph.read(this.#roots.content.child(this.cell.key)) as string);
      case "summary":
        return this.#jobs.job.markFinished(this.#fromBody(this.#roots.summary, ""));
      case "headings":
        return this.#fromBody(this.#roots.headings, []);
      case "wordCount":
      case "readingTime":
        return this.#fromBody(this.#roots.length, NO_LENGTH)[key];
      case "absoluteUrl": {
        const url = super.get("url");
        return url && `${this.views.read(this.#roots.setting.child("home"))}${url}`;
      }
      case "isCurrent": {
        const { job } = this.#jobs;
        job.personalReads++;
        return this.cell.key === job.page.id || this.cell.key === idOfFirstPage(job.page.id);
      }
      case "isAncestor": {
        const { job } = this.#jobs;
        job.personalReads++;
        return (this.views.page(job.page).get("breadcrumbs") as readonly object[]).includes(this.proxy);
      }
      default:
        return GLOBAL_NAMES.includes(key) ? undefined : super.get(key);
    }
  }

  /** Listed, as by `json`, a page is its own values: its neighbours would lead in circles, and its body may be asking. */
  override keys(): readonly string[] {
    return super.keys().filter((name) => !COMPUTED_NAMES.includes(name) || LISTED_NAMES.includes(name));
  }

  #fromBody<Value>(root: Cell, empty: Value): Value {
    const { job } = this.#jobs;
    const id = this.cell.key;
    job.bodyReads++;
    const isOwnBody = job.bodyKey !== undefined && job.page.id === id;
    const needsBody = root !== this.#roots.summary || !isOwnBody || isAbsent(super.get("summary"));
    if (!isOwnBody || !needsBody) return this.views.graph.read(root.child(id)) as Value;
    return isSketch(job.bodyKey as string) ? empty : (this.views.graph.read(root.child(sketchKey(id))) as Value);
  }
}
