import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Pool, Ticket } from "../threads/pool.js";
import { clearAway, type Swap, swapIn } from "./swap.js";
import { writeTask } from "./write-task.js";

const BATCH = { files: 48, bytes: 1 << 18 };
/** After this many files, there are likely to be enough more to pay for starting a thread. */
const FILES_FOR_A_THREAD = 500;
const BUFFERS = 16;

/** A folder that gathers a build's changed files, so that the output sees none of them unless all were made. */
export class Staging {
  readonly #folder: string;
  readonly #staged: string;
  readonly #pool: Pool;
  readonly #tickets: Ticket[] = [];
  #files: [path: string, content: number | string][] = [];
  readonly #lent: { ticket: Ticket; buffer: Buffer }[] = [];
  #buffer: Buffer | undefined;
  #used = 0;
  #count = 0;

  constructor(folder: string, pool: Pool) {
    this.#folder = folder;
    // A name of its own, since what an earlier build left may still be held open.
    this.#staged = join(folder, randomUUID().slice(0, 8));
    this.#pool = pool;
    this.discard();
  }

  /** Bytes are copied at once, so the caller may use its buffer again. */
  add(path: string, content: Buffer | string): void {
    const length = typeof content === "string" ? 0 : content.length;
    if (this.#files.length >= BATCH.files || this.#used + length > BATCH.bytes) this.#flush();
    if (++this.#count === FILES_FOR_A_THREAD) this.#pool.start(1);
    this.#files.push([`${this.#staged}/${path}`, typeof content === "string" ? content : length]);
    if (typeof content === "string") return;
    this.#buffer ??= this.#freeBuffer(length);
    this.#used += content.copy(this.#buffer, this.#used);
  }

  /** A few buffers go round between the threads, which also bounds how far rendering can run ahead of writing. */
  #freeBuffer(length: number): Buffer {
    const oldest = this.#lent.length >= (this.#pool.isStarted ? BUFFERS : 1) ? this.#lent.shift() : undefined;
    const isFree = oldest && this.#pool.result(oldest.ticket) && oldest.buffer.length >= length;
    return isFree ? oldest.buffer : Buffer.from(new SharedArrayBuffer(Math.max(BATCH.bytes, length)));
  }

  #flush(): void {
    if (this.#files.length === 0) return;
    const buffer = this.#buffer;
    const batch = { files: this.#files, bytes: buffer ?? new Uint8Array() };
    const ticket = this.#pool.submit(writeTask, batch, () => writeTask.run(batch));
    this.#tickets.push(ticket);
    if (buffer) this.#lent.push({ ticket, buffer });
    [this.#files, this.#buffer, this.#used] = [[], undefined, 0];
  }

  async finish(): Promise<void> {
    this.#flush();
    await this.#pool.finish(this.#tickets);
  }

  /** Moves all that was staged into `out`, once `clear` has removed what must go. If either fails, `out` is as it was. */
  moveTo(out: string, clear: (swap: Swap) => void): void {
    swapIn(this.#staged, out, clear);
  }

  discard(): void {
    clearAway(this.#folder);
  }
}
