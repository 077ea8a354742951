// "The latest ten" on every page would sort the whole site once a page. So what is made of a long list is kept for
// as long as the list is, with what it read, and later pages note those reads as one.
import type { Cell } from "../graph/cell.js";
import type { Filter } from "../mustache/runtime.js";
import type { Context } from "./context.js";
import { viewOf } from "./views.js";

/** Shorter lists are not worth remembering. */
const LONG_LIST = 32;

/** Only a frozen list is the same one from page to page. */
export const isLongList = (list: unknown): list is readonly unknown[] =>
  Array.isArray(list) && list.length > LONG_LIST && Object.isFrozen(list);

export function freeze<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null || viewOf(value) || Object.isFrozen(value)) return value;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;
  for (const item of Object.values(value)) freeze(item);
  return Object.freeze(value);
}

/** Names arguments that are plain values or views; `undefined` for any other. */
export function keyOf(args: readonly unknown[]): string | undefined {
  const parts = args.map((arg) => {
    if (typeof arg !== "object" || arg === null)
      return typeof arg === "function" ? undefined : `${typeof arg} ${String(arg)}`;
    return viewOf(arg)?.cell.row;
  });
  return parts.includes(undefined) ? undefined : JSON.stringify(parts);
}

/** Gives what `make` made of a list under a key, unless that has changed, or depends on the page being rendered. */
export type Memory<Result> = (list: readonly unknown[], key: string, make: () => Result) => Result;

export function listMemory<Result>(context: Context): Memory<Result> {
  const { graph, jobs } = context;
  const known = new WeakMap<object, Map<string, { result: Result; reads: Cell; readsBodies: boolean }>>();
  return (list, key, make) => {
    const { job } = jobs;
    const inBody = job.bodyKey !== undefined;
    const results = known.get(list) ?? new Map();
    let entry = results.get(key);
    if (!entry || !graph.holds(entry.reads) || (entry.readsBodies && inBody)) {
      const { personalReads, bodyReads } = job;
      const [result, reads] = graph.recordAsGroup(make);
      entry = { result, reads, readsBodies: job.bodyReads > bodyReads };
      if (job.personalReads === personalReads && !(entry.readsBodies && inBody))
        known.set(list, results.set(key, entry));
    }
    graph.note(entry.reads);
    return entry.result;
  };
}

export function remembering(filter: Filter, context: Context): Filter {
  const remember = listMemory(context);
  return function (list, ...args) {
    const key = isLongList(list) ? keyOf(args) : undefined;
    if (key === undefined) return filter.call(this, list, ...args);
    return remember(list as unknown[], key, () => freeze(filter.call(this, list, ...args)));
  };
}
