// `use.clock`: a page waits for its date and ends when it expires, and templates get `site.now`.
import { SiteDate, timeOf } from "../content/dates.js";
import { MOMENT } from "../mustache/compare.js";
import { type Moment, momentAt } from "../mustache/dates.js";
import { attempt, SiteError } from "../problems/problem.js";
import type { Context, Step } from "../render/context.js";
import type { Feature } from "../render/feature.js";
import { NOTES_OWN_READS } from "../render/fingerprint.js";
import { readDate } from "../site/make-page.js";
import type { Settings } from "../site/settings.js";

/** Milliseconds since 1970, the same throughout one build. */
const timeStep: Step<number> = {
  name: "time",
  follows: "outside",
  compute() {
    const fixed = process.env.SOURCE_DATE_EPOCH?.trim();
    if (!fixed) return Math.floor(Date.now() / 1000) * 1000;
    if (/^\d{1,11}$/.test(fixed)) return Number(fixed) * 1000;
    const hint = "set it to a number of seconds since 1970, as `date +%s` prints";
    throw new SiteError("setting", { file: "SOURCE_DATE_EPOCH" }, `"${fixed}" is not a time`, hint);
  },
  fingerprint: (time) => time,
};

/** By a time. Through this, the model is made again only when a page's moment comes, and not on every build. */
const hasComeStep: Step<boolean> = {
  name: "has come",
  compute: (time, context) => Number(time) <= context.read(timeStep),
  fingerprint: (hasCome) => hasCome,
};

type Field = "year" | "month" | "day" | "long" | "iso" | "rfc822" | "toString";

/** By language, zone and field, so that a page which prints the year is rendered once a year. */
const nowStep: Step<string> = {
  name: "now",
  compute(key, context) {
    const [lang, timezone, field] = key.split(" ") as [string, string, Field];
    const date = new SiteDate(momentAt(context.read(timeStep), timezone), lang);
    return field === "toString" ? String(date) : date[field];
  },
  fingerprint: (text) => text,
};

/** A date whose every field is a read of its own. */
function nowIn({ locale: { lang, timezone } }: Settings, context: Context): object {
  const read = (field: Field) => (): string => context.read(nowStep, `${lang} ${timezone} ${field}`);
  const getters = ["year", "month", "day", "long", "iso", "rfc822"].map((field) => [
    field,
    { get: read(field as Field) },
  ]);
  const fields = Object.defineProperties(
    { toString: read("toString"), toJSON: read("toString") },
    {
      ...Object.fromEntries(getters),
      [MOMENT]: { get: (): Moment => momentAt(context.read(timeStep), timezone) },
      [NOTES_OWN_READS]: { value: `now ${lang} ${timezone}` },
    },
  );
  return Object.create(fields);
}

export const clock: Feature = {
  use: ["clock"],
  steps: [timeStep, hasComeStep, nowStep],
  model(sources, next, context) {
    const { settings, problems } = sources;
    // The first question finds a SOURCE_DATE_EPOCH that is no time.
    if (!attempt(problems, () => settings.use.flag("clock") && context.read(hasComeStep, "0"))) return next(sources);
    const hasCome = (date: SiteDate): boolean => context.read(hasComeStep, String(timeOf(date)));
    return next({
      ...sources,
      settings: { ...settings, values: { now: nowIn(settings, context), ...settings.values } },
      adjust(plain) {
        const origin = sources.adjust(plain);
        if (origin.withheld) return origin;
        const { frontMatter, name } = origin;
        const [date, expires] = ["date", "expires"].map((key) =>
          readDate(
            frontMatter.get(key) ?? (key === "date" ? name.date : undefined),
            () => frontMatter.where(key),
            settings,
          ),
        );
        if (date && !hasCome(date)) return { ...origin, withheld: `scheduled for ${date}` };
        return expires && hasCome(expires) ? { ...origin, withheld: `expired since ${expires}` } : origin;
      },
    });
  },
};
