import type { Cell } from "../graph/cell.js";
import { absoluteUrl, isRelative, isRootRelative } from "../html/links.js";
import { plainText } from "../html/text.js";
import { isAbsent } from "../mustache/compare.js";
import { asText, builtInFilters } from "../mustache/filters.js";
import type { Filter } from "../mustache/runtime.js";
import type { Context } from "./context.js";
import { markdownValue } from "./markdown-values.js";
import { addressStep, linkStep } from "./model.js";
import { besideNearestPage } from "./nearest-page.js";
import { splitAddress } from "./relative-links.js";
import { configFilters } from "./user-code.js";
import { viewOf } from "./views.js";

/** Shorter lists are not worth remembering. */
const LONG_LIST = 32;
const WHOLE_LIST = ["where", "sort", "reverse", "groupBy", "offset", "limit", "join", "json", "contains"];

export function freeze<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null || viewOf(value) || Object.isFrozen(value)) return value;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;
  for (const item of Object.values(value)) freeze(item);
  return Object.freeze(value);
}

/** Names arguments that are plain values, dates or views; `undefined` for any other. */
function keyOf(args: readonly unknown[]): string | undefined {
  const parts = args.map((arg) => {
    if (typeof arg !== "object" || arg === null)
      return typeof arg === "function" ? undefined : `${typeof arg} ${String(arg)}`;
    return viewOf(arg)?.cell.row;
  });
  return parts.includes(undefined) ? undefined : JSON.stringify(parts);
}

/**
 * "The latest ten" on every page would sort the whole site once a page. So what a filter makes of a long list is
 * kept for as long as the list is, with what it read, and later pages note those reads as one.
 */
function remembering(filter: Filter, { graph, jobs }: Context): Filter {
  const known = new WeakMap<object, Map<string, { result: unknown; reads: Cell; readsBodies: boolean }>>();
  return function (list, ...args) {
    const key = Array.isArray(list) && list.length > LONG_LIST && Object.isFrozen(list) ? keyOf(args) : undefined;
    if (key === undefined) return filter.call(this, list, ...args);
    const { job } = jobs;
    const inBody = job.bodyKey !== undefined;
    const results = known.get(list as object) ?? new Map();
    let entry = results.get(key);
    if (!entry || !graph.holds(entry.reads) || (entry.readsBodies && inBody)) {
      const { personalReads, bodyReads } = job;
      const [result, reads] = graph.recordAsGroup(() => filter.call(this, list, ...args));
      entry = { result: freeze(result), reads, readsBodies: job.bodyReads > bodyReads };
      if (job.personalReads === personalReads && !(entry.readsBodies && inBody))
        known.set(list as object, results.set(key, entry));
    }
    graph.note(entry.reads);
    return entry.result;
  };
}

function absolute(written: string, context: Context): string {
  const home = context.read(addressStep, "home");
  const { path, rest } = splitAddress(written);
  const beside = isRelative(written) ? besideNearestPage(path, context) : "";
  // Only a file counts: "docs/" is the site's folder of that name, on whichever page it is written.
  const found = /[^/]$/.test(beside) ? context.read(linkStep, beside) : undefined;
  const url = found === undefined ? written : found + rest;
  if (home === "") return url;
  const fromRoot = isRelative(url) ? `/${url}` : url;
  return isRootRelative(fromRoot) ? absoluteUrl(fromRoot, home, home) : url;
}

export function siteFilters(context: Context): Record<string, Filter> {
  const { jobs, code, settings, features } = context;
  return {
    ...builtInFilters,
    ...Object.fromEntries(WHOLE_LIST.map((name) => [name, remembering(builtInFilters[name] as Filter, context)])),
    stripHtml: (value: unknown) => plainText(asText(value)),
    markdown: (value: unknown) => jobs.job.markFinished(markdownValue(asText(value), context)),
    absolute: (value: unknown) => (isAbsent(value) ? null : absolute(asText(value), context)),
    ...Object.assign({}, ...features.map((feature) => feature.filters?.(context))),
    ...configFilters(code, settings.locale),
  };
}
