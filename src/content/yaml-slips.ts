// YAML that is valid, but seldom what its author meant.
import type * as yaml from "js-yaml";
import { locator } from "../mustache/scan.js";
import { type Problem, warning } from "../problems/problem.js";
import { matchAt } from "./match-at.js";
import { isValues } from "./values.js";

const ODD_SPACES = /[\xa0\u2000-\u200a\u202f\u3000]/g;
/** A line's indentation and dashes, or those and a key, and the spaces after either. */
const LINE_START = /^\s*(?:(?:-\s+)*[\w-]+:(?:\s+|$)|(?:-\s+)*)/;
const TYPED_END = /(?<=[:-]\s+(?:true|false|null|[-+]?[\d.]+)?)\s+$/i;
const BLOCK_TEXT = /(?:^|[:-]\s)\s*[|>][-+\d]*\s*(?:#.*)?$/;
const COMMENT = /[ \t]*(#\S.*)/y;

/** Text from a web page has no-break spaces where YAML needs ordinary ones. Those inside a value stay. */
export function withOrdinarySpaces(text: string): string {
  if (text.search(ODD_SPACES) < 0) return text;
  const plain = (part: string): string => part.replace(ODD_SPACES, " ");
  let blockIndent = Infinity;
  const mend = (line: string): string => {
    if (line.search(/[^ ]|$/) > blockIndent || line === "") return line;
    const isInBlock = line.search(/\S|$/) > blockIndent || line.trim() === "";
    const mended = isInBlock ? line.replace(/^\s+/, plain) : line.replace(LINE_START, plain).replace(TYPED_END, plain);
    if (!isInBlock) blockIndent = BLOCK_TEXT.test(mended) ? mended.search(/[^ -]|- +[|>]/) : Infinity;
    return mended;
  };
  return text.split("\n").map(mend).join("\n");
}

/** Whether what follows a value's `#` reads as more of the value: `Issue #12`, `Why #tags matter`, or `#fff` alone. */
function isCut(value: unknown, gap: string, comment: string): boolean {
  if (value === null) return gap === " " && /^#(?:[\da-f]{3}){1,2}(?:[\da-f]{2})?\s*$|^#\d/i.test(comment);
  return (
    typeof value === "string" &&
    gap === " " &&
    /^#[\p{L}\d]/u.test(comment) &&
    !/^#(?:TODO|FIXME)\b/.test(comment) &&
    (/^#\d/.test(comment) || /\s|^\p{Lu}/u.test(value))
  );
}

/** Hears each node that js-yaml reads, and warns of a value that a `#` or a comma has cut short. */
export function slipListener(
  text: string,
  file: string,
  firstLine: number,
  warnings: Problem[],
): yaml.LoadOptions["listener"] {
  if (!/ #\S|\{/.test(text)) return undefined;
  const starts: number[] = [];
  const warned = new Set<number>();
  let positionAt: ReturnType<typeof locator> | undefined;
  const warn = (offset: number, message: string, hint: string): void => {
    positionAt ??= locator(text, firstLine);
    if (!warned.has(offset)) warnings.push(warning("yaml", { file, ...positionAt(offset) }, message, hint));
    warned.add(offset);
  };
  const checkComment = (value: unknown, end: number): void => {
    const [whole = "", comment] = matchAt(COMMENT, text, end) ?? [];
    const at = end + whole.length - (comment?.length ?? 0);
    if (!comment || !isCut(value, /[ \t]*$/.exec(text.slice(at - 2, at))?.[0] ?? "", comment)) return;
    const quoted = JSON.stringify(`${value ?? ""} ${comment}`.trim());
    warn(
      at,
      `YAML reads "${comment.trim().slice(0, 60)}" as a comment, and not as part of the value`,
      `put the value in quotes, as in ${quoted}, or a space after the #`,
    );
  };
  const checkKeys = (map: object, start: number, end: number): void => {
    for (const [key, value] of Object.entries(map)) {
      const at = value === null ? text.slice(start, end).lastIndexOf(key) : -1;
      if (at < 0 || !/^\s*[,}]/.test(text.slice(start + at + key.length, end))) continue;
      const hint = key.includes(":") ? "type a space after the colon" : "put a value that holds a comma in quotes";
      warn(start + at, `YAML reads "${key}" as a key without a value`, hint);
    }
  };
  return (event, { position, result }) => {
    if (event === "open") return void starts.push(position);
    const start = starts.pop() as number;
    if (result === null) checkComment(null, start);
    else if (typeof result === "string" && text[position] === "#") checkComment(result, position);
    else if (text[position - 1] === "}" && isValues(result)) checkKeys(result, start, position);
  };
}
