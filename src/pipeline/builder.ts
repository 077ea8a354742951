import { relative, resolve } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { ConfigLoader } from "../config/loader.js";
import type { Destination } from "../output/destination.js";
import { outputPath, realPath, refuseCodeIn } from "../output/out-path.js";
import { problemOf, SiteError } from "../problems/problem.js";
import { explainSystemError, isSystemError } from "../problems/system-error.js";
import type { Code } from "../render/config.js";
import type { Observer } from "../render/context.js";
import type { Settings } from "../site/settings.js";
import { SiteFolder } from "../sources/site-folder.js";
import { ChangedDuringBuild, Sources } from "../sources/sources.js";
import { BuildCache } from "./build-cache.js";
import { epochOf } from "./epoch.js";
import { inputsFor } from "./inputs.js";
import { MarkdownAhead } from "./markdown-ahead.js";
import type { BuildOptions } from "./options.js";
import { produce } from "./produce.js";
import { type Outcome, Run } from "./run.js";
import { Workspace } from "./workspace.js";

/** Who a builder works for. `check` and `why` bring their own destination, and then nothing is written at all. */
export type Purpose = "build" | "dev" | { readonly destination: Destination; readonly observer?: Observer };

const ATTEMPTS = 3;

/** The one pipeline. A first build is a rebuild from nothing, and `dev` is this same builder kept alive. */
export class Builder {
  readonly root: string;
  readonly siteFolder: SiteFolder;
  readonly config: ConfigLoader;
  readonly #options: BuildOptions;
  readonly #purpose: Purpose;
  #workspace: Workspace | undefined;
  #memory: BuildCache | undefined;
  #hasSucceeded = false;
  #usesCache = false;
  #distrustsCache = false;

  constructor(options: BuildOptions, purpose: Purpose) {
    this.root = realPath(resolve(options.root ?? "."));
    this.siteFolder = new SiteFolder(this.root, options);
    this.config = new ConfigLoader(this.root);
    this.#options = options;
    this.#purpose = purpose;
  }

  async #pipeline(run: Run, changed: ReadonlySet<string> | undefined): Promise<void> {
    const { problems, pool, profiler } = run;
    const { siteFolder, config } = this;

    // The lock comes first, or a build that had waited for it would put back an older site.
    if (siteFolder.isSite) await this.#enter(run);
    const { settings, settingsDigest } = await run.step("read settings", () => siteFolder.settings(problems));
    const out = outputPath(this.root, settings, this.#options.out);
    const listing = await run.step("find files", () => siteFolder.sources(settings, out, changed, problems));
    const code = await run.step("load config", () => config.load(siteFolder.configFile(problems), problems));
    refuseCodeIn(out, config.paths, this.root);
    const configData = await run.step("run data functions", () => config.data(code, settings.locale, problems));
    // With broken settings or code, a model would only add false faults to the true ones, and the cache must not change.
    if (run.hasFailed) return void new Sources().load(listing, problems);
    const memory = await run.step("read cache", () => this.#recall(settings, code));

    const prefetch = new MarkdownAhead(
      pool,
      settings.markdown,
      memory.sources,
      code.markdown.length === 0 ? memory.sources.unread(listing) : undefined,
    );
    const loaded = await run.step("read files", () =>
      memory.sources.load(listing, problems, {
        takesBody: (document, text) => prefetch.add(document, text),
        onFile: (done, total) => run.progress("reading", done, total),
      }),
    );
    prefetch.flush();
    const allWereRead = !run.hasFailed;

    const includesDrafts = this.#options.drafts ?? false;
    const model = memory.model({ settings, settingsDigest, code, configData, loaded, includesDrafts });
    const plan = await run.step("model the site", () => model.plan);
    run.add(plan.problems, allWereRead);
    run.made = { model, loaded, renderer: memory.renderer };

    const destination = this.#destination(run, out);
    memory.renderer.begin(inputsFor({ settings, model, loaded, memory, prefetch, stopwatch: profiler?.templates }));
    const onOutput = (done: number) => (run.progress("rendering", done, plan.outputs.size) ? breathe() : undefined);
    const produced = await run.step("render", () =>
      produce({ plan, memory, destination, problems, stopwatch: profiler?.pages, onOutput }),
    );
    run.rendered = produced.rendered;
    run.add(produced.problems, allWereRead);
    if (run.hasFailed) return;

    run.changes = await run.step("write", () => destination.commit(plan, problems));
    this.#hasSucceeded = true;
    if (this.#purpose === "build") await run.step("save cache", () => this.rest());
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
    if (blamesCache) [this.#distrustsCache, this.#usesCache, this.#memory] = [true, false, undefined];
    if (attempt < ATTEMPTS && (blamesCache || fault instanceof ChangedDuringBuild))
      return this.build(undefined, attempt + 1);
    const path = isSystemError(fault) ? relative(this.root, fault.path ?? this.root) : "";
    run.problems.push(problemOf(explainSystemError(fault, "write the site", path || ".")));
    return run.outcome(this.root);
  }

  async #enter(run: Run): Promise<void> {
    const purpose = this.#purpose;
    if (this.#workspace?.isIntact === false) this.close();
    if (purpose === "dev") this.#workspace ??= Workspace.forDev(this.root);
    if (purpose === "build") this.#workspace = await Workspace.forBuild(this.root, () => run.progress("waiting", 0, 0));
    if (this.#workspace && this.#options.cache !== false) this.siteFolder.restore(this.#workspace.folder);
  }

  #recall(settings: Settings, code: Code): BuildCache {
    const purpose = this.#purpose;
    const epoch = epochOf(settings, this.config.digest);
    if (this.#memory?.epoch === epoch && this.#memory.fixtures.code === code) return this.#memory;
    const folder = this.#options.cache === false ? undefined : this.#workspace?.folder;
    const observer = typeof purpose === "object" ? purpose.observer : undefined;
    const startsAfresh = this.#distrustsCache;
    this.#distrustsCache = false;
    this.#usesCache = folder !== undefined && !startsAfresh;
    this.#memory = new BuildCache(epoch, { ...settings, code, observer }, folder, startsAfresh);
    return this.#memory;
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
      this.#memory?.sources.finish();
      this.#memory?.pack?.close();
    } finally {
      if (this.#purpose === "build") this.close();
    }
  }

  /** The folder that `dev` serves. */
  get privateOut(): string | undefined {
    return this.#workspace?.privateOut;
  }

  /** Whether these files, which a watcher has named, hold just what the latest build read and built. */
  hasBuilt(paths: ReadonlySet<string>): boolean {
    const found = this.#hasSucceeded ? this.siteFolder.filesAt(paths) : [];
    return found.length === paths.size && found.every((one) => this.#memory?.sources.hasRead(one));
  }

  /** Whether a source differs from what the latest build read, as it would if a watcher had missed a change. */
  isStale(): boolean {
    return this.siteFolder.differs((found) => this.#memory?.sources.hasRead(found));
  }

  /** Saves the cache, and forgets what is no longer needed. A builder that lives on leaves this for a quiet moment. */
  rest(): void {
    if (!this.#hasSucceeded || !this.#workspace?.isIntact) return;
    this.siteFolder.save();
    this.#memory?.settle();
    this.#memory?.pack?.close();
  }

  close(): void {
    this.#workspace?.release();
    this.#workspace = this.#memory = undefined;
  }
}
