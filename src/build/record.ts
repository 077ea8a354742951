import { Worker } from "node:worker_threads";
import { readSealed, writeSealed } from "./sealed.js";
import type { StampOrder } from "./stamp-worker.js";

/** It outlives the cache, and so has a format of its own. */
const FORMAT = "msite-record-1";
const FILES_FOR_A_THREAD = 2500;

export interface Written {
  readonly digest: string;
  /** Empty while the file is about to be written. */
  readonly stamp: string;
  /** Its place in the record as that was read. */
  readonly index?: number;
}

/** Whether a path stays under the output folder, and out of its `.git`. What is under .msite/ is input too. */
export function staysInside(path: string): boolean {
  const plain = process.platform === "win32" ? path.replace(/[\\:]/g, "/") : path;
  return !/(?:^|\/)(?:\.{0,2}|\.git)(?:\/|$)/i.test(plain);
}

/** The files that builds have written into one output folder. */
export class WriteRecord {
  readonly files = new Map<string, Written>();
  /** Whether there was no record to read. */
  isLost: boolean;
  #isDirty = false;
  readonly #path: string;
  readonly #text: string | undefined;
  #flags: Uint8Array | undefined;

  constructor(path: string) {
    this.#path = path;
    this.#text = readSealed(path, FORMAT);
    this.isLost = this.#text === undefined;
    const fields = this.#text?.split("\0") ?? [];
    for (let at = 0; at + 2 < fields.length; at += 3) {
      this.files.set(fields[at] as string, { digest: fields[at + 1] as string, stamp: fields[at + 2] as string, index: at / 3 });
    }
  }

  /** Has another thread look at the files meanwhile, where there are enough to pay for it. Gives what stops it. */
  checkAhead(out: string): (() => Promise<unknown>) | undefined {
    if (this.#text === undefined || this.files.size < FILES_FOR_A_THREAD || ![...this.files.keys()].every(staysInside)) return undefined;
    this.#flags = new Uint8Array(new SharedArrayBuffer(this.files.size));
    const workerData: StampOrder = { out, record: this.#text, flags: this.#flags };
    const worker = new Worker(new URL("../build/stamp-worker.js", import.meta.url), { workerData, execArgv: [] });
    // Whatever it does not vouch for is looked at here.
    worker.on("error", () => undefined);
    return () => worker.terminate();
  }

  /** Whether that thread has found this file as it was written. */
  isVouchedFor({ index }: Written): boolean {
    return index !== undefined && this.#flags?.[index] === 1;
  }

  set(path: string, written: Written): void {
    this.files.set(path, written);
    this.#isDirty = true;
  }

  delete(path: string): void {
    this.#isDirty = this.files.delete(path) || this.#isDirty;
  }

  save(): void {
    if (!this.#isDirty && !this.isLost) return;
    const fields: string[] = [];
    for (const [path, { digest, stamp }] of this.files) fields.push(path, digest, stamp);
    writeSealed(this.#path, FORMAT, fields.join("\0"));
    this.#isDirty = this.isLost = false;
  }
}
