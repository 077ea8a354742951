// Dates as people write them, read without the machine's clock, zone or locale.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.

/** A moment, with the calendar day and the time of day that its author wrote. */
export interface Moment {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
  /** Minutes ahead of UTC. */
  readonly offset: number;
}

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const ZONE_HOURS: Readonly<Record<string, number>> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};
export const YEAR_FIRST =
  /^(?<year>\d{4})(?<gap>[-/.])(?<month>\d\d?|[a-z]{3,9})\k<gap>(?<day>\d\d?)(?<rest>(?!\d).*)$/;
export const MONTH_FIRST =
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?| )(?<year>\d{4})(?<rest>(?!\d).*)$/;
export const DAY_FIRST =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?:of )?(?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})(?<rest>(?!\d).*)$/;
export const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d.])(.*)$/;
/** ISO 8601's short form, in the years where eight digits are likely to be a date. */
export const COMPACT = /^([12]\d{3})(\d\d)(\d\d)(?:t(\d\d)(\d\d)(\d\d)?(?=[-+z]|$)|(?=$|[t ]))/;
export const TIME =
  /^(?:t|,? (?:at )?)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]m))(?: ?([ap])\.?m\.?)?(?: ?(?:utc|gmt)?([-+])(\d\d?):?(\d\d)?(?: \(?[a-z]{3,5}\)?)?| ?([a-z]{1,3}))?$/;
export const zoneFormats = new Map<string, Intl.DateTimeFormat>();

/** Milliseconds since 1970 of a moment's written fields, as if they were in UTC. */
export function wallClock({ year, month, day, hour, minute, second, millisecond }: Omit<Moment, "offset">): number {
  const time = Date.UTC(year, month - 1, day, hour, minute, second, millisecond);
  // `Date.UTC` takes the years 0 to 99 for 1900 to 1999.
  return year < 100 ? new Date(time).setUTCFullYear(year, month - 1, day) : time;
}

export function instantOf(moment: Moment): number {
  return wallClock(moment) - moment.offset * 60_000;
}

export function offsetAt(instant: number, timeZone: string): number {
  if (timeZone === "UTC") return 0;
  if (!zoneFormats.has(timeZone))
    zoneFormats.set(timeZone, new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }));
  const [, sign, hours = 0, minutes = 0] =
    /([-+])(\d+):(\d+)/.exec(zoneFormats.get(timeZone)?.format(instant) ?? "") ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

export function momentAt(instant: number, timeZone: string): Moment {
  const offset = offsetAt(instant, timeZone);
  const date = new Date(instant + offset * 60_000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    millisecond: date.getUTCMilliseconds(),
    offset,
  };
}

/** The parts of a date such as `3/25/2024`, or why it may be another day. With dots, the day comes first. */
export function partsOfYearLast(text: string): Record<string, string | undefined> | string | undefined {
  const [, first, gap, second, year, rest] = YEAR_LAST.exec(text) ?? [];
  if (year === undefined) return undefined;
  if (year.length < 4) return "is in an ambiguous form: its year is not written in full";
  if (Number(second) > 12) return { year, month: first, day: second, rest };
  if (gap === "." || Number(first) > 12 || Number(first) === Number(second))
    return { year, month: second, day: first, rest };
  return "is in an ambiguous form: some write the day first, and some the month";
}

/** Reads a date, or says why it cannot. A time without an offset is taken to be in `timeZone`. */
export function readDate(written: string, timeZone: string): Moment | string {
  const unreadable = `"${written.slice(0, 80)}" is not a date`;
  if (written.length > 80) return unreadable;
  const text = written
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /, "")
    .replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]/, "$1-$2-$3")
    .replace(COMPACT, (_, y, m, d, hh, mm, ss = "00") => `${y}-${m}-${d}${hh ? `t${hh}:${mm}:${ss}` : ""}`);
  const parts =
    (YEAR_FIRST.exec(text) ?? MONTH_FIRST.exec(text) ?? DAY_FIRST.exec(text))?.groups ?? partsOfYearLast(text);
  if (typeof parts !== "object") return parts ? `"${written}" ${parts}` : unreadable;
  const time = parts.rest ? TIME.exec(parts.rest) : [];
  const name = parts.month as string;
  const month = /\d/.test(name) ? Number(name) : MONTHS.findIndex((full) => full.toLowerCase().startsWith(name)) + 1;
  if (!time || (month === 0 && !/\d/.test(name))) return unreadable;

  const [, hours = 0, minutes = 0, seconds = 0, fraction = "", half, sign, zoneHours, zoneMinutes = 0, zone] = time;
  const year = Number(parts.year);
  const day = Number(parts.day);
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const millisecond = Number(fraction.padEnd(3, "0").slice(0, 3));
  const moment = {
    year,
    month,
    day,
    hour,
    minute: Number(minutes),
    second: Math.min(Number(seconds), 59),
    millisecond,
    offset: 0,
  };
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
  if (!days) return `${unreadable}: there is no month ${month}`;
  if (day < 1 || day > days) return `${unreadable}: ${MONTHS[month - 1]} ${year} has ${days} days`;
  if (Number(hours) > (half ? 12 : 23) || moment.minute > 59 || Number(seconds) > 60)
    return `${unreadable}: there is no such time of day`;
  if (Number(zoneHours) > 23 || Number(zoneMinutes) > 59) return `${unreadable}: there is no such offset`;
  if (zone && !Object.hasOwn(ZONE_HOURS, zone)) return `${unreadable}: write the zone as an offset, such as +01:00`;

  if (sign) moment.offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  else if (zone) moment.offset = (ZONE_HOURS[zone] as number) * 60;
  else moment.offset = offsetAt(wallClock(moment) - offsetAt(wallClock(moment), timeZone) * 60_000, timeZone);
  return moment;
}
