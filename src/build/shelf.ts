import { decode, readBytes } from "../content/decode.js";
import { digest, digestFile } from "../content/digest.js";
import type { Found } from "../content/discover.js";
import { explainSystemError } from "../content/system-error.js";
import { fromTaggedJson, survivesJson, toTaggedJson } from "../content/values.js";

export interface Entry<Value> {
  stamp: string;
  readonly digest: string;
  readonly value: Value;
}

/** An entry as the cache holds it. The last item is 1 where the value is in tagged JSON. */
export type SavedEntry = readonly [file: string, stamp: string, digest: string, value: unknown, isTagged?: 1];

/** What was made of each file of one kind. A file is read again if its stamp changed, and parsed again if its bytes did. */
export class Shelf<Value> {
  readonly #entries = new Map<string, Entry<Value>>();
  /** Whether it differs from what was last saved or restored. */
  isDirty = false;

  get(file: string): Entry<Value> | undefined {
    return this.#entries.get(file);
  }

  /** `parse` is also given what it made of the file last time. */
  read(found: Found, parse: (text: string, before: Value | undefined, digest: string) => Value): Entry<Value> {
    const known = this.#entries.get(found.file);
    if (known && found.stamp !== "" && known.stamp === found.stamp) return known;
    const bytes = readBytes(found.path, found.file, found.size);
    const sum = digest(bytes);
    return this.#put(found, sum, known, () => parse(decode(bytes, found.file), known?.value, sum));
  }

  /** For a file that is only copied. */
  digest(this: Shelf<null>, found: Found): string {
    const known = this.#entries.get(found.file);
    if (known && found.stamp !== "" && known.stamp === found.stamp) return known.digest;
    try {
      return this.#put(found, digestFile(found.path), known, () => null).digest;
    } catch (thrown) {
      throw explainSystemError(thrown, "read it", found.file);
    }
  }

  #put({ file, stamp }: Found, digest: string, known: Entry<Value> | undefined, make: () => Value): Entry<Value> {
    const entry = known?.digest === digest ? known : { stamp, digest, value: make() };
    this.isDirty ||= entry !== known || entry.stamp !== stamp;
    entry.stamp = stamp;
    this.#entries.set(file, entry);
    return entry;
  }

  /** Forgets the files that are gone. */
  keepOnly(files: ReadonlySet<string>): void {
    for (const file of this.#entries.keys()) if (!files.has(file)) this.isDirty = this.#entries.delete(file);
  }

  save(): SavedEntry[] {
    this.isDirty = false;
    return Array.from(this.#entries, ([file, { stamp, digest, value }]) =>
      survivesJson(value) ? [file, stamp, digest, value] : [file, stamp, digest, toTaggedJson(value), 1],
    );
  }

  restore(saved: readonly SavedEntry[]): void {
    for (const entry of saved) {
      const value = entry[4] ? fromTaggedJson(entry[3] as string) : entry[3];
      this.#entries.set(entry[0], { stamp: entry[1], digest: entry[2], value: value as Value });
    }
  }
}
