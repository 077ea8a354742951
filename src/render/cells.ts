import type { Cell } from "../graph/cell.js";

/** The families of cells in a site's graph, each with what its keys are. */
export interface Roots {
  /** `site`, `data`, `collections` or `taxonomies`. */
  readonly global: Cell;
  /** `basePath`, or `home`: the site's address without a final slash. */
  readonly setting: Cell;
  /** A page's id. */
  readonly page: Cell;
  /** A term's id. */
  readonly term: Cell;
  /** How a template was asked for and its name, as `partial:nav`. */
  readonly template: Cell;
  /** A path under content/, for its URL. */
  readonly link: Cell;
  /** A page's file, for its bytes. */
  readonly source: Cell;
  /** A page's id, for whether the tags in its body count. */
  readonly isTemplate: Cell;
  /** An output's path, for what the model says that it is. */
  readonly plan: Cell;
  /** These four take a page's id, or its `sketchKey`. */
  readonly content: Cell;
  readonly summary: Cell;
  readonly headings: Cell;
  readonly length: Cell;
  /** An output's path, for its bytes. */
  readonly output: Cell;
}

// A body may show its own headings or reading time. Those come from its sketch: the same body, rendered with them empty.
export const sketchKey = (id: string): string => `/${id}`;
export const isSketch = (key: string): boolean => key.startsWith("/");
export const pageIdOf = (key: string): string => (isSketch(key) ? key.slice(1) : key);
