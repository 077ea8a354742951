import { closeSync, constants, fstatSync, openSync, readSync, renameSync, rmSync, writeSync } from "node:fs";
import { digest } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";

/** Each digest, followed by its offset and its length. */
export type PackIndex = readonly (string | number)[];

const BUFFER_BYTES = 1 << 20;

/**
 * Rendered bodies and pages by digest, appended to one file. With it a new layout needs no Markdown, and an output
 * folder that is missing, as in CI, needs no rendering. What is read is checked, so a wrong index does no harm.
 */
export class Pack {
  readonly #path: string;
  #places = new Map<string, readonly [offset: number, length: number]>();
  #handle: number | undefined;
  #size = 0;
  #buffer: Buffer | undefined;
  #buffered = 0;
  /** Whether the index has changed since it was given out. */
  isDirty = false;

  /** Without an index, it starts empty. */
  constructor(path: string, index: PackIndex | undefined) {
    this.#path = path;
    const entry = entryAt(path);
    // Appending to a link, hard or symbolic, would write to another file.
    if (!index || !entry?.isFile() || entry.nlink > 1) rmSync(path, { force: true, recursive: true });
    else
      for (let at = 0; at < index.length; at += 3)
        this.#places.set(index[at] as string, [index[at + 1] as number, index[at + 2] as number]);
  }

  #open(): number {
    if (this.#handle === undefined) {
      this.#handle = openSync(
        this.#path,
        constants.O_RDWR | constants.O_CREAT | constants.O_APPEND | constants.O_NOFOLLOW,
      );
      this.#size = fstatSync(this.#handle).size;
    }
    return this.#handle;
  }

  #write(bytes: Buffer): void {
    for (let at = 0; at < bytes.length; ) at += writeSync(this.#open(), bytes, at);
  }

  #flush(): void {
    const bytes = this.#buffer?.subarray(0, this.#buffered);
    this.#buffered = 0;
    if (bytes) this.#write(bytes);
  }

  add(name: string, bytes: Buffer): void {
    if (this.#places.has(name)) return;
    this.#open();
    this.#buffer ??= Buffer.allocUnsafeSlow(BUFFER_BYTES);
    if (this.#buffered + bytes.length > BUFFER_BYTES) this.#flush();
    if (bytes.length > BUFFER_BYTES) this.#write(bytes);
    else this.#buffered += bytes.copy(this.#buffer, this.#buffered);
    this.#places.set(name, [this.#size, bytes.length]);
    this.#size += bytes.length;
    this.isDirty = true;
  }

  get(name: string): Buffer | undefined {
    const [offset = -1, length = -1] = this.#places.get(name) ?? [];
    if (!(offset >= 0 && length >= 0)) return undefined;
    const handle = this.#open();
    if (offset + length > this.#size - this.#buffered) this.#flush();
    const bytes = offset + length <= this.#size ? Buffer.allocUnsafe(length) : undefined;
    if (bytes && readSync(handle, bytes, 0, length, offset) === length && digest(bytes) === name) return bytes;
    this.#places.delete(name);
    return undefined;
  }

  /** Keeps only `wanted`, rewriting the file once most of it is waste, and gives the index to save. */
  settle(wanted: ReadonlySet<string>): PackIndex {
    let used = 0;
    for (const [name, [, length]] of this.#places) {
      if (wanted.has(name)) used += length;
      else this.#places.delete(name);
    }
    this.#open();
    if (this.#size > 2 * used + BUFFER_BYTES) {
      const fresh = new Pack(`${this.#path}.new`, undefined);
      fresh.#open();
      for (const name of this.#places.keys()) {
        const bytes = this.get(name);
        if (bytes) fresh.add(name, bytes);
      }
      fresh.close();
      this.close();
      renameSync(fresh.#path, this.#path);
      this.#places = fresh.#places;
    }
    this.#flush();
    this.isDirty = false;
    const index: (string | number)[] = [];
    for (const [name, [offset, length]] of this.#places) index.push(name, offset, length);
    return index;
  }

  close(): void {
    const handle = this.#handle;
    if (handle === undefined) return;
    try {
      this.#flush();
    } finally {
      this.#handle = undefined;
      closeSync(handle);
    }
  }
}
