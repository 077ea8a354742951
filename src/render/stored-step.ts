import { digest } from "../content/digest.js";
import { UNKNOWN } from "../graph/step.js";
import type { Context, Step } from "./context.js";

/**
 * A step whose value is JSON and is kept in the store, so that a later process need not compute it. Those that read it
 * run again only if the value differs.
 */
export function storedStep<Value>(name: string, compute: (key: string, context: Context) => Value): Step<Value> {
  return {
    name,
    compute,
    fingerprint(value, { store }) {
      const json = JSON.stringify(value ?? null);
      return store?.add(json) ?? digest(json);
    },
    recall(fingerprint, { store }) {
      const json = store?.get(fingerprint as string);
      return json ? JSON.parse(json.toString()) : UNKNOWN;
    },
  };
}
