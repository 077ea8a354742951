// What templates and config code get in place of the model: views, whose every read is noted in the graph.

import { plainValue } from "../content/csv-columns.js";
import type { Cell } from "../graph/cell.js";
import type { Graph } from "../graph/graph.js";
import { FIELD, MATCHES } from "../mustache/compare.js";
import { slugify } from "../mustache/slug.js";
import { isMap, isText } from "../mustache/values.js";
import type { Context, Step } from "./context.js";
import { Reference } from "./fingerprint.js";
import { KEYS, pageStep, termStep } from "./model.js";

const VIEW = Symbol("view");
/** Enough for a filter's value and its arguments. */
const RECENT_TEXTS = 4;

/** A view of a map. `proxy` is what stands for the map; the engine's lookups skip it and call `get`. */
export class View {
  readonly cell: Cell;
  readonly proxy: object;
  protected readonly views: Views;

  constructor(cell: Cell, views: Views) {
    this.cell = cell;
    this.views = views;
    this.proxy = new Proxy(this, HANDLER);
  }

  get(key: string): unknown {
    return this.views.read(this.cell.child(key));
  }

  keys(): readonly string[] {
    return this.views.graph.read(this.cell.child(KEYS)) as string[];
  }

  /** What the language's own protocols, such as `toJSON`, find on it. */
  protocol(_key: string | symbol): unknown {
    return undefined;
  }
}

/** A term prints as its name. */
class TermView extends View {
  override protocol(key: string | symbol): unknown {
    if (key === MATCHES) return (text: string) => slugify(text) === this.get("slug");
    return key === Symbol.toPrimitive || key === "toJSON" || key === "toString" ? () => this.get("name") : undefined;
  }
}

const readOnly = (): never => {
  throw new TypeError("a site's values are read-only; copy one to change it");
};

const HANDLER: ProxyHandler<View> = {
  get(view, key) {
    if (key === VIEW) return view;
    if (key === FIELD) return (name: string) => view.get(name);
    const found = view.protocol(key) ?? (typeof key === "string" ? plainValue(view.get(key)) : undefined);
    return found === undefined ? Reflect.get(Object.prototype, key) : found;
  },
  has: (view, key) => (typeof key === "string" ? view.get(key) : view.protocol(key)) !== undefined,
  ownKeys: (view) => [...new Set(view.keys())],
  getOwnPropertyDescriptor(view, key) {
    const value = typeof key === "string" ? view.get(key) : undefined;
    return value === undefined ? undefined : { value, enumerable: true, configurable: true };
  },
  getPrototypeOf: () => Object.prototype,
  set: readOnly,
  defineProperty: readOnly,
  deleteProperty: readOnly,
  preventExtensions: readOnly,
};

export const viewOf = (value: object): View | undefined => (value as { [VIEW]?: View })[VIEW];

/** Hands out the views of a graph's values. A page or a term has one view, however it was reached. */
export class Views {
  readonly graph: Graph<Context>;
  readonly #roots: { readonly page: Cell; readonly term: Cell };
  readonly #makePageView: (cell: Cell) => View;
  readonly #recentCells: Cell[] = [];
  readonly #recentTexts: unknown[] = [];
  #textsRead = 0;

  constructor(graph: Graph<Context>, makePageView: (cell: Cell) => View) {
    this.graph = graph;
    this.#roots = { page: graph.root(pageStep), term: graph.root(termStep) };
    this.#makePageView = makePageView;
  }

  /** A cell's value for a template, noted as read. */
  read(cell: Cell): unknown {
    const value = this.graph.read(cell);
    if (isText(value)) {
      const at = this.#textsRead++ % RECENT_TEXTS;
      this.#recentCells[at] = cell;
      this.#recentTexts[at] = value;
      return value;
    }
    if (typeof value !== "object" || value === null) return value;
    cell.view ??= this.#wrap(value, cell);
    return cell.view;
  }

  /** The cell that a text came from, if it is one of the last few that were read. */
  cellOfText(text: unknown): Cell | undefined {
    for (let back = 1; back <= Math.min(RECENT_TEXTS, this.#textsRead); back++) {
      const at = (this.#textsRead - back) % RECENT_TEXTS;
      if (this.#recentTexts[at] === text) return this.#recentCells[at];
    }
    return undefined;
  }

  /** Starts a page, which must not be blamed for what the one before it read. */
  forgetTexts(): void {
    this.#textsRead = 0;
  }

  /** A part of the model, as templates get it. */
  of(step: Step<unknown>, key?: string): unknown {
    return this.read(this.graph.cell(step, key));
  }

  page({ id }: { readonly id: string }): View {
    return this.#entity(this.#roots.page.child(id), this.#makePageView);
  }

  #entity(cell: Cell, make: (cell: Cell) => View): View {
    cell.entity ??= make(cell);
    return cell.entity as View;
  }

  #wrap(value: unknown, cell: Cell, index?: number): unknown {
    if (typeof value !== "object" || value === null) return value;
    const entity = Reference.to(value);
    if (entity?.family === "page") return this.page(entity).proxy;
    if (entity) return this.#entity(this.#roots.term.child(entity.id), (own) => new TermView(own, this)).proxy;
    if (!Array.isArray(value) && !isMap(value)) return value;
    const own = index === undefined ? cell : cell.child(String(index));
    return Array.isArray(value)
      ? Object.freeze(value.map((item, at) => this.#wrap(item, own, at)))
      : new View(own, this).proxy;
  }
}
