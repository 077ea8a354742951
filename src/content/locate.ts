// Gives problems the lines that the layers which found them could not know, and an excerpt to show.
import { locator } from "../mustache/scan.js";
import type { Position } from "../mustache/tree.js";
import type { Problem } from "../problems/problem.js";
import { cellLocator } from "./csv.js";
import { extensionOf, isTable } from "./data.js";
import { readText } from "./decode.js";
import { pathOfFile } from "./file-names.js";
import { nodeFinder } from "./yaml.js";

const EXCERPT_WIDTH = 120;

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Where the deepest of `keys` that can be found is written, in YAML, TOML or JSON. */
function offsetOfKeys(text: string, keys: readonly string[], after?: number): number | undefined {
  let found = after;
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

type KeyLocator = (keys: readonly string[]) => Position | undefined;

/** A search finds a key, but only a parser can count to an item of a list. */
function keyLocator(text: string, file: string): KeyLocator {
  if (isTable(file)) return cellLocator(text, file);
  const positionAt = locator(text, 1);
  let findNode: ReturnType<typeof nodeFinder> | undefined;
  const offsetOf = (keys: readonly string[]): number | undefined => {
    const index = keys.findIndex((key) => /^\d+$/.test(key));
    if (index > 0 && extensionOf(file) === "toml") {
      const tables = new RegExp(`^[ \\t]*\\[\\[ *${escapeRegExp(keys.slice(0, index).join("."))} *\\]\\]`, "gm");
      const table = [...text.matchAll(tables)][Number(keys[index])];
      if (table) return offsetOfKeys(text, keys.slice(index + 1), table.index);
    }
    if (index < 0 || !/^(?:ya?ml|json)$/.test(extensionOf(file))) return offsetOfKeys(text, keys);
    findNode ??= nodeFinder(text);
    const { offset, rest } = findNode(keys);
    return offset === 0 ? offsetOfKeys(text, rest) : Math.max(offset, offsetOfKeys(text, rest, offset - 1) ?? 0);
  };
  return (keys) => {
    const offset = offsetOf(keys);
    return offset === undefined ? undefined : positionAt(offset);
  };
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
  const locators = new Map<string, KeyLocator>();
  const textOf = (file: string): { text: string; lines: string[] } => {
    if (!texts.has(file)) {
      let text = "";
      try {
        text = readText(pathOfFile(root, file), file);
      } catch {
        // The problem stands without an excerpt.
      }
      texts.set(file, { text, lines: text.split("\n") });
    }
    return texts.get(file) as { text: string; lines: string[] };
  };

  const positionOf = (file: string, keys: readonly string[]): Position | undefined => {
    if (!locators.has(file)) locators.set(file, keyLocator(textOf(file).text, file));
    return locators.get(file)?.(keys);
  };

  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...distinct.values()]
    .map(({ keys, ...problem }): Problem => {
      const { line, column } = (keys && positionOf(problem.file, keys)) ?? problem;
      const written = line === null ? undefined : textOf(problem.file).lines[line - 1];
      return { ...problem, line, column, excerpt: written ? excerptOf(written, column ?? 1) : undefined };
    })
    .sort((a, b) =>
      a.file < b.file ? -1 : a.file > b.file ? 1 : (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
    );
}
