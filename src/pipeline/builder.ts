import { resolve } from "node:path";
import { ConfigLoader } from "../config/loader.js";
import { pathFrom } from "../content/paths.js";
import { FEATURES } from "../features/index.js";
import type { Destination } from "../output/destination.js";
import { outputPath, realPath, refuseCodeIn } from "../output/out-path.js";
import { problemOf, SiteError } from "../problems/problem.js";
import { explainSystemError, isSystemError } from "../problems/system-error.js";
import type { Code } from "../render/config.js";
import type { Context, Observer } from "../render/context.js";
import type { Digested, DigestedInputs } from "../render/inputs.js";
import { planStep } from "../render/plan.js";
import type { Settings } from "../site/settings.js";
import type { Listing } from "../sources/listing.js";
import { withMadeFiles } from "../sources/made-files.js";
import { SiteFolder } from "../sources/site-folder.js";
import { ChangedDuringBuild, Sources } from "../sources/sources.js";
import type { TaskResults } from "../store/task-results.js";
import { BuildCache } from "./build-cache.js";
import { epochOf } from "./epoch.js";
import { MarkdownAhead } from "./markdown-ahead.js";
import type { BuildOptions } from "./options.js";
import { OutputSet } from "./output-set.js";
import { renderOutputs } from "./render-outputs.js";
import { type Outcome, Run } from "./run.js";
import { runTasks, TasksOnDemand } from "./run-tasks.js";
import { Workspace } from "./workspace.js";

/** Who a builder works for. `check` and `why` bring their own destination, and then nothing is written at all. */
export type Purpose = "build" | "dev" | { readonly destination: Destination; readonly observer?: Observer };

const ATTEMPTS = 3;

/** Most folders hold some Markdown, so a command that was run in the wrong one must not take it for a site. */
const takesBareFolder = ({ root, out }: BuildOptions, purpose: Purpose): boolean =>
  purpose === "dev" || (purpose === "build" ? out : root) !== undefined;

const plain = <Value extends string | boolean>(value: Value): Digested<Value> => ({
  digest: String(value),
  value: () => value,
});

/** The one pipeline. A first build is a rebuild from nothing, and `dev` is this same builder kept alive. */
export class Builder {
  readonly root: string;
  readonly siteFolder: SiteFolder;
  readonly config: ConfigLoader;
  readonly #options: BuildOptions;
  readonly #purpose: Purpose;
  readonly #onFound: ((files: number) => void) | undefined;
  #workspace: Workspace | undefined;
  #cache: BuildCache | undefined;
  /** The outputs of the latest build that succeeded. */
  #served: OutputSet | undefined;
  readonly #onDemand = new TasksOnDemand();
  #hasSucceeded = false;
  #wasBare = false;
  #usesCache = false;
  #distrustsCache = false;

  /** `onFound` hears how many files the content has, before any other thread starts. */
  constructor(options: BuildOptions, purpose: Purpose, onFound?: (files: number) => void) {
    this.root = realPath(resolve(options.root ?? "."));
    this.siteFolder = new SiteFolder(this.root, options, takesBareFolder(options, purpose));
    this.config = new ConfigLoader(this.root);
    this.#options = options;
    this.#purpose = purpose;
    this.#onFound = onFound;
  }

  async #pipeline(run: Run, changed: ReadonlySet<string> | undefined): Promise<void> {
    const { problems } = run;
    const { siteFolder, config } = this;

    // The lock comes first, or a build that had waited for it would put back an older site.
    if (siteFolder.isSite) await this.#enter(run);
    const read = await run.stage("read settings", () => siteFolder.settings(problems));
    const settings = read.value();
    run.settings = settings;
    const out = outputPath(this.root, settings, this.#options.out);
    const found = await run.stage("find files", () => siteFolder.sources(settings, out, changed, problems));
    this.#onFound?.(found.content.length);
    const configFile = siteFolder.configFile(problems);
    const code = await run.stage("load config", () => config.load(configFile, problems));
    refuseCodeIn(out, config.paths, this.root);
    const [configData, ...made] = await run.stage("run data functions", () =>
      Promise.all([
        config.data(code, settings.locale, problems),
        ...FEATURES.map((one) => one.sources?.(code, settings, problems) ?? []),
      ]),
    );
    const listing = withMadeFiles(found, made.flat(), settings, problems);
    // With broken settings or code, a model would only add false faults to the true ones, and the cache must not change.
    if (run.hasFailed) return void new Sources().load(listing, problems);

    const cache = await run.stage("read cache", () => this.#recall(settings, code));
    const context = cache.renderer;
    const ahead = new MarkdownAhead(run.pool, context, cache.sources, listing, configFile);
    await run.stage("read files", () => this.#readFiles(run, cache, ahead, listing, { settings: read, configData }));
    const outputs = new OutputSet(await run.stage("model the site", () => context.read(planStep)), context);
    run.add(context.reportedBy([context.graph.cell(planStep)]));
    run.made = { context, outputs, textOf: (file) => cache.sources.textOf(file, this.root) };

    const destination = this.#destination(run, out);
    await run.stage("render", () => {
      ahead.addWithTags(outputs.files.values());
      return renderOutputs(outputs, context, destination, run);
    });
    const results = this.#purpose === "build" && !run.hasFailed && this.#results;
    if (results) await run.stage("run tasks", () => runTasks(outputs, context, { destination, results }, run));
    if (run.hasFailed) return;

    run.changes = await run.stage("write", () => destination.commit(outputs.files, problems));
    this.#served = outputs;
    this.#hasSucceeded = true;
    // The other threads give their memory back before saving needs some.
    await run.pool.close();
    if (this.#purpose === "build") await run.stage("save cache", () => this.rest());
  }

  /** Reads the sources, and starts the renderer on them. */
  #readFiles(
    run: Run,
    { sources, renderer }: BuildCache,
    ahead: MarkdownAhead,
    listing: Listing,
    given: Pick<DigestedInputs, "settings" | "configData">,
  ): void {
    const loaded = sources.load(listing, run.problems, {
      takesBody: (document, text, digest) => ahead.add(document, text, digest),
      onFile: (done, total) => run.progress("reading", done, total),
    });
    ahead.flush();
    run.allWereRead = !run.hasFailed;
    const drafts = this.#options.drafts ?? false;
    const stopwatch = run.profiler?.templates;
    renderer.begin(
      {
        inputs: { ...given, ...loaded, includesDrafts: plain(drafts), root: plain(this.root) },
        body: (file) => sources.body(file),
        file: (file) => sources.file(file, (other) => this.siteFolder.otherFile(other)),
        folder: (folder) => this.siteFolder.otherFolder(folder),
      },
      {
        html: (key) => ahead.takeHtml(key),
        expanded: (id) => ahead.takeExpanded(id),
        measure: stopwatch?.measure.bind(stopwatch),
      },
    );
  }

  /** `changed` are the only paths that changed since the last build, where the caller knows. */
  async build(changed?: ReadonlySet<string>, attempt = 1): Promise<Outcome> {
    const run = new Run(this.#options);
    this.#hasSucceeded = false;
    const faults: unknown[] = [];
    await this.#pipeline(run, changed).catch((thrown) => faults.push(thrown));
    await run.pool.close();
    await this.#tidy().catch((thrown) => faults.push(thrown));
    if (faults.length === 0) return run.outcome(this.root);

    const [fault] = faults;
    this.siteFolder.forget();
    // A part of the cache may turn out to be damaged, or to have the right digest and still make no sense.
    const blamesCache = this.#usesCache && !(fault instanceof SiteError) && !isSystemError(fault);
    if (blamesCache) [this.#distrustsCache, this.#usesCache, this.#cache] = [true, false, undefined];
    if (attempt < ATTEMPTS && (blamesCache || fault instanceof ChangedDuringBuild))
      return this.build(undefined, attempt + 1);
    const path = isSystemError(fault) ? pathFrom(this.root, fault.path ?? this.root) : "";
    run.problems.push(problemOf(explainSystemError(fault, "write the site", path || ".")));
    return run.outcome(this.root);
  }

  async #enter(run: Run): Promise<void> {
    const purpose = this.#purpose;
    const { isBare } = this.siteFolder;
    if (this.#workspace?.isIntact === false || isBare !== this.#wasBare) this.close();
    this.#wasBare = isBare;
    if (purpose === "dev") this.#workspace ??= Workspace.forDev(this.root, isBare);
    if (purpose === "build")
      this.#workspace = await Workspace.forBuild(this.root, isBare, () => run.progress("waiting", 0, 0));
    if (this.#workspace && this.#options.cache !== false) this.siteFolder.restore(this.#workspace.folder);
  }

  #recall(settings: Settings, code: Code): BuildCache {
    const purpose = this.#purpose;
    const epoch = epochOf(settings, code.digest);
    if (this.#cache?.epoch === epoch && this.#cache.renderer.code === code) return this.#cache;
    const folder = this.#options.cache === false ? undefined : this.#workspace?.folder;
    const observer = typeof purpose === "object" ? purpose.observer : undefined;
    const startsAfresh = this.#distrustsCache;
    this.#distrustsCache = false;
    this.#usesCache = folder !== undefined && !startsAfresh;
    this.#cache = new BuildCache(
      epoch,
      { settings, code, root: this.root, features: FEATURES, observer, isLive: purpose === "dev" },
      folder,
      startsAfresh,
    );
    return this.#cache;
  }

  #destination({ pool }: Run, out: string): Destination {
    if (typeof this.#purpose === "object") return this.#purpose.destination;
    if (!this.#workspace)
      throw new ChangedDuringBuild(
        "changed",
        { file: "." },
        "the site appeared while it was being built",
        "build again",
      );
    return this.#workspace.destination(out, this.#options.clean ?? false, pool);
  }

  async #tidy(): Promise<void> {
    try {
      this.#workspace?.tidy();
      this.#cache?.endBuild();
    } finally {
      if (this.#purpose === "build") this.close();
    }
  }

  get #results(): TaskResults | undefined {
    return this.#workspace?.taskResults(this.#options.cache !== false);
  }

  /** Where the file is that a task makes for this path of the output. `idle` resolves when no build is running. */
  async taskFile(path: string, idle: () => Promise<unknown>): Promise<string | undefined> {
    const [output, results] = [this.#served?.taskFor(path), this.#results];
    const ready = (): Promise<Context> => idle().then(() => (this.#cache as BuildCache).renderer);
    return output && results && this.#cache && this.#onDemand.file(path, output, ready, results);
  }

  /** The files outside the source folders that the site is made from, or would be. */
  get otherPaths(): string[] {
    return [...this.config.paths, ...this.siteFolder.otherPaths];
  }

  /** The folder that `dev` serves. */
  get privateOut(): string | undefined {
    return this.#workspace?.privateOut;
  }

  /** Whether these files, which a watcher has named, hold just what the latest build read and built. */
  hasBuilt(paths: ReadonlySet<string>): boolean {
    const found = this.#hasSucceeded ? this.siteFolder.filesAt(paths) : [];
    return found.length === paths.size && found.every((one) => this.#cache?.sources.hasRead(one));
  }

  /** Whether a source differs from what the latest build read, as it would if a watcher had missed a change. */
  isStale(): boolean {
    return this.siteFolder.differs((found) => this.#cache?.sources.hasRead(found));
  }

  /** Saves the cache, and forgets what is no longer needed. A builder that lives on leaves this for a quiet moment. */
  rest(): void {
    if (!this.#hasSucceeded || !this.#workspace?.isIntact) return;
    this.siteFolder.save();
    this.#cache?.save(() => this.#served?.all ?? []);
  }

  close(): void {
    this.#workspace?.release();
    this.#workspace = this.#cache = undefined;
  }
}
