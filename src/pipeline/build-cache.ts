import { join } from "node:path";
import type { Fixtures } from "../render/context.js";
import { makeRenderer, type Renderer } from "../render/renderer.js";
import type { Output } from "../site/outputs.js";
import { Sources } from "../sources/sources.js";
import { Blobs } from "../store/blobs.js";
import { CacheFiles } from "../store/cache-files.js";
import { toolsVersion } from "./epoch.js";

/** All that one build leaves for the next: in this process, and through a folder under .msite/ in a later one. */
export class BuildCache {
  readonly epoch: string;
  readonly sources: Sources;
  renderer: Renderer;
  readonly #files: CacheFiles | undefined;
  #savedChanges = 0;

  /** Without a `folder` nothing is read or saved. */
  constructor(epoch: string, fixtures: Omit<Fixtures, "store">, folder: string | undefined, startsAfresh: boolean) {
    this.epoch = epoch;
    const files = folder === undefined ? undefined : new CacheFiles(folder, epoch, startsAfresh);
    const store = folder === undefined ? undefined : new Blobs(join(folder, "blobs"), toolsVersion(), startsAfresh);
    const read = files?.exists ? (name: string) => files.read(name) : undefined;
    this.#files = files;
    this.renderer = makeRenderer({ ...fixtures, store }, read);
    this.sources = new Sources(read);
  }

  /** Forgets what these outputs do not need, and saves the rest. Only for when the latest build succeeded. */
  save(outputs: () => readonly Output[]): void {
    const isDirty = this.sources.settle() || this.renderer.graph.changes !== this.#savedChanges;
    if (this.renderer.graph.isBloated) this.renderer = this.renderer.only(outputs());
    const { graph, store } = this.renderer;
    this.#savedChanges = graph.changes;
    store?.save(() => graph.names());
    store?.close();
    // Saving is also when the sources drop their old values, so it is done with or without a cache.
    const sources = isDirty && this.sources.save();
    if (sources) this.#files?.write({ ...graph.save(), ...sources });
  }

  /** Lets go of what only one build needed. */
  endBuild(): void {
    this.sources.finish();
    this.renderer.store?.close();
  }
}
