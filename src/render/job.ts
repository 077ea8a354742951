import { PageIds } from "../html/embed.js";
import type { Frame } from "../mustache/runtime.js";
import type { Position } from "../mustache/tree.js";
import type { OutputType } from "../site/names.js";
import type { Subject } from "../site/page.js";

// A body may show its own headings or reading time. Those come from its sketch: the same body, rendered with them empty.
export const sketchKey = (id: string): string => `/${id}`;
export const isSketch = (key: string): boolean => key.startsWith("/");
export const pageIdOf = (key: string): string => (isSketch(key) ? key.slice(1) : key);

export const placeKey = ({ line, column }: Position): string => `${line}:${column}`;

/** The state of one body or one output while its templates run. */
export class Job {
  readonly page: Subject;
  /** The key of the body being rendered; `undefined` in layouts. */
  readonly bodyKey: string | undefined;
  /** What the text being printed will be read as. */
  target: OutputType | "markdown";
  /** What `{{{content}}}` prints in a layout that wraps another. */
  inner: string | undefined;
  /** Gives the page's own content, whose ids never yield to those of other HTML on the page. */
  ownHtml = (): string => "";
  /** The context of the filter that is running. */
  filterFrame: Frame | undefined;
  /** In a Markdown body: the `placeKey` of each tag that prints a value outside any section. */
  unguarded: ReadonlySet<string> | undefined;
  /** HTML that is finished, and must pass through Markdown untouched, with whether it is the page's own. */
  readonly #finished = new Map<string, boolean>();
  /** The finished HTML that was printed into Markdown, in the order of its stand-ins. */
  readonly #held: { html: string; isOwn: boolean }[] = [];
  readonly #ids = new PageIds(() => this.ownHtml());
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
  markFinished(html: string, isOwn = false): string {
    if ((this.target === "markdown" || this.target === "html") && html !== "") this.#finished.set(html, isOwn);
    return html;
  }

  /** What stands for a text that is printed unescaped. */
  printed(text: string): string {
    const isOwn = this.#finished.get(text);
    return isOwn === undefined ? text : this.placed(text, isOwn);
  }

  /** Finished HTML as it goes onto the page. In Markdown that is a stand-in, which Markdown leaves alone. */
  placed(html: string, isOwn = false): string {
    if (this.target === "markdown") return `<!--msite:${this.#held.push({ html, isOwn }) - 1}-->`;
    return this.#admit(html, isOwn, this.#held.length);
  }

  /** Puts finished HTML back in place of the stand-ins that were made before a certain one. */
  release(html: string, before = this.#held.length): string {
    if (before === 0) return html;
    return html.replace(/<!--msite:(\d+)-->/g, (whole, number: string) => {
      const held = Number(number) < before ? this.#held[Number(number)] : undefined;
      return held ? this.#admit(held.html, held.isOwn, Number(number)) : whole;
    });
  }

  #admit(html: string, isOwn: boolean, before: number): string {
    return this.release(isOwn || this.page.type !== "html" ? html : this.#ids.admit(html), before);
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
