import type { Cell } from "../graph/cell.js";
import type { Graph } from "../graph/graph.js";
import type { Step as GraphStep } from "../graph/step.js";
import type { Markdown } from "../markdown/markdown.js";
import type { Frame, NameInfo, TagInfo } from "../mustache/runtime.js";
import type { Tree } from "../mustache/tree.js";
import type { Problem } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";
import type { Subject } from "../site/page.js";
import type { Settings } from "../site/settings.js";
import type { Blobs } from "../store/blobs.js";
import type { Task } from "../threads/thread.js";
import type { EarlyBody } from "./body.js";
import type { Code } from "./config.js";
import type { Feature, OutputKind } from "./feature.js";
import type { Host } from "./host.js";
import type { Inputs, Outside, SourceFile } from "./inputs.js";
import type { Job, Jobs } from "./job.js";
import type { Views } from "./views.js";

export type Step<Value> = GraphStep<Value, Context>;

export interface FilterUse {
  readonly name: string;
  /** Its value, then its arguments. */
  readonly operands: readonly unknown[];
  readonly tag: TagInfo;
}

/** Hears what rendering does, for `msite check`. */
export interface Observer {
  lookedUp(tag: NameInfo, value: unknown, frame: Frame, job: Job): void;
  printedEscaped(tag: NameInfo, job: Job): void;
  /** A call of one of msite's own filters. */
  filtered(use: FilterUse): void;
  /** A body or a template that is about to be rendered. */
  compiled(tree: Tree): void;
  /** A relative link in a body, and the URL that it became. */
  linked(page: Subject, written: string, url: string): void;
}

/** What steps may use without reading it through the graph. A change to any of it starts a new graph. */
export interface Fixtures {
  readonly settings: Pick<Settings, "markdown" | "locale" | "use" | "folders" | "themes">;
  /** The real path of the site's folder. */
  readonly root: string;
  readonly code: Code;
  readonly features: readonly Feature[];
  /** Only `msite check` has one. */
  readonly observer: Observer | undefined;
  /** Whether this is `msite dev`. */
  readonly isLive: boolean;
  /** `undefined` where there is no cache. */
  readonly store: Blobs | undefined;
}

/** What a step is handed. All that it reads, emits and reports here is noted, and stands while the step is current. */
export interface Context extends Fixtures {
  read<Value>(step: Step<Value>, key?: string): Value;
  input<Name extends keyof Inputs>(name: Name): Inputs[Name];
  /**
   * Any file in the site, by its path from the site's folder, or else the one that lies under it in a theme. `undefined`
   * if it is missing, hidden, outside, or a build's own.
   */
  file(path: string): SourceFile | undefined;
  /** Asks for one more output. Its path must follow from its content: of two with one path and kind, either is written. */
  emit(output: Output): void;
  report(problem: Problem): void;
  /** Runs an async task to its end. Call it in a step whose value is stored, since nothing else keeps the result. */
  wait<Input, Result>(task: Task<Input, Result>, input: Input): Awaited<Result>;
  /** A text that follows from its key alone, and so outlasts the graph. `undefined` is not kept. */
  cached<Text extends string | undefined>(key: string, make: () => Text): Text | string;

  readonly graph: Graph<Context>;
  readonly views: Views;
  readonly jobs: Jobs;
  readonly host: Host;
  readonly markdown: Markdown;
  /** This build's sources, unnoted. Only the steps in inputs.ts may look here. */
  readonly outside: Outside;
  /** What this build does to save time, which changes no result. */
  readonly aids: Aids;
  kindOf(output: Output): OutputKind;
  cellOf(output: Output): Cell;
  /** What these cells, and all that they read, have emitted and reported. */
  emittedBy(cells: readonly Cell[]): Output[];
  reportedBy(cells: readonly Cell[]): Problem[];
}

export interface Aids {
  /** The HTML of some Markdown, by its `markdownKey`, where another thread has made it. */
  html(key: string): string | undefined;
  /** A page's body, by its id, where its tags have been run already. */
  expanded(id: string): EarlyBody | undefined;
  /** Times some work under a name, in a build that is being profiled. */
  readonly measure?: (<Result>(name: string, work: () => Result) => Result) | undefined;
}
