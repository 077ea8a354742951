import { EventEmitter, once } from "node:events";
import { statSync } from "node:fs";
import { basename, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { FSWatcher } from "chokidar";
import { Builder } from "../pipeline/builder.js";
import type { BuildOptions } from "../pipeline/options.js";
import type { Outcome } from "../pipeline/run.js";
import { readSettings, sourceFolders } from "../site/settings.js";
import { isClutter } from "../sources/discover.js";
import { isConfigFile, isLockFile, isSettingsFile } from "../sources/listing.js";
import { watchTargets } from "./watcher.js";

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
const DEFAULT_SETTINGS = readSettings(null, "site.yaml", undefined, []);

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

  #notice(path: string): void {
    const { settings = DEFAULT_SETTINGS } = this.builder.siteFolder.latest;
    const isPublic = !relative(sourceFolders(this.builder.root, settings).at(-1) as string, path).startsWith("..");
    if (this.#isClosed || (isClutter(basename(path)) && !isPublic && !this.builder.config.paths.includes(path))) return;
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
        this.#listener.onBuild(
          outcome,
          Array.from(changed, (path) => relative(this.builder.root, path)),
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
    const { root, siteFolder, config } = this.builder;
    const { settings = DEFAULT_SETTINGS, settingsPath = [], listing } = siteFolder.latest;
    const folders = [...sourceFolders(root, settings), ...(listing?.linked ?? [])];
    const isTopFile = (name: string): boolean => isSettingsFile(name) || isConfigFile(name) || isLockFile(name);
    const files = config.paths.concat(settingsPath).filter((path) => !isTopFile(relative(root, path)));
    const key = JSON.stringify([folders, files]);
    if (key === this.#watching?.key || this.#isClosed) return false;
    const watcher = await watchTargets(
      { root, folders, files, isTopFile },
      (path) => this.#notice(path),
      this.#listener.onError,
    );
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
