import { type Place, TemplateError } from "./error.js";
import { parseExpression, parseWord } from "./expression.js";
import type { Argument, Expression, Extension } from "./tree.js";

const KEY = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_-]*`;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const BRACKETED = String.raw`\((?:${QUOTED}|[^"')])*\)`;
const FIRST_KEY = new RegExp(String.raw`(\s)${KEY}\s*=`, "gu");
const FIRST_UNQUOTED_KEY = new RegExp(String.raw`(?<=[\s*:,])(?:${QUOTED})|${FIRST_KEY.source}`, "gsu");
const ARGUMENT = new RegExp(String.raw`\s+(${KEY})\s*=\s*(${QUOTED}|${BRACKETED}|\S*)`, "gsuy");
const CLOSED = new RegExp(`^(?:${QUOTED}|${BRACKETED})$`, "su");
const FORM = 'write arguments as name="text" count=2 title=page.title, with spaces between them';

/** Where the arguments start in what a partial's or a parent's tag holds; -1 if it has none. */
export function startOfArguments(content: string): number {
  for (const match of content.matchAll(content.startsWith("*") ? FIRST_UNQUOTED_KEY : FIRST_KEY))
    if (match[1]) return match.index;
  return -1;
}

/** Reads ` id="abc" start=30 title=page.title`. */
export function parseArguments(text: string, extensions: readonly Extension[], place: Place): Argument[] {
  const found = new Map<string, Argument>();
  let end = 0;
  for (const [written, name = "", value = ""] of text.matchAll(ARGUMENT)) {
    if (found.has(name)) throw new TemplateError(`the argument "${name}" is given twice`, place, "remove one");
    found.set(name, { name, expression: parseValue(name, value, extensions, place) });
    end += written.length;
  }
  const rest = text.slice(end).trim();
  if (rest === "") return [...found.values()];
  const hint = rest.startsWith("|") ? "put a value with filters in brackets, as in title=(title | upper)" : FORM;
  throw new TemplateError(`"${rest.slice(0, 80)}" is not an argument`, place, hint);
}

function parseValue(name: string, text: string, extensions: readonly Extension[], place: Place): Expression {
  const fail = (reason: string, hint: string): never => {
    throw new TemplateError(`the argument "${name}" ${reason}`, place, hint);
  };
  if (/^["'(]/.test(text) && !CLOSED.test(text))
    fail(`starts with ${text[0]} and is never closed`, "close it; a tag ends at its first }}, even inside quotes");
  if (/^["']/.test(text)) return parseExpression(text, ["filters"], place).expression;

  const isBracketed = text.startsWith("(");
  const word = isBracketed ? text.slice(1, -1).trim() : text;
  if (word === "") fail("has no value", FORM);
  if (isBracketed) return parseExpression(word, extensions, place).expression;
  if (word.endsWith(",")) fail("is followed by a comma", FORM);
  if (/[/:#%?=|"“”„‘’«»]/.test(word.replace(/^(?:\.\.?\/)+/, ""))) {
    const words = word.replace(/^[“”„‘’«»]|[“”‘’«»]$/g, "").slice(0, 80);
    fail("is neither a name nor a quoted text", `put text in straight quotes: ${name}=${JSON.stringify(words)}`);
  }
  const head = parseWord(word, extensions);
  // A number that would lose its spelling, such as an id with a leading zero, is text.
  const isRespelt = head.type === "literal" && String(head.value) !== word;
  return { head: isRespelt ? { type: "literal", value: word } : head, filters: [] };
}
