import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { digest } from "../content/digest.js";
import type { Found } from "../content/discover.js";
import { locate } from "../content/locate.js";
import { hasErrors, type Problem, problemOf, SiteError } from "../content/problem.js";
import { explainSystemError, isSystemError } from "../content/system-error.js";
import type { Code } from "../render/config.js";
import type { Inputs, Observer } from "../render/context.js";
import type { Renderer } from "../render/renderer.js";
import type { Settings } from "../site/settings.js";
import type { Site } from "../site/site.js";
import { ConfigLoader } from "./config.js";
import type { Changes, Destination } from "./destination.js";
import { epochOf } from "./epoch.js";
import { allFiles, type Listing } from "./listing.js";
import { Memory } from "./memory.js";
import type { BuildOptions, Progress } from "./options.js";
import { outputPath, realPath } from "./out-path.js";
import { Pool } from "./pool.js";
import { Prefetch } from "./prefetch.js";
import { produce } from "./produce.js";
import { Profiler } from "./profile.js";
import type { Report } from "./report.js";
import { ChangedDuringBuild, type Loaded } from "./sources.js";
import { Survey } from "./survey.js";
import { Workspace } from "./workspace.js";

/** Who a builder works for. `check` and `why` bring their own destination, and then nothing is written at all. */
export type Purpose = "build" | "dev" | { readonly destination: Destination; readonly observer?: Observer };

export interface Made {
  readonly site: Site;
  readonly loaded: Loaded;
  readonly renderer: Renderer;
}

/** What one build did, with the parts that it got as far as making. */
export interface Outcome extends Changes {
  readonly report: Report;
  readonly made: Made | undefined;
}

/** The state of one build. */
interface Run {
  readonly changed: ReadonlySet<string> | undefined;
  readonly problems: Problem[];
  readonly pool: Pool;
  readonly profiler: Profiler;
  rendered: number;
  changes: Changes;
  made: Made | undefined;
}

const PROGRESS_MS = 100;
const ATTEMPTS = 3;

/** The one pipeline. A first build is a rebuild from nothing, and `dev` is this same builder kept alive. */
export class Builder {
  readonly root: string;
  readonly survey: Survey;
  readonly config: ConfigLoader;
  readonly #options: BuildOptions;
  readonly #purpose: Purpose;
  #workspace: Workspace | undefined;
  #memory: Memory | undefined;
  #isSound = false;
  #progressAt = 0;

  constructor(options: BuildOptions, purpose: Purpose) {
    this.root = realPath(resolve(options.root ?? "."));
    this.survey = new Survey(this.root, options);
    this.config = new ConfigLoader(this.root);
    this.#options = options;
    this.#purpose = purpose;
  }

  async #pipeline(run: Run): Promise<void> {
    const { problems, pool, profiler } = run;
    const step = async <Result>(name: string, work: () => Result): Promise<Awaited<Result>> => {
      const stop = profiler.steps.start(name);
      const result = await work();
      stop();
      return result;
    };

    const settings = await step("read settings", () => this.survey.settings(problems));
    const settingsAreSound = !hasErrors(problems);
    const out = outputPath(this.root, settings, this.#options.out);
    const listing = await step("find files", () => this.survey.sources(settings, out, run.changed, problems));
    const code = await step("load config", () => this.config.load(this.survey.configFile(problems), problems));
    const configData = await step("run data functions", () => this.config.data(code, settings.locale));
    const memory = await step("read cache", () => this.#recall(settings, code));

    const prefetch = new Prefetch(
      pool,
      settings.markdown,
      code.markdown.length === 0 ? memory.sources.unread(listing) : undefined,
    );
    const loaded = await step("read files", () => this.#load(memory, listing, prefetch, problems));
    // What is modelled from broken settings would only add false faults to the true ones.
    if (!settingsAreSound) return;

    const includesDrafts = this.#options.drafts ?? false;
    const model = await step("model the site", () =>
      memory.modeller.model({ settings, code, configData, loaded, includesDrafts }),
    );
    const { site } = model;
    const isWhole = !hasErrors(problems);
    const isConsequence = ({ code }: Problem): boolean => !isWhole && code === "names-nothing";
    for (const problem of model.problems) if (!isConsequence(problem)) problems.push(problem);
    run.made = { site, loaded, renderer: memory.renderer };

    const destination = this.#destination(out, pool);
    memory.renderer.begin(this.#inputs(site, loaded, memory, prefetch, profiler));
    const made = await step("render", () =>
      produce({
        site,
        memory,
        destination,
        problems,
        stopwatch: this.#options.profile ? profiler.pages : undefined,
        onOutput: (done, total) => (this.#progress({ step: "rendering", done, total }) ? breathe() : undefined),
      }),
    );
    run.rendered = made.rendered;
    for (const problem of made.problems) if (!isConsequence(problem)) problems.push(problem);
    if (hasErrors(problems)) return;

    run.changes = await step("write", () => destination.commit(site, problems));
    this.#isSound = true;
    if (this.#purpose === "build") await step("save cache", () => memory.save());
  }

  /** `changed` are the only paths that changed since the last build, where the caller knows. */
  async build(changed?: ReadonlySet<string>, attempt = 1): Promise<Outcome> {
    const start = performance.now();
    const pool = new Pool(this.#options.jobs);
    const run: Run = {
      changed,
      problems: [],
      pool,
      profiler: new Profiler(),
      rendered: 0,
      changes: { written: [], removed: [] },
      made: undefined,
    };
    let isOvertaken = false;
    this.#isSound = false;
    this.#progressAt = start + PROGRESS_MS;
    const catching = async (work: () => unknown): Promise<void> => {
      try {
        await work();
      } catch (thrown) {
        isOvertaken = thrown instanceof ChangedDuringBuild;
        this.survey.forget();
        run.problems.push(problemOf(this.#explain(thrown)));
      }
    };
    try {
      await catching(() => this.#checkRoot().#pipeline(run));
    } finally {
      await pool.close();
      await catching(() => this.#tidy());
    }
    if (isOvertaken && attempt < ATTEMPTS) return this.build(undefined, attempt + 1);

    const { written, removed } = run.changes;
    let pages = 0;
    for (const { kind } of run.made?.site.outputs.values() ?? []) if (kind === "page") pages++;
    const report: Report = {
      pages,
      rendered: run.rendered,
      written: written.length,
      removed: removed.length,
      ms: Math.round(performance.now() - start),
      problems: locate(run.problems, this.root),
      ...(this.#options.profile && { profile: run.profiler.profile }),
    };
    return { report, written, removed, made: run.made };
  }

  #checkRoot(): this {
    if (existsSync(this.root)) return this;
    throw new SiteError(
      "no-site",
      { file: this.#options.root ?? "." },
      "there is no such folder",
      'name a site\'s folder, or start one with "msite create"',
    );
  }

  /** The folder that `dev` serves. */
  get privateOut(): string | undefined {
    return this.#workspace?.privateOut;
  }

  async #recall(settings: Settings, code: Code): Promise<Memory> {
    const purpose = this.#purpose;
    if (this.#workspace?.isIntact === false) this.close();
    if (purpose === "dev") this.#workspace ??= Workspace.forDev(this.root);
    if (purpose === "build")
      this.#workspace = await Workspace.forBuild(this.root, () =>
        this.#progress({ step: "waiting", done: 0, total: 0 }),
      );
    const epoch = epochOf(settings, this.config.digest);
    if (this.#memory?.epoch !== epoch || this.#memory.code !== code) {
      const folder = this.#options.cache === false ? undefined : this.#workspace?.folder;
      this.#memory = new Memory(
        epoch,
        settings,
        code,
        folder,
        typeof purpose === "object" ? purpose.observer : undefined,
      );
    }
    return this.#memory;
  }

  #load({ sources }: Memory, listing: Listing, prefetch: Prefetch, problems: Problem[]): Loaded {
    const loaded = sources.load(listing, problems, {
      onBody: (document, text) => prefetch.add(document, text),
      onFile: (done, total) => this.#progress({ step: "reading", done, total }),
    });
    prefetch.flush();
    return loaded;
  }

  #destination(out: string, pool: Pool): Destination {
    if (typeof this.#purpose === "object") return this.#purpose.destination;
    return (this.#workspace as Workspace).destination(out, this.#options.clean ?? false, pool);
  }

  #inputs(
    site: Site,
    { templates }: Loaded,
    { sources, pack }: Memory,
    prefetch: Prefetch,
    profiler: Profiler,
  ): Inputs {
    return {
      site,
      templates,
      digestOf: (document) => sources.digestOf(document),
      bodyOf: (document) => sources.bodyOf(document),
      prepared(document) {
        const html = prefetch.take(document);
        if (html !== undefined) sources.release(document);
        return html;
      },
      recall: (name) => pack?.get(name)?.toString(),
      keep(html) {
        const bytes = Buffer.from(html);
        const name = digest(bytes);
        pack?.add(name, bytes);
        return name;
      },
      measure: this.#options.profile ? (name, work) => profiler.templates.measure(name, work) : undefined,
    };
  }

  /** Tells of progress if it is time to, and says whether it was. */
  #progress(progress: Progress): boolean {
    if (progress.done % 16 !== 0 || performance.now() < this.#progressAt) return false;
    this.#progressAt = performance.now() + PROGRESS_MS;
    this.#options.onProgress?.(progress);
    return true;
  }

  #explain(thrown: unknown): unknown {
    return isSystemError(thrown)
      ? explainSystemError(thrown, "write the site", relative(this.root, thrown.path ?? this.root) || ".")
      : thrown;
  }

  #tidy(): void {
    try {
      this.#workspace?.tidy();
      this.#memory?.sources.finish();
      this.#memory?.pack?.close();
    } finally {
      if (this.#purpose === "build") this.close();
    }
  }

  /** Whether a source differs from what the latest build read, as it would if a watcher had missed a change. */
  isStale(): boolean {
    const { settings, listing } = this.survey.latest;
    if (!settings || !listing) return false;
    const known = new Map(allFiles(listing).map(({ file, stamp }) => [file, stamp]));
    const found = allFiles(this.survey.look(settings, outputPath(this.root, settings, this.#options.out)));
    // Only the bytes can tell for a file that was read too soon after its change to have a stamp.
    const isSame = (one: Found): boolean =>
      known.get(one.file) === "" ? this.#memory?.sources.hasRead(one) !== false : known.get(one.file) === one.stamp;
    return known.size !== new Set(found.map(({ file }) => file)).size || !found.every(isSame);
  }

  /** For a builder that lives on, between builds: saves the cache, and forgets what is no longer needed. */
  rest(): void {
    if (!this.#isSound || !this.#workspace?.isIntact) return;
    this.#memory?.save();
    this.#memory?.pack?.close();
    this.#memory?.renderer.prune();
  }

  close(): void {
    this.#workspace?.release();
    this.#workspace = this.#memory = undefined;
  }
}
