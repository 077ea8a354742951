// Numbers as people and spreadsheets write them: `12,5`, `1.234,50 €`, `($1,200)`, `15%`.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.

/** A number's text, taken apart. */
export interface WrittenNumber {
  /** Its value where a point is the decimal sign, if it can be read so. */
  readonly withPoint: number | undefined;
  readonly withComma: number | undefined;
}

export const PLAIN_NUMBER = /^\s*[-+]?(?:\d+(?:\.\d+)?|\.\d+)\s*$/;
/** Only the common codes, since any three capitals before digits are more often a part's number. */
export const UNIT =
  /[A-Z]{0,2}\p{Sc}[A-Z]{0,2}|%|\b(?:USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|INR|BRL|MXN|ZAR)(?![A-Z])|(?<=[\d\s])(?:EUR|USD|zł|Kč|Ft|lei|руб\.?|円|元|원)$|(?<![a-z])(?:kr|Fr|Rs)\.?(?![a-z])/u;
export const WITH_POINT =
  /^(?:\d*|[1-9]\d{0,2}([, '’])(?:\d{3}\1)*\d{3}|[1-9]\d?,(?:\d\d,)+\d{3})(?:\.\d+)?(?:E[-+]\d+)?$/i;
export const WITH_COMMA = /^(?:\d+|[1-9]\d{0,2}([. '’])(?:\d{3}\1)*\d{3})(?:,\d+)?(?:E[-+]\d+)?$/i;
export const decimalCommas = new Map<string, boolean>();

export function writesDecimalComma(lang: string): boolean {
  if (!decimalCommas.has(lang))
    decimalCommas.set(lang, lang !== "en" && (0.5).toLocaleString([lang, "en"]).includes(","));
  return decimalCommas.get(lang) as boolean;
}

export function splitNumber(written: string): WrittenNumber | undefined {
  if (written.length > 40 || !/[\d０-９]/.test(written)) return undefined;
  const bare = written.trim().replace(/[\s！-～]/g, (letter) => (letter.trim() ? letter.normalize("NFKC") : " "));
  // Accountants put a loss in brackets, but `(1)` is more often a label.
  const inBrackets = /^\((?!\d+\))([^-+]*)\)$/.exec(bare)?.[1];
  const text = inBrackets ?? bare;
  const [, sign, digits] =
    /^ *([-+−–]?) *([\d.][\d.,'’ ]*?(?:E[-+]\d+)?)(?:[.,][-–]+)? *$/i.exec(withoutUnit(text)) ?? [];
  if (!digits) return undefined;
  const factor = inBrackets !== undefined || (sign && sign !== "+") ? -1 : 1;
  const withPoint = WITH_POINT.test(digits) ? factor * Number(digits.replace(/[, '’]/g, "")) : undefined;
  const withComma = WITH_COMMA.test(digits)
    ? factor * Number(digits.replace(/[. '’]/g, "").replace(",", "."))
    : undefined;
  return withPoint === undefined && withComma === undefined ? undefined : { withPoint, withComma };
}

/** Takes a currency or a percent sign from before or after the digits. */
export function withoutUnit(text: string): string {
  return text.replace(UNIT, (unit: string, at: number) =>
    /\d/.test(text.slice(0, at)) && /\d/.test(text.slice(at)) ? unit : " ",
  );
}

/** The number in a text. `1.200` is as in code, and `1,200` is a number only in a language. */
export function readNumber(written: string, lang?: string): number | undefined {
  if (PLAIN_NUMBER.test(written)) return Number(written);
  const { withPoint, withComma } = splitNumber(written) ?? {};
  if (withPoint === undefined || withComma === undefined || withPoint === withComma) return withPoint ?? withComma;
  return lang === undefined ? undefined : writesDecimalComma(lang) ? withComma : withPoint;
}
