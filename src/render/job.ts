import type { OutputType } from "../site/names.js";
import type { Subject } from "../site/page.js";

// A body may show its own headings or reading time. Those come from its sketch: the same body, rendered with them empty.
export const sketchKey = (id: string): string => `/${id}`;
export const isSketch = (key: string): boolean => key.startsWith("/");
export const pageIdOf = (key: string): string => (isSketch(key) ? key.slice(1) : key);

/** The state of one body or one output while its templates run. */
export class Job {
  readonly page: Subject;
  /** The key of the body being rendered; `undefined` in layouts. */
  readonly bodyKey: string | undefined;
  /** What the text being printed will be read as. */
  target: OutputType | "markdown";
  /** What `{{{content}}}` prints in a layout that wraps another. */
  inner: string | undefined;
  /** HTML that is finished, and must pass through Markdown untouched. */
  readonly finished = new Set<string>();
  /** The finished HTML that was printed into Markdown, in the order of its placeholders. */
  readonly held: string[] = [];
  /** How often a value depended on which page this is, in a way that no cell records. */
  personalReads = 0;
  /** How often a value came from a body. Inside a body, that depends on which body it is. */
  bodyReads = 0;
  /** The sections and partials so far, and how many there were when their text was last made compact. */
  steps = 0;
  flattenedAt = 0;

  constructor(page: Subject, bodyKey: string | undefined, target: Job["target"]) {
    this.page = page;
    this.bodyKey = bodyKey;
    this.target = target;
  }

  /** Notes that some HTML is finished, and gives it back. */
  markFinished(html: string): string {
    if (this.target === "markdown" && html !== "") this.finished.add(html);
    return html;
  }

  /** A stand-in for finished HTML, which Markdown leaves alone. */
  hold(html: string): string {
    return `<!--msite:${this.held.push(html) - 1}-->`;
  }

  /** Puts finished HTML back in place of its stand-ins. */
  release(html: string): string {
    return this.held.length === 0 ? html : html.replace(/<!--msite:(\d+)-->/g, (whole, at) => this.held[at] ?? whole);
  }
}

/** Which job is running. Reading another page's content runs that page's job inside this one. */
export class Jobs {
  #job: Job | undefined;

  /** `undefined` in an output that is no page, such as a feed. */
  get current(): Job | undefined {
    return this.#job;
  }

  get job(): Job {
    if (!this.#job) throw new Error("a page's values can be read only while a page is being rendered");
    return this.#job;
  }

  run<Result>(job: Job, work: () => Result): Result {
    const outer = this.#job;
    this.#job = job;
    try {
      return work();
    } finally {
      this.#job = outer;
    }
  }
}
