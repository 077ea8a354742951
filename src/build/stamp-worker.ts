// Checks a record's stamps against the disk, while the main thread is busy with the sources.
import { workerData } from "node:worker_threads";
import { entryAt, stampOf } from "../content/stamp.js";

export interface StampOrder {
  readonly out: string;
  /** The record's text: a path, a digest and a stamp for each file. */
  readonly record: string;
  /** Shared. Each file whose stamp still holds gets a 1. */
  readonly flags: Uint8Array;
}

const { out, record, flags }: StampOrder = workerData;
const fields = record.split("\0");
// From the last, since the main thread starts at the first when it does not find its answer here.
for (let at = flags.length - 1; at >= 0; at--) {
  const entry = entryAt(`${out}/${fields[3 * at]}`);
  if (entry?.isFile() && stampOf(entry) === fields[3 * at + 2]) flags[at] = 1;
}
