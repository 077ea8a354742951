import type { Output } from "../site/outputs.js";
import type { Settings } from "../site/settings.js";
import { Bodies } from "./body.js";
import type { Roots } from "./cells.js";
import type { Code } from "./config.js";
import type { Context, Inputs, Observer } from "./context.js";
import { Host } from "./host.js";
import { Stage } from "./job.js";
import { Markdown } from "./markdown/markdown.js";
import { PageView } from "./page-view.js";
import { Cell, Graph } from "./reads/graph.js";
import { prune, restoreSnapshot, type Snapshot, takeSnapshot } from "./reads/snapshot.js";
import { Views } from "./reads/views.js";
import { makeRules, type Workers } from "./rules.js";

/**
 * Renders a site's outputs, and from build to build only those that read something that changed.
 * What it is made with is in no cell, so a change to any of that needs a new renderer.
 */
export class Renderer {
  readonly #workers: Workers;
  #inputs: Inputs | undefined;

  constructor({ markdown, locale }: Pick<Settings, "markdown" | "locale">, code: Code, observer?: Observer) {
    const rules = Object.entries(makeRules(() => this.#workers));
    const roots = Object.fromEntries(
      rules.map(([name, rule]) => [name, new Cell(undefined, name, rule)]),
    ) as unknown as Roots;
    const graph = new Graph();
    const stage = new Stage();
    const views: Views = new Views(graph, roots, (cell) => new PageView(cell, views, roots, stage));
    const inputs = (): Inputs => this.#inputs as Inputs;
    const context: Context = {
      graph,
      roots,
      views,
      stage,
      markdown: new Markdown(markdown, code.markdown),
      code,
      locale,
      observer,
      get inputs() {
        return inputs();
      },
    };
    const host = new Host(context);
    this.#workers = { context, host, bodies: new Bodies(context, host) };
  }

  get context(): Context {
    return this.#workers.context;
  }

  /** Starts a build. */
  begin(inputs: Inputs): void {
    this.context.graph.advance(inputs.site !== this.#inputs?.site);
    this.#inputs = inputs;
  }

  /** The cell of an output, which knows what that output read. */
  cellOf({ path }: Output): Cell {
    return this.context.roots.output.child(path);
  }

  /** An output's digest, with its bytes if finding that out took rendering it. Throws what rendering threw. */
  refresh(output: Output): { digest: string; bytes: Buffer | undefined } {
    const cell = this.cellOf(output);
    this.context.graph.refresh(cell);
    return cell.hasValue || cell.failure
      ? this.render(output)
      : { digest: cell.fingerprint as string, bytes: undefined };
  }

  /** An output's bytes, which are handed over and not kept. */
  render(output: Output): { digest: string; bytes: Buffer } {
    const cell = this.cellOf(output);
    const bytes = this.context.graph.peek(cell) as Buffer;
    cell.forgetValue();
    return { digest: cell.fingerprint as string, bytes };
  }

  #outputCells(): Cell[] {
    const outputs = [...this.context.inputs.site.outputs.values()];
    return outputs.filter(({ kind }) => kind !== "copy").map((output) => this.cellOf(output));
  }

  /** What a later process needs. Only for the end of a build in which every output was refreshed without fault. */
  snapshot(): Snapshot {
    return takeSnapshot(this.#outputCells());
  }

  /** Forgets what no output reads any more, on the same condition. */
  prune(): void {
    prune(this.#outputCells(), Object.values(this.context.roots));
    // Lists and remembered filters hold views of cells, which may be gone now.
    this.context.graph.advance(true);
  }

  restore(snapshot: Snapshot): void {
    restoreSnapshot(snapshot, new Map(Object.entries(this.context.roots)));
  }

  /** The digests of the bodies and outputs that are known. */
  digests(): Set<string> {
    const { content, output } = this.context.roots;
    return new Set(
      [content, output].flatMap(({ children = new Map() }) =>
        Array.from(children.values(), (cell) => cell.fingerprint),
      ),
    );
  }
}
