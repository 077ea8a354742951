// The files under .msite/: named parts under a digest. One that is damaged, cut short or of another kind reads
// as if it were not there.
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { digest } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";

/** The first line is the kind and the digest of the rest; the second has each part's length; the parts follow. */
export function readSealed(path: string, kind: string): Map<string, Buffer> | undefined {
  try {
    if (!lstatSync(path).isFile()) return undefined;
    const bytes = readFileSync(path);
    const body = bytes.subarray(bytes.indexOf(10) + 1);
    if (bytes.toString("utf8", 0, bytes.indexOf(10)) !== `${kind} ${digest(body)}`) return undefined;
    const parts = new Map<string, Buffer>();
    let offset = body.indexOf(10) + 1;
    for (const [name, length] of Object.entries<number>(JSON.parse(body.toString("utf8", 0, offset)))) {
      parts.set(name, body.subarray(offset, offset + length));
      offset += length;
    }
    return parts;
  } catch {
    return undefined;
  }
}

/** Replaces the file whole or not at all. Only the holder of the folder's lock may call it. */
export function writeSealed(path: string, kind: string, parts: Readonly<Record<string, string | Uint8Array>>): void {
  const buffers = Object.values(parts).map((part) => (typeof part === "string" ? Buffer.from(part) : part));
  const lengths = Object.fromEntries(Object.keys(parts).map((name, at) => [name, buffers[at]?.length]));
  const start = Buffer.byteLength(`${kind} ${digest("")}\n`);
  const bytes = Buffer.concat([Buffer.alloc(start), Buffer.from(`${JSON.stringify(lengths)}\n`), ...buffers]);
  bytes.write(`${kind} ${digest(bytes.subarray(start))}\n`);
  const fresh = `${path}.new`;
  if (entryAt(fresh)) rmSync(fresh, { recursive: true });
  writeFileSync(fresh, bytes, { flag: "wx" });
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
