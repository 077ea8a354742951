// A compiled module carries the very functions that `compile` runs, copied by their source, so the two cannot
// drift apart. That needs those functions as tsc wrote them: `toModule` does not work from a minified bundle.
import * as columnFilters from "./column-filters.js";
import * as compare from "./compare.js";
import * as conditionFilters from "./condition-filters.js";
import * as dates from "./dates.js";
import * as error from "./error.js";
import * as operands from "./filter-operands.js";
import * as filters from "./filters.js";
import * as numberFilters from "./number-filters.js";
import * as numbers from "./numbers.js";
import * as runtime from "./runtime.js";
import * as slug from "./slug.js";
import * as strftime from "./strftime.js";
import * as values from "./values.js";

const LIBRARY = new Map<string, unknown>(
  [
    error,
    values,
    runtime,
    dates,
    strftime,
    slug,
    numbers,
    compare,
    operands,
    filters,
    numberFilters,
    columnFilters,
    conditionFilters,
  ].flatMap((module) => Object.entries(module)),
);

// Strings, comments and property names are matched so as to be skipped.
const WORD = /"(?:[^"\\\n]|\\.)*"|\/\/ .*|(?<!\.)\.[\w$]+|([\w$]+)(?![\w$]|: )/g;

function declaration(name: string, value: unknown): string {
  if (typeof value === "function")
    return String(value).replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  if (value instanceof Map || value instanceof WeakMap) return `const ${name} = new ${value.constructor.name}();`;
  if (typeof value === "symbol") return `const ${name} = Symbol.for(${JSON.stringify(value.description)});`;
  return `const ${name} = ${value instanceof RegExp ? value : JSON.stringify(value)};`;
}

/** The declarations of all that `code` uses, directly or not, and of nothing else. */
export function embed(code: string): string {
  const needed = new Map<string, string>();
  const visit = (text: string): void => {
    for (const [, name] of text.matchAll(WORD)) {
      if (name === undefined || !LIBRARY.has(name) || needed.has(name)) continue;
      needed.set(name, declaration(name, LIBRARY.get(name)));
      visit(needed.get(name) as string);
    }
  };
  visit(code);
  return [...LIBRARY.keys()].flatMap((name) => needed.get(name) ?? []).join("\n\n");
}
