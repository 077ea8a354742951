import { setImmediate as breathe } from "node:timers/promises";
import { digest } from "../content/digest.js";
import type { Cell } from "../graph/cell.js";
import type { Destination } from "../output/destination.js";
import type { Context } from "../render/context.js";
import type { Content, FileKind } from "../render/feature.js";
import type { Output } from "../site/outputs.js";
import { Faults } from "./faults.js";
import type { OutputSet } from "./output-set.js";
import type { Run } from "./run.js";

const scratch = Buffer.allocUnsafeSlow(1 << 20);

/** The bytes of a small text last only until the next is encoded. */
function bytesOf(content: string | Uint8Array): Buffer {
  if (typeof content !== "string") return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  return content.length * 3 <= scratch.length ? scratch.subarray(0, scratch.write(content)) : Buffer.from(content);
}

/** Gives the destination each file that it lacks, running only the steps whose last result no longer holds. */
export async function renderOutputs(
  outputs: OutputSet,
  context: Context,
  destination: Destination,
  run: Run,
): Promise<void> {
  const { graph, store } = context;
  const faults = new Faults();
  // After an error, outputs are made only to hear of their faults.
  const { hasFailed } = run;
  const lacks = ({ path }: Output, sum: string): boolean =>
    !hasFailed && faults.isEmpty && !destination.holds(path, sum);

  /** Says whether the step's last result did. */
  const reuse = (output: Output, cell: Cell): boolean => {
    if (!graph.isCurrent(cell)) return false;
    const sum = cell.fingerprint as string;
    if (!lacks(output, sum)) return true;
    const stored = store?.get(sum);
    if (stored) destination.add(output, sum, stored);
    return stored !== undefined;
  };

  const deliver = (output: Output, content: Content): string => {
    if (typeof content === "object" && "digest" in content) {
      if (lacks(output, content.digest)) destination.add(output, content.digest, content.path);
      return content.digest;
    }
    const bytes = bytesOf(content);
    const sum = digest(bytes);
    if (!(context.kindOf(output) as FileKind).isBulky) store?.add(bytes, sum);
    if (lacks(output, sum)) destination.add(output, sum, bytes);
    return sum;
  };

  let done = 0;
  for (let round = [...outputs.files.values()]; round.length > 0; ) {
    const cells: Cell[] = [];
    for (const output of round) {
      if (run.progress("rendering", done++, outputs.files.size)) await breathe();
      if (!destination.wants(output)) continue;
      const cell = context.cellOf(output);
      const stop = run.profiler?.pages.start(output.path);
      cells.push(cell);
      try {
        if (reuse(output, cell)) continue;
        await graph.run(cell, (content) => deliver(output, content as Content));
        if (output.kind === "page") run.rendered++;
      } catch (thrown) {
        faults.add(thrown, output);
      } finally {
        stop?.();
      }
    }
    run.add(context.reportedBy(cells));
    round = context.emittedBy(cells).filter((one) => outputs.add(one, run.problems) && outputs.files.has(one.path));
  }
  run.add(faults.problems(outputs.all, run.problems));
}
