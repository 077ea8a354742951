import { type Problem, problemOf } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";
import { ChangedDuringBuild } from "../sources/sources.js";

/** Faults in making outputs, each once, however many pages ran into it. */
export class Faults {
  readonly #faults = new Map<string, { problem: Problem; pages: string[] }>();

  get isEmpty(): boolean {
    return this.#faults.size === 0;
  }

  add(thrown: unknown, output: Output): void {
    // A filter's fault comes wrapped in that of its tag.
    const cause = thrown instanceof Error && thrown.cause instanceof ChangedDuringBuild ? thrown.cause : thrown;
    if (cause instanceof ChangedDuringBuild) throw cause;
    const problem = problemOf(thrown);
    const key = JSON.stringify(problem);
    const fault = this.#faults.get(key) ?? { problem, pages: [] };
    this.#faults.set(key, fault);
    if (output.kind === "page") fault.pages.push(output.file);
  }

  /** Those that are not `known`. A fault in a file that many pages share says which page met it. */
  problems(outputs: readonly Output[], known: readonly Problem[]): Problem[] {
    if (this.isEmpty) return [];
    for (const problem of known) this.#faults.delete(JSON.stringify(problem));
    const sources = new Set(outputs.map(({ kind, file }) => kind === "page" && file));
    return Array.from(this.#faults.values(), ({ problem, pages: [first, ...others] }) => {
      if (first === undefined || sources.has(problem.file)) return problem;
      const more = others.length === 0 ? "" : ` and ${others.length} more ${others.length === 1 ? "page" : "pages"}`;
      return { ...problem, message: `${problem.message} (rendering ${first}${more})` };
    });
  }
}
