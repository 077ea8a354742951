import type { Fingerprint } from "./columns.js";
import { type CellTable, NONE } from "./table.js";

/** The cells of one table that have been asked for by name, with what only this process knows of them. */
export class Cells {
  readonly table: CellTable;
  readonly #cells: (Cell | undefined)[];

  constructor(table: CellTable) {
    this.table = table;
    this.#cells = new Array(table.size).fill(undefined);
  }

  /** The cell of a row, if anything has asked for it. */
  known(row: number): Cell | undefined {
    return this.#cells[row];
  }

  at(row: number): Cell {
    while (this.#cells.length <= row) this.#cells.push(undefined);
    this.#cells[row] ??= new Cell(this, row);
    return this.#cells[row];
  }
}

/** One thing that can be read: a value, a template, a link's target, a body or an output. */
export class Cell {
  readonly row: number;
  /** The value as templates get it. */
  view: unknown = undefined;
  /** The view of a page or a term, which outlives changes to its value. */
  entity: unknown = undefined;
  readonly #cells: Cells;

  constructor(cells: Cells, row: number) {
    this.#cells = cells;
    this.row = row;
  }

  get key(): string {
    return this.#cells.table.keyOf(this.row);
  }

  get parent(): Cell | undefined {
    const row = this.#cells.table.parent[this.row] as number;
    return row === NONE ? undefined : this.#cells.at(row);
  }

  get fingerprint(): Fingerprint {
    return this.#cells.table.fingerprints.get(this.row);
  }

  child(key: string): Cell {
    return this.#cells.at(this.#cells.table.child(this.row, key));
  }

  /** The cells under it. This looks through the whole table. */
  children(): Cell[] {
    const { parent, size } = this.#cells.table;
    const found: Cell[] = [];
    for (let row = 0; row < size; row++) if (parent[row] === this.row) found.push(this.#cells.at(row));
    return found;
  }

  /** What a derived cell read, with groups spelt out. */
  reads(): Cell[] {
    const { table } = this.#cells;
    const spelt = (row: number): Cell[] =>
      (table.readsOf(row) ?? []).flatMap((read) => (table.family[read] === NONE ? spelt(read) : this.#cells.at(read)));
    return spelt(this.row);
  }

  /** Its family's name, and its keys. */
  path(): string[] {
    return [...(this.parent?.path() ?? []), this.key];
  }
}
