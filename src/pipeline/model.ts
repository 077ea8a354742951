import { randomUUID } from "node:crypto";
import { SiteDate } from "../content/dates.js";
import { digest } from "../content/digest.js";
import { isValues, type Values } from "../content/values.js";
import { MOMENT } from "../mustache/compare.js";
import type { Problem } from "../problems/problem.js";
import type { Code } from "../render/config.js";
import type { Model } from "../render/context.js";
import { modelTemplates } from "../render/model-templates.js";
import { dataTree } from "../site/data-tree.js";
import { originOf } from "../site/make-page.js";
import type { Plan, Planned } from "../site/outputs.js";
import { type Origin, type Subject, sourceOfId } from "../site/page.js";
import type { Settings } from "../site/settings.js";
import { modelSite, type Site } from "../site/site.js";
import type { Loaded } from "../sources/sources.js";

export interface Ingredients {
  readonly settings: Settings;
  /** Stands for all that the settings were read from. */
  readonly settingsDigest: string;
  readonly code: Code;
  readonly configData: Values;
  readonly loaded: Loaded;
  readonly includesDrafts: boolean;
}

/** Config data as text. What JSON cannot tell apart, such as a class's instance, is never the same twice. */
function nameOfData(data: Values): string {
  try {
    return JSON.stringify(data, function (this: Values, key: string) {
      const value = this[key];
      if (value instanceof SiteDate) return `date ${JSON.stringify(value[MOMENT])}`;
      if (typeof value === "object" || typeof value === "function")
        return value === null || Array.isArray(value) || isValues(value) ? value : randomUUID();
      return `${typeof value} ${String(value)}`;
    });
  } catch {
    return randomUUID();
  }
}

/** Bodies and templates are not among what a model is made from, so editing one leaves this name as it was. */
export function nameOfModel({ settingsDigest, configData, loaded, includesDrafts }: Ingredients): string {
  const parts = [settingsDigest, String(includesDrafts), nameOfData(configData)];
  for (const { valueDigest } of loaded.pages.values()) parts.push(valueDigest);
  for (const [name, { digest }] of loaded.dataFiles) parts.push(name, digest);
  for (const { file } of [...loaded.contentFiles, ...loaded.publicFiles]) parts.push(file);
  return digest(parts.join("\0"));
}

export class LazyModel implements Model {
  readonly name: string;
  readonly #given: Ingredients;
  readonly #origins = new Map<string, Origin>();
  #site: Site | undefined;
  #plan: Plan | undefined;
  #savedPlan: string | undefined;

  /** `savedPlan` is what `savePlan` gave for a model of this name. */
  constructor(name: string, given: Ingredients, savedPlan?: string) {
    this.name = name;
    this.#given = given;
    this.#savedPlan = savedPlan;
  }

  get site(): Site {
    if (this.#site) return this.#site;
    const { settings, code, configData, loaded, includesDrafts } = this.#given;
    const problems: Problem[] = [];
    const data = dataTree(
      Array.from(loaded.dataFiles.values(), ({ value }) => value),
      configData,
      problems,
    );
    const documents = Array.from(loaded.pages.values(), ({ value }) => value);
    const render = modelTemplates({ site: settings.values, data }, code, settings.locale);
    this.#site = modelSite({ ...loaded, documents, data, includesDrafts }, { settings, render, problems });
    this.#plan ??= { outputs: this.#site.outputs, problems };
    return this.#site;
  }

  get plan(): Plan {
    if (this.#plan) return this.#plan;
    if (this.#savedPlan === undefined) return this.site && this.plan;
    const [problems = "", ...fields] = this.#savedPlan.split("\0");
    const outputs = new Map<string, Planned>();
    for (let at = 0; at < fields.length; at += 3) {
      const path = fields[at] as string;
      outputs.set(path, { path, kind: fields[at + 1] as Planned["kind"], file: fields[at + 2] as string });
    }
    this.#plan = { outputs, problems: JSON.parse(problems) };
    return this.#plan;
  }

  savePlan(): string {
    if (this.#savedPlan === undefined) {
      const fields = [JSON.stringify(this.plan.problems)];
      for (const { path, kind, file } of this.plan.outputs.values()) fields.push(path, kind, file);
      this.#savedPlan = fields.join("\0");
    }
    return this.#savedPlan;
  }

  subject(id: string): Subject {
    const source = sourceOfId(id);
    const { settings, loaded } = this.#given;
    const document = this.#site ? undefined : loaded.pages.get(source)?.value;
    if (!document) return this.site.pages.get(id) as Subject;
    if (!this.#origins.has(source)) this.#origins.set(source, originOf(document, { settings, problems: [] }));
    return { id, origin: this.#origins.get(source) as Origin };
  }
}
