import { isMap, textOf } from "../mustache/values.js";
import { Page, Term } from "../site/page.js";

const WIDEST = 60;

/** For JSON: another page stands for its URL, and a term for its name. */
export function simplify(_: string, value: unknown): unknown {
  if (value instanceof Page) return value.value("url");
  return value instanceof Term ? value.name : value;
}

function inFull(value: unknown): string {
  if (value === undefined) return "(no value)";
  if (value instanceof Page) return value.origin.document.file;
  if (Array.isArray(value))
    return value.some(isMap) ? `a list of ${value.length}` : `[${value.map(textOf).join(", ")}]`;
  return typeof value === "string" || isMap(value) ? JSON.stringify(value, simplify) : String(value);
}

/** A value in one cell of a table. */
export function brief(value: unknown): string {
  const text = inFull(value);
  return text.length > WIDEST ? `${text.slice(0, WIDEST - 1)}…` : text;
}
