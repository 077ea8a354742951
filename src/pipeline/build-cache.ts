import { join } from "node:path";
import { type Fixtures, Renderer } from "../render/renderer.js";
import { Sources } from "../sources/sources.js";
import { Blobs } from "../store/blobs.js";
import { CacheFiles } from "../store/cache-files.js";
import { type Ingredients, LazyModel, nameOfModel } from "./model.js";

/** All that one build leaves for the next: in this process, and through a folder under .msite/ in a later one. */
export class BuildCache {
  readonly epoch: string;
  readonly fixtures: Fixtures;
  readonly sources: Sources;
  readonly pack: Blobs | undefined;
  renderer: Renderer;
  readonly #cache: CacheFiles | undefined;
  #model: LazyModel | undefined;
  /** The name of the model whose plan is in the cache. */
  #savedModel: string | undefined;
  #savedChanges = 0;

  /** Without a `folder` nothing is read or saved. */
  constructor(epoch: string, fixtures: Fixtures, folder: string | undefined, startsAfresh: boolean) {
    this.epoch = epoch;
    this.fixtures = fixtures;
    const cache = folder === undefined ? undefined : new CacheFiles(folder, epoch, startsAfresh);
    const read = cache?.exists ? (name: string) => cache.read(name) : undefined;
    this.#cache = cache;
    this.renderer = new Renderer(fixtures, read);
    this.sources = new Sources(read);
    this.#savedModel = this.renderer.context.graph.model;
    this.pack = folder === undefined ? undefined : new Blobs(join(folder, "pack"), read?.("pack").toString());
  }

  /** The model for these ingredients: the last one, if they are the same. */
  model(given: Ingredients): LazyModel {
    const name = nameOfModel(given);
    if (this.#model?.name !== name) {
      this.#model = new LazyModel(
        name,
        given,
        name === this.#savedModel ? this.#cache?.read("plan").toString() : undefined,
      );
    }
    return this.#model;
  }

  /** Forgets what is no longer needed, and saves the rest. Only for when the latest build succeeded. */
  settle(): void {
    const model = this.#model as LazyModel;
    const { graph } = this.renderer.context;
    const isDirty = this.sources.settle() || graph.changes !== this.#savedChanges || this.pack?.isDirty;
    if (graph.isBloated) this.renderer = this.renderer.only(model.plan.outputs.keys());
    this.#savedChanges = this.renderer.context.graph.changes;
    if (!isDirty) return;
    // Saving is also when the sources drop their old values, so it is done with or without a cache.
    const sources = this.sources.save();
    if (!this.#cache) return;
    this.#cache.write({
      ...this.renderer.context.graph.save(),
      ...sources,
      plan: model.name === this.#savedModel ? undefined : model.savePlan(),
      pack: this.pack?.settle(() => this.renderer.digests()),
    });
    this.#savedModel = model.name;
  }
}
