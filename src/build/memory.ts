import { join } from "node:path";
import type { Code } from "../render/config.js";
import type { Observer } from "../render/context.js";
import type { Snapshot } from "../render/reads/snapshot.js";
import { Renderer } from "../render/renderer.js";
import type { Settings } from "../site/settings.js";
import { Modeller } from "./model.js";
import { Pack, type PackIndex } from "./pack.js";
import { readSealed, writeSealed } from "./sealed.js";
import { type SavedSources, Sources } from "./sources.js";

interface Saved {
  readonly sources: SavedSources;
  readonly graph: Snapshot;
  readonly pack: PackIndex;
}

/** All that one build leaves for the next: in this process, and through a folder under .msite/ in a later one. */
export class Memory {
  readonly epoch: string;
  readonly code: Code;
  readonly modeller = new Modeller();
  readonly sources: Sources;
  readonly renderer: Renderer;
  readonly pack: Pack | undefined;
  readonly #folder: string | undefined;
  #savedChanges = 0;

  /** Without a `folder` nothing is read or saved. */
  constructor(
    epoch: string,
    settings: Settings,
    code: Code,
    folder: string | undefined,
    observer: Observer | undefined,
  ) {
    this.epoch = epoch;
    this.code = code;
    this.#folder = folder;
    const blank = () => [new Sources(), new Renderer(settings, code, observer)] as const;
    [this.sources, this.renderer] = blank();
    let saved = folder === undefined ? undefined : (readSealed(join(folder, "cache"), epoch) as Saved | undefined);
    try {
      if (saved) {
        this.sources.restore(saved.sources);
        this.renderer.restore(saved.graph);
      }
    } catch {
      [this.sources, this.renderer] = blank();
      saved = undefined;
    }
    this.pack =
      folder === undefined
        ? undefined
        : new Pack(join(folder, "pack"), Array.isArray(saved?.pack) ? saved.pack : undefined);
  }

  /** Only for when the latest build succeeded. */
  save(): void {
    this.sources.prune();
    const { changes } = this.renderer.context.graph;
    if (
      this.#folder === undefined ||
      !this.pack ||
      (changes === this.#savedChanges && !this.sources.isDirty && !this.pack.isDirty)
    )
      return;
    const saved: Saved = {
      sources: this.sources.save(),
      graph: this.renderer.snapshot(),
      pack: this.pack.settle(this.renderer.digests()),
    };
    writeSealed(join(this.#folder, "cache"), this.epoch, saved);
    this.#savedChanges = changes;
  }
}
