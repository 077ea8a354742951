// README.md as its folder's page, as GitHub shows it.
import { attempt } from "../problems/problem.js";
import type { Feature } from "../render/feature.js";
import { isBare, themeOf } from "../site/layers.js";
import { readName } from "../site/names.js";
import { folderOf } from "../site/urls.js";

const README = /(?:^|\/)readme\.(?:md|markdown)$/i;

export const readme: Feature = {
  use: ["readme"],
  model(sources, next) {
    const { documents, contentFiles, settings, problems } = sources;
    if (!attempt(problems, () => settings.use.flag("readme"))) return next(sources);
    // The folders whose address another source of the site's has: an index in them, or a page of their name beside them.
    const taken = new Set<string>();
    const isOwn = ({ file }: { file: string }): boolean => !themeOf(file, settings.themes);
    for (const { source, kind } of documents.filter(isOwn)) {
      const { folder, isIndex, name, type } = readName(source, kind);
      if (type === "html") taken.add(isIndex ? folder : `${folder}${name}/`);
    }
    // In a bare folder, such a file is another tool's.
    for (const { source } of isBare(settings.themes) ? [] : contentFiles.filter(isOwn))
      if (source === `${folderOf(source)}index.html`) taken.add(folderOf(source));

    const marked = documents.map((document) => {
      const folder = folderOf(document.source);
      if (!README.test(document.source) || taken.has(folder)) return document;
      taken.add(folder);
      return { ...document, isIndex: true };
    });
    return next({ ...sources, documents: marked });
  },
};
