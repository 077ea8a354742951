import {
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeSync,
} from "node:fs";
import { digest } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";
import { readChecked, writeChecked } from "./checked-files.js";
import { patiently } from "./patience.js";

const BUFFER_BYTES = 1 << 20;
const SEARCHES = 20;

/**
 * Texts and bytes by digest, appended to one file: bodies, pages, and the results of small tasks. With it a new layout
 * or config needs no Markdown, and an output folder that is missing, as in CI, needs no rendering. What is read is
 * checked, so a wrong index does no harm.
 */
export class Blobs {
  readonly #path: string;
  readonly #version: string;
  /** A line for each piece, with its digest, offset and length; and one for each key, with the digest of its piece. */
  #index: string;
  /** The index, once much has been looked up. */
  #lines: Map<string, string> | undefined;
  #searches = 0;
  #handle: number | undefined;
  #size: number;
  /** The file's size when it last held nothing needless. */
  #leanSize: number;
  #buffer: Buffer | undefined;
  #buffered = 0;
  #isDirty = false;
  /** A task's result is often a step's value too, and then comes twice in a row. */
  #last: readonly [content: string, digest: string] | undefined;

  /** It starts empty unless it was saved with the same `version`. */
  constructor(path: string, version: string, startsAfresh: boolean) {
    this.#path = path;
    this.#version = version;
    const entry = entryAt(path);
    // Appending to a link, hard or symbolic, would write to another file.
    const isUsable = !startsAfresh && entry?.isFile() && entry.nlink === 1;
    const saved = isUsable ? readChecked(`${path}-index`, version) : undefined;
    if (saved === undefined && entry) rmSync(path, { recursive: true });
    const [sizes = "", size = 0, leanSize = 0] = /^(\d+) (\d+)/.exec(saved ?? "") ?? [];
    [this.#index, this.#size, this.#leanSize] = [saved?.slice(sizes.length) ?? "", Number(size), Number(leanSize)];
  }

  #open(): number {
    if (this.#handle === undefined) {
      this.#handle = openSync(this.#path, constants.O_RDWR | constants.O_CREAT | constants.O_NOFOLLOW);
      // What a build that failed or was killed had added is in no index.
      if (fstatSync(this.#handle).size !== this.#size) ftruncateSync(this.#handle, this.#size);
    }
    return this.#handle;
  }

  /** Writes the last bytes of the file. */
  #write(bytes: Buffer): void {
    const start = this.#size - bytes.length;
    for (let at = 0; at < bytes.length; ) at += writeSync(this.#open(), bytes, at, bytes.length - at, start + at);
  }

  #flush(): void {
    const bytes = this.#buffer?.subarray(0, this.#buffered);
    this.#buffered = 0;
    if (bytes) this.#write(bytes);
  }

  #addLine(name: string, line: string): void {
    this.#lines?.set(name, line);
    this.#index += `\n${name} ${line}`;
    this.#isDirty = true;
  }

  #allLines(): Map<string, string> {
    this.#lines ??= new Map(
      this.#index.split("\n").map((line) => [line.slice(0, line.indexOf(" ")), line.slice(line.indexOf(" ") + 1)]),
    );
    return this.#lines;
  }

  #lineOf(name: string): string | undefined {
    if (this.#lines || this.#searches++ >= SEARCHES) return this.#allLines().get(name);
    const at = this.#index.lastIndexOf(`\n${name} `);
    return at < 0 ? undefined : this.#index.slice(at + name.length + 2, at + 100).split("\n", 1)[0];
  }

  /** Gives the digest of what it added. A text is encoded straight into the buffer. */
  add(content: Buffer | string, known?: string): string {
    if (content === this.#last?.[0]) return this.#last[1];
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
    this.#last = typeof content === "string" ? [content, name] : undefined;
    if (this.has(name)) return name;
    this.#addLine(name, `${this.#size} ${bytes.length}`);
    this.#size += bytes.length;
    if (fits) this.#buffered += bytes.length;
    else this.#write(bytes);
    return name;
  }

  /** Adds a piece that `get` also finds by a key. */
  put(key: string, content: Buffer | string): void {
    this.#addLine(key, this.add(content));
  }

  has(name: string): boolean {
    return this.#lineOf(name) !== undefined;
  }

  /** A piece, by its digest or its key. */
  get(keyOrDigest: string): Buffer | undefined {
    const line = this.#lineOf(keyOrDigest);
    if (line === undefined) return undefined;
    const [name, place] = line.includes(" ") ? [keyOrDigest, line] : [line, this.#lineOf(line)];
    const [offset = -1, length = -1] = place?.split(" ").map(Number) ?? [];
    const handle = this.#open();
    if (offset + length > this.#size - this.#buffered) this.#flush();
    const bytes = offset >= 0 && length >= 0 && offset + length <= this.#size ? Buffer.allocUnsafe(length) : undefined;
    if (bytes && readSync(handle, bytes, 0, length, offset) === length && digest(bytes) === name) return bytes;
    this.#allLines().delete(name);
    this.#last = undefined;
    return undefined;
  }

  /** Once the file has doubled, it is first rewritten with only the digests and keys that are `wanted`. */
  save(wanted: () => ReadonlySet<unknown>): void {
    if (!this.#isDirty) return;
    if (this.#leanSize > 0 && this.#size > 2 * this.#leanSize + BUFFER_BYTES) this.#keepOnly(wanted());
    this.#leanSize ||= this.#size;
    this.#flush();
    writeChecked(`${this.#path}-index`, this.#version, `${this.#size} ${this.#leanSize}${this.#index}`);
    this.#isDirty = false;
  }

  #keepOnly(wanted: ReadonlySet<unknown>): void {
    const fresh = new Blobs(`${this.#path}.new`, this.#version, true);
    fresh.#open();
    for (const [name, line] of this.#allLines()) {
      const bytes = wanted.has(name) ? this.get(name) : undefined;
      if (bytes && line.includes(" ")) fresh.add(bytes, name);
      else if (bytes) fresh.put(name, bytes);
    }
    fresh.close();
    this.close();
    patiently(() => renameSync(fresh.#path, this.#path));
    [this.#index, this.#size, this.#leanSize] = [fresh.#index, fresh.#size, fresh.#size];
    this.#lines = this.#last = undefined;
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
