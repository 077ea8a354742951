import type * as SmolToml from "smol-toml";
import { MAX_NESTING } from "../problems/limits.js";
import { SiteError } from "../problems/problem.js";
import { lazy } from "./lazy.js";
import { checkExtent, SpeltNumber } from "./values.js";

const toml = lazy<typeof SmolToml>("smol-toml");

const STRING_OR_COMMENT = /"""(?:[^\\]|\\[\s\S])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*/;
const TIME = /\d\d:\d\d(?::\d\d(?:\.\d+)?)?/;
const DATE = new RegExp(`\\d{4}-\\d\\d-\\d\\d(?:[Tt ]${TIME.source}(?:[Zz]|[-+]\\d\\d:\\d\\d)?)?`);
const BARE_DATE = new RegExp(
  `${STRING_OR_COMMENT.source}|(?<![\\w.:-])(${DATE.source}|${TIME.source})(?![\\w.:-])`,
  "g",
);

/** The parser would roll 30 February into March and forget how a date was written, so dates reach it as text. */
const quoteDates = (text: string): string => text.replace(BARE_DATE, (whole, date) => (date ? `"${date}"` : whole));

const ODD_SPACE = new RegExp(`${STRING_OR_COMMENT.source}|(\\xa0)`, "g");

/** Text from a web page has no-break spaces between its keys and values. */
const withOrdinarySpaces = (text: string): string =>
  text.includes("\xa0") ? text.replace(ODD_SPACE, (whole, space) => (space ? " " : whole)) : text;

function simplify(value: unknown): unknown {
  if (typeof value === "bigint") return new SpeltNumber(String(value));
  if (typeof value === "number" && !Number.isFinite(value))
    return new SpeltNumber(String(value).replace("Infinity", "inf").toLowerCase());
  if (typeof value !== "object" || value === null) return value;
  return Array.isArray(value)
    ? value.map(simplify)
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, simplify(item)]));
}

export function parseToml(text: string, file: string, firstLine = 1): unknown {
  try {
    const values = toml().parse(quoteDates(withOrdinarySpaces(text)), {
      integersAsBigInt: "asNeeded",
      maxDepth: MAX_NESTING,
    });
    checkExtent(values, { file, line: firstLine }, false);
    return simplify(values);
  } catch (thrown) {
    if (!(thrown instanceof toml().TomlError)) throw thrown;
    const where = { file, line: firstLine + thrown.line - 1, column: thrown.column };
    const reason = thrown.message.split("\n")[0]?.replace("Invalid TOML document: ", "") ?? "";
    const key = text.split("\n")[thrown.line - 1]?.split("=")[0]?.trim();
    if (reason.includes("redefine"))
      throw new SiteError("toml", where, `duplicate key "${key}"`, "keep one of the two");
    if (reason.includes("nested"))
      throw new SiteError("limit", where, `values are nested more than ${MAX_NESTING} deep`, "flatten them");
    throw new SiteError("toml", where, `TOML: ${reason}`, 'write each value as key = "text", with text in quotes');
  }
}
