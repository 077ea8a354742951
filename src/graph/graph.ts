// The one place that every read passes through.
//
// Each thing that can be read is a cell with a fingerprint. A derived cell, such as a body or an output, also
// has the cells that it read, misses included. It is current as long as none of those has changed since.
import { type Cell, Cells } from "./cell.js";
import { type Fingerprint, UNSET } from "./columns.js";
import { CellTable, NEVER_AGAIN, NONE, type SavedTable } from "./table.js";

/** What `Rule.recall` gives where a fingerprint does not say enough. */
export const UNKNOWN = Symbol("unknown");

/** A family of cells, told apart by key. */
export interface Rule {
  compute(key: string): unknown;
  /** Gives a key's value inside another value of this family. Only such cells have cells under them. */
  member?(holder: unknown, key: string): unknown;
  fingerprint(value: unknown): Fingerprint;
  /** Whether `compute` reads other cells, and nothing else that can change. */
  readonly isDerived?: boolean;
  /** Whether its values follow from the site's model alone. */
  readonly followsModel?: boolean;
  /** A stand-in for the value of a current cell, which spares computing it. `member` is never given one. */
  recall?(fingerprint: Fingerprint): unknown;
}

/** The parts that `save` gave, or what `only` did. */
export type GraphSource = ((part: string) => Buffer) | { readonly table: CellTable; readonly clock: Clock };

interface Clock {
  /** Counts builds. */
  revision: number;
  /** The revision in which the model last changed, and the name of that model. */
  modelRevision: number;
  model: string;
  /** The table's bulk when it last held nothing needless. */
  leanBulk: number;
}

/** Thrown by the read that closes a circle. `cells` starts with the cell that was asked for again. */
export class Circle extends Error {
  readonly cells: readonly Cell[];

  constructor(cells: readonly Cell[]) {
    super("a value depends on itself");
    this.cells = cells;
  }
}

/** Runs of reads longer than twice this are cut into groups of about this length. */
const GROUP_LENGTH = 32;

export class Graph {
  /** Rises whenever there is something new to save. */
  changes = 0;
  readonly #rules: readonly Rule[];
  readonly #clock: Clock;
  readonly #table: CellTable;
  readonly #cells: Cells;
  /** By row. `UNKNOWN` where there is none. */
  readonly #values: unknown[];
  readonly #standIns = new Set<number>();
  readonly #failures = new Map<number, unknown>();
  readonly #groups = new Map<string, number>();
  readonly #computing: number[] = [];
  /** By row, the recording that last noted it. */
  #notedBy = new Int32Array(0);
  #recordings = 0;
  #recording = 0;
  #reads: number[] = [];

  /** The families take the first rows, in their order. */
  constructor(rules: Readonly<Record<string, Rule>>, from?: GraphSource) {
    const { table, clock } =
      typeof from === "function"
        ? { table: new CellTable(from), clock: JSON.parse(from("clock").toString()) }
        : (from ?? {});
    this.#rules = Object.values(rules);
    this.#clock = clock ?? { revision: 0, modelRevision: 0, model: "", leanBulk: 0 };
    this.#table = table ?? new CellTable();
    this.#values = new Array(this.#table.size).fill(UNKNOWN);
    this.#cells = new Cells(this.#table);
    if (!from) for (const [row, name] of Object.keys(rules).entries()) this.#table.add(NONE, name, row);
  }

  /** The name of the model that it was last used with. */
  get model(): string {
    return this.#clock.model;
  }

  root(family: number): Cell {
    return this.#cells.at(family);
  }

  /** Starts a build: whatever was read before may have changed, but for what follows from a model of the same name. */
  advance(model: string): void {
    const clock = this.#clock;
    clock.revision++;
    if (model !== clock.model) {
      Object.assign(clock, { model, modelRevision: clock.revision });
      this.changes++;
    }
    this.#groups.clear();
  }

  /** How many derived cells are being computed, one inside another. */
  get depth(): number {
    return this.#computing.length;
  }

  note({ row }: Cell): void {
    if (this.#recording === 0 || this.#notedBy[row] === this.#recording) return;
    if (row >= this.#notedBy.length) this.#notedBy = new Int32Array(this.#table.size * 2);
    this.#notedBy[row] = this.#recording;
    this.#reads.push(row);
  }

  /** A cell's value, noted as read by whatever is being computed. */
  read(cell: Cell): unknown {
    this.note(cell);
    return this.#valueAt(cell.row, true);
  }

  /** A cell's value, not noted. */
  peek(cell: Cell): unknown {
    return this.#valueAt(cell.row, true);
  }

  #valueAt(row: number, takesStandIn: boolean): unknown {
    if (this.#table.verifiedAt[row] === this.#clock.revision && this.#hasValue(row, takesStandIn))
      return this.#values[row];
    const circle = this.#computing.indexOf(row);
    if (circle >= 0) throw new Circle(this.#computing.slice(circle).map((one) => this.#cells.at(one)));
    this.#refresh(row);
    if (!this.#failures.has(row) && !this.#hasValue(row, takesStandIn)) {
      const { recall } = this.#ruleOf(row) as Rule;
      const standIn = takesStandIn && recall ? recall(this.#table.fingerprints.get(row)) : UNKNOWN;
      if (standIn === UNKNOWN) this.#compute(row);
      else {
        this.#setValue(row, standIn);
        this.#standIns.add(row);
      }
    }
    if (this.#failures.has(row)) throw this.#failures.get(row);
    return this.#values[row];
  }

  #hasValue(row: number, takesStandIn: boolean): boolean {
    return row < this.#values.length && this.#values[row] !== UNKNOWN && (takesStandIn || !this.#standIns.has(row));
  }

  #setValue(row: number, value: unknown): void {
    while (this.#values.length < row) this.#values.push(UNKNOWN);
    this.#values[row] = value;
  }

  /** Whether a cell's value, or what computing it threw, is at hand. */
  isComputed({ row }: Cell): boolean {
    return this.#hasValue(row, true) || this.#failures.has(row);
  }

  forget({ row }: Cell): void {
    this.#setValue(row, UNKNOWN);
  }

  /** Brings a cell's fingerprint up to date, computing a derived cell only if something that it read has changed. */
  refresh({ row }: Cell): void {
    this.#refresh(row);
  }

  /** Whether all of a group's reads still give what they gave when it was made. */
  holds({ row }: Cell): boolean {
    this.#refresh(row);
    return this.#table.changedAt[row] !== NEVER_AGAIN;
  }

  #ruleOf(row: number): Rule | undefined {
    return this.#rules[this.#table.family[row] as number];
  }

  #refresh(row: number): void {
    const table = this.#table;
    const { revision, modelRevision } = this.#clock;
    const verifiedAt = table.verifiedAt[row] as number;
    if (verifiedAt === revision) return;
    const rule = this.#ruleOf(row);
    const isCurrent =
      table.readsAt[row] === NONE
        ? verifiedAt >= modelRevision && rule?.followsModel && table.readsLength[row] !== NONE
        : this.#readsAreCurrent(row, verifiedAt);
    // Checking its reads may have led round to computing it.
    if (table.verifiedAt[row] === revision) return;
    if (!isCurrent && rule) this.#compute(row);
    else if (!isCurrent) table.changedAt[row] = NEVER_AGAIN;
    table.verifiedAt[row] = revision;
  }

  /** Reads are checked in their order, so nothing is computed that a fresh render would not have asked for. */
  #readsAreCurrent(row: number, since: number): boolean {
    const table = this.#table;
    const start = table.readsAt[row] as number;
    for (let at = start, end = start + (table.readsLength[row] as number); at < end; at++) {
      const read = table.reads[at] as number;
      if (table.verifiedAt[read] !== this.#clock.revision) {
        if (this.#computing.length > 0 && this.#computing.includes(read)) return false;
        this.#refresh(read);
      }
      if ((table.changedAt[read] as number) > since) return false;
    }
    return true;
  }

  #compute(row: number): void {
    const table = this.#table;
    const rule = this.#ruleOf(row) as Rule;
    const parent = table.parent[row] as number;
    const key = table.keyOf(row);
    const cell = this.#cells.known(row);
    if (cell) cell.view = undefined;
    if (this.#failures.size > 0) this.#failures.delete(row);
    if (this.#standIns.size > 0) this.#standIns.delete(row);
    table.readsAt[row] = NONE;
    table.readsLength[row] = 0;
    let fingerprint: Fingerprint = UNSET;
    try {
      const isTop = table.parent[parent] === NONE;
      const value = rule.isDerived
        ? this.#derive(row, rule, key)
        : isTop
          ? rule.compute(key)
          : rule.member?.(this.#valueAt(parent, false), key);
      fingerprint = rule.fingerprint(value);
      this.#setValue(row, value);
    } catch (thrown) {
      this.#setValue(row, UNKNOWN);
      this.#failures.set(row, thrown);
      table.readsAt[row] = table.readsLength[row] = NONE;
    }
    const hasChanged = fingerprint === UNSET || fingerprint !== table.fingerprints.get(row);
    if (hasChanged) table.changedAt[row] = this.#clock.revision;
    if (hasChanged || rule.isDerived) this.changes++;
    if (hasChanged) table.fingerprints.set(row, fingerprint);
    table.verifiedAt[row] = this.#clock.revision;
  }

  #derive(row: number, rule: Rule, key: string): unknown {
    this.#setValue(row, UNKNOWN);
    this.#computing.push(row);
    try {
      const [value, reads] = this.#record(() => rule.compute(key));
      this.#table.setReads(row, reads);
      return value;
    } finally {
      this.#computing.pop();
    }
  }

  #record<Result>(work: () => Result): [Result, readonly number[]] {
    const [outerReads, outerRecording] = [this.#reads, this.#recording];
    this.#reads = [];
    this.#recording = ++this.#recordings;
    try {
      return [work(), this.#compact(this.#reads)];
    } finally {
      this.#reads = outerReads;
      this.#recording = outerRecording;
    }
  }

  /** Runs `work`, and gives its result with one cell that stands for all that it read. */
  recordAsGroup<Result>(work: () => Result): [Result, Cell] {
    const [result, reads] = this.#record(work);
    return [result, this.#cells.at(this.#group(reads))];
  }

  /** The same reads give the same group. */
  #group(reads: readonly number[]): number {
    const key = reads.join();
    let row = this.#groups.get(key);
    if (row === undefined) {
      row = this.#table.add(NONE, "", NONE);
      this.#table.setReads(row, reads);
      this.#table.verifiedAt[row] = this.#clock.revision;
      this.#groups.set(key, row);
    }
    return row;
  }

  /** Where a run is cut depends on the cells alone, so pages that read one long menu get the same groups for it. */
  #compact(reads: readonly number[]): readonly number[] {
    if (reads.length <= 2 * GROUP_LENGTH) return reads;
    const groups: number[] = [];
    let start = 0;
    for (let at = 1; at <= reads.length; at++) {
      const isCut = (Math.imul(reads[at - 1] as number, 0x9e3779b1) >>> 16) % GROUP_LENGTH === 0;
      if (at < reads.length && !(isCut && at - start > 1) && at - start < 8 * GROUP_LENGTH) continue;
      groups.push(this.#group(reads.slice(start, at)));
      start = at;
    }
    return this.#compact(groups);
  }

  /** Whether so many cells have been added that many of the older ones are likely to be needless. */
  get isBloated(): boolean {
    this.#clock.leanBulk ||= this.#table.bulk;
    return this.#table.bulk > 1.5 * this.#clock.leanBulk + 2000;
  }

  /** A copy with only these cells and all that they depend on. */
  only(wanted: readonly Cell[]): GraphSource {
    const table = this.#table.only([...this.#rules.keys(), ...wanted.map(({ row }) => row)]);
    return { table, clock: { ...this.#clock, leanBulk: table.bulk } };
  }

  save(): SavedTable & { clock: string } {
    return { ...this.#table.save(), clock: JSON.stringify(this.#clock) };
  }
}
