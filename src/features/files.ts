// The `files` filter: the copied files in a page's folder, for galleries and lists of downloads.
import { addUnder } from "../content/grouping.js";
import { describe } from "../mustache/filter-operands.js";
import { isTruthy } from "../mustache/values.js";
import type { Context, Step } from "../render/context.js";
import type { Feature } from "../render/feature.js";
import { type Glance, glanceStep } from "../render/inputs.js";
import { linkStep, modelStep, subjectStep } from "../render/model.js";
import { idOfOperand } from "../render/nearest-page.js";
import { pathFromSource } from "../render/relative-links.js";
import { storedStep } from "../render/stored-step.js";
import type { CopiedFile } from "../site/copied-files.js";
import { editionOf, inEdition } from "../site/editions.js";
import { matcher } from "../site/globs.js";
import { type Subject, sourceOfId } from "../site/page.js";
import { folderAbove, folderOf } from "../site/urls.js";

/** By edition: the files of content/, under every folder that holds them at any depth. */
const foldersStep: Step<Map<string, CopiedFile[]>> = {
  name: "files by folder",
  compute(edition, context) {
    const folders = new Map<string, CopiedFile[]>();
    for (const one of editionOf(context.read(modelStep), edition)?.contentFiles ?? []) {
      for (let folder = folderOf(one.source); folder !== ""; folder = folderAbove(folder))
        addUnder(folders, folder, one);
      addUnder(folders, "", one);
    }
    return folders;
  },
};

interface Listed {
  readonly name: string;
  readonly url: string;
  readonly file: string;
}

/** By an edition, its language, a folder and a glob, as JSON. */
const listStep = storedStep("files", (key, context): Listed[] => {
  const [edition, lang, folder, glob]: [string, string, string, string] = JSON.parse(key);
  const matches = matcher([glob]);
  const { compare } = new Intl.Collator([lang, "en"], { numeric: true });
  return (context.read(foldersStep, edition).get(folder) ?? [])
    .map(({ source, file }) => ({ path: source.slice(folder.length), file }))
    .filter(({ path }) => matches(path))
    .sort((a, b) => compare(a.path, b.path))
    .flatMap(({ path, file }) => {
      const url = context.read(linkStep, inEdition(edition, folder + path));
      return url === undefined ? [] : { name: path.slice(folderOf(path).length), url, file };
    });
});

class ListedFile {
  readonly name: string;
  readonly url: string;
  readonly #size: () => number;

  constructor({ name, url, file }: Listed, context: Context) {
    this.name = name;
    this.url = url;
    this.#size = () => (context.read(glanceStep, file) as Glance).size;
  }

  get size(): number {
    return this.#size();
  }

  toString(): string {
    return this.url;
  }
}

function filesOf(page: unknown, globs: readonly unknown[], context: Context): ListedFile[] {
  const [glob] = globs.length === 0 ? ["*"] : globs;
  if (typeof glob !== "string" || globs.length > 1)
    throw new Error(`it takes one glob in quotes, as in files: "*.{jpg,png}", and got ${describe(globs.at(-1))}`);
  if (!isTruthy(page)) return [];
  const { id, edition, locale } = context.read(subjectStep, idOfOperand(page, 'files: "*.jpg"', context)) as Subject;
  const [steps = ""] = /^(?:\.{0,2}\/)*/.exec(glob) ?? [];
  const folder = pathFromSource(steps, sourceOfId(id));
  return context
    .read(listStep, JSON.stringify([edition, locale.lang, folder, glob.slice(steps.length)]))
    .map((one) => new ListedFile(one, context));
}

export const files: Feature = {
  steps: [foldersStep, listStep],
  filters: (context) => ({ files: (page: unknown, ...globs: unknown[]) => filesOf(page, globs, context) }),
};
