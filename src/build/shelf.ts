import { decode, readBytes } from "../content/decode.js";
import { digest, digestFile } from "../content/digest.js";
import type { Found } from "../content/discover.js";
import { explainSystemError } from "../content/system-error.js";
import { deserialize, serialize } from "../content/values.js";

/** What was made of one file. One from the cache stays text until its value is asked for. */
export class Entry<Value> {
  stamp: string;
  readonly digest: string;
  #text: string | undefined;
  #value: Value | undefined;

  constructor(stamp: string, digest: string, text: string | undefined, value?: Value) {
    this.stamp = stamp;
    this.digest = digest;
    this.#text = text;
    this.#value = value;
  }

  get value(): Value {
    this.#value ??= deserialize(this.#text ?? "null") as Value;
    return this.#value;
  }

  get text(): string {
    this.#text ??= serialize(this.#value);
    return this.#text;
  }
}

/** The entries for one kind of file. A file is read again if its stamp changed, and parsed again if its bytes did. */
export class Shelf<Value> {
  readonly #entries = new Map<string, Entry<Value>>();
  /** Whether it differs from what was last saved or restored. */
  isDirty = false;

  get(file: string): Entry<Value> | undefined {
    return this.#entries.get(file);
  }

  /** A file's entry, if its stamp vouches for it. */
  current({ file, stamp }: Found): Entry<Value> | undefined {
    const known = this.#entries.get(file);
    return stamp !== "" && known?.stamp === stamp ? known : undefined;
  }

  /** `parse` is also given what it made of the file last time. */
  read(found: Found, parse: (text: string, found: Found, digest: string, before: Value | undefined) => Value): Entry<Value> {
    const current = this.current(found);
    if (current) return current;
    const bytes = readBytes(found.path, found.file, found.size);
    const sum = digest(bytes);
    return this.#put(found, sum, (before) => parse(decode(bytes, found.file), found, sum, before));
  }

  /** For a file that is only copied. */
  digest(this: Shelf<null>, found: Found): string {
    try {
      return (this.current(found) ?? this.#put(found, digestFile(found.path), () => null)).digest;
    } catch (thrown) {
      throw explainSystemError(thrown, "read it", found.file);
    }
  }

  #put({ file, stamp }: Found, digest: string, make: (before: Value | undefined) => Value): Entry<Value> {
    const known = this.#entries.get(file);
    const entry = known?.digest === digest ? known : new Entry(stamp, digest, undefined, make(known?.value));
    this.isDirty ||= entry !== known || entry.stamp !== stamp;
    entry.stamp = stamp;
    this.#entries.set(file, entry);
    return entry;
  }

  /** Forgets the files that are gone. */
  keepOnly(files: { has(file: string): boolean }): void {
    for (const file of this.#entries.keys()) if (!files.has(file)) this.isDirty = this.#entries.delete(file);
  }

  /** Four fields an entry, set apart by the one character that neither a path nor JSON can hold. */
  save(): string {
    this.isDirty = false;
    const fields: string[] = [];
    for (const [file, { stamp, digest, text }] of this.#entries) fields.push(file, stamp, digest, text);
    return fields.join("\0");
  }

  restore(saved: string): void {
    const fields = saved.split("\0");
    for (let at = 0; at + 3 < fields.length; at += 4) {
      this.#entries.set(fields[at] as string, new Entry(fields[at + 1] as string, fields[at + 2] as string, fields[at + 3]));
    }
  }
}
