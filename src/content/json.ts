import { locator, type Range } from "../mustache/scan.js";
import { MAX_NESTING } from "../problems/limits.js";
import { SiteError } from "../problems/problem.js";
import { isValues, nestedTooDeeply, SpeltNumber } from "./values.js";

const SPACE = /[ \t\n\r]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const STRING_STOP = /["\\\0-\x1f]/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Finds what `JSON.parse` does not place, and the duplicate keys that it passes over. Gives the numbers that it would round. */
function inspect(text: string, file: string, firstLine: number): Range[] {
  const inexact: Range[] = [];
  let at = 0;
  const where = (offset: number) => ({ file, ...locator(text, firstLine)(offset) });
  const fail = (message: string, hint: string, offset = at): never => {
    throw new SiteError("json", where(offset), message, hint);
  };
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const peek = (): string => {
    if (text.charCodeAt(at) <= 32) take(SPACE);
    return text.charAt(at);
  };
  const expected = (what: string): never => {
    if (peek() === "/") fail("JSON cannot have comments", "remove the comment, or use YAML");
    return fail(`JSON expects ${what} here`, "check the commas and brackets, and put keys and text in double quotes");
  };
  const string = (): void => {
    const start = at++;
    while (take(STRING_STOP) && text[at - 1] === "\\") {
      at--;
      if (!take(ESCAPE)) fail("JSON has no such escape", "write a backslash as \\\\");
    }
    if (text[at - 1] !== '"' || at === start + 1)
      fail(
        "this text is not closed on its line",
        'end it with ", and write a line break as \\n and a tab as \\t',
        start,
      );
  };
  const key = (seen: Set<string>): void => {
    if (peek() !== '"') expected("a key in double quotes");
    const start = at;
    string();
    const name = text.slice(start, at);
    if (seen.has(name)) fail(`duplicate key ${name}`, "keep one of the two", start);
    seen.add(name);
    if (peek() !== ":") expected("a colon");
    at++;
  };
  const scalar = (): void => {
    const start = at;
    if (!take(SCALAR)) expected("a value");
    const written = at - start > 4 ? text.slice(start, at) : "";
    if (/^-?\d+$/.test(written) ? !Number.isSafeInteger(Number(written)) : Math.abs(Number(written)) === Infinity)
      inexact.push([start, at]);
  };
  const value = (depth: number): void => {
    const first = peek();
    if (first === '"') return string();
    if (first !== "{" && first !== "[") return scalar();
    if (depth >= MAX_NESTING) throw nestedTooDeeply(where(at));
    const [close, seen] = first === "{" ? ["}", new Set<string>()] : ["]"];
    at++;
    while (peek() !== close) {
      if (seen) key(seen);
      value(depth + 1);
      if (peek() === close) break;
      if (peek() !== ",") expected(`a comma or ${close}`);
      const comma = at++;
      if (peek() === close) fail("JSON does not allow a trailing comma", "remove it", comma);
    }
    at++;
  };
  value(0);
  if (peek() !== "") expected("the end of the file");
  return inexact;
}

export function parseJson(text: string, file: string, firstLine = 1): unknown {
  if (text.trim() === "") return null;
  const inexact = inspect(text, file, firstLine);
  if (inexact.length === 0) return JSON.parse(text);
  const parts = inexact.map(
    ([start, end], at) => `${text.slice(inexact[at - 1]?.[1] ?? 0, start)}{"\\u0000":"${text.slice(start, end)}"}`,
  );
  const revive = (_: string, item: unknown): unknown =>
    isValues(item) && typeof item["\0"] === "string" ? new SpeltNumber(item["\0"]) : item;
  return JSON.parse(parts.join("") + text.slice(inexact.at(-1)?.[1]), revive);
}
