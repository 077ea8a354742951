// A date that cannot be read sorts as text, which for `03/04/2024` is an order that nobody meant.
import { fieldOf, momentOf } from "../mustache/compare.js";
import type { Filter } from "../mustache/runtime.js";
import { type Problem, warning } from "../problems/problem.js";
import type { Context } from "./context.js";
import { modelStep } from "./model.js";
import { isLongList, listMemory } from "./remembered-lists.js";
import { whereWritten } from "./where-written.js";

const LIKE_A_DATE = /^\d\d?(?:\/\d\d?\/(?:\d\d){1,2}|-\d\d?-\d{4}|\.? (?:de )?\p{L}{3,10}\.? (?:de )?\d{4})(?: |$)/u;

function firstUnreadDate(list: readonly unknown[], field: string, context: Context): Problem | undefined {
  for (const item of list) {
    const value = fieldOf(item, field);
    const reason = typeof value === "string" && LIKE_A_DATE.test(value) ? momentOf(value, "UTC") : undefined;
    const cell = typeof reason === "string" ? context.views.cellOfText(value) : undefined;
    const where = cell && whereWritten(cell, context.read(modelStep));
    if (where)
      return warning("date", where, `"${field}" is sorted as text, since ${reason}`, "write its dates as 2024-03-01");
  }
  return undefined;
}

/** `sort`, with a warning where its field holds such dates. */
export function warningOfUnreadDates(sort: Filter, context: Context): Filter {
  const remember = listMemory<Problem | undefined>(context);
  return function (list, ...args) {
    const sorted = sort.call(this, list, ...args);
    if (!Array.isArray(list) || typeof args[0] !== "string") return sorted;
    const field = args[0].replace(/^-/, "");
    const find = () => firstUnreadDate(list, field, context);
    const problem = isLongList(list) ? remember(list, field, find) : find();
    if (problem) context.report(problem);
    return sorted;
  };
}
