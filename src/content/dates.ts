import { MOMENT } from "../mustache/compare.js";
import { instantOf, type Moment, momentAt, wallClock } from "../mustache/dates.js";
import type { Locale } from "../mustache/runtime.js";
import { dateFormat, strftime } from "../mustache/strftime.js";

const pad = (number: number, width = 2): string => String(number).padStart(width, "0");

/** The key of the language that a date is written out in. */
export const LANG = Symbol("lang");

/** A page's date: the calendar day that its author wrote. Its getters are what templates can read. */
export class SiteDate {
  readonly [MOMENT]: Moment;
  readonly [LANG]: string;

  constructor(moment: Moment, lang: string) {
    this[MOMENT] = moment;
    this[LANG] = lang;
  }

  get year(): string {
    return pad(this[MOMENT].year, 4);
  }

  get month(): string {
    return pad(this[MOMENT].month);
  }

  get day(): string {
    return pad(this[MOMENT].day);
  }

  get long(): string {
    if (this[LANG] === "en") return strftime(this[MOMENT], "%B %-d, %Y", "en");
    return dateFormat(this[LANG], { dateStyle: "long" }).format(wallClock(this[MOMENT]));
  }

  get iso(): string {
    return strftime(this[MOMENT], this[MOMENT].offset === 0 ? "%FT%TZ" : "%FT%T%:z", "en");
  }

  get rfc822(): string {
    return strftime(this[MOMENT], "%a, %d %b %Y %T %z", "en");
  }

  toString(): string {
    return `${this.year}-${this.month}-${this.day}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Milliseconds since 1970. */
export const timeOf = (date: SiteDate): number => instantOf(date[MOMENT]);

/** A JavaScript date as the day that it is in the site's zone. */
export const siteDateOf = (date: Date, { lang, timezone }: Locale): SiteDate | null =>
  Number.isNaN(date.getTime()) ? null : new SiteDate(momentAt(date.getTime(), timezone), lang);
