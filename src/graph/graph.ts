// The one place that every read passes through.
//
// Each thing that can be read is a cell with a fingerprint. A derived cell, such as a body or an output, also
// has the cells that it read, misses included. It is current as long as none of those has changed since.
import { type Cell, Cells } from "./cell.js";
import { type Fingerprint, UNSET } from "./columns.js";
import { type Step, UNKNOWN } from "./step.js";
import { CellTable, NEVER_AGAIN, NONE, type SavedTable } from "./table.js";

/** The parts that `save` gave, or what `only` did. */
export type GraphSource = ((part: string) => Buffer) | { readonly table: CellTable; readonly clock: Clock };

interface Clock {
  /** Counts builds. */
  revision: number;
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

export class Graph<Context> {
  /** Rises whenever there is something new to save. */
  changes = 0;
  readonly #steps: readonly Step<unknown, Context>[];
  readonly #families: ReadonlyMap<Step<unknown, Context>, number>;
  /** By family, the row of the cell that it follows, or `NONE`. */
  readonly #followed: readonly number[];
  readonly #context: Context;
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

  /** The steps take the first rows, in their order. Each is handed `context`. */
  constructor(steps: readonly Step<unknown, Context>[], context: Context, from?: GraphSource) {
    const { table, clock } =
      typeof from === "function"
        ? { table: new CellTable(from), clock: JSON.parse(from("clock").toString()) }
        : (from ?? {});
    this.#steps = steps;
    this.#families = new Map(steps.map((step, row) => [step, row]));
    this.#context = context;
    this.#clock = clock ?? { revision: 0, leanBulk: 0 };
    this.#table = table ?? new CellTable();
    this.#values = new Array(this.#table.size).fill(UNKNOWN);
    this.#cells = new Cells(this.#table);
    if (!from) for (const [row, { name }] of steps.entries()) this.#table.add(NONE, name, row);
    this.#followed = steps.map(({ follows }) => (typeof follows === "object" ? this.cell(follows).row : NONE));
  }

  /** The cell above all of a step's own. */
  root(step: Step<unknown, Context>): Cell {
    const row = this.#families.get(step);
    if (row === undefined) throw new Error(`no feature lists the step "${step.name}"`);
    return this.#cells.at(row);
  }

  cell(step: Step<unknown, Context>, key = ""): Cell {
    return this.root(step).child(key);
  }

  /** Starts a build: whatever was read from outside may have changed. */
  advance(): void {
    this.#clock.revision++;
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
      const { recall } = this.#stepOf(row) as Step<unknown, Context>;
      const standIn = takesStandIn && recall ? recall(this.#table.fingerprints.get(row), this.#context) : UNKNOWN;
      if (standIn === UNKNOWN) this.#compute(row, false);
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

  forget({ row }: Cell): void {
    this.#setValue(row, UNKNOWN);
  }

  /** Whether nothing that a cell read has changed since it was last run. */
  isCurrent({ row }: Cell): boolean {
    if (!this.#isCurrent(row)) return false;
    this.#table.verifiedAt[row] = this.#clock.revision;
    return true;
  }

  /**
   * Computes a cell that no other reads, and hands its value to `take`, which gives the fingerprint. The value is not
   * kept. Its step may be async: reads are noted until it settles, so nothing else may use the graph meanwhile.
   */
  async run(cell: Cell, take: (value: unknown) => Fingerprint): Promise<void> {
    const table = this.#table;
    table.readsAt[cell.row] = NONE;
    const stop = this.#startRecording();
    let value: unknown;
    let reads: readonly number[];
    try {
      value = this.#stepOf(cell.row)?.compute(cell.key, this.#context);
      if (value instanceof Promise) value = await value;
    } finally {
      reads = stop();
    }
    table.fingerprints.set(cell.row, take(value));
    table.setReads(cell.row, this.#compact(reads));
    table.verifiedAt[cell.row] = this.#clock.revision;
    this.changes++;
  }

  /** The keys of a step's cells that these cells have read, directly or through others. */
  keysUnder(cells: readonly Cell[], step: Step<unknown, Context>): string[] {
    const table = this.#table;
    const family = this.root(step).row;
    const keys: string[] = [];
    if (!table.parent.subarray(0, table.size).includes(family)) return keys;
    const isSeen = new Uint8Array(table.size);
    const waiting = cells.map(({ row }) => row);
    for (let row = waiting.pop(); row !== undefined; row = waiting.pop()) {
      if (table.family[row] === family) keys.push(table.keyOf(row));
      const start = table.readsAt[row] as number;
      for (let at = start; start !== NONE && at < start + (table.readsLength[row] as number); at++) {
        const read = table.reads[at] as number;
        if (!isSeen[read]) waiting.push(read);
        isSeen[read] = 1;
      }
    }
    return keys.sort();
  }

  /** Whether all of a group's reads still give what they gave when it was made. */
  holds({ row }: Cell): boolean {
    this.#refresh(row);
    return this.#table.changedAt[row] !== NEVER_AGAIN;
  }

  #stepOf(row: number): Step<unknown, Context> | undefined {
    return this.#steps[this.#table.family[row] as number];
  }

  #refresh(row: number): void {
    const table = this.#table;
    const { revision } = this.#clock;
    if (table.verifiedAt[row] === revision) return;
    const isCurrent = this.#isCurrent(row);
    // Checking its reads may have led round to computing it.
    if (table.verifiedAt[row] === revision) return;
    if (!isCurrent && this.#stepOf(row)) this.#compute(row, true);
    else if (!isCurrent) table.changedAt[row] = NEVER_AGAIN;
    table.verifiedAt[row] = revision;
  }

  #isCurrent(row: number): boolean {
    const table = this.#table;
    const since = table.verifiedAt[row] as number;
    if (table.readsAt[row] !== NONE) return this.#readsAreCurrent(row, since);
    const followed = this.#followed[table.family[row] as number] as number;
    if (followed === NONE) return this.#stepOf(row)?.follows === "nothing";
    this.#refresh(followed);
    return (table.changedAt[followed] as number) <= since && table.readsLength[row] !== NONE;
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

  /** A cell that is not stale is computed only because its value is not at hand. */
  #compute(row: number, isStale: boolean): void {
    const table = this.#table;
    const step = this.#stepOf(row) as Step<unknown, Context>;
    const parent = table.parent[row] as number;
    const key = table.keyOf(row);
    const cell = this.#cells.known(row);
    if (cell) cell.view = undefined;
    if (this.#failures.size > 0) this.#failures.delete(row);
    if (this.#standIns.size > 0) this.#standIns.delete(row);
    table.readsAt[row] = NONE;
    table.readsLength[row] = 0;
    let hasChanged = isStale;
    try {
      const value = !step.follows
        ? this.#derive(row, step, key)
        : table.parent[parent] === NONE
          ? step.compute(key, this.#context)
          : step.member?.(this.#valueAt(parent, false), key);
      const fingerprint = step.fingerprint?.(value, this.#context);
      if (fingerprint !== undefined) hasChanged = fingerprint !== table.fingerprints.get(row);
      if (fingerprint !== undefined && hasChanged) table.fingerprints.set(row, fingerprint);
      this.#setValue(row, value);
    } catch (thrown) {
      hasChanged = true;
      this.#setValue(row, UNKNOWN);
      this.#failures.set(row, thrown);
      table.fingerprints.set(row, UNSET);
      table.readsAt[row] = table.readsLength[row] = NONE;
    }
    if (hasChanged) table.changedAt[row] = this.#clock.revision;
    if (hasChanged || !step.follows) this.changes++;
    table.verifiedAt[row] = this.#clock.revision;
  }

  #derive(row: number, step: Step<unknown, Context>, key: string): unknown {
    this.#setValue(row, UNKNOWN);
    this.#computing.push(row);
    try {
      const [value, reads] = this.#record(() => step.compute(key, this.#context));
      this.#table.setReads(row, reads);
      return value;
    } finally {
      this.#computing.pop();
    }
  }

  /** Gives the function that stops the recording, which gives its reads. */
  #startRecording(): () => readonly number[] {
    const [outerReads, outerRecording] = [this.#reads, this.#recording];
    const reads: number[] = [];
    this.#reads = reads;
    this.#recording = ++this.#recordings;
    return () => {
      this.#reads = outerReads;
      this.#recording = outerRecording;
      return reads;
    };
  }

  #record<Result>(work: () => Result): [Result, readonly number[]] {
    const stop = this.#startRecording();
    try {
      return [work(), this.#compact(this.#reads)];
    } finally {
      stop();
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
    const table = this.#table.only([...this.#steps.keys(), ...wanted.map(({ row }) => row)]);
    return { table, clock: { ...this.#clock, leanBulk: table.bulk } };
  }

  /** Every key and fingerprint, and so every name under which a cell may have stored something. */
  names(): Set<unknown> {
    const { keys, size, fingerprints } = this.#table;
    return new Set([...keys, ...Array.from({ length: size }, (_, row) => fingerprints.get(row))]);
  }

  save(): SavedTable & { clock: string } {
    return { ...this.#table.save(), clock: JSON.stringify(this.#clock) };
  }
}
