// Runs templates for a site: the engine's environment, with every lookup and every partial passing through the graph.

import { unmaskAsEntities } from "../markdown/mask.js";
import { TemplateError } from "../mustache/error.js";
import type { HostEnvironment } from "../mustache/generate.js";
import { checkFilters, expander, link } from "../mustache/link.js";
import { didYouMean } from "../mustache/nearest.js";
import {
  applyFilter,
  type LambdaTools,
  type NameInfo,
  type Render,
  strictText,
  type TagInfo,
} from "../mustache/runtime.js";
import type { Tree } from "../mustache/tree.js";
import { MAX_NESTING, MAX_OUTPUT_LENGTH, MAX_STEPS } from "../problems/limits.js";
import type { Where } from "../problems/problem.js";
import { inEdition } from "../site/editions.js";
import type { Context } from "./context.js";
import { ESCAPES } from "./escape.js";
import { siteFilters } from "./filters.js";
import { tooMuchOutput } from "./guard.js";
import { templateStep } from "./inputs.js";
import { lookupInSite } from "./lookup.js";
import { warnOfLostWords } from "./lost-words.js";
import { markdownSection } from "./markdown-values.js";
import { warnOfMiscasedName } from "./miscased-names.js";
import { globalStep } from "./model.js";
import { GLOBAL_NAMES } from "./page-view.js";
import { hintForUnnamedArguments } from "./shortcode-hints.js";
import { nameFrom, type TemplateFile, treeOfTemplate, type Use } from "./templates.js";
import { callUserCode } from "./user-code.js";

const HOSTED = { hosted: true };

export class Host {
  readonly #context: Context;
  readonly #env: HostEnvironment;
  readonly #globals: object;
  readonly #compiled = new WeakMap<TemplateFile, Render>();
  /** The tag that was last looked up, which is that of a lambda when it is called. */
  #tag: TagInfo | undefined;

  constructor(context: Context) {
    const { jobs, observer } = context;
    this.#context = context;
    this.#globals = this.#makeGlobals();
    this.#env = {
      maxDepth: MAX_NESTING,
      get locale() {
        return jobs.job.page.locale;
      },
      filters: siteFilters(context),
      lookup: (frame, tag) => {
        const value = lookupInSite(frame, tag, jobs.job);
        this.#tag = tag;
        if (value === undefined && jobs.job.unguarded) warnOfLostWords(tag, frame, context);
        if (value === undefined) warnOfMiscasedName(tag, frame, context);
        observer?.lookedUp(tag, value, frame, jobs.job);
        return value;
      },
      applyFilter(name, operands, tag, scope, frame) {
        jobs.job.filterFrame = frame;
        const result = applyFilter(name, operands, tag, scope);
        if (observer && !Object.hasOwn(context.code.filters, name)) observer.filtered({ name, operands, tag });
        return result;
      },
      text: (value, tag) => this.#text(value, tag),
      escape: (text) => ESCAPES[jobs.job.target](text),
      has: (name, tag) => this.#named(name, tag) !== undefined,
      load: (name, tag) => this.#load(name, tag),
      expand: expander(HOSTED, {}),
      finish: (text) => this.#finish(text),
    };
  }

  compile(tree: Tree, indentable: boolean): Render {
    checkFilters(
      tree,
      this.#env.filters,
      "the filters are listed in docs/filters.md, and the config file can add more",
    );
    this.#context.observer?.compiled(tree);
    const render = link(tree, HOSTED, { indentable })();
    const { measure } = this.#context.aids;
    return measure ? (frame, scope) => measure(tree.name, () => render(frame, scope)) : render;
  }

  compiled(template: TemplateFile): Render {
    let render = this.#compiled.get(template);
    if (!render) {
      render = this.compile(treeOfTemplate(template), true);
      this.#compiled.set(template, render);
    }
    return render;
  }

  /** Looks for a template, and notes that, whether or not it is there. */
  find(use: Use, name: string): TemplateFile | undefined {
    return this.#context.read(templateStep, `${use}:${name}`);
  }

  #named(name: string, { use, template }: TagInfo): TemplateFile | undefined {
    return this.find(use as Use, nameFrom(template, name, this.#context.settings.themes));
  }

  /** Renders a template for the page of the running job. */
  run(render: Render): string {
    const { views, jobs } = this.#context;
    const frame = { value: views.page(jobs.job.page).proxy, outer: { value: this.#globals } };
    return render(frame, { env: this.#env, indent: "", depth: 0, overrides: undefined }) as string;
  }

  #makeGlobals(): object {
    const { views, jobs, code, features } = this.#context;
    const lambdas = Object.entries(code.lambdas).map(([name, lambda]) => {
      const call = (source: string, tools: LambdaTools): unknown => {
        const { template: file, line, column } = this.#tag as TagInfo;
        return callUserCode(
          `lambda "${name}"`,
          (): Where => ({ file, line, column }),
          () => lambda(source, tools && { ...tools, render: (other) => unmaskAsEntities(tools.render(other)) }),
        );
      };
      return [name, call];
    });
    const globals = {
      markdown: (_: string, tools?: LambdaTools) => (tools ? markdownSection(tools.render, this.#context) : ""),
      ...Object.fromEntries(lambdas),
    };
    const values = features.flatMap((feature) => Object.entries(feature.values?.(this.#context) ?? {}));
    for (const [name, get] of values.filter(([name]) => !(name in globals)))
      Object.defineProperty(globals, name, { get, enumerable: true });
    for (const name of GLOBAL_NAMES) {
      const get =
        name === "page"
          ? () => views.page(jobs.job.page).proxy
          : () => views.of(globalStep, inEdition(jobs.job.page.edition, name));
      Object.defineProperty(globals, name, { get, enumerable: true });
    }
    return globals;
  }

  #text(value: unknown, tag: TagInfo): string {
    const { jobs, observer } = this.#context;
    const { job } = jobs;
    if (observer && tag.use === "escaped" && tag.path) observer.printedEscaped(tag as NameInfo, job);
    if (typeof value !== "string") return strictText(value, tag);
    return tag.use === "raw" ? job.printed(value) : value;
  }

  #load(name: string, tag: TagInfo): Render {
    const use = tag.use as Use;
    const template = this.#named(name, tag);
    if (template) {
      const render = this.compiled(template);
      // In Markdown, the line break that ends a partial's file would also end the heading or the table row around it.
      const isTrimmed = tag.inline && this.#context.jobs.job.target === "markdown";
      return isTrimmed ? (frame, scope) => (render(frame, scope) as string).replace(/\n$/, "") : render;
    }
    const templates = this.#context.input("templates");
    const folder = this.#context.settings.folders[use === "parent" ? "layouts" : "partials"];
    const isPlain = !/(?:^|\/)\.\.(?:\/|$)|^\//.test(name);
    const isFeatures = this.#context.features.some((feature) => feature.partials && feature.use?.includes(name));
    const hint =
      (isFeatures ? `turn it on with "use: { ${name}: true }" in the settings, or create it` : undefined) ??
      didYouMean(name, templates.names(use)) ??
      (isPlain ? `create ${folder}/${name}.mustache` : `a name reaches nothing outside ${folder}/`);
    throw new TemplateError(
      `there is no ${use === "parent" ? "layout" : "partial"} "${name}"`,
      tag,
      hintForUnnamedArguments(tag, hint, this.#context),
    );
  }

  #finish(text: string): string {
    const { job } = this.#context.jobs;
    if (++job.steps > MAX_STEPS || text.length > MAX_OUTPUT_LENGTH) throw tooMuchOutput(job.page);
    // V8 keeps a joined string as a tree of its parts, at 32 bytes a part, until something reads from it.
    if (text.length > 4096 && text.length < 32 * (job.steps - job.flattenedAt)) {
      /^./.test(text);
      job.flattenedAt = job.steps;
    }
    return text;
  }
}
