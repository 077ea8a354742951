// What a room under features/ can bring. The pipeline calls these, and names no feature.
import type { Filter } from "../mustache/runtime.js";
import type { Problem } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";
import type { Subject } from "../site/page.js";
import type { Settings } from "../site/settings.js";
import type { Site, SiteSources } from "../site/site.js";
import type { TaskFiles } from "../store/task-results.js";
import type { Task } from "../threads/thread.js";
import type { Code } from "./config.js";
import type { Context, Fixtures, Step } from "./context.js";
import type { SourceFile } from "./inputs.js";

export interface Feature {
  /** Its keys under `use` in the settings. */
  readonly use?: readonly string[];
  readonly steps?: readonly Step<unknown>[];
  readonly outputs?: readonly OutputKind[];
  /** The tasks that its steps `wait` for. */
  readonly tasks?: readonly Task<never, unknown>[];
  /** Pages that are in no file. It runs on every build. */
  sources?(code: Code, settings: Settings, problems: Problem[]): Promise<readonly MadeSource[]>;
  /** Models the site by calling `next`, with other sources or more than once. The first feature is the outermost. */
  model?(sources: SiteSources, next: (sources: SiteSources) => Site, context: Context): Site;
  /** Gives the site's outputs, after those that the pages and the features before it asked for. */
  plan?(outputs: readonly Output[], site: Site, problems: Problem[], context: Context): readonly Output[];
  /** For `msite why`: the reason, if it is this feature that leaves a source out of the plan. */
  leavesOut?(file: string, site: Site): string | undefined;
  /** For `msite why`: what templates call a value of one of its steps. `field` is the dotted path inside that step's value. */
  nameOfRead?(step: string, key: string, field: string): string | undefined;
  /** A config's filter of the same name wins. */
  filters?(context: Context): Readonly<Record<string, Filter>>;
  /** The texts of partials, by name. A site's or a theme's of the same name wins. */
  partials?(settings: Fixtures["settings"]): Readonly<Record<string, string>>;
  /** More names for templates, each looked up while a page renders. A page's own value of that name wins. */
  values?(context: Context): Readonly<Record<string, () => unknown>>;
  /** Changes the HTML of Markdown that is no body: a summary in front matter, or what a template asks for. */
  markdown?(html: string, page: Subject, context: Context): string;
  /** Changes a body's HTML, once its links are resolved. It may hold another page's, which was changed already. */
  content?(html: string, page: Subject, context: Context): string;
  /** Changes a whole HTML page, after its layouts. */
  page?(html: string, page: Subject, context: Context): string;
}

export interface MadeSource {
  /** Its path under content/. */
  readonly name: string;
  /** Front matter, then the body. */
  readonly text: string;
}

/** What an output holds: text, bytes, or a file that is copied. */
export type Content = string | Uint8Array | SourceFile;

interface Explained {
  /** For `msite why`: what follows the output's URL in a sentence. */
  explain(output: Output, site: Site): string;
}

/** A step that makes one file, from an output's `key`. It may be async. */
export interface FileKind extends Step<Content | Promise<Content>>, Explained {
  /** Whether its bytes are large and quick to make, so that they are better made again than kept in the store. */
  readonly isBulky?: boolean;
}

/**
 * A step that makes the input of a slow task. Each of the task's files is written at the output's `path` followed by
 * the file's name, and is kept for as long as the input is the same as JSON. `dev` runs both step and task only when
 * a browser asks for such a file, and `check` never does.
 */
export interface TaskKind<Input = unknown> extends Step<Input>, Explained {
  readonly task: Task<Input, Promise<TaskFiles>>;
}

export type OutputKind = FileKind | TaskKind;
