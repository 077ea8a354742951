import { join } from "node:path";
import type { SavedGraph } from "../render/reads/graph.js";
import { type Fixtures, Renderer } from "../render/renderer.js";
import { type Ingredients, LazyModel, nameOfModel } from "./model.js";
import { Pack } from "./pack.js";
import { readSealed, writeSealed } from "./sealed.js";
import { type SavedSources, SHELVES, Sources } from "./sources.js";

/** All that one build leaves for the next: in this process, and through a folder under .msite/ in a later one. */
export class Memory {
  readonly epoch: string;
  readonly fixtures: Fixtures;
  readonly sources: Sources;
  readonly pack: Pack | undefined;
  renderer: Renderer;
  readonly #file: string | undefined;
  #model: LazyModel | undefined;
  #saved: { model: string; plan: string } | undefined;
  #savedChanges = 0;

  /** Without a `folder` nothing is read or saved. */
  constructor(epoch: string, fixtures: Fixtures, folder: string | undefined, startsAfresh: boolean) {
    this.epoch = epoch;
    this.fixtures = fixtures;
    this.#file = folder && join(folder, "cache");
    const parts = this.#file === undefined || startsAfresh ? undefined : readSealed(this.#file, epoch);
    const text = (name: string): string => parts?.get(name)?.toString() ?? "";
    const graph: SavedGraph | undefined = parts && {
      clock: JSON.parse(text("clock")),
      numbers: parts.get("numbers") ?? new Uint8Array(),
      keys: text("keys"),
      fingerprints: text("fingerprints"),
    };
    this.renderer = new Renderer(fixtures, graph);
    this.sources = new Sources(parts && (Object.fromEntries(SHELVES.map((name) => [name, text(name)])) as SavedSources));
    this.#saved = graph && { model: graph.clock.model, plan: text("plan") };
    this.pack = folder === undefined ? undefined : new Pack(join(folder, "pack"), parts && text("pack"));
  }

  /** The model for these ingredients: the last one, if they are the same. */
  model(given: Ingredients): LazyModel {
    const name = nameOfModel(given);
    if (this.#model?.name !== name) this.#model = new LazyModel(name, given, this.#saved?.model === name ? this.#saved.plan : undefined);
    return this.#model;
  }

  /** Forgets what is no longer needed, and saves the rest. Only for when the latest build succeeded. */
  settle(): void {
    const model = this.#model as LazyModel;
    const { graph } = this.renderer.context;
    const isDirty = this.sources.settle() || graph.changes !== this.#savedChanges || this.pack?.isDirty;
    if (!isDirty || (!graph.isBloated && !this.pack)) return;
    const outputs = graph.isBloated ? Array.from(model.plan.outputs.keys(), (path) => this.renderer.cellOf(path)) : undefined;
    const saved = graph.save(outputs);
    if (outputs) this.renderer = new Renderer(this.fixtures, saved);
    this.#savedChanges = this.renderer.context.graph.changes;
    if (this.#file === undefined || !this.pack) return;
    const pack = this.pack.settle(() => this.renderer.digests());
    writeSealed(this.#file, this.epoch, { ...saved, clock: JSON.stringify(saved.clock), ...this.sources.save(), plan: model.savePlan(), pack });
  }
}
