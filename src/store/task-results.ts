import { randomUUID } from "node:crypto";
import { readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { digest, digestFile } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";
import { ownFolder, readChecked, writeChecked } from "./checked-files.js";
import { patiently } from "./patience.js";

export const WARNING = Symbol("warning");

/** What a task has to say of its input. It names no file, since the result outlasts a rename. */
export interface TaskWarning {
  readonly message: string;
  readonly hint: string;
}

/** The files that a task made, by name. */
export type TaskFiles = Readonly<Record<string, Uint8Array>> & { readonly [WARNING]?: TaskWarning | undefined };

export interface StoredFile {
  readonly name: string;
  readonly digest: string;
  readonly path: string;
}

export interface StoredResult {
  readonly files: readonly StoredFile[];
  readonly warning?: TaskWarning | undefined;
}

interface List {
  readonly files: readonly { name: string; digest: string; stored: string }[];
  readonly warning: TaskWarning | undefined;
}

/** A result that is being written by another process is left alone for this long. */
const WRITING_MS = 600_000;

/** Whether a stored file is as it was stored. */
export const isWhole = ({ path, digest }: StoredFile): boolean =>
  entryAt(path)?.isFile() === true && digestFile(path) === digest;

/**
 * The files that tasks made, such as pictures, in a folder for each task's key. `build` and `dev` share them without
 * a lock, so each folder appears whole or not at all.
 */
export class TaskResults {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  get(key: string): StoredResult | undefined {
    const folder = join(this.#folder, key);
    const list = entryAt(folder)?.isDirectory() ? readChecked(join(folder, "list"), key) : undefined;
    const { files, warning }: Partial<List> = JSON.parse(list ?? "{}");
    if (!files || files.some(({ stored }) => /^\.|[/\\]/.test(stored))) return undefined;
    return { files: files.map(({ name, digest, stored }) => ({ name, digest, path: join(folder, stored) })), warning };
  }

  /** `prefix` and a name make a file's address, whose extension the stored file keeps for the server's sake. */
  put(key: string, files: TaskFiles, prefix: string): StoredResult {
    const fresh = ownFolder(join(ownFolder(this.#folder), `${key}.${randomUUID()}`));
    const list = Object.entries(files).map(([name, bytes], at) => {
      const stored = at + extname(prefix + name);
      writeFileSync(join(fresh, stored), bytes);
      return { name, digest: digest(bytes), stored };
    });
    writeChecked(join(fresh, "list"), key, JSON.stringify({ files: list, warning: files[WARNING] } satisfies List));
    this.remove(key);
    patiently(() => renameSync(fresh, join(this.#folder, key)));
    return this.get(key) as StoredResult;
  }

  remove(key: string): void {
    rmSync(join(this.#folder, key), { recursive: true, force: true });
  }

  keepOnly(keys: ReadonlySet<string>): void {
    for (const name of entryAt(this.#folder)?.isDirectory() ? readdirSync(this.#folder) : []) {
      const isBeingWritten =
        name.includes(".") && Date.now() - (entryAt(join(this.#folder, name))?.mtimeMs ?? 0) < WRITING_MS;
      if (!keys.has(name) && !isBeingWritten) this.remove(name);
    }
  }
}
