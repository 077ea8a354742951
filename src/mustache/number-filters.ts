// Arithmetic, and numbers in the site's language. Results are decimal, as on paper: 0.1 and 0.2 make 0.3.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.
import { isAbsent } from "./compare.js";
import { asCount, asNumber, badValue, describe, needs } from "./filter-operands.js";
import type { Locale } from "./runtime.js";

export const numberFormats = new Map<string, Intl.NumberFormat>();

export function decimalsOf(number: number): number {
  const [digits = "", exponent = 0] = String(number).split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** Drops the error that binary fractions leave in a result which has at most so many decimals. */
export function toDecimal(number: number, decimals: number): number {
  if (!Number.isFinite(number)) throw new Error("its result is too large for a number");
  const fixed = Number(number.toFixed(Math.min(decimals, 100)));
  // Adding 0 makes -0 plain.
  return (Number.isInteger(fixed) ? fixed : Number(fixed.toPrecision(15))) + 0;
}

export function addDecimals(a: number, b: number): number {
  return toDecimal(a + b, Math.max(decimalsOf(a), decimalsOf(b)));
}

export function plusFilter(this: Locale, value: unknown, ...args: unknown[]): number | null {
  needs(args, 1, "plus: 1");
  if (isAbsent(value)) return null;
  return addDecimals(asNumber(value, this.lang), isAbsent(args[0]) ? 0 : asNumber(args[0], this.lang));
}

export function minusFilter(this: Locale, value: unknown, ...args: unknown[]): number | null {
  needs(args, 1, "minus: 1");
  return plusFilter.call(this, value, isAbsent(value) || isAbsent(args[0]) ? 0 : -asNumber(args[0], this.lang));
}

export function timesFilter(this: Locale, value: unknown, ...args: unknown[]): number | null {
  needs(args, 1, "times: 2");
  if (isAbsent(value) || isAbsent(args[0])) return null;
  const [a, b] = [asNumber(value, this.lang), asNumber(args[0], this.lang)];
  return toDecimal(a * b, decimalsOf(a) + decimalsOf(b));
}

export function dividedByFilter(this: Locale, value: unknown, ...args: unknown[]): number | null {
  needs(args, 1, "dividedBy: 2");
  if (isAbsent(value) || isAbsent(args[0])) return null;
  const divisor = asNumber(args[0], this.lang);
  if (divisor === 0) throw badValue("it cannot divide by 0", args[0]);
  return toDecimal(asNumber(value, this.lang) / divisor, 100);
}

/** A half goes away from zero, as in a spreadsheet. */
export function roundFilter(this: Locale, value: unknown, ...args: unknown[]): number | null {
  const decimals = args.length > 0 ? Math.min(asCount(args[0], "round: 2"), 20) : 0;
  if (isAbsent(value)) return null;
  const number = asNumber(value, this.lang);
  const shifted = toDecimal(Math.abs(number) * 10 ** decimals, 100);
  return toDecimal((Math.sign(number) * Math.round(shifted)) / 10 ** decimals, decimals);
}

export function formatNumber(value: unknown, lang: string, options: Intl.NumberFormatOptions): string | null {
  if (isAbsent(value)) return null;
  const key = `${lang} ${options.currency} ${options.minimumFractionDigits} ${options.maximumFractionDigits}`;
  if (!numberFormats.has(key)) numberFormats.set(key, new Intl.NumberFormat([lang, "en"], options));
  return (numberFormats.get(key) as Intl.NumberFormat).format(asNumber(value, lang));
}

export function withDecimals(count: unknown, example: string): Intl.NumberFormatOptions {
  const decimals = Math.min(asCount(count, example), 20);
  return { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
}

export function numberFilter(this: Locale, value: unknown, ...args: unknown[]): string | null {
  const options = args.length > 0 ? withDecimals(args[0], "number: 2") : { maximumFractionDigits: 10 };
  return formatNumber(value, this.lang, options);
}

export function currencyFilter(this: Locale, value: unknown, ...args: unknown[]): string | null {
  const [currency, decimals] = args;
  if (args.length > 0 && isAbsent(value)) return null;
  if (typeof currency !== "string" || !/^[a-z]{3}$/i.test(currency))
    throw badValue(`it needs a code in quotes, as in currency: "EUR", and got ${describe(currency)}`, currency);
  const digits = args.length > 1 ? withDecimals(decimals, 'currency: "EUR", 0') : {};
  return formatNumber(value, this.lang, { style: "currency", currency, ...digits });
}
