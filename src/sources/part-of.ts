import { closeSync, openSync, readSync } from "node:fs";
import { explainSystemError } from "../problems/system-error.js";
import type { Found } from "./discover.js";

/** Some of a file's bytes; fewer than were asked for where it ends. */
export function partOf({ path, file, size }: Found, start: number, length: number): Buffer {
  const part = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - start)));
  if (part.length === 0) return part;
  try {
    const handle = openSync(path, "r");
    try {
      return part.subarray(0, readSync(handle, part, 0, part.length, start));
    } finally {
      closeSync(handle);
    }
  } catch (thrown) {
    throw explainSystemError(thrown, "read it", file);
  }
}
