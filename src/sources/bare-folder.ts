// A folder of Markdown that was never meant for msite: it has no content/ and no settings file.
import { basename, dirname, join } from "node:path";
import { BUILT_IN_THEME } from "../content/file-names.js";
import { type Split, splitFrontMatter } from "../content/front-matter.js";
import { entryAt } from "../content/stamp.js";
import { type Problem, problemOf, SiteError } from "../problems/problem.js";
import { BARE_THEME } from "../site/layers.js";
import { kindOf } from "../site/names.js";
import { FOLDERS, isSettingsFile } from "../site/settings.js";
import type { Discovery, Found } from "./discover.js";
import type { Written } from "./themes.js";

/** Names that say nothing of what a folder is about. */
const COMMON_NAME = /^(?:docs?|documentation|src|source|content|pages|manual|guide|book|wiki|en)$/i;

export function looksBare(discovery: Discovery): boolean {
  const content = entryAt(discovery.pathOf(FOLDERS.content));
  return (!content || content.isFile()) && !discovery.topNames().some(isSettingsFile);
}

function titleOf(folder: string): string {
  const [name, above] = [basename(folder), dirname(folder)];
  return COMMON_NAME.test(name) && basename(above) ? titleOf(above) : name;
}

/** No subfolder is special, so all but the pages' folder are named where nothing is ever read. */
export const bareSettings = (root: string): Written => ({
  file: `${BUILT_IN_THEME}${BARE_THEME}/site.yaml`,
  values: {
    title: titleOf(root),
    folders: { ...Object.fromEntries(Object.keys(FOLDERS).map((role) => [role, `.theme/${role}`])), content: "." },
  },
});

export const isMarkdown = ({ name }: Found): boolean => kindOf(name) === "markdown";

/** All that is in the folder, but for packages and the output folder. */
export function bareFiles(discovery: Discovery): Found[] {
  const [out = ""] = discovery.generated;
  const isOutput = ({ path }: Found): boolean => path.startsWith(join(out, "/"));
  const files = discovery.folder(".", { skipsPackages: true }) ?? [];
  // No build writes Markdown, so this is somebody's work, which `--clean` would remove.
  const source = files.find((one) => isOutput(one) && isMarkdown(one));
  if (source)
    throw new SiteError(
      "output-folder",
      source,
      "the output folder holds this page",
      "choose a folder of its own, such as dist",
    );
  return files.filter((one) => !isOutput(one));
}

const BLOCK = /^\s*(---|\+\+\+)\w* *\n((?: *#.*\n|\n)*[\w-]+ *[:=][\s\S]*?\n)\1 *(?:\n|$)/;

/** Front matter that cannot be parsed is a warning. What its lines plainly say still holds, so a draft stays a draft. */
export function splitLeniently(text: string, file: string, allowBareJson = true, warnings: Problem[] = []): Split {
  try {
    return splitFrontMatter(text, file, allowBareJson, warnings);
  } catch (thrown) {
    const [whole = "", , block = ""] = BLOCK.exec(text) ?? [];
    warnings.push({ ...problemOf(thrown), severity: "warning" });
    const pairs = block.matchAll(/^(title|description|draft|published) *[:=] *(["']?)(\S.*?)\2 *$/gm);
    return {
      frontMatter: Object.fromEntries(Array.from(pairs, ([, key, , value]) => [key, value])),
      bodyOffset: whole.length,
      bodyLine: whole.split("\n").length,
    };
  }
}
