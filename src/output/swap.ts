// Puts a build's files into the output folder: all of them, or none.
import { copyFileSync, linkSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { entryAt } from "../content/stamp.js";
import { isSystemError } from "../problems/system-error.js";
import { patiently } from "../store/patience.js";

/** The folder in the output where files wait, when the staging is on another disk. */
export const SPARE_NAME = ".msite-partial";

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

/** Removes a folder of ours. Windows keeps a file for as long as it is open, and a later build removes that one. */
export function clearAway(folder: string): void {
  succeeds(() => rmSync(folder, { recursive: true, force: true }));
}

/** Makes a fault name the file that the user knows, and not one of ours. */
function blaming(path: string, step: () => void): void {
  try {
    step();
  } catch (thrown) {
    throw isSystemError(thrown) ? Object.assign(thrown, { path }) : thrown;
  }
}

function isOneDisk(folder: string, other: string): boolean {
  if (statSync(folder).dev !== statSync(other).dev) return false;
  // Linux renames nothing between two mounts of one disk either, and says so before it looks for the file.
  try {
    renameSync(join(folder, SPARE_NAME), join(other, SPARE_NAME));
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EXDEV") return false;
  }
  return true;
}

/** Node's own recursive form reports a read-only disk as a missing file. */
function makeFolder(path: string): void {
  if (entryAt(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  if (!succeeds(() => mkdirSync(path, { recursive: true }))) mkdirSync(path);
}

function copyFolder(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true }))
    (entry.isDirectory() ? copyFolder : copyFileSync)(join(from, entry.name), join(to, entry.name));
}

/** Changes to an output folder, which can be taken back since what they remove or replace is kept. */
export class Swap {
  readonly #out: string;
  readonly #kept: string;
  readonly #undo: (() => void)[] = [];

  constructor(out: string, kept: string) {
    this.#out = out;
    this.#kept = kept;
  }

  #move(from: string, to: string): void {
    patiently(() => renameSync(from, to));
    this.#undo.push(() => {
      mkdirSync(dirname(from), { recursive: true });
      patiently(() => renameSync(to, from));
    });
  }

  #keptPath(): string {
    return join(this.#kept, String(this.#undo.length));
  }

  remove(path: string): void {
    this.#move(join(this.#out, path), this.#keptPath());
  }

  #replace(from: string, to: string): void {
    const kept = this.#keptPath();
    // A link keeps the old file with no moment in which a server finds none. Windows can move an open file, but not replace it.
    if (process.platform !== "win32" && succeeds(() => linkSync(to, kept))) {
      patiently(() => renameSync(from, to));
      this.#undo.push(() => renameSync(kept, to));
    } else {
      this.#move(to, kept);
      this.#move(from, to);
    }
  }

  /** Each file appears whole, and so does each folder that is new. */
  moveIn(folder: string, into = this.#out): void {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const [from, to] = [join(folder, entry.name), join(into, entry.name)];
      if (!entryAt(to)) blaming(to, () => this.#move(from, to));
      else if (entry.isDirectory()) this.moveIn(from, to);
      else blaming(to, () => this.#replace(from, to));
    }
  }

  /** As far as it can be done. The record of written files lets the next build mend the rest. */
  undo(): void {
    for (const step of this.#undo.toReversed()) succeeds(step);
  }
}

/** Moves the files under `staged`, if that exists, into `out`, once `clear` has removed what must go. */
export function swapIn(staged: string, out: string, clear: (swap: Swap) => void): void {
  makeFolder(dirname(out));
  if (!entryAt(out) && succeeds(() => renameSync(staged, out))) return;
  makeFolder(out);
  mkdirSync(staged, { recursive: true });

  const spare = join(out, SPARE_NAME);
  const isNear = isOneDisk(staged, out);
  const fresh = isNear ? staged : join(spare, basename(staged));
  const kept = `${fresh}-old`;
  const swap = new Swap(out, kept);
  try {
    // All the room that the build needs on another disk is taken before anything there changes.
    blaming(out, () => {
      if (!isNear) copyFolder(staged, fresh);
      mkdirSync(kept);
    });
    clear(swap);
    swap.moveIn(fresh);
  } catch (thrown) {
    swap.undo();
    throw thrown;
  } finally {
    if (!isNear) clearAway(spare);
  }
}
