import { randomUUID } from "node:crypto";
import { DecidedCell } from "../content/csv-columns.js";
import { LANG, SiteDate, timeOf } from "../content/dates.js";
import { digest } from "../content/digest.js";
import { SpeltNumber } from "../content/values.js";
import type { Fingerprint } from "../graph/columns.js";
import { UNKNOWN } from "../graph/step.js";
import { MEANING, MOMENT } from "../mustache/compare.js";
import { momentAt } from "../mustache/dates.js";
import { isMap } from "../mustache/values.js";
import { Page, Term } from "../site/page.js";

const LONGEST_TEXT = 200;
const LONGEST_LIST = 2000;

/** The key of a name for a value that notes its own reads, and so is the same for as long as that name is. */
export const NOTES_OWN_READS = Symbol("notes its own reads");

/** All that a view needs of a page or a term. */
export class Reference {
  readonly family: "page" | "term";
  readonly id: string;

  constructor(family: "page" | "term", id: string) {
    this.family = family;
    this.id = id;
  }

  static to(value: object): Reference | undefined {
    if (value instanceof Page || value instanceof Term)
      return new Reference(value instanceof Page ? "page" : "term", value.id);
    return value instanceof Reference ? value : undefined;
  }
}

/**
 * What a template can tell about a value without reading further into it: all of a text, a list's members and
 * their order, and of a map or a page only that it is one. Plain values stand for themselves; the rest start with `~`.
 */
export function shallowFingerprint(value: unknown): Fingerprint {
  if (typeof value === "string") return value.length > LONGEST_TEXT || value[0] === "~" ? `~t${digest(value)}` : value;
  if (value === undefined) return "~";
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : `~n${value}`;
  if (value instanceof Page) return `~p${value.id}`;
  if (value instanceof Term) return `~w${value.id}`;
  if (value instanceof SiteDate) return `~d${timeOf(value)} ${value[MOMENT].offset} ${value[LANG]}`;
  if (value instanceof SpeltNumber) return `~s${value}`;
  if (value instanceof DecidedCell) return `~c${JSON.stringify([value, value[MEANING]])}`;
  if (typeof value === "bigint") return `~b${value}`;
  if (Array.isArray(value)) {
    const members = JSON.stringify(value.map(shallowFingerprint));
    return `~l${members.length > LONGEST_LIST ? digest(members) : members}`;
  }
  if (NOTES_OWN_READS in Object(value)) return `~o${Object(value)[NOTES_OWN_READS]}`;
  // A function, or an object with a text of its own, comes from config code and could hold anything.
  return isMap(value) ? "~m" : `~?${randomUUID()}`;
}

/** A value that no template can tell from the one with this fingerprint, so that a small rebuild needs no model. */
export function standInFor(fingerprint: Fingerprint): unknown {
  if (typeof fingerprint !== "string" || fingerprint[0] !== "~") return fingerprint;
  const rest = fingerprint.slice(2);
  switch (fingerprint[1]) {
    case undefined:
      return undefined;
    case "m":
      return {};
    case "p":
      return new Reference("page", rest);
    case "w":
      return new Reference("term", rest);
    case "s":
      return new SpeltNumber(rest);
    case "c":
      return new DecidedCell(...(JSON.parse(rest) as [string, string]));
    case "d": {
      const [time, minutes, lang = ""] = rest.split(" ");
      const offset = Number(minutes);
      return new SiteDate({ ...momentAt(Number(time) + offset * 60_000, "UTC"), offset }, lang);
    }
    case "l": {
      const members = rest[0] === "[" ? (JSON.parse(rest) as Fingerprint[]).map(standInFor) : [UNKNOWN];
      return members.includes(UNKNOWN) ? UNKNOWN : members;
    }
    default:
      return UNKNOWN;
  }
}
