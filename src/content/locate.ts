// Gives problems the lines that the layers which found them could not know, and an excerpt to show.
import { resolve } from "node:path";
import { locator } from "../mustache/scan.js";
import type { Problem } from "../problems/problem.js";
import { readText } from "./decode.js";

const EXCERPT_WIDTH = 120;

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Where the deepest of `keys` that can be found is written, in YAML, TOML or JSON. */
function offsetOfKeys(text: string, keys: readonly string[]): number | undefined {
  let found: number | undefined;
  for (const key of keys) {
    const name = `["']?${escapeRegExp(key)}["']?[ \\t]*`;
    const patterns = [`(?<=^[ \\t]*\\[*)${name}[:=.\\]]`, `(?<=[{,.\\s])${name}[:=.\\]]`];
    if (found === undefined) patterns.unshift(`^${name}[:=]`);
    const match = ["gm", "gmi"]
      .flatMap((flags) =>
        patterns.map((pattern) => Object.assign(new RegExp(pattern, flags), { lastIndex: (found ?? -1) + 1 })),
      )
      .reduce<RegExpExecArray | null>((earlier, pattern) => earlier ?? pattern.exec(text), null);
    if (!match) break;
    found = match.index;
  }
  return found;
}

/** A line with a caret under `column`, cut to fit a terminal and free of control characters. */
export function excerptOf(line: string, column: number): string {
  const start = column > EXCERPT_WIDTH - 20 ? column - EXCERPT_WIDTH / 2 : 0;
  const shown = (start > 0 ? "…" : "") + line.slice(start, start + EXCERPT_WIDTH).replace(/(?!\t)\p{Cc}/gu, "\ufffd");
  const lead = shown.slice(0, column - 1 - start + (start > 0 ? 1 : 0));
  const blank = lead
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu, "  ")
    .replace(/\p{M}/gu, "")
    .replace(/[^\t]/gu, " ");
  return `${shown}\n${blank}^`;
}

/** The problems with lines and excerpts, each once, in the order of their files. */
export function locate(problems: readonly Problem[], root: string): Problem[] {
  const texts = new Map<string, { text: string; lines: string[] }>();
  const textOf = (file: string): { text: string; lines: string[] } => {
    if (!texts.has(file)) {
      let text = "";
      try {
        text = readText(resolve(root, file), file);
      } catch {
        // The problem stands without an excerpt.
      }
      texts.set(file, { text, lines: text.split("\n") });
    }
    return texts.get(file) as { text: string; lines: string[] };
  };

  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...distinct.values()]
    .map(({ keys, ...problem }): Problem => {
      const offset = keys && offsetOfKeys(textOf(problem.file).text, keys);
      const { line, column } = offset === undefined ? problem : locator(textOf(problem.file).text, 1)(offset);
      const written = line === null ? undefined : textOf(problem.file).lines[line - 1];
      return { ...problem, line, column, excerpt: written ? excerptOf(written, column ?? 1) : undefined };
    })
    .sort((a, b) =>
      a.file < b.file ? -1 : a.file > b.file ? 1 : (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
    );
}
