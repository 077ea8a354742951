// What follows a fence: a language, then options in the spellings of several tools.

/** `rust,ignore`, `js{1}`, `js:line-numbers`, `js[a.js]`, and Pandoc's and R Markdown's `{ .rust }` and `{r, echo=FALSE}`. */
const LANGUAGE = /^(?:\{\s*(?:#\S+\s+)?\.?(?=[a-z]))?([^\s,{}:[=]+)(?=$|[\s,{}:[])/i;

/** The language that a fence names, or `""`. */
export function languageOf(info: string): string {
  const language = LANGUAGE.exec(info.trim())?.[1] ?? "";
  return language === "render" ? "" : language;
}

export interface FenceOptions {
  readonly title: string | undefined;
  /** The first and last line of each marked run, counted from 1. */
  readonly marked: readonly (readonly [number, number])[];
  /** The number of the first line, where lines are numbered. */
  readonly firstNumber: number | undefined;
  /** Whether tags in it are run. */
  readonly isTemplate: boolean;
}

const OPTION = /([\w-]+)(?:=("[^"]*"|'[^']*'|\[[^[\]]*\]|[^\s,{}]*))?|\[((?:[^[\]]|\[[^[\]]*\])*)\]|\{([\d\s,-]+)\}/g;

export function optionsOf(info: string): FenceOptions {
  const options = new Map<string, string>();
  for (const [, name, value = "", title, lines] of info.matchAll(OPTION)) {
    options.set(name ?? (lines ? "hl_lines" : "title"), title ?? lines ?? value.replace(/^(["'])(.*)\1$/, "$2"));
  }
  const numbers = ["linenums", "linenos", "line-numbers", "showLineNumbers"].find((name) => options.has(name));
  const start = numbers && (options.get("linenostart") ?? options.get(numbers));
  const runs = (options.get("hl_lines") ?? "").matchAll(/(\d+)(?:-(\d+))?/g);
  return {
    title: options.get("title") || options.get("filename"),
    marked: Array.from(runs, ([, first, last]) => [Number(first), Number(last ?? first)]),
    firstNumber: start === undefined || start === "false" ? undefined : Number(/^\d{1,9}/.exec(start)?.[0] ?? 1),
    isTemplate: /(?:^|\s)render(?:\s|$)/.test(info.replace(/="[^"]*"|='[^']*'|\[[^[\]]*\]/g, "")),
  };
}
