// The graph's cells as rows of numbers. A large site has tens of thousands, and a new process must take them
// all up and put them down again in a few milliseconds, which objects would not allow.

import { bytesOf, FingerprintColumn, numbersOf } from "./columns.js";

export const NONE = -1;
/** The `changedAt` of a group that is out of date for good. */
export const NEVER_AGAIN = 0x7fffffff;

const COLUMNS = ["parent", "key", "family", "changedAt", "verifiedAt", "readsAt", "readsLength"] as const;
type Column = (typeof COLUMNS)[number];

/** A table as bytes and JSON. A part that has not changed since it was saved or restored is `undefined`. */
export type SavedTable = Record<string, string | Uint8Array | undefined>;

/** Free rows that are saved too, so that a small rebuild can use the bytes as they were read. */
const SPARE = 256;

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
  /** `NONE` for a cell that failed. */
  readsLength: Int32Array = new Int32Array(0);
  readonly fingerprints: FingerprintColumn;
  keys: string[] = [];
  reads: Int32Array = new Int32Array(0);
  readsSize = 0;

  readonly #keyIndexes = new Map<string, number>();
  /** A hash table from a parent and a key to a row, plus one. Its length is a power of two. */
  #slots = new Int32Array(0);
  /** All the columns, one after another. */
  #rows: Int32Array = new Int32Array(0);
  #savedKeys = 0;

  /** `read` gives the parts that `save` gave. Throws if they are not well formed. */
  constructor(read?: (part: string) => Buffer) {
    this.fingerprints = new FingerprintColumn(read);
    if (read) this.#restore(read);
    else this.#resize(1024);
    this.#rehash();
  }

  #lay(rows: Int32Array): void {
    const capacity = rows.length / COLUMNS.length;
    this.#rows = rows;
    for (const [at, column] of COLUMNS.entries()) this[column] = rows.subarray(at * capacity, (at + 1) * capacity);
  }

  #resize(capacity: number): void {
    const rows = new Int32Array(capacity * COLUMNS.length);
    for (const [at, column] of COLUMNS.entries()) rows.set(this[column].subarray(0, this.size), at * capacity);
    this.#lay(rows);
  }

  #rehash(): void {
    const { parent, key, size } = this;
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(parent.length * 1.5)));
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
    if (this.size === this.parent.length) {
      this.#resize(this.size * 2);
      this.#rehash();
    }
    const row = this.size++;
    this.parent[row] = parent;
    this.key[row] = this.#indexOf(key);
    this.family[row] = family;
    this.readsAt[row] = NONE;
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
    if (this.readsSize + reads.length > this.reads.length) {
      const old = this.reads;
      this.reads = new Int32Array(Math.ceil(1.5 * (this.readsSize + reads.length)));
      this.reads.set(old);
    }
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
      table.fingerprints.set(copy, this.fingerprints.get(row));
      table.readsLength[copy] = this.readsLength[row] as number;
      const reads = this.readsOf(row)?.map(move);
      if (reads) table.setReads(copy, reads);
      return copy;
    };
    for (const row of wanted) move(row);
    return table;
  }

  save(): SavedTable {
    const { keys, fingerprints, size } = this;
    if (this.parent.length > size + SPARE) this.#resize(size + SPARE);
    const hasNewKeys = keys.length !== this.#savedKeys;
    this.#savedKeys = keys.length;
    return {
      size: String(size),
      rows: bytesOf(this.#rows),
      reads: bytesOf(this.reads.subarray(0, this.readsSize)),
      keys: hasNewKeys ? JSON.stringify(keys) : undefined,
      ...fingerprints.save(size),
    };
  }

  #restore(read: (part: string) => Buffer): void {
    this.size = Number(read("size").toString());
    this.#lay(numbersOf(read("rows")));
    if (!(this.size <= this.parent.length)) throw new RangeError("the saved table is cut short");
    this.reads = numbersOf(read("reads"));
    this.readsSize = this.reads.length;
    this.keys = JSON.parse(read("keys").toString());
    this.#savedKeys = this.keys.length;
    for (let index = 0; index < this.keys.length; index++) this.#keyIndexes.set(this.keys[index] as string, index);
  }
}
