import type { Destination } from "../output/destination.js";
import { hasErrors, type Problem, problemOf } from "../problems/problem.js";
import type { Plan, Planned } from "../site/outputs.js";
import { ChangedDuringBuild } from "../sources/sources.js";
import type { BuildCache } from "./build-cache.js";
import type { Stopwatch } from "./profile.js";

/** Faults in rendering, each once, however many pages ran into it. */
class Faults {
  readonly #faults = new Map<string, { problem: Problem; pages: string[] }>();

  get isEmpty(): boolean {
    return this.#faults.size === 0;
  }

  add(problem: Problem, output: Planned): void {
    const key = JSON.stringify(problem);
    const fault = this.#faults.get(key) ?? { problem, pages: [] };
    this.#faults.set(key, fault);
    if (output.kind === "page") fault.pages.push(output.file);
  }

  /** A fault in a file that many pages share says which page met it. */
  problems({ outputs }: Plan, known: readonly Problem[]): Problem[] {
    for (const problem of known) this.#faults.delete(JSON.stringify(problem));
    const sources = new Set(Array.from(outputs.values(), ({ kind, file }) => kind === "page" && file));
    return Array.from(this.#faults.values(), ({ problem, pages: [first, ...others] }) => {
      if (first === undefined || sources.has(problem.file)) return problem;
      const more = others.length === 0 ? "" : ` and ${others.length} more ${others.length === 1 ? "page" : "pages"}`;
      return { ...problem, message: `${problem.message} (rendering ${first}${more})` };
    });
  }
}

export interface Production {
  readonly plan: Plan;
  readonly memory: BuildCache;
  readonly destination: Destination;
  /** What is wrong so far. After an error, outputs are made only to hear of their faults. */
  readonly problems: readonly Problem[];
  readonly stopwatch: Stopwatch | undefined;
  /** Gives a promise where it wants the build to pause. */
  onOutput(done: number): Promise<unknown> | undefined;
}

/** Gives the destination each output that it lacks, rendering only where no earlier result holds. */
export async function produce(production: Production): Promise<{ rendered: number; problems: Problem[] }> {
  const { plan, memory, destination, stopwatch } = production;
  const { renderer, sources, pack } = memory;
  const faults = new Faults();
  const hasFailed = hasErrors(production.problems);
  const isWanted = (path: string, digest: string): boolean =>
    !hasFailed && faults.isEmpty && !destination.holds(path, digest);

  /** Says whether it had to render. */
  const make = (output: Planned): boolean => {
    if (output.kind === "copy") {
      const { path, digest } = sources.copyOf(output.file);
      if (isWanted(output.path, digest)) destination.add(output, digest, path);
      return false;
    }
    let { digest, bytes } = renderer.refresh(output.path);
    const isMissing = isWanted(output.path, digest);
    const stored = isMissing && !bytes ? pack?.get(digest) : undefined;
    if (isMissing && !bytes && !stored) ({ digest, bytes } = renderer.render(output.path));
    if (bytes) pack?.add(bytes, digest);
    if (isMissing) destination.add(output, digest, (bytes ?? stored) as Buffer);
    return bytes !== undefined;
  };

  let rendered = 0;
  let done = 0;
  for (const output of plan.outputs.values()) {
    const pause = production.onOutput(done++);
    if (pause) await pause;
    if (!destination.wants(output)) continue;
    try {
      const wasRendered = stopwatch ? stopwatch.measure(output.path, () => make(output)) : make(output);
      if (wasRendered && output.kind === "page") rendered++;
    } catch (thrown) {
      if (thrown instanceof ChangedDuringBuild) throw thrown;
      faults.add(problemOf(thrown), output);
    }
  }
  return { rendered, problems: faults.isEmpty ? [] : faults.problems(plan, production.problems) };
}
