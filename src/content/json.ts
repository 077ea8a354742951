import { locator } from "../mustache/scan.js";
import { MAX_NESTING } from "../problems/limits.js";
import { SiteError } from "../problems/problem.js";
import { isValues, nestedTooDeeply, SpeltNumber } from "./values.js";

const SPACE = /[ \t\n\r]*/y;
/** Comments, and the spaces that come with text from a web page. */
const ASIDE = /\/\/.*|\/\*[\s\S]*?\*\/|[^\S \t\n\r]+/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const STRING_STOP = /["\\\0-\x1f]/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

type Edit = readonly [start: number, end: number, text: string];

/**
 * Finds the faults that `JSON.parse` does not place, and the duplicate keys that it passes over. Gives the edits that
 * take out comments and trailing commas, and that mark the numbers which it would round.
 */
function inspect(text: string, file: string, firstLine: number): Edit[] {
  const edits: Edit[] = [];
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
    for (;;) {
      if (text.charCodeAt(at) <= 32) take(SPACE);
      const start = at;
      if ((text[at] !== "/" && text.charCodeAt(at) < 128) || !take(ASIDE)) return text.charAt(at);
      edits.push([start, at, " "]);
    }
  };
  const expected = (what: string): never => {
    if (/[“”„]/.test(peek())) fail("JSON cannot have curly quotes around its keys and text", 'type them as "');
    if (text.startsWith("/*", at)) fail("this comment is never closed", "end it with */");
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
      edits.push([start, at, `{"\\u0000":"${written}"}`]);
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
      if (peek() === close) edits.push([comma, comma + 1, ""]);
    }
    at++;
  };
  if (peek() === "") return [[0, text.length, "null"]];
  value(0);
  if (peek() !== "") expected("the end of the file");
  return edits.sort((a, b) => a[0] - b[0]);
}

export function parseJson(text: string, file: string, firstLine = 1): unknown {
  const edits = inspect(text, file, firstLine);
  if (edits.length === 0) return JSON.parse(text);
  const parts = edits.map(([start, , fresh], at) => text.slice(edits[at - 1]?.[1] ?? 0, start) + fresh);
  const revive = (_: string, item: unknown): unknown =>
    isValues(item) && typeof item["\0"] === "string" ? new SpeltNumber(item["\0"]) : item;
  return JSON.parse(parts.join("") + text.slice(edits.at(-1)?.[1]), revive);
}
