import { didYouMean } from "../mustache/nearest.js";
import { type Matcher, matcher } from "./globs.js";
import type { Reader } from "./reader.js";

const TYPES = ["string", "number", "boolean", "date", "list"] as const;

export interface FieldRule {
  readonly name: string;
  readonly optional: boolean;
  /** A type, or the values that are allowed. */
  readonly type: (typeof TYPES)[number] | readonly unknown[];
}

/** What the front matter of the pages under one glob must hold. */
export interface SchemaRule {
  readonly glob: string;
  readonly matches: Matcher;
  readonly fields: readonly FieldRule[];
}

export function readSchema(glob: string, map: Reader): SchemaRule {
  const reader = map.map(glob, "{ author: string }");
  const fields = Object.entries(reader.values).map(([key, written]): FieldRule => {
    const field = { name: key.replace(/\?$/, ""), optional: key.endsWith("?") };
    if (Array.isArray(written))
      return {
        ...field,
        optional: field.optional || written.includes("?"),
        type: written.filter((value) => value !== "?"),
      };
    const text = reader.text(key, "string") ?? "";
    const type = TYPES.find((known) => known === text.replace(/\?$/, ""));
    if (type) return { ...field, optional: field.optional || text.endsWith("?"), type };
    const hint = didYouMean(text, TYPES) ?? `use ${TYPES.join(", ")}, or a list of the allowed values`;
    return reader.fail(key, `"${text}" is not a type`, hint);
  });
  return { glob, matches: matcher([glob]), fields };
}
