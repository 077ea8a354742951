import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../content/digest.js";
import { pathFrom } from "../content/paths.js";
import type { Destination } from "../output/destination.js";
import { OutputFolder } from "../output/output-folder.js";
import { WriteRecord } from "../output/record.js";
import { Staging } from "../output/staging.js";
import { outsideStateFolder, stateFolder } from "../output/state-folder.js";
import { ownFolder } from "../store/checked-files.js";
import { Lock } from "../store/lock.js";
import { TaskResults } from "../store/task-results.js";
import type { Pool } from "../threads/pool.js";

/** Nothing is written in a bare folder. */
const folderFor = (root: string, isBare: boolean, name: string): string =>
  (isBare ? outsideStateFolder : stateFolder)(root, name);

/** A folder under .msite/ that one builder has to itself. It holds the cache, the record of written files and the staging. */
export class Workspace {
  readonly folder: string;
  /** The folder that `dev` serves. A workspace for `build` has none. */
  readonly privateOut: string | undefined;
  readonly #root: string;
  readonly #lock: Lock;
  #record: WriteRecord | undefined;
  #staging: Staging | undefined;

  private constructor(root: string, folder: string, lock: Lock, isPrivate: boolean) {
    this.#root = root;
    this.folder = folder;
    this.#lock = lock;
    this.privateOut = isPrivate ? ownFolder(join(folder, "out")) : undefined;
  }

  /** Builds take turns, since they may write to the same output folder. */
  static async forBuild(root: string, isBare: boolean, onWaiting: () => void): Promise<Workspace> {
    const folder = folderFor(root, isBare, "build");
    return new Workspace(root, folder, await Lock.wait(folder, onWaiting), false);
  }

  /** Each dev server takes the first folder that no other has. */
  static forDev(root: string, isBare: boolean): Workspace {
    for (let number = 1; ; number++) {
      const folder = folderFor(root, isBare, number === 1 ? "dev" : `dev-${number}`);
      const lock = Lock.try(folder);
      if (lock) return new Workspace(root, folder, lock, true);
    }
  }

  get isIntact(): boolean {
    return this.#lock.isHeld && (this.privateOut === undefined || existsSync(this.privateOut));
  }

  /** What tasks made is shared by all of a site's builders. Without the cache it lasts only as long as this one. */
  taskResults(usesCache: boolean): TaskResults {
    return new TaskResults(join(this.folder, usesCache ? ".." : "", "tasks"));
  }

  /** Where one build's outputs go. */
  destination(publicOut: string, clean: boolean, pool: Pool): Destination {
    const out = this.privateOut ?? publicOut;
    const name = `record-${digest(pathFrom(this.#root, out)).slice(0, 10)}`;
    this.#record ??= new WriteRecord(join(this.folder, name));
    const record = this.#record;
    const isPrivate = this.privateOut !== undefined;
    this.#staging = new Staging(join(this.folder, "stage"), pool);
    // A private folder's record is never saved, so its first build takes stock and clears out what is left over.
    return new OutputFolder({
      root: this.#root,
      out,
      record,
      staging: this.#staging,
      clean: isPrivate ? record.isLost : clean,
      isPrivate,
    });
  }

  /** Clears up after a build. */
  tidy(): void {
    this.#staging?.discard();
    this.#staging = undefined;
  }

  release(): void {
    rmSync(join(this.folder, "tasks"), { recursive: true, force: true });
    this.#lock.release();
  }
}
