// The list under `use.nav`.
import { isValues } from "../../content/values.js";
import { describe } from "../../mustache/filter-operands.js";
import { error, type Problem, type Where } from "../../problems/problem.js";
import { whereUnder } from "../../site/reader.js";
import type { Line } from "./outline.js";

export function linesOfList(list: readonly unknown[], where: Where, problems: Problem[]): Line[] {
  const lineOf = (title: string | undefined, value: unknown, at: Where): Line[] => {
    if (typeof value === "string" && value.trim() !== "")
      return [{ title, target: value.trim(), children: [], where: at }];
    if (Array.isArray(value))
      return [{ title, target: undefined, children: linesOfList(value, at, problems), where: at }];
    if (isValues(value)) {
      const children = Object.entries(value).flatMap(([key, inner]) => lineOf(key, inner, whereUnder(at, key)));
      return [{ title, target: undefined, children, where: at }];
    }
    const hint = 'write "install.md", "Installing: install.md", or a title with a list under it';
    problems.push(error("setting", at, `a line of the navigation must name a page, not ${describe(value)}`, hint));
    return [];
  };
  return list.flatMap((value, index) => lineOf(undefined, value, whereUnder(where, String(index))));
}
