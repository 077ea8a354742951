import { join } from "node:path";
import { digest } from "../content/digest.js";
import { DamagedCache } from "../problems/problem.js";
import { readChecked, readOwnFile, writeChecked, writeOwnFile } from "./checked-files.js";

/** Parts to save, by name. One that is `undefined` stays as it is. */
export type Parts = Readonly<Record<string, string | Uint8Array | undefined>>;

/** The cache as named parts, a file each, under a list of their digests. A small rebuild rewrites only a few. */
export class CacheFiles {
  readonly #folder: string;
  readonly #epoch: string;
  #digests: Record<string, string> | undefined;

  constructor(folder: string, epoch: string, startsAfresh: boolean) {
    this.#folder = folder;
    this.#epoch = epoch;
    const list = startsAfresh ? undefined : readChecked(join(folder, "cache"), epoch);
    this.#digests = list === undefined ? undefined : JSON.parse(list);
  }

  /** Whether there is a cache of this epoch. */
  get exists(): boolean {
    return this.#digests !== undefined;
  }

  /** Throws if the part is damaged, and the builder then starts afresh. */
  read(name: string): Buffer {
    const bytes = readOwnFile(join(this.#folder, `cache-${name}`));
    if (!bytes || digest(bytes) !== this.#digests?.[name]) throw new DamagedCache(`the cache's ${name} is damaged`);
    return bytes;
  }

  write(parts: Parts): void {
    const digests = { ...this.#digests };
    for (const [name, part] of Object.entries(parts)) {
      const bytes = typeof part === "string" ? Buffer.from(part) : part;
      if (!bytes) continue;
      const sum = digest(bytes);
      if (sum !== digests[name]) writeOwnFile(join(this.#folder, `cache-${name}`), bytes);
      digests[name] = sum;
    }
    writeChecked(join(this.#folder, "cache"), this.#epoch, JSON.stringify(digests));
    this.#digests = digests;
  }
}
