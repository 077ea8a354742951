import { hasNoTags } from "../render/body.js";
import type { Document } from "../site/page.js";
import type { MarkdownSettings } from "../site/settings.js";
import type { Pool, Ticket } from "./pool.js";

/** The Markdown that pays for starting one thread. */
const LENGTH_A_THREAD = 1_500_000;
const BATCH_LENGTH = 100_000;

/** Hands bodies to other threads while the rest of the site is still being read. A body without tags needs nothing else. */
export class Prefetch {
  readonly #pool: Pool;
  readonly #settings: MarkdownSettings;
  readonly #isOn: boolean;
  readonly #places = new Map<string, readonly [Ticket, number]>();
  #waiting: { file: string; text: string }[] = [];
  #waitingLength = 0;

  /** `expected` is about how much Markdown there will be; `undefined` where the config extends it, which only this thread knows. */
  constructor(pool: Pool, settings: MarkdownSettings, expected: number | undefined) {
    this.#pool = pool;
    this.#settings = settings;
    pool.start(pool.isEager ? pool.size : Math.floor((expected ?? 0) / LENGTH_A_THREAD));
    this.#isOn = expected !== undefined && pool.isStarted;
  }

  add({ kind, file }: Document, text: string): void {
    if (!this.#isOn || kind !== "markdown" || !hasNoTags(text)) return;
    this.#waiting.push({ file, text });
    this.#waitingLength += text.length;
    if (this.#waitingLength >= BATCH_LENGTH) this.flush();
  }

  flush(): void {
    if (this.#waiting.length === 0) return;
    const ticket = this.#pool.submit({
      kind: "markdown",
      settings: this.#settings,
      texts: this.#waiting.map(({ text }) => text),
    });
    for (const [at, { file }] of this.#waiting.entries()) this.#places.set(file, [ticket, at]);
    this.#waiting = [];
    this.#waitingLength = 0;
  }

  take({ file }: Document): string | undefined {
    const place = this.#places.get(file);
    return (place && this.#pool.result(place[0])?.[place[1]]) ?? undefined;
  }
}
