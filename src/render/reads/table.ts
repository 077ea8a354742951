// The graph's cells as rows of numbers. A large site has tens of thousands, and a new process must take them
// all up and put them down again in a few milliseconds, which objects would not allow.

export type Fingerprint = string | number | boolean | null;

/** The fingerprint of a cell that has not been computed, or that failed. No value has it. */
export const UNSET = "~unset";
export const NONE = -1;
/** The `changedAt` of a group that is out of date for good. */
export const NEVER_AGAIN = 0x7fffffff;

const COLUMNS = ["parent", "key", "family", "changedAt", "verifiedAt", "readsAt", "readsLength"] as const;
type Column = (typeof COLUMNS)[number];

/** A table as bytes and JSON. */
export interface SavedTable {
  readonly numbers: Uint8Array;
  readonly keys: string;
  readonly fingerprints: string;
}

function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

export class CellTable implements Record<Column, Int32Array> {
  size = 0;
  /** `NONE` for a family's root, and for a group. */
  parent: Int32Array = new Int32Array(0);
  /** An index into `keys`. */
  key: Int32Array = new Int32Array(0);
  /** The row of its family's root; `NONE` for a group. */
  family: Int32Array = new Int32Array(0);
  /** Revisions: when its fingerprint last changed, and when it was last known to be right. */
  changedAt: Int32Array = new Int32Array(0);
  verifiedAt: Int32Array = new Int32Array(0);
  /** Where in `reads` the rows that it read are; `NONE` for a cell that is not derived. */
  readsAt: Int32Array = new Int32Array(0);
  readsLength: Int32Array = new Int32Array(0);
  fingerprints: Fingerprint[] = [];
  keys: string[] = [];
  reads: Int32Array = new Int32Array(0);
  readsSize = 0;

  readonly #keyIndexes = new Map<string, number>();
  /** A hash table from a parent and a key to a row, plus one. Its length is a power of two. */
  #slots = new Int32Array(0);
  #savedKeys: { count: number; json: string } | undefined;

  /** Throws if `saved` is not well formed. */
  constructor(saved?: SavedTable) {
    if (saved) this.#restore(saved);
    this.#reserve(this.size + 1024);
  }

  #reserve(capacity: number): void {
    for (const column of COLUMNS) this[column] = grown(this[column], capacity);
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(capacity * 2)));
    const { parent, key, size } = this;
    for (let row = 0; row < size; row++) {
      if (parent[row] !== NONE) this.#slots[this.#slotOf(parent[row] as number, key[row] as number)] = row + 1;
    }
  }

  /** The slot that holds this cell, or else the free one where it belongs. */
  #slotOf(parent: number, key: number): number {
    const slots = this.#slots;
    const mixed = Math.imul(Math.imul(parent, 0x9e3779b1) ^ key, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const row = (slots[slot] as number) - 1;
      if (row === NONE || (this.parent[row] === parent && this.key[row] === key)) return slot;
    }
  }

  #indexOf(key: string): number {
    let index = this.#keyIndexes.get(key);
    if (index === undefined) {
      index = this.keys.push(key) - 1;
      this.#keyIndexes.set(key, index);
    }
    return index;
  }

  add(parent: number, key: string, family: number): number {
    if (this.size === this.parent.length) this.#reserve(this.size * 2);
    const row = this.size++;
    this.parent[row] = parent;
    this.key[row] = this.#indexOf(key);
    this.family[row] = family;
    this.readsAt[row] = NONE;
    this.fingerprints.push(UNSET);
    if (parent !== NONE) this.#slots[this.#slotOf(parent, this.key[row] as number)] = row + 1;
    return row;
  }

  /** The row under `parent` with this key, which is added if it is not there. */
  child(parent: number, key: string): number {
    const row = (this.#slots[this.#slotOf(parent, this.#indexOf(key))] as number) - 1;
    return row === NONE ? this.add(parent, key, this.family[parent] as number) : row;
  }

  keyOf(row: number): string {
    return this.keys[this.key[row] as number] as string;
  }

  readsOf(row: number): number[] | undefined {
    const at = this.readsAt[row] as number;
    return at === NONE ? undefined : Array.from(this.reads.subarray(at, at + (this.readsLength[row] as number)));
  }

  setReads(row: number, reads: readonly number[]): void {
    if (this.readsSize + reads.length > this.reads.length) this.reads = grown(this.reads, 2 * (this.readsSize + reads.length));
    this.readsAt[row] = this.readsSize;
    this.readsLength[row] = reads.length;
    for (const read of reads) this.reads[this.readsSize++] = read;
  }

  /** How much it holds, in no particular unit. */
  get bulk(): number {
    return this.size * COLUMNS.length + this.readsSize;
  }

  /** A table with only `wanted` and all that they depend on. The first of `wanted` keep their order. */
  only(wanted: Iterable<number>): CellTable {
    const table = new CellTable();
    const moved = new Int32Array(this.size).fill(NONE);
    const move = (row: number): number => {
      if (row === NONE || moved[row] !== NONE) return row === NONE ? NONE : (moved[row] as number);
      const copy = table.add(move(this.parent[row] as number), this.keyOf(row), this.family[row] as number);
      moved[row] = copy;
      table.changedAt[copy] = this.changedAt[row] as number;
      table.verifiedAt[copy] = this.verifiedAt[row] as number;
      table.fingerprints[copy] = this.fingerprints[row] as Fingerprint;
      const reads = this.readsOf(row)?.map(move);
      if (reads) table.setReads(copy, reads);
      return copy;
    };
    for (const row of wanted) move(row);
    return table;
  }

  save(): SavedTable {
    const numbers = new Int32Array(COLUMNS.length * this.size + this.readsSize);
    for (const [at, column] of COLUMNS.entries()) numbers.set(this[column].subarray(0, this.size), at * this.size);
    numbers.set(this.reads.subarray(0, this.readsSize), COLUMNS.length * this.size);
    if (this.#savedKeys?.count !== this.keys.length) this.#savedKeys = { count: this.keys.length, json: JSON.stringify(this.keys) };
    return { numbers: new Uint8Array(numbers.buffer), keys: this.#savedKeys.json, fingerprints: JSON.stringify(this.fingerprints) };
  }

  #restore(saved: SavedTable): void {
    // Copied, since the bytes need not be aligned.
    const numbers = new Int32Array(Uint8Array.prototype.slice.call(saved.numbers).buffer);
    this.fingerprints = JSON.parse(saved.fingerprints);
    this.keys = JSON.parse(saved.keys);
    this.#savedKeys = { count: this.keys.length, json: saved.keys };
    this.size = this.fingerprints.length;
    this.readsSize = numbers.length - COLUMNS.length * this.size;
    if (!(this.readsSize >= 0)) throw new RangeError("the saved table is cut short");
    for (const [at, column] of COLUMNS.entries()) this[column] = numbers.subarray(at * this.size, (at + 1) * this.size);
    this.reads = numbers.subarray(COLUMNS.length * this.size);
    for (let index = 0; index < this.keys.length; index++) this.#keyIndexes.set(this.keys[index] as string, index);
  }
}
