// What templates and config code get in place of the model: views, whose every read is noted in the graph.

import type { Cell } from "../graph/cell.js";
import type { Graph } from "../graph/graph.js";
import { MATCHES } from "../mustache/compare.js";
import { slugify } from "../mustache/slug.js";
import { isMap } from "../mustache/values.js";
import type { Context, Step } from "./context.js";
import { Reference } from "./fingerprint.js";
import { KEYS, pageStep, termStep } from "./model.js";

const VIEW = Symbol("view");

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
    const found = view.protocol(key) ?? (typeof key === "string" ? view.get(key) : undefined);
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

  constructor(graph: Graph<Context>, makePageView: (cell: Cell) => View) {
    this.graph = graph;
    this.#roots = { page: graph.root(pageStep), term: graph.root(termStep) };
    this.#makePageView = makePageView;
  }

  /** A cell's value for a template, noted as read. */
  read(cell: Cell): unknown {
    const value = this.graph.read(cell);
    if (typeof value !== "object" || value === null) return value;
    cell.view ??= this.#wrap(value, cell);
    return cell.view;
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
