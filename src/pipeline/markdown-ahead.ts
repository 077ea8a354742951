import { markdownTask } from "../markdown/task.js";
import { hasNoTags, markdownKey } from "../render/body.js";
import type { Fixtures } from "../render/context.js";
import type { Document } from "../site/page.js";
import type { Listing } from "../sources/listing.js";
import type { Sources } from "../sources/sources.js";
import type { Pool, Ticket } from "../threads/pool.js";

/** The Markdown that pays for starting one thread. */
const LENGTH_A_THREAD = 1_500_000;
const BATCH_LENGTH = 100_000;

/** Hands bodies to other threads while the rest of the site is still being read. A body without tags needs nothing else. */
export class MarkdownAhead {
  readonly #pool: Pool;
  readonly #fixtures: Fixtures;
  readonly #sources: Sources;
  readonly #isOn: boolean;
  readonly #places = new Map<string, readonly [Ticket<(string | null)[]>, number]>();
  #files: string[] = [];
  #texts: string[] = [];
  #length = 0;

  constructor(pool: Pool, fixtures: Fixtures, sources: Sources, listing: Listing) {
    this.#pool = pool;
    this.#fixtures = fixtures;
    this.#sources = sources;
    // Only this thread has the config's extensions.
    const isPossible = fixtures.code.markdown.length === 0;
    pool.start(pool.isEager ? pool.size : isPossible ? Math.floor(sources.unread(listing) / LENGTH_A_THREAD) : 0);
    this.#isOn = isPossible && pool.isStarted;
  }

  /** Says whether the body need not be held. `digest` is that of its file. */
  add({ file, kind }: Document, text: string, digest: string): boolean {
    if (!this.#isOn || kind !== "markdown" || !hasNoTags(text)) return false;
    if (this.#fixtures.store?.has(markdownKey(digest, this.#fixtures))) return true;
    this.#files.push(file);
    this.#texts.push(text);
    this.#length += text.length;
    if (this.#length >= BATCH_LENGTH) this.flush();
    return true;
  }

  flush(): void {
    const files = this.#files;
    if (files.length === 0) return;
    const settings = this.#fixtures.settings.markdown;
    // Reading them again, should this thread take the task, costs less than holding them all.
    const ticket = this.#pool.submit(markdownTask, { settings, texts: this.#texts }, () => ({
      settings,
      texts: files.map((file) => this.#sources.body(file)?.value().text as string),
    }));
    for (const [at, file] of files.entries()) this.#places.set(file, [ticket, at]);
    [this.#files, this.#texts, this.#length] = [[], [], 0];
  }

  take(file: string): string | undefined {
    const [ticket, at = 0] = this.#places.get(file) ?? [];
    this.#places.delete(file);
    const results = ticket && this.#pool.result(ticket);
    const html = results?.[at] ?? undefined;
    if (results) results[at] = null;
    return html;
  }
}
