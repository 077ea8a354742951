// The files under .msite/ are written whole and read under a digest, so that one which is damaged is never believed.
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { digest } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";
import { patiently } from "./patience.js";

/** A file's bytes. A link is not followed. */
export function readOwnFile(path: string): Buffer | undefined {
  try {
    return lstatSync(path).isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces a file whole or not at all. Only the holder of the folder's lock may call it. */
export function writeOwnFile(path: string, content: string | Uint8Array): void {
  const fresh = `${path}.new`;
  if (entryAt(fresh)) rmSync(fresh, { recursive: true });
  writeFileSync(fresh, content, { flag: "wx" });
  if (entryAt(path)?.isDirectory()) rmSync(path, { recursive: true });
  patiently(() => renameSync(fresh, path));
}

/** The text under a first line that gives its kind and its digest. `undefined` if either is not as it should be. */
export function readChecked(path: string, kind: string): string | undefined {
  const bytes = readOwnFile(path);
  const body = bytes?.subarray(bytes.indexOf(10) + 1);
  return body && bytes?.toString("utf8", 0, bytes.indexOf(10)) === `${kind} ${digest(body)}`
    ? body.toString()
    : undefined;
}

export function writeChecked(path: string, kind: string, text: string): void {
  writeOwnFile(path, `${kind} ${digest(text)}\n${text}`);
}

/** Makes sure that a folder of ours is a real one, so that nothing written in it can land elsewhere. */
export function ownFolder(path: string): string {
  const entry = entryAt(path);
  if (entry && !entry.isDirectory()) rmSync(path, { force: true });
  if (!entry?.isDirectory()) mkdirSync(path, { recursive: true });
  return path;
}
