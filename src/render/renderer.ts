import type { Cell } from "../graph/cell.js";
import { Graph, type GraphSource } from "../graph/graph.js";
import { Markdown } from "../markdown/markdown.js";
import type { Settings } from "../site/settings.js";
import { Bodies } from "./body.js";
import type { Roots } from "./cells.js";
import type { Code } from "./config.js";
import type { Context, Inputs, Observer } from "./context.js";
import { Host } from "./host.js";
import { Jobs } from "./job.js";
import { PageView } from "./page-view.js";
import { makeRules, type Workers } from "./rules.js";
import { Views } from "./views.js";

/** What a renderer is made with is in no cell, so a change to any of it needs a new renderer. */
export interface Fixtures extends Pick<Settings, "markdown" | "locale"> {
  readonly code: Code;
  readonly observer: Observer | undefined;
}

/** Renders a site's outputs, and from build to build only those that read something that changed. */
export class Renderer {
  readonly #workers: Workers;
  readonly #fixtures: Fixtures;
  #inputs: Inputs | undefined;

  /** `from` is where its graph starts, if not empty. */
  constructor(fixtures: Fixtures, from?: GraphSource) {
    const { markdown, locale, code, observer } = fixtures;
    this.#fixtures = fixtures;
    const rules = makeRules(() => this.#workers);
    const graph = new Graph(rules, from);
    const roots = Object.fromEntries(Object.keys(rules).map((name, at) => [name, graph.root(at)])) as unknown as Roots;
    const jobs = new Jobs();
    const views: Views = new Views(graph, roots, (cell) => new PageView(cell, views, roots, jobs));
    const inputs = (): Inputs => this.#inputs as Inputs;
    const context: Context = {
      graph,
      roots,
      views,
      jobs,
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
    this.context.graph.advance(inputs.model.name);
    this.#inputs = inputs;
  }

  /** The cell of the output at a path, which knows what that output read. */
  cellOf(path: string): Cell {
    return this.context.roots.output.child(path);
  }

  /** An output's digest, with its bytes if finding that out took rendering it. Throws what rendering threw. */
  refresh(path: string): { digest: string; bytes: Buffer | undefined } {
    const { graph } = this.context;
    const cell = this.cellOf(path);
    graph.refresh(cell);
    return graph.isComputed(cell) ? this.render(path) : { digest: cell.fingerprint as string, bytes: undefined };
  }

  /** An output's bytes, which last only until the next is rendered. */
  render(path: string): { digest: string; bytes: Buffer } {
    const { graph } = this.context;
    const cell = this.cellOf(path);
    const bytes = graph.peek(cell) as Buffer;
    graph.forget(cell);
    return { digest: cell.fingerprint as string, bytes };
  }

  /** A renderer that remembers only what the outputs at these paths depend on. */
  only(paths: Iterable<string>): Renderer {
    return new Renderer(this.#fixtures, this.context.graph.only(Array.from(paths, (path) => this.cellOf(path))));
  }

  /** The digests of the bodies and outputs that are known. */
  digests(): Set<string> {
    const { content, output } = this.context.roots;
    return new Set([...content.children(), ...output.children()].map(({ fingerprint }) => fingerprint as string));
  }
}
