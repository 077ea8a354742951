import { createHash, hash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

const LENGTH = 20;

/** A short name for some bytes. It tells change from no change; nothing secret rests on it. */
export const digest = (content: string | Uint8Array): string => hash("sha1", content, "base64url").slice(0, LENGTH);

let buffer: Buffer | undefined;

/** The digest of a file of any size. */
export function digestFile(path: string): string {
  buffer ??= Buffer.allocUnsafe(1 << 18);
  const sum = createHash("sha1");
  const handle = openSync(path, "r");
  try {
    for (let size = readSync(handle, buffer); size > 0; size = readSync(handle, buffer))
      sum.update(buffer.subarray(0, size));
  } finally {
    closeSync(handle);
  }
  return sum.digest("base64url").slice(0, LENGTH);
}
