import { closeSync, constants, fstatSync, openSync, readSync, renameSync, rmSync, writeSync } from "node:fs";
import { digest } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";

const BUFFER_BYTES = 1 << 20;
const SEARCHES = 20;

/**
 * Rendered bodies and pages by digest, appended to one file. With it a new layout needs no Markdown, and an output
 * folder that is missing, as in CI, needs no rendering. What is read is checked, so a wrong index does no harm.
 */
export class Blobs {
  readonly #path: string;
  /** The file's size when it last held nothing needless, then a line for each piece: digest, offset and length. */
  #index: string;
  /** The index, once much has been looked up. */
  #places: Map<string, readonly number[]> | undefined;
  #searches = 0;
  #handle: number | undefined;
  #size = 0;
  #buffer: Buffer | undefined;
  #buffered = 0;
  /** Whether the index has changed since it was given out. */
  isDirty = false;

  /** Without an index, it starts empty. */
  constructor(path: string, index: string | undefined) {
    this.#path = path;
    const entry = entryAt(path);
    // Appending to a link, hard or symbolic, would write to another file.
    const isUsable = index !== undefined && entry?.isFile() && entry.nlink === 1;
    if (!isUsable && entry) rmSync(path, { recursive: true });
    this.#index = isUsable ? index : "0";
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

  /** Gives the digest of what it added. A text is encoded straight into the buffer. */
  add(content: Buffer | string, known?: string): string {
    this.#open();
    this.#buffer ??= Buffer.allocUnsafeSlow(BUFFER_BYTES);
    const most = typeof content === "string" ? content.length * 3 : content.length;
    if (this.#buffered + most > BUFFER_BYTES) this.#flush();
    const fits = most <= BUFFER_BYTES;
    const room = this.#buffer.subarray(this.#buffered);
    const bytes = fits
      ? room.subarray(0, typeof content === "string" ? room.write(content) : content.copy(room))
      : Buffer.from(content);
    const name = known ?? digest(bytes);
    if (this.#places?.has(name)) return name;
    if (fits) this.#buffered += bytes.length;
    else this.#write(bytes);
    this.#places?.set(name, [this.#size, bytes.length]);
    this.#index += `\n${name} ${this.#size} ${bytes.length}`;
    this.#size += bytes.length;
    this.isDirty = true;
    return name;
  }

  #placeOf(name: string): readonly number[] | undefined {
    const place = (line: string): [string, number[]] => {
      const [key = "", ...numbers] = line.split(" ");
      return [key, numbers.map(Number)];
    };
    if (this.#places || this.#searches++ >= SEARCHES) {
      this.#places ??= new Map(this.#index.split("\n").map(place));
      return this.#places.get(name);
    }
    const start = this.#index.lastIndexOf(`\n${name} `) + 1;
    return start > 0 ? place(this.#index.slice(start, start + 100).split("\n", 1)[0] as string)[1] : undefined;
  }

  get(name: string): Buffer | undefined {
    const [offset = -1, length = -1] = this.#placeOf(name) ?? [];
    if (!(offset >= 0 && length >= 0)) return undefined;
    const handle = this.#open();
    if (offset + length > this.#size - this.#buffered) this.#flush();
    const bytes = offset + length <= this.#size ? Buffer.allocUnsafe(length) : undefined;
    if (bytes && readSync(handle, bytes, 0, length, offset) === length && digest(bytes) === name) return bytes;
    this.#places?.delete(name);
    return undefined;
  }

  /** Gives the index to save. Once the file has doubled, it is rewritten with only what is `wanted`. */
  settle(wanted: () => Iterable<string>): string {
    this.#open();
    const lean = Number.parseInt(this.#index, 10);
    const isBloated = lean > 0 && this.#size > 2 * lean + BUFFER_BYTES;
    if (isBloated) {
      const fresh = new Blobs(`${this.#path}.new`, undefined);
      fresh.#open();
      for (const name of wanted()) {
        const bytes = this.get(name);
        if (bytes) fresh.add(bytes, name);
      }
      fresh.close();
      this.close();
      renameSync(fresh.#path, this.#path);
      [this.#index, this.#size, this.#places] = [fresh.#index, fresh.#size, undefined];
    }
    if (isBloated || !(lean > 0)) this.#index = this.#index.replace(/^.*/, String(this.#size));
    this.#flush();
    this.isDirty = false;
    return this.#index;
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
