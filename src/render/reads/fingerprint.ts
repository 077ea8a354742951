import { randomUUID } from "node:crypto";
import { SiteDate, timeOf } from "../../content/dates.js";
import { digest } from "../../content/digest.js";
import { SpeltNumber } from "../../content/values.js";
import { MOMENT } from "../../mustache/compare.js";
import { isMap } from "../../mustache/values.js";
import { Page, Term } from "../../site/page.js";
import type { Fingerprint } from "./graph.js";

const LONGEST = 120;

/**
 * What a template can tell about a value without reading further into it: all of a text, a list's members and
 * their order, and of a map or a page only that it is one. Plain values stand for themselves; the rest start with `~`.
 */
export function shallowFingerprint(value: unknown): Fingerprint {
  if (typeof value === "string") return value.length > LONGEST || value[0] === "~" ? `~t${digest(value)}` : value;
  if (value === undefined) return "~";
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : `~n${value}`;
  if (value instanceof Page) return `~p${value.id}`;
  if (value instanceof Term) return `~w${value.id}`;
  if (value instanceof SiteDate) return `~d${timeOf(value)} ${value[MOMENT].offset}`;
  if (value instanceof SpeltNumber || typeof value === "bigint") return `~n${value}`;
  if (Array.isArray(value)) {
    const members = JSON.stringify(value.map(shallowFingerprint));
    return `~l${members.length > LONGEST ? digest(members) : members}`;
  }
  // A function, or an object with a text of its own, comes from config code and could hold anything.
  return isMap(value) ? "~m" : `~?${randomUUID()}`;
}
