import type { Model } from "./model.js";

const PREAMBLE = `type Absent = null | undefined;
type Scalar = string | number | bigint | boolean | { toJSON(): string } | null;
type Printed = Scalar | readonly Scalar[] | (() => Scalar | undefined);
type Tools = { render(source?: string): string; lookup(name: string): unknown };
type Lambda = (source: string, tools: Tools) => unknown;
type Section<Item> = Item | Iterable<Item> | boolean | 0 | "" | Absent | Lambda;
// An interface or a class has no index signature.
type Instance = object & { readonly [Symbol.iterator]?: never };
type Each<Item> = Iterable<Item> | { readonly [key: string]: Item } | ReadonlyMap<unknown, Item> | Instance | Absent;`;

/** The names read in sections inside a context, which the context may supply in their place. */
function inherited(model: Model, found = new Set<string>()): Set<string> {
  for (const inner of [model.item, ...Object.values(model.fields)]) {
    if (!inner) continue;
    if (inner === model.item) for (const key of Object.keys(inner.fields)) found.add(key);
    inherited(inner, found);
  }
  return found;
}

/** A context's type. TypeScript finds a misspelt key as one that is not listed, or as a required one that is missing. */
function objectType(fields: Model["fields"], others: Iterable<string>, open: boolean, indent: string): string {
  const inner = `${indent}  `;
  const key = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name));
  const lines = [
    ...Object.entries(fields).map(
      ([name, field]) => `${key(name)}${field.optional ? "?" : ""}: ${valueType(field, inner)};`,
    ),
    ...[...others].filter((name) => !(name in fields)).map((name) => `${key(name)}?: unknown;`),
    ...(open ? ["[other: string]: any;"] : []),
  ];
  return `{\n${lines.map((line) => `${inner}${line}\n`).join("")}${indent}}`;
}

function contextType(context: Model, dotted: Model["fields"], indent: string): string {
  const fields = { ...context.fields, ...dotted };
  if (Object.keys(fields).length === 0)
    return context.uses.join() === "printed" ? "Printed" : context.item ? valueType(context, indent) : "unknown";
  const object = objectType(
    Object.assign(Object.create(null), fields),
    inherited(context),
    context.open ?? false,
    indent,
  );
  // A section on a plain value is a condition, and its names come from further out.
  return indent === "" ? object : `${object} | string | number | Date`;
}

function valueType(model: Model, indent: string): string {
  const { uses, item } = model;
  const isIndexed = Object.keys(model.fields).some((key) => /^(?:length|\d+)$/.test(key));
  if (uses.includes("filtered") || (isIndexed && !item)) return "unknown";
  const fields = isIndexed ? {} : model.fields;
  const hasFields = Object.keys(fields).length > 0;
  if (item || uses.includes("section") || uses.includes("each")) {
    const inside = contextType(item ?? { uses: [], optional: true, fields: {} }, fields, indent || " ");
    return `${uses.includes("each") ? "Each" : "Section"}<${inside}>`;
  }
  const types = [
    hasFields && `${objectType(fields, [], false, indent)} | ReadonlyMap<string, unknown>`,
    uses.includes("printed") && "Printed",
    model.optional && "Absent",
  ];
  return types.filter(Boolean).join(" | ") || "unknown";
}

/** The `.d.ts` of a compiled module. */
export function declarations(model: Model, ignoreCase: boolean): string {
  const data = ignoreCase ? "object" : contextType(model, {}, "");
  const isRequired = Object.values(model.fields).some((field) => !field.optional);
  return `${PREAMBLE}

export type Data = ${data};

export default function render(
  data${isRequired ? "" : "?"}: Data,
  options?: { filters?: Record<string, (value: any, ...args: any[]) => unknown> },
): string;
`;
}
