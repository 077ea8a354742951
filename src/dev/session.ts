import { EventEmitter, once } from "node:events";
import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { FSWatcher } from "chokidar";
import { pathFrom } from "../content/paths.js";
import { isInside } from "../mustache-node/files.js";
import { Builder } from "../pipeline/builder.js";
import type { BuildOptions } from "../pipeline/options.js";
import type { Outcome } from "../pipeline/run.js";
import { isSettingsFile, readSettings, sourceFolders } from "../site/settings.js";
import { isClutter } from "../sources/discover.js";
import { isConfigFile, isLockFile } from "../sources/listing.js";
import { awaitedBy, type Targets, watchTargets } from "./watcher.js";

export interface Listener {
  /** `changed` are the files that set it off, from the site's folder. */
  onBuild(outcome: Outcome, changed: readonly string[]): void;
  onError(thrown: unknown): void;
}

/** Long enough for the events of one save to arrive together. */
const GATHER_MS = 2;
/** An editor may empty or remove a file on its way to saving it. */
const HALF_SAVED_MS = 40;
const REST_MS = 2000;
/** After this many rebuilds with no quiet moment, it rests all the same, or its memory would grow. */
const LONGEST_BUSY = 100;
const DEFAULT_SETTINGS = readSettings({}, "site.yaml", undefined, []);

function isHalfSaved(path: string): boolean {
  try {
    return statSync(path).size === 0;
  } catch {
    return true;
  }
}

/** Keeps one builder alive, and runs it whenever a source changes. */
export class Session {
  readonly builder: Builder;
  readonly #listener: Listener;
  #watching: { key: string; watcher: FSWatcher } | undefined;
  /** How often a watcher has lost sight of something. */
  #lapses = 0;
  /** The symbolic links that the latest build skipped. */
  #skippedLinks: string[] = [];
  #changed = new Set<string>();
  #needsFullLook = true;
  #running: Promise<void> | undefined;
  #resting: NodeJS.Timeout | undefined;
  #busyFor = 0;
  #isClosed = false;
  readonly #builds = new EventEmitter().setMaxListeners(0);

  constructor(options: BuildOptions, listener: Listener) {
    this.builder = new Builder({ ...options, drafts: options.drafts ?? true }, "dev");
    this.#listener = listener;
  }

  /** Resolves after the build that is running or due, if there is one. */
  get settled(): Promise<unknown> | undefined {
    return this.#running && Promise.race([this.#running, once(this.#builds, "done")]);
  }

  /** Builds, looking at every file. */
  rebuild(): Promise<unknown> | undefined {
    this.#needsFullLook = true;
    this.#schedule();
    return this.settled;
  }

  #schedule(): void {
    clearTimeout(this.#resting);
    this.#running ??= this.#drain();
  }

  /** Hidden and temporary files matter only where they are published or named. */
  #isNoise(path: string, { root, folders, files }: Targets): boolean {
    const { settings = DEFAULT_SETTINGS, listing } = this.builder.siteFolder.latest;
    const asTheyAre = [resolve(root, settings.folders.public), ...(listing?.linked ?? [])];
    return (
      isClutter(basename(path)) &&
      !asTheyAre.some((folder) => isInside(folder, path)) &&
      ![...folders, ...files].some((target) => isInside(path, target))
    );
  }

  #notice(path: string, targets: Targets): void {
    if (this.#isClosed || this.#isNoise(path, targets)) return;
    this.#changed.add(path);
    this.#schedule();
  }

  async #drain(): Promise<void> {
    try {
      do {
        await sleep(GATHER_MS);
        if ([...this.#changed].some(isHalfSaved)) await sleep(HALF_SAVED_MS);
        if (this.#isClosed) return;
        await this.#watch();
        const changed = this.#changed;
        const isKnown = !this.#needsFullLook;
        this.#changed = new Set();
        this.#needsFullLook = false;
        // A data function may save a file again on every build.
        if (isKnown && this.builder.hasBuilt(changed)) continue;
        const outcome = await this.builder.build(isKnown ? changed : undefined);
        this.#skippedLinks = outcome.report.problems.flatMap(({ code, file }) => (code === "link" ? file : []));
        this.#listener.onBuild(
          outcome,
          Array.from(changed, (path) => pathFrom(this.builder.root, path)),
        );
        // A file may have changed between this build's reading it and its being watched.
        if (await this.#watch()) this.#needsFullLook = true;
        else this.#builds.emit("done");
      } while (this.#changed.size > 0 || this.#needsFullLook);
      this.#resting = setTimeout(() => this.#rest(), ++this.#busyFor < LONGEST_BUSY ? REST_MS : 0).unref();
    } catch (thrown) {
      this.#listener.onError(thrown);
    } finally {
      this.#running = undefined;
    }
  }

  /** Watches what the site is now made from, and says whether that is different. */
  async #watch(): Promise<boolean> {
    const { root, siteFolder, otherPaths } = this.builder;
    const { settings = DEFAULT_SETTINGS, settingsPaths, listing } = siteFolder.latest;
    const folders = [...sourceFolders(root, settings), ...(listing?.linked ?? []), ...siteFolder.otherFolders];
    const isTopFile = (name: string): boolean => isSettingsFile(name) || isConfigFile(name) || isLockFile(name);
    const awaited = [...folders, ...this.#skippedLinks].flatMap((link) => awaitedBy(resolve(root, link)));
    const files = otherPaths.concat(settingsPaths, awaited).filter((path) => !isTopFile(pathFrom(root, path)));
    const key = JSON.stringify([folders, files, this.#lapses]);
    if (key === this.#watching?.key || this.#isClosed) return false;
    const targets = { root, folders, files, isTopFile, isBare: siteFolder.isBare };
    const watcher = await watchTargets(targets, {
      onChange: (path) => this.#notice(path, targets),
      onBlind: () => {
        this.#lapses++;
        void this.rebuild();
      },
      onError: this.#listener.onError,
    });
    await this.#watching?.watcher.close();
    this.#watching = { key, watcher };
    return true;
  }

  /** In a quiet moment: makes sure that the watcher missed nothing, and saves the cache. */
  #rest(): void {
    this.#busyFor = 0;
    try {
      if (this.builder.isStale()) void this.rebuild();
      else this.builder.rest();
    } catch (thrown) {
      this.#listener.onError(thrown);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#running;
    clearTimeout(this.#resting);
    await this.#watching?.watcher.close();
    try {
      this.builder.rest();
    } finally {
      this.builder.close();
    }
  }
}
