import { expect, test } from "vitest";
import { instantOf, readDate } from "#lib/mustache/dates.js";
import { strftime } from "#lib/mustache/strftime.js";
import { holds, soup } from "../support/property.js";

const iso = (text, zone = "UTC") => strftime(readDate(text, zone), "%FT%T%:z", "en");

test.each([
  "2024-03-01",
  "2024-3-1",
  "2024/03/01",
  "2024.03.01",
  "March 1, 2024",
  "Mar. 1st 2024",
  "1 March 2024",
  "01-Mar-2024",
  "Friday, 1 March 2024",
  "20240301",
  "01.03.2024",
  "1. 3. 2024",
  "2024年3月1日",
])("%s is the first of March", (text) => {
  expect(iso(text)).toBe("2024-03-01T00:00:00+00:00");
});

test.each([
  ["2024-03-01 23:30:00 -0800", "UTC", "2024-03-01T23:30:00-08:00"],
  ["Fri, 01 Mar 2024 10:00:00 GMT", "Asia/Tokyo", "2024-03-01T10:00:00+00:00"],
  ["March 1, 2024 at 12:05 am", "UTC", "2024-03-01T00:05:00+00:00"],
  ["20240301T103000Z", "Asia/Tokyo", "2024-03-01T10:30:00+00:00"],
  ["3/25/2024 2:05 PM", "UTC", "2024-03-25T14:05:00+00:00"],
  ["25/03/2024 14:05", "UTC", "2024-03-25T14:05:00+00:00"],
  ["4/4/2024", "UTC", "2024-04-04T00:00:00+00:00"],
  ["2024-07-01 12:00", "Europe/Paris", "2024-07-01T12:00:00+02:00"],
  ["2024-01-01", "America/St_Johns", "2024-01-01T00:00:00-03:30"],
])("%s in %s keeps its time", (text, zone, expected) => {
  expect(iso(text, zone)).toBe(expected);
});

test.each([
  ["03/04/2024", "ambiguous"],
  ["25/03/24", "year is not written in full"],
  ["31.02.2024", "February 2024 has 29 days"],
  ["20241301", "no month 13"],
  ["2023-02-29", "February 2023 has 28 days"],
  ["2024-13-01", "no month 13"],
  ["2024-03-01 25:00", "no such time"],
  ["2024-03-01 10:00 CET", "as an offset"],
  ["yesterday", "not a date"],
])("%s is refused", (text, reason) => {
  expect(readDate(text, "UTC")).toContain(reason);
});

test("month names follow the language, inflected beside a day", () => {
  const moment = readDate("2024-03-01", "UTC");
  expect([strftime(moment, "%-d %B", "ru"), strftime(moment, "%B", "ru"), strftime(moment, "%B", "zz")]).toEqual([
    "1 марта",
    "март",
    "March",
  ]);
});

test("fuzz: any text is a real day or a reason", () => {
  const pieces = [
    "2024",
    "2024-02-",
    "0001-",
    "2023/",
    "12",
    "29",
    "31",
    "00",
    "9",
    "March",
    "sep",
    " 10:00",
    "pm",
    "Z",
    "T",
    "UTC",
    "constructor",
    ..."-/:., +",
  ];
  holds(5000, soup(pieces, 7), (text) => {
    const moment = readDate(text, "Europe/Paris");
    if (typeof moment === "string") return;
    const date = new Date(instantOf(moment) + moment.offset * 60_000);
    expect([date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]).toEqual([
      moment.year,
      moment.month,
      moment.day,
    ]);
  });
});
