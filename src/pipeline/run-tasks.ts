// The outputs that slow tasks make, such as pictures. A task runs once for its input, whatever else has changed.
import { digest } from "../content/digest.js";
import type { Destination } from "../output/destination.js";
import { messageOf, SiteError, warning } from "../problems/problem.js";
import type { Context } from "../render/context.js";
import type { TaskKind } from "../render/feature.js";
import type { Output } from "../site/outputs.js";
import {
  isWhole,
  type StoredFile,
  type StoredResult,
  type TaskResults,
  type TaskWarning,
} from "../store/task-results.js";
import { versionOf } from "../store/version.js";
import { toolsVersion } from "./epoch.js";
import { Faults } from "./faults.js";
import type { OutputSet } from "./output-set.js";
import type { Run } from "./run.js";

export interface TaskResult extends StoredResult {
  readonly key: string;
}

/** By key, the tasks that are running. Two outputs may have one input, as copies of one picture do. */
type Running = Map<string, Promise<StoredResult>>;

/** `isNeeded` says which files will be read, and so must be checked. */
export async function resultOf(
  output: Output,
  context: Context,
  { results, running }: { results: TaskResults; running: Running },
  isNeeded: (file: StoredFile) => boolean,
): Promise<TaskResult> {
  const { task } = context.kindOf(output) as TaskKind;
  const cell = context.cellOf(output);
  const keyNow = (): string =>
    digest([toolsVersion(), task.name, task.packages?.map(versionOf), cell.fingerprint].join());
  const stored = (key: string): TaskResult | undefined => {
    const result = results.get(key);
    return result?.files.every((file) => !isNeeded(file) || isWhole(file)) ? { key, ...result } : undefined;
  };
  const known = context.graph.isCurrent(cell) && stored(keyNow());
  if (known) return known;

  let input: unknown;
  await context.graph.run(cell, (value) => {
    input = value;
    return digest(JSON.stringify(value));
  });
  const key = keyNow();
  const explain = (thrown: unknown): never => {
    throw thrown instanceof SiteError
      ? thrown
      : new SiteError("task", output, `cannot make ${output.path}: ${messageOf(thrown)}`);
  };
  const made = stored(key);
  if (made) return made;
  const making =
    running.get(key) ??
    task
      .run(input)
      .catch(explain)
      .then((files) => results.put(key, files, output.path));
  running.set(key, making);
  return { key, ...(await making.finally(() => running.delete(key))) };
}

/** Gives the destination the files of every task, running as many at once as there are threads. */
export async function runTasks(
  outputs: OutputSet,
  context: Context,
  { destination, results }: { destination: Destination; results: TaskResults },
  run: Run,
): Promise<void> {
  const faults = new Faults();
  const tasks = [...outputs.ofTasks.values()];
  const keys = new Set<string>();
  const running: Running = new Map();
  const warnings = new Map<Output, TaskWarning | undefined>();
  const waiting = tasks.values();
  const work = async (): Promise<void> => {
    for (const output of waiting) {
      try {
        const lacks = ({ name, digest }: StoredFile): boolean => !destination.holds(output.path + name, digest);
        const { key, files, warning } = await resultOf(output, context, { results, running }, lacks);
        keys.add(key);
        warnings.set(output, warning);
        for (const file of files) {
          const made = { ...output, path: output.path + file.name };
          if (outputs.add(made, run.problems, outputs.files) && lacks(file))
            destination.add(made, file.digest, file.path);
        }
      } catch (thrown) {
        faults.add(thrown, output);
      }
      run.progress("making", warnings.size, tasks.length);
    }
  };
  // All must have stopped before a fault is thrown on, since the build's folders are then cleared.
  const failed = (await Promise.allSettled(Array.from({ length: run.pool.size + 1 }, work))).find(
    (one) => "reason" in one,
  );
  if (failed) throw failed.reason;
  for (const output of tasks) {
    const { message, hint } = warnings.get(output) ?? {};
    if (message) run.problems.push(warning("task", { file: output.file }, message, hint));
  }
  run.add([...context.reportedBy(tasks.map(context.cellOf)), ...faults.problems(tasks, run.problems)]);
  if (!run.hasFailed) results.keepOnly(keys);
}

/** Runs tasks for `dev`, each when a browser first asks for one of its files. */
export class TasksOnDemand {
  /** By output, its latest result. Requests for one output take turns, so that its task runs once. */
  readonly #latest = new Map<string, Promise<TaskResult | undefined>>();
  readonly #running: Running = new Map();

  async file(
    path: string,
    output: Output,
    ready: () => Promise<Context>,
    results: TaskResults,
  ): Promise<string | undefined> {
    const isAsked = ({ name }: StoredFile): boolean => output.path + name === path;
    const before = this.#latest.get(output.path);
    const making = (async () => {
      const older = await before;
      const result = await resultOf(output, await ready(), { results, running: this.#running }, isAsked);
      if (older && older.key !== result.key) results.remove(older.key);
      return result;
    })();
    this.#latest.set(
      output.path,
      making.catch(() => before),
    );
    return (await making).files.find(isAsked)?.path;
  }
}
