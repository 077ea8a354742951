import type { Problem } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";

/** The paths under the output folder that a build changed. */
export interface Changes {
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

/** Where a build's outputs go: a folder, or a command that only looks at them. */
export interface Destination {
  /** Whether this output is to be made at all. */
  wants(output: Output): boolean;
  /** Whether it already has these bytes at this path. */
  holds(path: string, digest: string): boolean;
  /** `content` is the bytes, which last only for the call, or the path of a file to copy. Nothing shows until `commit`. */
  add(output: Output, digest: string, content: Buffer | string): void;
  /** Called only if every output was made. */
  commit(outputs: ReadonlyMap<string, Output>, problems: Problem[]): Promise<Changes>;
}
