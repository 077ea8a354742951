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

// Prism makes a no-break space an ordinary one, so another kind of space goes through in its place.
const NO_BREAK = "\u00a0";
const RARE_SPACES = [..."\u2000\u2001\u2004\u2005\u2006"];

const highlighters = new Map<string, Highlighter | undefined>();

/** Code as HTML with Prism's classes, or `undefined` where it stays plain. */
export function highlight(code: string, language: string): string | undefined {
  const name = /^[\w+#-]+/.exec(language)?.[0].toLowerCase();
  if (!name || code.length > LONGEST_BLOCK || LONG_LINE.test(code)) return undefined;
  if (!highlighters.has(name)) highlighters.set(name, loadGrammar(ALIASES.get(name) ?? name));
  const highlighter = highlighters.get(name);
  if (!code.includes(NO_BREAK)) return highlighter?.(code);
  const standIn = RARE_SPACES.find((space) => !code.includes(space));
  return standIn && highlighter?.(code.replaceAll(NO_BREAK, standIn)).replaceAll(standIn, NO_BREAK);
}
