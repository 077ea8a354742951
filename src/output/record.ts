import { readChecked, writeChecked } from "../store/checked-files.js";

/** It outlives the cache, and so has a format of its own. */
const FORMAT = "msite-record-1";

export interface Written {
  readonly digest: string;
  /** Empty while the file is about to be written. */
  readonly stamp: string;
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

  constructor(path: string) {
    this.#path = path;
    const text = readChecked(path, FORMAT);
    this.isLost = text === undefined;
    const fields = text?.split("\0") ?? [];
    for (let at = 0; at + 2 < fields.length; at += 3) {
      this.files.set(fields[at] as string, { digest: fields[at + 1] as string, stamp: fields[at + 2] as string });
    }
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
    writeChecked(this.#path, FORMAT, fields.join("\0"));
    this.#isDirty = this.isLost = false;
  }
}
