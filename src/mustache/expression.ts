import { type Place, TemplateError } from "./error.js";
import type { Expression, Extension, FilterCall, LoopValue, Operand } from "./tree.js";

const LOOP_VALUES: readonly string[] = ["@index", "@number", "@first", "@last", "@key"];
const KEYWORDS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);
const NUMBER = /^-?\d+(?:\.\d+)?$/;
const FILTER_NAME = /^[\p{L}_$][\p{L}\p{N}_$-]*$/u;
const FILTER_FORM = 'write filters as {{value | name}} or {{value | name: "text", 2}}';

/** Reads a name, with the loop values and paths that `extensions` allow. */
export function parseName(name: string, extensions: readonly Extension[]): Operand {
  let rest = name;
  let up = 0;
  let local = false;
  if (extensions.includes("paths")) {
    for (; rest.startsWith("../") || rest === ".."; up++) rest = rest.slice(3) || ".";
    local = rest.length > 1 && rest.startsWith(".");
    if (local) rest = rest.slice(rest.startsWith("./") ? 2 : 1) || ".";
  }
  if (extensions.includes("loops") && LOOP_VALUES.includes(rest)) {
    return { type: "loop", name: rest.slice(1) as LoopValue["name"], up };
  }
  return { type: "name", name, path: rest === "." ? [] : rest.split("."), up, local };
}

/** Reads a number, `true`, `false`, `null` or a name. */
export function parseWord(word: string, extensions: readonly Extension[]): Operand {
  if (NUMBER.test(word)) return { type: "literal", value: Number(word) };
  const keyword = KEYWORDS.get(word);
  return keyword === undefined ? parseName(word, extensions) : { type: "literal", value: keyword };
}

/** Reads what stands in a tag. `subject` is its text up to the first filter, which a closing tag repeats. */
export function parseExpression(
  text: string,
  extensions: readonly Extension[],
  place: Place,
): { subject: string; expression: Expression } {
  if (!extensions.includes("filters") || !/^["']|\|/.test(text)) {
    return { subject: text, expression: { head: parseName(text, extensions), filters: [] } };
  }

  let at = 0;
  const fail = (reason: string): never => {
    throw new TemplateError(reason, place, FILTER_FORM);
  };
  const until = (stops: string): string => {
    const start = at;
    while (at < text.length && !stops.includes(text.charAt(at))) at++;
    return text.slice(start, at).trim();
  };
  const quoted = (): string => {
    const quote = text.charAt(at++);
    let value = "";
    for (; text.charAt(at) !== quote; at++) {
      if (at >= text.length) fail(`the text that starts with ${quote} is never closed`);
      const escaped =
        text.charAt(at) === "\\" && ({ n: "\n", t: "\t", "\\": "\\", [quote]: quote }[text.charAt(at + 1)] ?? "");
      value += escaped || text.charAt(at);
      if (escaped) at++;
    }
    at++;
    return value;
  };
  const operand = (stops: string): Operand => {
    while (/\s/.test(text.charAt(at))) at++;
    if (/["']/.test(text.charAt(at))) {
      const value = quoted();
      const extra = until(stops);
      return extra ? fail(`"${extra}" cannot follow a quoted text`) : { type: "literal", value };
    }
    return parseWord(until(stops) || fail(`a value is missing in "${text}"`), extensions);
  };

  const head = operand("|");
  const subject = text.slice(0, at).trim();
  const filters: FilterCall[] = [];
  while (at++ < text.length) {
    const name = until("|:");
    if (!FILTER_NAME.test(name)) fail(name ? `"${name}" is not a filter's name` : "a filter is missing after |");
    const args: Operand[] = [];
    while (at < text.length && text.charAt(at) !== "|") {
      at++;
      args.push(operand("|,"));
    }
    if (filters.push({ name, args }) > 256) fail("a tag may hold at most 256 filters");
  }
  return { subject, expression: { head, filters } };
}
