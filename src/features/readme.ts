// README.md as its folder's page, as GitHub shows it.
import { attempt, type Problem } from "../problems/problem.js";
import type { Feature } from "../render/feature.js";
import { themeOf } from "../site/layers.js";
import { readName } from "../site/names.js";
import type { Reader } from "../site/reader.js";
import { folderOf } from "../site/urls.js";

const README = /(?:^|\/)readme\.(?:md|markdown)$/i;

const isOn = (use: Reader, problems: Problem[]): boolean => attempt(problems, () => use.flag("readme")) === true;

export const readme: Feature = {
  use: ["readme"],
  documents(documents, context) {
    if (!isOn(context.settings.use, [])) return documents;
    // The folders whose address another source of the site's has: an index in them, or a page of their name beside them.
    const taken = new Set<string>();
    const isOwn = ({ file }: { file: string }): boolean => !themeOf(file, context.settings.themes);
    for (const { source, kind } of documents.filter(isOwn)) {
      const { folder, isIndex, name, type } = readName(source, kind);
      if (type === "html") taken.add(isIndex ? folder : `${folder}${name}/`);
    }
    for (const { source } of context.input("contentFiles").filter(isOwn))
      if (source === `${folderOf(source)}index.html`) taken.add(folderOf(source));

    return documents.map((document) => {
      const folder = folderOf(document.source);
      if (!README.test(document.source) || taken.has(folder)) return document;
      taken.add(folder);
      return { ...document, isIndex: true };
    });
  },
  plan(outputs, { settings }, problems) {
    isOn(settings.use, problems);
    return outputs;
  },
};
