import { type EarlyBody, expandEarly, hasNoTags, markdownKey } from "../render/body.js";
import type { Code } from "../render/config.js";
import type { Context } from "../render/context.js";
import type { Output } from "../site/outputs.js";
import type { Document } from "../site/page.js";
import type { Found } from "../sources/discover.js";
import type { Listing } from "../sources/listing.js";
import type { Sources } from "../sources/sources.js";
import type { Pool, Ticket } from "../threads/pool.js";
import { type MarkdownText, markdownTask, type Recipe, renderEach } from "./markdown-task.js";

/** The Markdown that pays for starting one thread. */
const LENGTH_A_THREAD = 1_500_000;
const BATCH_LENGTH = 100_000;

/** An extension may use what such a function has fetched, which another thread's copy of the config would lack. */
const mayFeedExtensions = ({ markdown, data, pages }: Code): boolean =>
  markdown.length > 0 && (pages.length > 0 || Object.values(data).some((given) => typeof given === "function"));

/**
 * Hands Markdown to other threads before it is needed: a body without tags while the site is still being read, and one
 * with tags once there is a model to fill them from.
 */
export class MarkdownAhead {
  readonly #pool: Pool;
  readonly #context: Context;
  readonly #sources: Sources;
  /** `undefined` where all Markdown is rendered on this thread. */
  readonly #recipe: Recipe | undefined;
  readonly #filesWithTags = new Set<string>();
  readonly #expanded = new Map<string, EarlyBody>();
  readonly #places = new Map<string, readonly [Ticket<(string | null)[]>, number]>();
  #batch: { key: string; text: MarkdownText; again: () => MarkdownText }[] = [];
  #length = 0;

  constructor(pool: Pool, context: Context, sources: Sources, listing: Listing, configFile: Found | undefined) {
    this.#pool = pool;
    this.#context = context;
    this.#sources = sources;
    const { code, root, settings } = context;
    const isPossible = !mayFeedExtensions(code);
    pool.start(pool.isEager ? pool.size : isPossible ? Math.floor(sources.unread(listing) / LENGTH_A_THREAD) : 0);
    const config = configFile && code.markdown.length > 0 ? { root, file: configFile, digest: code.digest } : undefined;
    this.#recipe = isPossible && pool.isStarted ? { settings: settings.markdown, config } : undefined;
  }

  /** Says whether the body need not be held. `digest` is that of its file. */
  add({ file, kind }: Document, text: string, digest: string): boolean {
    if (!this.#recipe || kind !== "markdown") return false;
    if (!hasNoTags(text)) {
      this.#filesWithTags.add(file);
      return false;
    }
    // Reading it again, should this thread take the task, costs less than holding them all.
    this.#hand(markdownKey(digest, this.#context), [text], this.#reader(file));
    return true;
  }

  /** Made apart from `add`, where it would keep the text alive. */
  #reader(file: string): () => MarkdownText {
    return () => [this.#sources.body(file)?.value().text as string];
  }

  /** Runs the tags of the new bodies among these pages. `check` must hear of each tag in its turn, and so does not. */
  addWithTags(outputs: Iterable<Output>): void {
    if (this.#filesWithTags.size === 0 || this.#context.observer) return;
    for (const { kind, key, file } of outputs) {
      const body = kind === "page" && this.#filesWithTags.has(file) && expandEarly(key, this.#context);
      if (!body) continue;
      const text = [body.text, body.options] as const;
      this.#expanded.set(key, body);
      this.#hand(body.key, text, () => text);
    }
    this.flush();
  }

  #hand(key: string, text: MarkdownText, again: () => MarkdownText): void {
    if (this.#context.store?.has(key)) return;
    this.#batch.push({ key, text, again });
    this.#length += text[0].length;
    if (this.#length >= BATCH_LENGTH) this.flush();
  }

  flush(): void {
    const [batch, recipe] = [this.#batch, this.#recipe];
    if (!recipe || batch.length === 0) return;
    const here = this.#renderer(batch.map(({ again }) => again));
    const ticket = this.#pool.submit(markdownTask, { recipe, texts: batch.map(({ text }) => text) }, here);
    for (const [at, { key }] of batch.entries()) this.#places.set(key, [ticket, at]);
    [this.#batch, this.#length] = [[], 0];
  }

  #renderer(readers: readonly (() => MarkdownText)[]): () => (string | null)[] {
    return () =>
      renderEach(
        this.#context.markdown,
        readers.map((read) => read()),
      );
  }

  takeHtml(key: string): string | undefined {
    const [ticket, at = 0] = this.#places.get(key) ?? [];
    this.#places.delete(key);
    const results = ticket && this.#pool.result(ticket);
    const html = results?.[at] ?? undefined;
    if (results) results[at] = null;
    return html;
  }

  takeExpanded(id: string): EarlyBody | undefined {
    const body = this.#expanded.get(id);
    this.#expanded.delete(id);
    return body;
  }
}
