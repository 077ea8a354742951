import { chmodSync, constants, copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Task } from "../threads/thread.js";

interface Batch {
  /** Each file's path, with the length of its bytes or the path to copy it from. */
  readonly files: readonly (readonly [path: string, content: number | string])[];
  readonly bytes: Uint8Array;
}

export const writeTask: Task<Batch, []> = {
  name: "write",
  isUrgent: true,
  run({ files, bytes }) {
    let offset = 0;
    let made = "";
    for (const [path, content] of files) {
      const folder = dirname(path);
      if (folder !== made) mkdirSync(folder, { recursive: true });
      made = folder;
      if (typeof content === "string") {
        copyFileSync(content, path, constants.COPYFILE_FICLONE);
        // The output follows from bytes alone, and a web server must be able to read it.
        chmodSync(path, 0o644);
      } else {
        writeFileSync(path, bytes.subarray(offset, offset + content));
        offset += content;
      }
    }
    return [];
  },
};
