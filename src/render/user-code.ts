// Calls into config code, so that its faults read like any other: with the function's name, and without a stack.

import { plainValue } from "../content/csv-columns.js";
import { siteDateOf } from "../content/dates.js";
import { Circle } from "../graph/graph.js";
import { TemplateError } from "../mustache/error.js";
import { exhausted } from "../mustache/link.js";
import type { Filter } from "../mustache/runtime.js";
import { DamagedCache, messageOf, SiteError, type Where } from "../problems/problem.js";
import type { Code, ConfigFilter } from "./config.js";

/** A promise cannot be waited for in the middle of a page. */
function refusePromise<Result>(result: Result): Result {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new Error("it returned a promise; only `data`, `pages` and `outputs` may be async");
}

/** What to throw in place of what a function of the config threw. */
export function faultOfUserCode(thrown: unknown, name: string, where: () => Where): unknown {
  // These come from what the function read or rendered, not from the function.
  if ([SiteError, TemplateError, Circle, DamagedCache].some((kind) => thrown instanceof kind) || exhausted(thrown))
    return thrown;
  const message = messageOf(thrown);
  const hint = /read only property '\d+'|property \d+, object is not extensible/.test(message)
    ? "a site's lists are read-only; change a copy, as in [...list].sort()"
    : "mend it in the config file";
  return new SiteError("config", where(), `${name} failed: ${message}`, hint);
}

export function callUserCode<Result>(name: string, where: () => Where, call: () => Result): Result {
  try {
    return refusePromise(call());
  } catch (thrown) {
    throw faultOfUserCode(thrown, name, where);
  }
}

/** Config code may sort or change a list that it is given, so it gets a copy. A date that it gives prints as any other does. */
export function configFilters({ filters }: Code): Record<string, Filter> {
  const guarded = (filter: ConfigFilter): Filter =>
    function (...args) {
      const result = refusePromise(
        filter(...(args.map((arg) => (Array.isArray(arg) ? arg.map(plainValue) : plainValue(arg))) as [unknown])),
      );
      return result instanceof Date ? siteDateOf(result, this) : result;
    };
  return Object.fromEntries(Object.entries(filters).map(([name, filter]) => [name, guarded(filter)]));
}
