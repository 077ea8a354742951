import { borrowBytes, decode } from "../content/decode.js";
import { digestFile, digest as digestOf } from "../content/digest.js";
import { deserialize, serialize } from "../content/values.js";
import { explainSystemError } from "../problems/system-error.js";
import type { Found } from "./discover.js";
import { isMade } from "./made-files.js";

/** A small file's bytes last only until the next call. */
export const bytesOf = (found: Found): Buffer =>
  isMade(found) ? found.bytes : borrowBytes(found.path, found.file, found.size);

/** What was made of one file. A value from the cache is not read until it is asked for. */
export class Entry<Value> {
  stamp: string;
  readonly digest: string;
  /** Tells whether an edit to the file changed the value. */
  readonly valueDigest: string;
  readonly #textOf: (valueDigest: string) => string;
  #value: Value | undefined;

  constructor(
    stamp: string,
    digest: string,
    valueDigest: string,
    textOf: (valueDigest: string) => string,
    value?: Value,
  ) {
    this.stamp = stamp;
    this.digest = digest;
    this.valueDigest = valueDigest;
    this.#textOf = textOf;
    this.#value = value;
  }

  get value(): Value {
    this.#value ??= deserialize(this.#textOf(this.valueDigest)) as Value;
    return this.#value;
  }
}

/** The first few values are searched for. Past this many, all are likely to be wanted, and are indexed. */
const SEARCHES = 20;

/** The entries for one kind of file. A file is read again if its stamp changed, and parsed again if its bytes did. */
export class ParsedFiles<Value> {
  readonly #entries = new Map<string, Entry<Value>>();
  /** Whether it differs from what was last saved or restored. */
  isDirty = false;
  /** The values as text, by their digests: new ones, and saved ones once they are indexed. */
  #texts = new Map<string, string>();
  /** The saved values, a line each after its digest, while they are not indexed. */
  #saved: (() => Buffer) | undefined;
  #searches = 0;
  #hasNewValues = true;

  /** `stamps` and `values` are what `save` gave. */
  constructor(saved?: { stamps: string; values: () => Buffer }) {
    if (!saved) return;
    let values: Buffer | undefined;
    this.#saved = () => (values ??= saved.values());
    this.#hasNewValues = false;
    const fields = saved.stamps.split("\0");
    for (let at = 0; at + 3 < fields.length; at += 4) {
      this.#entries.set(
        fields[at] as string,
        new Entry(fields[at + 1] as string, fields[at + 2] as string, fields[at + 3] as string, this.#textOf),
      );
    }
  }

  readonly #textOf = (valueDigest: string): string => {
    const saved = this.#texts.has(valueDigest) ? undefined : this.#saved?.();
    if (saved && this.#searches++ < SEARCHES) {
      const start = saved.indexOf(`\n${valueDigest} `) + valueDigest.length + 2;
      return saved.toString("utf8", start, saved.indexOf(10, start));
    }
    for (const line of saved?.toString().split("\n") ?? [])
      this.#texts.set(line.slice(0, line.indexOf(" ")), line.slice(line.indexOf(" ") + 1));
    if (saved) this.#saved = undefined;
    return this.#texts.get(valueDigest) as string;
  };

  get(file: string): Entry<Value> | undefined {
    return this.#entries.get(file);
  }

  /** A file's entry, if its stamp vouches for it. */
  current({ file, stamp }: Found): Entry<Value> | undefined {
    const known = this.#entries.get(file);
    return stamp !== "" && known?.stamp === stamp ? known : undefined;
  }

  /** `parse` is also given what it made of the file last time. */
  read(
    found: Found,
    parse: (text: string, found: Found, digest: string, before: Value | undefined) => Value,
  ): Entry<Value> {
    const current = this.current(found);
    if (current) return current;
    const bytes = bytesOf(found);
    const sum = digestOf(bytes);
    return this.#put(found, sum, (before) => parse(decode(bytes, found.file), found, sum, before));
  }

  /** For a file that is only copied. */
  digest(this: ParsedFiles<null>, found: Found): string {
    try {
      return (this.current(found) ?? this.#put(found, digestFile(found.path), () => null)).digest;
    } catch (thrown) {
      throw explainSystemError(thrown, "read it", found.file);
    }
  }

  #put({ file, stamp }: Found, digest: string, make: (before: Value | undefined) => Value): Entry<Value> {
    const known = this.#entries.get(file);
    let entry = known;
    if (entry?.digest !== digest) {
      const value = make(known?.value);
      const text = serialize(value);
      entry = new Entry(stamp, digest, digestOf(text), this.#textOf, value);
      this.#texts.set(entry.valueDigest, text);
      this.#hasNewValues ||= entry.valueDigest !== known?.valueDigest;
    }
    this.isDirty ||= entry !== known || entry.stamp !== stamp;
    entry.stamp = stamp;
    this.#entries.set(file, entry);
    return entry;
  }

  /** Forgets the files that are gone. */
  keepOnly(files: { has(file: string): boolean }): void {
    for (const file of this.#entries.keys()) if (!files.has(file)) this.isDirty = this.#entries.delete(file);
  }

  /** A part that has not changed is `undefined`. */
  save(): { stamps: string | undefined; values: string | undefined } {
    const { isDirty } = this;
    const hasNewValues = this.#hasNewValues;
    this.isDirty = this.#hasNewValues = false;
    // Set apart by the one character that a path cannot hold.
    const fields: string[] = [];
    for (const [file, { stamp, digest, valueDigest }] of isDirty ? this.#entries : [])
      fields.push(file, stamp, digest, valueDigest);
    if (hasNewValues) {
      this.#texts = new Map(
        Array.from(this.#entries.values(), ({ valueDigest }) => [valueDigest, this.#textOf(valueDigest)]),
      );
      this.#saved = undefined;
    }
    return {
      stamps: isDirty || hasNewValues ? fields.join("\0") : undefined,
      values: hasNewValues ? `${Array.from(this.#texts, ([name, text]) => `\n${name} ${text}`).join("")}\n` : undefined,
    };
  }
}
