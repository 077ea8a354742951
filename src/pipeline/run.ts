import { locate } from "../content/locate.js";
import type { Changes } from "../output/destination.js";
import { hasErrors, type Problem } from "../problems/problem.js";
import type { Context } from "../render/context.js";
import type { Settings } from "../site/settings.js";
import { Pool } from "../threads/pool.js";
import type { BuildOptions, Progress } from "./options.js";
import type { OutputSet } from "./output-set.js";
import { Profiler } from "./profile.js";
import type { Report } from "./report.js";

/** The parts of a build, for a command that looks into it. */
export interface Made {
  readonly context: Context;
  readonly outputs: OutputSet;
  textOf(file: string): string;
}

/** What one build did, with the parts that it got as far as making. */
export interface Outcome extends Changes {
  readonly report: Report;
  readonly made: Made | undefined;
}

const PROGRESS_MS = 100;

/** The state of one build: its threads, its clock, and what it has found and done. */
export class Run {
  readonly problems: Problem[] = [];
  readonly pool: Pool;
  readonly profiler: Profiler | undefined;
  rendered = 0;
  /** Where a file could not be read, it is no news that something names it in vain. */
  allWereRead = true;
  changes: Changes = { written: [], removed: [] };
  made: Made | undefined;
  settings: Settings | undefined;
  readonly #options: BuildOptions;
  readonly #start = performance.now();
  #progressAt = this.#start + PROGRESS_MS;

  constructor(options: BuildOptions) {
    this.#options = options;
    this.pool = new Pool(options.jobs);
    this.profiler = options.profile ? new Profiler() : undefined;
  }

  get hasFailed(): boolean {
    return hasErrors(this.problems);
  }

  async stage<Result>(name: string, work: () => Result): Promise<Awaited<Result>> {
    const stop = this.profiler?.steps.start(name);
    const result = await work();
    stop?.();
    return result;
  }

  /** Tells of progress if it is time to, and says whether it was. */
  progress(step: Progress["step"], done: number, total: number): boolean {
    if ((step !== "making" && done % 16 !== 0) || performance.now() < this.#progressAt) return false;
    this.#progressAt = performance.now() + PROGRESS_MS;
    this.#options.onProgress?.({ step, done, total });
    return true;
  }

  add(problems: readonly Problem[]): void {
    for (const problem of problems)
      if (this.allWereRead || problem.code !== "names-nothing") this.problems.push(problem);
  }

  outcome(root: string): Outcome {
    const { written, removed } = this.changes;
    let pages = 0;
    for (const { kind } of this.made?.outputs.files.values() ?? []) if (kind === "page") pages++;
    const report: Report = {
      pages,
      rendered: this.rendered,
      written: written.length,
      removed: removed.length,
      ms: Math.round(performance.now() - this.#start),
      problems: locate(
        this.problems.map((one) => this.settings?.placed(one) ?? one),
        root,
      ),
      ...(this.profiler && { profile: this.profiler.profile }),
    };
    return { report, written, removed, made: this.made };
  }
}
