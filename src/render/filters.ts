import { absoluteUrl, isRelative, isRootRelative } from "../html/links.js";
import { plainText } from "../html/text.js";
import { isAbsent } from "../mustache/compare.js";
import { asText } from "../mustache/filter-operands.js";
import { builtInFilters, sortFilter } from "../mustache/filters.js";
import type { Filter } from "../mustache/runtime.js";
import type { Context } from "./context.js";
import { indexedWhere } from "./indexed-where.js";
import { markdownValue } from "./markdown-values.js";
import { addressStep, urlOfSource } from "./model.js";
import { besideNearestPage } from "./nearest-page.js";
import { splitAddress } from "./relative-links.js";
import { remembering } from "./remembered-lists.js";
import { warningOfUnreadDates } from "./unread-dates.js";
import { configFilters } from "./user-code.js";

const WHOLE_LIST = "reverse groupBy offset limit join json contains sum min max map unique".split(" ");

function absolute(written: string, context: Context): string {
  const home = context.read(addressStep, "home");
  const { path, rest } = splitAddress(written);
  const beside = isRelative(written) ? besideNearestPage(path, context) : "";
  // Only a file counts: "docs/" is the site's folder of that name, on whichever page it is written.
  const found = /[^/]$/.test(beside) ? urlOfSource(beside, context.jobs.job.page, context) : undefined;
  const url = found === undefined ? written : found + rest;
  if (home === "") return url;
  const fromRoot = isRelative(url) ? `/${url}` : url;
  return isRootRelative(fromRoot) ? absoluteUrl(fromRoot, home, home) : url;
}

export function siteFilters(context: Context): Record<string, Filter> {
  const { jobs, code, features } = context;
  return {
    ...builtInFilters,
    ...Object.fromEntries(WHOLE_LIST.map((name) => [name, remembering(builtInFilters[name] as Filter, context)])),
    where: indexedWhere(context),
    sort: warningOfUnreadDates(remembering(sortFilter, context), context),
    stripHtml: (value: unknown) => plainText(asText(value)),
    markdown: (value: unknown) => jobs.job.markFinished(markdownValue(asText(value), context)),
    absolute: (value: unknown) => (isAbsent(value) ? null : absolute(asText(value), context)),
    ...Object.assign({}, ...features.map((feature) => feature.filters?.(context))),
    ...configFilters(code),
  };
}
