import { type Highlighter, loadGrammar } from "../content/grammars.js";

const ALIASES = new Map([
  ["c++", "cpp"],
  ["c#", "csharp"],
  ["console", "shell-session"],
  ["golang", "go"],
  ["jsonc", "json"],
  ["rs", "rust"],
  ["zsh", "bash"],
]);

// Some grammars are quadratic on long input, and such a block is seldom there to be read.
const LONGEST_BLOCK = 100_000;
const LONG_LINE = /^.{5000}/m;

const highlighters = new Map<string, Highlighter | undefined>();

/** Code as HTML with Prism's classes, or `undefined` where it stays plain. `info` is what follows the fence. */
export function highlight(code: string, info: string): string | undefined {
  const name = /^[\w+#-]+/.exec(info)?.[0].toLowerCase();
  if (!name || code.length > LONGEST_BLOCK || LONG_LINE.test(code)) return undefined;
  if (!highlighters.has(name)) highlighters.set(name, loadGrammar(ALIASES.get(name) ?? name));
  return highlighters.get(name)?.(code);
}
