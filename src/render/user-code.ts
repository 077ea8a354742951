// Calls into config code, so that its faults read like any other: with the function's name, and without a stack.

import { Circle } from "../graph/graph.js";
import { TemplateError } from "../mustache/error.js";
import { exhausted } from "../mustache/link.js";
import { DamagedCache, messageOf, SiteError, type Where } from "../problems/problem.js";

/** A promise cannot be waited for in the middle of a page. */
export function refusePromise<Result>(result: Result): Result {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new Error("it returned a promise; only `data` functions may be async");
}

export function callUserCode<Result>(name: string, where: () => Where, call: () => Result): Result {
  try {
    return refusePromise(call());
  } catch (thrown) {
    // These come from what the function read or rendered, not from the function.
    if ([SiteError, TemplateError, Circle, DamagedCache].some((kind) => thrown instanceof kind) || exhausted(thrown))
      throw thrown;
    throw new SiteError("config", where(), `${name} failed: ${messageOf(thrown)}`, "mend it in the config file");
  }
}
