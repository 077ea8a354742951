// A chapter's text: mdBook's own tags, and the lines of Rust that it hides.
import { posix } from "node:path";
import { escapeRegExp } from "../../content/locate.js";
import { withDollarMath } from "../body/dialects.js";
import { fence } from "../body/fences.js";
import { includer, linesBetween, type Part } from "../body/includes.js";
import { byPieces, codeIn } from "../body/marks.js";
import type { Partials } from "../body/partials.js";
import type { OldFolder, OldText } from "../old-folder.js";

const TAG = /\\(\{\{#.*\}\})|\{\{\s*#(include|rustdoc_include|playground|playpen|title)\s+([^}]+)\}\}/g;
const ANCHOR = /ANCHOR(?:_END)?:\s*[\w-]+/;

/** `part` is what follows the file's name: an anchor, a line, or a range with either end left open. */
function select(lines: readonly string[], part: string): Part | undefined {
  if (/^:?$/.test(part)) return { lines };
  const [range, from, colon, to] = /^(\d*)(:?)(\d*)$/.exec(part) ?? [];
  if (range) return linesBetween(lines, Number(from), Number(to || (colon ? Infinity : from)));
  const name = part.split(":")[0] as string;
  const lineOf = (word: string): number =>
    lines.findIndex((line) => new RegExp(`${word}:\\s*${escapeRegExp(name)}(?![\\w-])`).test(line));
  const [start, end] = [lineOf("ANCHOR"), lineOf("ANCHOR_END")];
  if (start < 0) return undefined;
  if (end < start) return linesBetween(lines, start + 2, Infinity);
  return { lines: lines.slice(start + 1, end).filter((line) => !ANCHOR.test(line)), argument: name };
}

function withoutHiddenLines(body: string, text: OldText): string {
  const shown = byPieces(body, codeIn(body), String, (code) =>
    /^[\s>]*(?:```+|~~~+)\s*rust\b/.test(code)
      ? code.replace(/^[ \t>]*#(?: .*)?\n/gm, "").replace(/^([ \t>]*)##/gm, "$1#")
      : code,
  );
  const kept = shown.split("\n");
  const hidden = body.split("\n").find((line, at) => line !== kept[at]);
  if (hidden !== undefined)
    text.note("lines of Rust that mdBook hid behind # were taken out", Math.max(0, text.body.indexOf(`${hidden}\n`)));
  return shown;
}

/** `source` is `undefined` for a text that another includes. */
export function convertChapter(
  old: OldFolder,
  partials: Partials,
  text: OldText,
  source: string | undefined,
  hasMath: boolean,
): { body: string; title: string | undefined } {
  let title: string | undefined;
  const convert = (included: OldText): string => convertChapter(old, partials, included, undefined, hasMath).body;
  const include = includer(old, partials, text, source, convert);
  const tagged = text.body.replace(TAG, (written, escaped, name, rest: string, offset: number) => {
    if (escaped) return escaped;
    if (name === "title") {
      title = rest.trim();
      return "";
    }
    const [path = "", ...part] = (rest.trim().split(/\s+/)[0] as string).split(":");
    const isCode = name.startsWith("play");
    const file = posix.join(posix.dirname(text.file), path);
    const included = include({ file, select: (lines) => select(lines, part.join(":")), offset, written, isCode });
    return isCode ? fence(included, "rust") : included;
  });
  const body = withoutHiddenLines(tagged, text);
  return { body: hasMath ? withDollarMath(body, "\\\\\\\\") : body, title };
}
