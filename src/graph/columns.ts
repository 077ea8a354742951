export type Fingerprint = string | number | boolean | null;

/** The fingerprint of a cell that has not been computed, or that failed. No value has it. */
export const UNSET = "~unset";

export const bytesOf = (numbers: Int32Array): Uint8Array =>
  new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);

export function numbersOf(bytes: Uint8Array): Int32Array {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** The fingerprints of a table's rows. A small rebuild looks at few, so saved ones are decoded one at a time. */
export class FingerprintColumn {
  /** The saved ones as JSON, one after another, and where each of them ends. */
  #text = "";
  #ends: Int32Array = new Int32Array(0);
  /** By row, those that differ from the saved ones. */
  #patches: (Fingerprint | undefined)[] = [];
  #patched: number[] = [];

  /** `read` gives the parts that `save` gave. */
  constructor(read?: (part: string) => Buffer) {
    if (!read) return;
    this.#text = read("fingerprints").toString();
    this.#ends = numbersOf(read("ends"));
    for (const [row, fingerprint] of JSON.parse(read("patches").toString())) this.set(row, fingerprint);
  }

  get(row: number): Fingerprint {
    const patch = this.#patches[row];
    if (patch !== undefined || row >= this.#ends.length) return patch === undefined ? UNSET : patch;
    return JSON.parse(this.#text.slice(this.#ends[row - 1] ?? 0, this.#ends[row]));
  }

  set(row: number, fingerprint: Fingerprint): void {
    if (this.#patches[row] === undefined) this.#patched.push(row);
    this.#patches[row] = fingerprint;
  }

  /** A part that has not changed is `undefined`. */
  save(size: number): Record<"fingerprints" | "ends" | "patches", string | Uint8Array | undefined> {
    if (this.#ends.length > 0 && this.#patched.length < size / 16) {
      return {
        fingerprints: undefined,
        ends: undefined,
        patches: JSON.stringify(this.#patched.map((row) => [row, this.#patches[row]])),
      };
    }
    const texts = Array.from({ length: size }, (_, row) => JSON.stringify(this.get(row)));
    this.#ends = new Int32Array(size);
    for (let row = 0, end = 0; row < size; row++) {
      end += (texts[row] as string).length;
      this.#ends[row] = end;
    }
    [this.#text, this.#patches, this.#patched] = [texts.join(""), [], []];
    return { fingerprints: this.#text, ends: bytesOf(this.#ends), patches: "[]" };
  }
}
