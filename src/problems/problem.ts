import { TemplateError } from "../mustache/error.js";

/** One message about a site, as reports and `--json` give it. */
export interface Problem {
  readonly severity: "error" | "warning";
  /** A stable name for the kind of problem. */
  readonly code: string;
  /** The path from the site's folder. */
  readonly file: string;
  readonly line: number | null;
  readonly column: number | null;
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string | undefined;
  /** The line as saved, and under it a caret. */
  readonly excerpt?: string | undefined;
  /** The keys that lead to the value at fault, from a layer that knows values but not their lines. */
  readonly keys?: readonly string[] | undefined;
}

/** Where a problem is: a file, with a line or with the keys of a value in it. */
export interface Where {
  readonly file: string;
  readonly line?: number | null;
  readonly column?: number | null;
  readonly keys?: readonly string[] | undefined;
}

export function error(
  code: string,
  { file, line = null, column = line && 1, keys }: Where,
  message: string,
  hint?: string,
): Problem {
  return { severity: "error", code, file, line, column, message, hint, keys };
}

export function warning(code: string, where: Where, message: string, hint?: string): Problem {
  return { ...error(code, where, message, hint), severity: "warning" };
}

export const hasErrors = (problems: readonly Problem[]): boolean =>
  problems.some(({ severity }) => severity === "error");

/** A fault of the site, as opposed to a bug in msite. */
export class SiteError extends Error {
  readonly problem: Problem;

  constructor(code: string, where: Where, message: string, hint?: string) {
    super(message);
    this.problem = error(code, where, message, hint);
  }
}

/** Thrown where a part of the cache turns out to be unusable. The builder answers it by starting afresh. */
export class DamagedCache extends Error {}

/** The problem that an exception stands for. A bug in msite is thrown on. */
export function problemOf(thrown: unknown): Problem {
  if (thrown instanceof SiteError) return thrown.problem;
  if (!(thrown instanceof TemplateError)) throw thrown;
  // A filter that read another page's broken content is not itself at fault.
  if ([SiteError, TemplateError, DamagedCache].some((kind) => thrown.cause instanceof kind))
    return problemOf(thrown.cause);
  return error(
    "template",
    { file: thrown.template, line: thrown.line, column: thrown.column },
    thrown.reason,
    thrown.hint,
  );
}

/** Runs one step, turning its fault into a problem so that the other files are still heard from. */
export function attempt<Result>(problems: Problem[], step: () => Result): Result | undefined {
  try {
    return step();
  } catch (thrown) {
    problems.push(problemOf(thrown));
    return undefined;
  }
}

export const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));
