import { hasNoTags } from "../render/body.js";
import type { Document } from "../site/page.js";
import type { MarkdownSettings } from "../site/settings.js";
import type { Sources } from "../sources/sources.js";
import type { Pool, Ticket } from "../threads/pool.js";
import type { Task } from "../threads/tasks.js";

/** The Markdown that pays for starting one thread. */
const LENGTH_A_THREAD = 1_500_000;
const BATCH_LENGTH = 100_000;

/** Hands bodies to other threads while the rest of the site is still being read. A body without tags needs nothing else. */
export class MarkdownAhead {
  readonly #pool: Pool;
  readonly #settings: MarkdownSettings;
  readonly #sources: Sources;
  readonly #isOn: boolean;
  readonly #places = new Map<string, readonly [Ticket, number]>();
  #documents: Document[] = [];
  #texts: string[] = [];
  #length = 0;

  /** `expected` is about how much Markdown there will be; `undefined` where the config extends it, which only this thread knows. */
  constructor(pool: Pool, settings: MarkdownSettings, sources: Sources, expected: number | undefined) {
    this.#pool = pool;
    this.#settings = settings;
    this.#sources = sources;
    pool.start(pool.isEager ? pool.size : Math.floor((expected ?? 0) / LENGTH_A_THREAD));
    this.#isOn = expected !== undefined && pool.isStarted;
  }

  /** Says whether it took the body. */
  add(document: Document, text: string): boolean {
    if (!this.#isOn || document.kind !== "markdown" || !hasNoTags(text)) return false;
    this.#documents.push(document);
    this.#texts.push(text);
    this.#length += text.length;
    if (this.#length >= BATCH_LENGTH) this.flush();
    return true;
  }

  flush(): void {
    const documents = this.#documents;
    if (documents.length === 0) return;
    const task = (texts: readonly string[]): Task => ({ kind: "markdown", settings: this.#settings, texts });
    // Reading them again, should this thread take the task, costs less than holding them all.
    const ticket = this.#pool.submit(task(this.#texts), () =>
      task(documents.map((one) => this.#sources.bodyOf(one).text)),
    );
    for (const [at, { file }] of documents.entries()) this.#places.set(file, [ticket, at]);
    [this.#documents, this.#texts, this.#length] = [[], [], 0];
  }

  take({ file }: Document): string | undefined {
    const [ticket, at = 0] = this.#places.get(file) ?? [];
    const results = ticket && this.#pool.result(ticket);
    const html = results?.[at] ?? undefined;
    if (results) results[at] = null;
    return html;
  }
}
