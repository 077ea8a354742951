import { accessSync, constants, lstatSync, mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { digestFile } from "../content/digest.js";
import { foldName, pathFrom } from "../content/paths.js";
import { entryAt, stampOf } from "../content/stamp.js";
import { type Problem, SiteError, warning } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";
import { folderAbove, folderOf } from "../site/urls.js";
import type { Changes, Destination } from "./destination.js";
import { staysInside, type WriteRecord } from "./record.js";
import type { Staging } from "./staging.js";
import { clearAway, SPARE_NAME, type Swap } from "./swap.js";

export interface FolderOptions {
  readonly root: string;
  /** A real path. */
  readonly out: string;
  readonly record: WriteRecord;
  readonly staging: Staging;
  /** Whether to remove the files that no build wrote. */
  readonly clean: boolean;
  /** Whether nothing else writes here, so that the record need be neither checked against the disk nor saved. */
  readonly isPrivate: boolean;
}

/** One build's changes to an output folder. It never follows a link inside that folder. */
export class OutputFolder implements Destination {
  readonly #options: FolderOptions;
  readonly #added = new Map<string, string>();
  readonly #realFolders = new Map<string, boolean>();
  #foldedNames: Set<string> | undefined;

  constructor(options: FolderOptions) {
    this.#options = options;
  }

  wants(): boolean {
    return true;
  }

  #at(path: string): string {
    return `${this.#options.out}/${path}`;
  }

  /** Whether a folder, which is empty or ends in a slash, exists and is reached through no link. */
  #isRealFolder(folder: string): boolean {
    let isReal = this.#realFolders.get(folder);
    if (isReal === undefined) {
      isReal =
        (folder === "" || this.#isRealFolder(folderAbove(folder))) &&
        entryAt(this.#at(folder).slice(0, -1))?.isDirectory() === true;
      this.#realFolders.set(folder, isReal);
    }
    return isReal;
  }

  holds(path: string, digest: string): boolean {
    if (!staysInside(path)) throw new RangeError(`${path} is outside the output folder`);
    const { record, isPrivate, clean } = this.#options;
    const written = record.files.get(path);
    if (isPrivate && !clean) return written?.digest === digest && written.stamp !== "";
    const entry = this.#isRealFolder("") ? entryAt(this.#at(path)) : undefined;
    if (!entry?.isFile()) return false;
    const stamp = stampOf(entry);
    if (written?.stamp === stamp && !clean) return written.digest === digest;
    if (!this.#isRealFolder(folderOf(path))) return false;
    // Where letter case does not count, this file may be one that is about to be removed under its old name.
    this.#foldedNames ??= new Set(Array.from(record.files.keys(), foldName));
    if (!written && this.#foldedNames.has(foldName(path))) return false;
    const found = written?.stamp === stamp ? written.digest : digestFile(this.#at(path));
    if (found === digest) record.set(path, { digest, stamp });
    return found === digest;
  }

  add({ path }: Output, digest: string, content: Buffer | string): void {
    this.#added.set(path, digest);
    this.#options.staging.add(path, content);
  }

  async commit(outputs: ReadonlyMap<string, Output>, problems: Problem[]): Promise<Changes> {
    const { out, record, staging, clean, isPrivate } = this.#options;
    await staging.finish();
    const unwanted = [...record.files.keys()].filter((path) => !outputs.has(path));
    const outputAt = this.#outputFinder(outputs);
    // One that is still wanted under another spelling goes only if it is about to be written anew.
    const isStale = (path: string): boolean => {
      const wanted = outputAt(path);
      return wanted === undefined || this.#added.has(wanted);
    };
    const stale = unwanted.filter((path) => staysInside(path) && isStale(path));
    const isStranger = (path: string): boolean => !record.files.has(path) && outputAt(path) === undefined;
    const present = clean || record.isLost ? this.#list("") : { files: [], emptyFolders: [] };
    const strangers = present.files.filter(isStranger);
    const doomed = clean ? [...stale, ...strangers] : stale;
    this.#checkWay(new Set(doomed));
    if (!clean && strangers.length > 0) problems.push(this.#warnOf(strangers));

    // Recorded before they are written, so that a kill leaves no file that the next build does not know.
    const isNew = [...this.#added.keys()].some((path) => !record.files.has(path));
    for (const [path, digest] of this.#added) record.set(path, { digest, stamp: "" });
    if (isNew && !isPrivate) record.save();

    if (this.#isRealFolder("")) clearAway(this.#at(SPARE_NAME));
    else if (this.#added.size === 0) mkdirSync(out, { recursive: true });
    let removed: string[] = [];
    if (this.#added.size + doomed.length > 0) {
      staging.moveTo(out, (swap) => {
        removed = doomed.filter((path) => this.#remove(path, swap));
        for (const folder of doomed.map(folderOf)) this.#prune(folder);
        for (const path of this.#added.keys())
          if (this.#isRealFolder(`${path}/`)) rmSync(this.#at(path), { recursive: true, force: true });
      });
    }
    if (clean) for (const folder of present.emptyFolders) this.#prune(folder);

    for (const path of unwanted) record.delete(path);
    for (const [path, digest] of this.#added) record.set(path, { digest, stamp: stampOf(lstatSync(this.#at(path))) });
    if (isPrivate) record.isLost = false;
    else record.save();
    return { written: [...this.#added.keys()], removed };
  }

  /** Says which output a file on the disk is. macOS and Windows may know it by another letter case. */
  #outputFinder(outputs: ReadonlyMap<string, Output>): (path: string) => string | undefined {
    let byFoldedName: Map<string, string> | undefined;
    return (path) => {
      if (outputs.has(path)) return entryAt(this.#at(path))?.isFile() ? path : undefined;
      byFoldedName ??= new Map(Array.from(outputs.keys(), (one) => [foldName(one), one]));
      const twin = byFoldedName.get(foldName(path));
      const entry = twin === undefined ? undefined : entryAt(this.#at(twin));
      return entry?.isFile() && entry.ino === entryAt(this.#at(path))?.ino ? twin : undefined;
    };
  }

  /** Everything under a folder but `.git`. A link counts as a file. */
  #list(folder: string, found = { files: [] as string[], emptyFolders: [] as string[] }): typeof found {
    const entries = this.#isRealFolder(folder) ? readdirSync(this.#at(folder), { withFileTypes: true }) : [];
    if (entries.length === 0) found.emptyFolders.push(folder);
    for (const entry of entries.filter(({ name }) => name !== ".git" && name !== SPARE_NAME)) {
      if (entry.isDirectory()) this.#list(`${folder}${entry.name}/`, found);
      else found.files.push(folder + entry.name);
    }
    return found;
  }

  /** Refuses, before anything is touched, what could only be done in part or by harming a file that is not ours. */
  #checkWay(doomed: ReadonlySet<string>): void {
    const refuse = (blocker: string, path: string): never => {
      const file = pathFrom(this.#options.root, this.#at(blocker));
      throw new SiteError(
        "output-folder",
        { file },
        `no build wrote this, and it is in the way of ${path}`,
        "move it away, or build with --clean",
      );
    };
    const touched = new Set<string>();
    for (const path of [...this.#added.keys(), ...doomed]) {
      let folder = folderOf(path);
      let missing: string | undefined;
      for (; folder !== "" && !this.#isRealFolder(folder); folder = folderAbove(folder)) missing = folder.slice(0, -1);
      if (!this.#isRealFolder(folder)) continue;
      touched.add(folder);
      if (doomed.has(path) && !this.#added.has(path)) continue;
      if (missing !== undefined && !doomed.has(missing) && entryAt(this.#at(missing))) refuse(missing, path);
      if (missing !== undefined || !this.#isRealFolder(`${path}/`)) continue;
      const inside = entryAt(this.#at(`${path}/.git`))
        ? `${path}/.git`
        : this.#list(`${path}/`).files.find((other) => !doomed.has(other));
      if (inside !== undefined) refuse(inside, path);
    }
    for (const folder of touched) accessSync(this.#at(folder), constants.W_OK);
  }

  #remove(path: string, swap: Swap): boolean {
    const entry = this.#isRealFolder(folderOf(path)) ? entryAt(this.#at(path)) : undefined;
    if (!entry || entry.isDirectory()) return false;
    swap.remove(path);
    return true;
  }

  /** Removes a folder if it is empty, and then those above it. */
  #prune(start: string): void {
    for (let folder = start; folder !== ""; folder = folderAbove(folder)) {
      if (!this.#isRealFolder(folder)) continue;
      try {
        rmdirSync(this.#at(folder));
        this.#realFolders.set(folder, false);
      } catch {
        return;
      }
    }
  }

  #warnOf(strangers: readonly string[]): Problem {
    const { root, out } = this.#options;
    const some = strangers.slice(0, 5).join(", ") + (strangers.length > 5 ? `, and ${strangers.length - 5} more` : "");
    const message = `msite has no record of writing here, and cannot account for ${some}`;
    return warning(
      "unaccounted-files",
      { file: pathFrom(root, out) },
      message,
      "they are left alone; build with --clean to remove them",
    );
  }
}
