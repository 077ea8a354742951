// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.
import { instantOf, MONTHS, type Moment, WEEKDAYS, wallClock } from "./dates.js";

export const dateFormats = new Map<string, Intl.DateTimeFormat>();

/** A formatter for `lang`. It falls back on English, never on the machine's language. */
export function dateFormat(lang: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = lang + JSON.stringify(options);
  if (!dateFormats.has(key))
    dateFormats.set(key, new Intl.DateTimeFormat([lang, "en"], { ...options, timeZone: "UTC", calendar: "gregory" }));
  return dateFormats.get(key) as Intl.DateTimeFormat;
}

export function nameOf(
  unit: "month" | "weekday",
  width: "long" | "short",
  moment: Moment,
  lang: string,
  withDay: boolean,
): string {
  const time = wallClock(moment);
  if (lang === "en") {
    const name = (unit === "month" ? MONTHS[moment.month - 1] : WEEKDAYS[new Date(time).getUTCDay()]) as string;
    return width === "short" ? name.slice(0, 3) : name;
  }
  // Many languages inflect a month that stands beside a day. Others write it as a number with a sign.
  const parts =
    withDay && unit === "month" ? dateFormat(lang, { month: width, day: "numeric" }).formatToParts(time) : [];
  const inflected = parts.find(({ type }) => type === "month")?.value;
  return inflected && !/\d/.test(inflected) ? inflected : dateFormat(lang, { [unit]: width }).format(time);
}

export function strftime(moment: Moment, pattern: string, lang: string): string {
  const { year, month, day, hour, minute, second, offset } = moment;
  const withDay = /%-?[de]/.test(pattern);
  return pattern.replace(/%([-:]?)(.?)/gs, (whole, flag, code) => {
    const pad = (number: number, width = 2, filler = "0"): string =>
      String(number).padStart(flag === "-" ? 0 : width, filler);
    const weekday = (): number => new Date(wallClock(moment)).getUTCDay();
    switch (code) {
      case "Y":
        return pad(year, 4);
      case "y":
        return pad(year % 100);
      case "m":
        return pad(month);
      case "d":
        return pad(day);
      case "e":
        return pad(day, 2, " ");
      case "j":
        return pad(Math.round((wallClock(moment) - wallClock({ ...moment, month: 1, day: 0 })) / 86_400_000), 3);
      case "H":
        return pad(hour);
      case "k":
        return pad(hour, 2, " ");
      case "I":
        return pad(hour % 12 || 12);
      case "l":
        return pad(hour % 12 || 12, 2, " ");
      case "M":
        return pad(minute);
      case "S":
        return pad(second);
      case "p":
        return hour < 12 ? "AM" : "PM";
      case "P":
        return hour < 12 ? "am" : "pm";
      case "B":
        return nameOf("month", "long", moment, lang, withDay);
      case "b":
      case "h":
        return nameOf("month", "short", moment, lang, withDay);
      case "A":
        return nameOf("weekday", "long", moment, lang, withDay);
      case "a":
        return nameOf("weekday", "short", moment, lang, withDay);
      case "u":
        return String(weekday() || 7);
      case "w":
        return String(weekday());
      case "s":
        return String(Math.floor(instantOf(moment) / 1000));
      case "z":
        return `${offset < 0 ? "-" : "+"}${pad(Math.floor(Math.abs(offset) / 60))}${flag === ":" ? ":" : ""}${pad(Math.abs(offset) % 60)}`;
      case "Z":
        return offset === 0 ? "UTC" : strftime(moment, "%:z", lang);
      case "F":
        return strftime(moment, "%Y-%m-%d", lang);
      case "D":
        return strftime(moment, "%m/%d/%y", lang);
      case "T":
        return strftime(moment, "%H:%M:%S", lang);
      case "R":
        return strftime(moment, "%H:%M", lang);
      case "%":
        return "%";
      default:
        throw new Error(`"${whole}" is not a date code; try a pattern such as "%-d %B %Y"`);
    }
  });
}
