// JSON files under .msite/. One that is damaged, cut short or of another kind reads as if it were not there.
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { digest } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";

export function readSealed(path: string, kind: string): unknown {
  try {
    if (!lstatSync(path).isFile()) return undefined;
    const bytes = readFileSync(path);
    const body = bytes.subarray(bytes.indexOf(10) + 1);
    return bytes.toString("utf8", 0, bytes.indexOf(10)) === `${kind} ${digest(body)}`
      ? JSON.parse(body.toString())
      : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces the file whole or not at all. Only the holder of the folder's lock may call it. */
export function writeSealed(path: string, kind: string, value: unknown): void {
  const body = Buffer.from(JSON.stringify(value));
  const fresh = `${path}.new`;
  rmSync(fresh, { force: true, recursive: true });
  writeFileSync(fresh, Buffer.concat([Buffer.from(`${kind} ${digest(body)}\n`), body]), { flag: "wx" });
  if (entryAt(path)?.isDirectory()) rmSync(path, { recursive: true });
  renameSync(fresh, path);
}

/** Makes sure that a folder of ours is a real one, so that nothing written in it can land elsewhere. */
export function ownFolder(path: string): string {
  const entry = entryAt(path);
  if (entry && !entry.isDirectory()) rmSync(path, { force: true });
  if (!entry?.isDirectory()) mkdirSync(path, { recursive: true });
  return path;
}
