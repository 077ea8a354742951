import { faultOfPath } from "../site/urls.js";
import { readSealed, writeSealed } from "./sealed.js";

/** It outlives the cache, and so has a format of its own. */
const FORMAT = "msite-record-1";

export interface Written {
  readonly digest: string;
  /** Empty while the file is about to be written. */
  readonly stamp: string;
}

/** Whether a path stays under the output folder. The record is input too, and must never make a build delete elsewhere. */
const isSafe = (path: unknown): boolean =>
  typeof path === "string" &&
  !/^$|^\/|^[a-z]:|\/\/|\/$|(?:^|\/)\.(?:\/|$)/i.test(path) &&
  faultOfPath(path.replace(/\p{Cc}(?<!\0)/gu, "_")) === undefined;

/** The files that builds have written into one output folder. */
export class WriteRecord {
  readonly files = new Map<string, Written>();
  /** Whether there was no record to read. */
  isLost: boolean;
  isDirty = false;
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
    const saved = readSealed(path, FORMAT);
    this.isLost = !Array.isArray(saved);
    for (const entry of Array.isArray(saved) ? saved : []) {
      if (Array.isArray(entry) && isSafe(entry[0])) this.files.set(entry[0], { digest: entry[1], stamp: entry[2] });
    }
  }

  set(path: string, written: Written): void {
    this.files.set(path, written);
    this.isDirty = true;
  }

  delete(path: string): void {
    this.isDirty = this.files.delete(path) || this.isDirty;
  }

  save(): void {
    if (!this.isDirty && !this.isLost) return;
    writeSealed(
      this.#path,
      FORMAT,
      Array.from(this.files, ([path, { digest, stamp }]) => [path, digest, stamp]),
    );
    this.isDirty = this.isLost = false;
  }
}
