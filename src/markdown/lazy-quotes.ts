// A quote's paragraph may go on in lines without ">". marked goes over the rest of the quote again for each such line,
// so a long quote is first written out in full, as far as its reading is certain.

const CONTAINERS = /^(?: {0,3}(?:> ?|[-+*] (?=\S)|\d{1,9}[.)] (?=\S)))*/;
/** After a heading or a fence there is no paragraph to go on with. */
const ENDS_QUOTE = /^(?:#{1,6}(?:\s|$)|```[^`]*$|~~~)/;
/** Inside code, HTML or a table, a line that looks like prose is none. */
const HIDES_PROSE = /^\s*(?:```|~~~|<|[-|: \t]*\|[-|: \t]*$)/;
/** A line that starts with one of these tags, and has more on it, is a paragraph's. */
const INLINE_TAG = /^<(?:a|b|i|em|strong|span|code|kbd|cite|small|img)\b[^<>]*>(?=.)/;
const PROSE = /^(?![\s>#<{:!?$=]|```|~~~|[-+*](?:\s|$)|\d+[.)](?:\s|$)|[-=*_|: \t]*$|\[.*\]:)/;
/** Fewer lazy lines than this cost nothing worth saving. */
const MANY = 16;

/** Whether a line can only be a paragraph's. */
export const isProse = (line: string): boolean => PROSE.test(line.replace(/^ {1,3}/, "").replace(INLINE_TAG, "x"));

/** The start of `source`, which opens a quote, with the same lines and the same meaning. */
export function withoutLazyLines(source: string): string {
  const lines: string[] = [];
  let lazyLines = 0;
  let inside = "";
  let isCertain = true;
  let at = 0;
  for (;;) {
    const line = source.slice(at, source.indexOf("\n", at) + 1 || source.length);
    const text = line.trimEnd();
    if (/^ {0,3}>/.test(text)) {
      inside = text.replace(CONTAINERS, "").replace(INLINE_TAG, "x");
      isCertain &&= !HIDES_PROSE.test(inside);
      lines.push(line);
    } else if (isCertain && PROSE.test(inside) && isProse(text)) {
      lazyLines++;
      lines.push(`> ${line}`);
    } else {
      const hasEnded = text === "" || ENDS_QUOTE.test(inside);
      if (lazyLines >= MANY) return lines.join("") + (hasEnded ? "" : source.slice(at));
      return text !== "" && hasEnded ? source.slice(0, at) : source;
    }
    at += line.length;
  }
}

/** As many lines of `source` as `taken` has. */
export function sameLines(source: string, taken: string): string {
  return source.split("\n", taken.split("\n").length).join("\n");
}
