import { addUnder } from "../content/grouping.js";
import type { Problem } from "../problems/problem.js";
import { count, paint, printable } from "./terminal.js";

/** Of one kind of problem: up to this many are all shown in full. Past it, the first few are, and the rest are summed up. */
const ALL_IN_FULL = 10;
const IN_FULL = 3;
const LISTED = 40;
/** Each of these says something that the others of its kind do not, so a summed-up one still gets a line. */
const DISTINCT = new Set(["broken-link", "unresolved-name", "schema"]);

const placeOf = ({ file, line, column }: Problem): string =>
  printable([file, line, column].filter((part) => part !== null).join(":"));

function headline(problem: Problem): string {
  const label = problem.severity === "warning" ? `${paint("yellow", "warning:")} ` : "";
  return `${paint("cyan", placeOf(problem))}: ${label}${paint(problem.severity === "error" ? "red" : "bold", printable(problem.message))}\n`;
}

function inFull(problem: Problem): string {
  const indented = (text: string | undefined): string => (text ? `${printable(text).replace(/^/gm, "  ")}\n` : "");
  return `${headline(problem)}${indented(problem.excerpt)}${paint("green", indented(problem.hint))}\n`;
}

function summary(rest: readonly Problem[], [first]: readonly Problem[]): string {
  const listed = rest.slice(0, LISTED);
  const unlisted = rest.length > LISTED ? `  and ${rest.length - LISTED} more, which --json lists\n` : "";
  const places = DISTINCT.has(first?.code ?? "")
    ? listed.map((problem) => `  ${headline(problem)}`).join("")
    : `${listed
        .map(placeOf)
        .join(", ")
        .replace(/(.{1,110})(?: |$)/g, "  $1\n")}`;
  return `${count(rest.length, `more ${first?.severity}`)} of this kind:\n${places}${unlisted}\n`;
}

/** Warnings come first, so that errors are what is left on the screen. */
export function printProblems(problems: readonly Problem[]): void {
  const kinds = new Map<string, Problem[]>();
  for (const problem of problems.toSorted((a, b) => Number(a.severity === "error") - Number(b.severity === "error"))) {
    const kind = `${problem.severity} ${problem.code}`;
    addUnder(kinds, kind, problem);
  }
  for (const same of kinds.values()) {
    const shown = same.length > ALL_IN_FULL ? same.slice(0, IN_FULL) : same;
    process.stderr.write(shown.map(inFull).join("") + (shown === same ? "" : summary(same.slice(IN_FULL), same)));
  }
}

/** Such as `2 errors and 1 warning`; empty where there are none. */
export function tally(problems: readonly Problem[]): string {
  const counts = (["error", "warning"] as const).map(
    (kind) => [problems.filter(({ severity }) => severity === kind).length, kind] as const,
  );
  return counts.flatMap(([number, kind]) => (number > 0 ? count(number, kind) : [])).join(" and ");
}
