import { TemplateError } from "../mustache/error.js";
import { readCall, tagFor } from "../mustache/foreign-call.js";
import { didYouMean } from "../mustache/nearest.js";
import type { Frame, NameInfo } from "../mustache/runtime.js";
import { isMap, keysOf, member } from "../mustache/values.js";
import type { Job } from "./job.js";
import { COMPUTED_NAMES, PageView } from "./page-view.js";
import { viewOf } from "./views.js";

function get(holder: unknown, key: string): unknown {
  const view = typeof holder === "object" && holder !== null ? viewOf(holder) : undefined;
  return view ? view.get(key) : member(holder, key);
}

/** The value of a name's first part. Inside a page, the search passes over the values of every other page. */
function findFirst(frame: Frame, key: string, isLocal: boolean, job: Job): unknown {
  let page: PageView | undefined;
  for (let at: Frame | undefined = frame; at; at = isLocal && !at.under ? undefined : at.outer) {
    if (typeof at.value !== "object" || at.value === null) continue;
    const view = viewOf(at.value);
    if (view instanceof PageView) {
      page ??= view;
      if (view !== page) continue;
      if (key === "content" && at.index === undefined && job.inner !== undefined) return job.inner;
    }
    const value = view ? view.get(key) : member(at.value, key);
    if (value !== undefined) return value;
  }
  return undefined;
}

export function lookupInSite(frame: Frame, tag: NameInfo, job: Job): unknown {
  const { path } = tag;
  let holder = (frame.under ?? frame).value;
  let value = findFirst(frame, path[0] as string, tag.local ?? false, job);
  for (let at = 1; at < path.length; at++) {
    holder = typeof value === "function" ? value.call(holder) : value;
    value = get(holder, path[at] as string);
  }
  if (value === undefined && tag.use !== "optional" && tag.use !== "section") refuseForeign(frame, tag, job);
  return typeof value === "function" ? value.bind(holder) : value;
}

/** The names that a value offers. */
export function namesIn(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  const view = viewOf(value);
  if (view) return [...view.keys(), ...(view instanceof PageView ? COMPUTED_NAMES : [])];
  if (isMap(value)) return keysOf(value);
  return Array.isArray(value) ? ["length"] : Object.getOwnPropertyNames(Object.getPrototypeOf(value));
}

/** Where a name stopped resolving: the index of the part, and the value that lacked it (`undefined` for the first). */
export function gapIn(
  frame: Frame,
  { path, local = false }: NameInfo,
  job: Job,
): { at: number; holder: unknown; names: string[] } {
  let holder = findFirst(frame, path[0] as string, local, job);
  if (holder === undefined) {
    const names: string[] = [];
    for (let outer: Frame | undefined = frame; outer; outer = outer.outer) names.push(...namesIn(outer.value));
    return { at: 0, holder, names };
  }
  let at = 1;
  for (; at < path.length - 1 && get(holder, path[at] as string) !== undefined; at++)
    holder = get(holder, path[at] as string);
  return { at, holder, names: namesIn(holder) };
}

/** `previous.title` on a page with no previous one, like the third item of two, says nothing about the name. */
export const isEmptyOnPurpose = (holder: unknown, key: string): boolean =>
  holder === null || (Array.isArray(holder) && /^\d+$/.test(key));

/** Whether the last part of a name was found on a page, and not on some other value with a key of that name. */
export function isValueOfPage(frame: Frame, { path, local = false }: NameInfo, job: Job): boolean {
  const [first = "", ...rest] = path;
  let at: Frame | undefined = frame;
  while (at && findFirst({ value: at.value }, first, true, job) === undefined) at = at.outer;
  const holder = rest.length === 0 ? at?.value : rest.slice(0, -1).reduce(get, findFirst(frame, first, local, job));
  return isPage(holder);
}

export const isPage = (value: unknown): boolean => viewOf(Object(value)) instanceof PageView;

/** A name that resolves to nothing is no error, unless it cannot have been meant as a name. */
function refuseForeign(frame: Frame, tag: NameInfo, job: Job): void {
  if (!tag.path.some((key) => /^%|[\s("]/.test(key))) return;
  const name = tag.path.join(".");
  if (/^%[A-Z_-]+$/i.test(name)) {
    throw new TemplateError(
      `there is no pragma "${name}"`,
      tag,
      didYouMean(name, ["%FILTERS", "%LOOPS", "%PATHS", "%ARGUMENTS"]) ?? "remove it",
    );
  }
  const { at, holder, names } = gapIn(frame, tag, job);
  if (holder === null) return;
  const call = /["'=]/.test(name) ? readCall(name) : undefined;
  const instead = call ? `; a partial does, as in ${tagFor(call)}` : "";
  const hint =
    didYouMean(tag.path[at] as string, names) ?? `a Mustache tag holds a name, and takes no arguments${instead}`;
  throw new TemplateError(`{{${name.slice(0, 80)}}} is not a name that has a value here`, tag, hint);
}
