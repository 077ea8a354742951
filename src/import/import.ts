import { constants, copyFileSync, existsSync, mkdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

import { entryAt } from "../content/stamp.js";
import { placeIn, refuseTaken } from "../output/new-folder.js";
import { type Problem, SiteError } from "../problems/problem.js";
import { Partials } from "./body/partials.js";
import { generatorOf } from "./generators.js";
import { templateNames } from "./new-site/look.js";
import { newSite } from "./new-site/new-site.js";
import { NOTES_FILE, notesText, placedNotes } from "./notes.js";
import { isInside, type Note, OldFolder } from "./old-folder.js";
import { SET_ASIDE, settle } from "./settle.js";

export interface ImportOptions {
  readonly from: string;
  readonly to: string;
  /** Gives the docs theme to a site that would get the starter's layouts. */
  readonly isManual: boolean;
}

export interface ImportReport {
  readonly generator: string;
  readonly isManual: boolean;
  readonly pages: number;
  readonly withheld: number;
  readonly files: number;
  readonly redirects: number;
  /** Each names a file of the new site, or else one of the old by its whole path. */
  readonly notes: readonly Note[];
  /** What still keeps the site from building. */
  readonly errors: readonly Problem[];
}

/** A site in the same folder would be mixed with the new one, and its config would be run. */
const SITE_NAMES = [
  "site.yaml",
  "site.yml",
  "site.json",
  "site.toml",
  "msite.config.js",
  "msite.config.mjs",
  "content",
  "layouts",
  "partials",
  "data",
  "public",
];

const realPathOf = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path));

/** Does what `msite import` does. */
export async function importSite({ from, to, isManual }: ImportOptions): Promise<ImportReport> {
  if (!existsSync(from) || !statSync(from).isDirectory())
    throw new SiteError("import", { file: from }, "there is no such folder", "name the folder of the old site first");
  const old = new OldFolder(from);
  const generator = generatorOf(old, from);
  if (isInside(realPathOf(resolve(to)), old.root))
    throw new SiteError(
      "import",
      { file: to },
      "this lies in the old site, which import leaves as it is",
      "name a folder beside it",
    );
  refuseTaken(to, [...SITE_NAMES, NOTES_FILE, SET_ASIDE]);

  const partials = new Partials(templateNames());
  const read = generator.read(old, partials, generator.settingsFile, isManual);
  const site = newSite(read, partials, old);
  if (entryAt(join(to, ".gitignore"))) site.written.delete(".gitignore");
  refuseTaken(to, [...site.written.keys(), ...site.copied.keys()]);
  mkdirSync(join(to, "content"), { recursive: true });
  for (const [path, content] of site.written) writeFileSync(placeIn(to, path), content, { flag: "wx" });
  for (const [path, file] of site.copied)
    copyFileSync(join(old.root, file), placeIn(to, path), constants.COPYFILE_EXCL);

  const errors = await settle(site, to, old);
  const notes = placedNotes(old, site, from, generator.settingsFile);
  if (notes.length > 0) writeFileSync(join(to, NOTES_FILE), notesText(generator.name, notes), { flag: "wx" });
  const withheld = site.pages.filter((page) => page.withheld).length;
  return {
    generator: generator.name,
    isManual: read.isManual,
    pages: site.pages.length - withheld,
    withheld,
    files: site.copied.size,
    redirects: site.redirects,
    notes,
    errors,
  };
}
