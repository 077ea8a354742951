// What follows a fence: a language, then options in the spellings of several tools.

/** `rust,ignore`, `js{1}`, `js:line-numbers`, `js[a.js]`, and Pandoc's and R Markdown's `{ .rust }` and `{r, echo=FALSE}`. */
const LANGUAGE = /^(?:\{\s*(?:#\S+\s+)?\.?(?=[a-z]))?([^\s,{}:[=]+)(?=$|[\s,{}:[])/i;

/** The language that a fence names, or `""`. */
export function languageOf(info: string): string {
  const language = LANGUAGE.exec(info.trim())?.[1] ?? "";
  return language === "render" ? "" : language;
}
