import { error, type Problem } from "../problems/problem.js";
import type { Context } from "../render/context.js";
import type { Output } from "../site/outputs.js";
import { faultOfPath, folderAbove, folderOf } from "../site/urls.js";

/** A build's outputs: those of its plan, and those that rendering goes on to ask for. */
export class OutputSet {
  /** By path. */
  readonly files = new Map<string, Output>();
  /** Those that a task makes, by the start of their files' paths. */
  readonly ofTasks = new Map<string, Output>();
  readonly #context: Context;

  constructor(plan: readonly Output[], context: Context) {
    this.#context = context;
    for (const output of plan) if (!output.isHeld) this.#mapFor(output).set(output.path, output);
  }

  #mapFor(output: Output): Map<string, Output> {
    return "task" in this.#context.kindOf(output) ? this.ofTasks : this.files;
  }

  get all(): Output[] {
    return [...this.files.values(), ...this.ofTasks.values()];
  }

  /** Says whether it is new, and has room. */
  add(output: Output, problems: Problem[], map = this.#mapFor(output)): boolean {
    let other = map.get(output.path);
    if (other?.kind === output.kind) return false;
    for (let folder = folderOf(output.path); !other && folder !== ""; folder = folderAbove(folder))
      other = this.files.get(folder.slice(0, -1));
    const fault = other ? `is taken by ${other.file}` : faultOfPath(output.path);
    if (!fault) map.set(output.path, output);
    else
      problems.push(
        error("clash", output, `this makes ${output.path}, which ${fault}`, "rename or remove one of them"),
      );
    return !fault;
  }

  /** The output of a task that may make the file at this path. */
  taskFor(path: string): Output | undefined {
    for (let end = this.ofTasks.size > 0 ? path.length : 0; end > 0; end--) {
      const output = this.ofTasks.get(path.slice(0, end));
      if (output) return output;
    }
    return undefined;
  }
}
