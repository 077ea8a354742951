import type { Problem } from "../content/problem.js";
import type { Values } from "../content/values.js";
import type { Code } from "../render/config.js";
import { modelTemplates } from "../render/model-templates.js";
import type { Settings } from "../site/settings.js";
import { modelSite, type Site } from "../site/site.js";
import { dataTree } from "./data-tree.js";
import type { Loaded } from "./sources.js";

interface Given {
  readonly settings: Settings;
  readonly code: Code;
  readonly configData: Values;
  readonly loaded: Loaded;
  readonly includesDrafts: boolean;
}

/** Everything that the model is made from, as a list that two builds can compare item by item. */
function ingredients({ settings, code, configData, loaded, includesDrafts }: Given): unknown[] {
  const copied = [...loaded.contentFiles, ...loaded.publicFiles].map(({ file }) => file);
  const fromConfig = Object.entries(configData).flat();
  return [settings, code, includesDrafts, ...fromConfig, ...loaded.documents, ...loaded.dataFiles, ...copied];
}

/** Models a site, unless nothing that the model is made from has changed, as after an edit to a body or a template. */
export class Modeller {
  #last: { ingredients: readonly unknown[]; site: Site; problems: readonly Problem[] } | undefined;

  model(given: Given): { site: Site; problems: readonly Problem[] } {
    const now = ingredients(given);
    const last = this.#last;
    if (last?.ingredients.length === now.length && now.every((item, at) => item === last.ingredients[at])) return last;

    const { settings, code, configData, loaded, includesDrafts } = given;
    const problems: Problem[] = [];
    const data = dataTree(loaded.dataFiles, configData, problems);
    const render = modelTemplates({ site: settings.values, data }, code, settings.locale);
    this.#last = {
      ingredients: now,
      site: modelSite({ ...loaded, data, includesDrafts }, { settings, render, problems }),
      problems,
    };
    return this.#last;
  }
}
