import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { entryAt } from "../content/stamp.js";
import type { Pool, Ticket } from "./pool.js";

/** Where a file is made whole before it is renamed into place, when the stage is on another disk. */
export const SPARE_NAME = ".msite-partial";

const BATCH = { files: 48, bytes: 1 << 19 };
/** After this many files, there are likely to be enough more to pay for starting a thread. */
const FILES_FOR_A_THREAD = 500;
const LONGEST_BACKLOG = 64;

/** A folder that gathers a build's changed files, so that the output sees none of them unless all were made. */
export class Stage {
  readonly #folder: string;
  readonly #pool: Pool;
  readonly #tickets: Ticket[] = [];
  #files: [path: string, content: number | string][] = [];
  #parts: Buffer[] = [];
  #bytes = 0;
  #count = 0;

  constructor(folder: string, pool: Pool) {
    this.#folder = folder;
    this.#pool = pool;
    this.discard();
  }

  add(path: string, content: Buffer | string): void {
    this.#files.push([`${this.#folder}/${path}`, typeof content === "string" ? content : content.length]);
    if (typeof content !== "string") {
      this.#parts.push(content);
      this.#bytes += content.length;
    }
    if (++this.#count === FILES_FOR_A_THREAD) this.#pool.start(1);
    if (this.#files.length >= BATCH.files || this.#bytes >= BATCH.bytes) this.#flush();
  }

  #flush(): void {
    if (this.#files.length === 0) return;
    this.#tickets.push(this.#pool.submit({ kind: "write", files: this.#files, bytes: Buffer.concat(this.#parts) }));
    this.#files = [];
    this.#parts = [];
    this.#bytes = 0;
    const overdue = this.#tickets.at(this.#pool.isStarted ? -LONGEST_BACKLOG : -1);
    if (overdue) this.#pool.result(overdue);
  }

  async finish(): Promise<void> {
    this.#flush();
    await this.#pool.finish(this.#tickets);
  }

  /** Moves all that was staged into `out`. Each file appears whole, and so does each folder that is new. */
  moveTo(out: string): void {
    const move = (from: string, to: string, isFolder: boolean): void => {
      if (!isFolder || !entryAt(to)) {
        try {
          return renameSync(from, to);
        } catch (thrown) {
          if ((thrown as NodeJS.ErrnoException).code !== "EXDEV") throw thrown;
        }
        if (!isFolder) {
          rmSync(join(out, SPARE_NAME), { force: true });
          copyFileSync(from, join(out, SPARE_NAME));
          return renameSync(join(out, SPARE_NAME), to);
        }
        mkdirSync(to);
      }
      for (const entry of readdirSync(from, { withFileTypes: true }))
        move(join(from, entry.name), join(to, entry.name), entry.isDirectory());
    };
    if (this.#count > 0) move(this.#folder, out, true);
  }

  discard(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
