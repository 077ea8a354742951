// The one place that every read passes through.
//
// Each thing that can be read is a cell with a fingerprint. A derived cell, such as a body or an output, also
// has the cells that it read, misses included. It is current as long as none of those has changed since.

export type Fingerprint = string | number | boolean | null;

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
  /** A derived value from an earlier process, by its fingerprint. */
  recall?(fingerprint: Fingerprint): unknown;
}

const UNKNOWN = Symbol("unknown");
let cellCount = 0;

export class Cell {
  readonly id = cellCount++;
  /** `undefined` for a family's root, and for a group. */
  readonly parent: Cell | undefined;
  readonly key: string;
  /** `undefined` for a group: a run of reads that many cells share. */
  readonly rule: Rule | undefined;
  children: Map<string, Cell> | undefined = undefined;
  reads: readonly Cell[] | undefined = undefined;
  fingerprint: Fingerprint | undefined = undefined;
  value: unknown = UNKNOWN;
  /** What `compute` threw. */
  failure: { thrown: unknown } | undefined = undefined;
  /** The value as templates get it. */
  view: unknown = undefined;
  /** The view of a page or a term, which outlives changes to its value. */
  entity: unknown = undefined;
  changedAt = 0;
  verifiedAt = 0;
  /** The recording that last noted it. */
  notedBy = 0;

  constructor(parent: Cell | undefined, key: string, rule: Rule | undefined) {
    this.parent = parent;
    this.key = key;
    this.rule = rule;
  }

  get hasValue(): boolean {
    return this.value !== UNKNOWN;
  }

  forgetValue(): void {
    this.value = UNKNOWN;
  }

  child(key: string): Cell {
    this.children ??= new Map();
    let child = this.children.get(key);
    if (!child) {
      child = new Cell(this, key, this.rule);
      this.children.set(key, child);
    }
    return child;
  }
}

/** Thrown by the read that closes a circle. `cells` starts with the cell that was asked for again. */
export class Circle extends Error {
  readonly cells: readonly Cell[];

  constructor(cells: readonly Cell[]) {
    super("a value depends on itself");
    this.cells = cells;
  }
}

/** Runs of reads longer than this are cut into groups of about this length. */
const GROUP_LENGTH = 32;

export class Graph {
  /** Rises whenever a fingerprint changes or a derived cell is computed. */
  changes = 0;
  #revision = 0;
  #modelRevision = 0;
  #recordings = 0;
  #recording = 0;
  #reads: Cell[] | undefined;
  readonly #computing: Cell[] = [];
  readonly #groups = new Map<string, Cell>();

  /** Starts a build: whatever was read before may have changed. */
  advance(isNewModel: boolean): void {
    this.#revision++;
    if (isNewModel) this.#modelRevision = this.#revision;
    this.#groups.clear();
  }

  /** How many derived cells are being computed, one inside another. */
  get depth(): number {
    return this.#computing.length;
  }

  note(cell: Cell): void {
    if (cell.notedBy === this.#recording) return;
    cell.notedBy = this.#recording;
    this.#reads?.push(cell);
  }

  /** A cell's value, noted as read by whatever is being computed. */
  read(cell: Cell): unknown {
    this.note(cell);
    return this.peek(cell);
  }

  /** A cell's value, not noted. */
  peek(cell: Cell): unknown {
    if (cell.verifiedAt !== this.#revision || !cell.hasValue) {
      const circle = cell.rule?.isDerived ? this.#computing.indexOf(cell) : -1;
      if (circle >= 0) throw new Circle(this.#computing.slice(circle));
      this.refresh(cell);
      if (!cell.hasValue && !cell.failure) {
        const recalled = cell.rule?.recall?.(cell.fingerprint as Fingerprint);
        if (recalled === undefined) this.#compute(cell);
        else cell.value = recalled;
      }
    }
    if (cell.failure) throw cell.failure.thrown;
    return cell.value;
  }

  /** Brings a cell's fingerprint up to date, computing a derived cell only if something that it read has changed. */
  refresh(cell: Cell): void {
    if (cell.verifiedAt === this.#revision) return;
    const isCurrent = cell.reads
      ? this.#readsAreCurrent(cell)
      : cell.rule?.followsModel && cell.verifiedAt >= this.#modelRevision && !cell.failure;
    if (cell.verifiedAt === this.#revision) return;
    if (!isCurrent && cell.rule) return this.#compute(cell);
    if (!isCurrent) cell.changedAt = Infinity;
    cell.verifiedAt = this.#revision;
  }

  /** Reads are checked in their order, so nothing is computed that a fresh render would not have asked for. */
  #readsAreCurrent({ reads = [], verifiedAt }: Cell): boolean {
    for (const read of reads) {
      if (read.verifiedAt !== this.#revision) {
        if (this.#computing.includes(read)) return false;
        this.refresh(read);
      }
      if (read.changedAt > verifiedAt) return false;
    }
    return true;
  }

  #compute(cell: Cell): void {
    const rule = cell.rule as Rule;
    const parent = cell.parent as Cell;
    const before = cell.fingerprint;
    cell.failure = cell.view = cell.reads = undefined;
    cell.forgetValue();
    if (rule.isDerived) this.#computing.push(cell);
    try {
      if (rule.isDerived) [cell.value, cell.reads] = this.record(() => rule.compute(cell.key));
      else cell.value = parent.parent ? rule.member?.(this.peek(parent), cell.key) : rule.compute(cell.key);
      cell.fingerprint = rule.fingerprint(cell.value);
    } catch (thrown) {
      cell.failure = { thrown };
      cell.fingerprint = cell.reads = undefined;
    }
    if (rule.isDerived) this.#computing.pop();
    if (cell.failure || cell.fingerprint !== before) cell.changedAt = this.#revision;
    if (rule.isDerived || cell.fingerprint !== before) this.changes++;
    cell.verifiedAt = this.#revision;
  }

  /** Runs `work`, and gives its result with what it read. */
  record<Result>(work: () => Result): [Result, readonly Cell[]] {
    const outer = [this.#reads, this.#recording] as const;
    const reads: Cell[] = [];
    this.#reads = reads;
    this.#recording = ++this.#recordings;
    try {
      const result = work();
      return [result, this.#compact(reads)];
    } finally {
      [this.#reads, this.#recording] = outer;
    }
  }

  /** One cell that stands for all of `reads`, and is the same cell for the same reads. */
  group(reads: readonly Cell[]): Cell {
    const key = reads.map(({ id }) => id).join();
    let group = this.#groups.get(key);
    if (!group) {
      group = new Cell(undefined, "", undefined);
      group.reads = reads;
      group.verifiedAt = this.#revision;
      this.#groups.set(key, group);
    }
    return group;
  }

  /** Where a run is cut depends on the cells alone, so pages that read one long menu get the same groups for it. */
  #compact(reads: readonly Cell[]): readonly Cell[] {
    if (reads.length <= 2 * GROUP_LENGTH) return reads;
    const groups: Cell[] = [];
    let start = 0;
    for (let at = 1; at <= reads.length; at++) {
      const isCut = (Math.imul((reads[at - 1] as Cell).id, 0x9e3779b1) >>> 16) % GROUP_LENGTH === 0;
      if (at < reads.length && !(isCut && at - start > 1) && at - start < 8 * GROUP_LENGTH) continue;
      groups.push(this.group(reads.slice(start, at)));
      start = at;
    }
    return this.#compact(groups);
  }
}

/** What a derived cell read, with groups spelt out. */
export function readsOf({ reads = [] }: Cell): Cell[] {
  return reads.flatMap((read) => (read.rule ? read : readsOf(read)));
}

/** A cell's family and keys. */
export function pathOf(cell: Cell): string[] {
  return cell.parent ? [...pathOf(cell.parent), cell.key] : [cell.key];
}
