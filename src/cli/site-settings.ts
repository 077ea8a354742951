import { resolve } from "node:path";
import { locate } from "../content/locate.js";
import { realPath } from "../output/out-path.js";
import { hasErrors, type Problem } from "../problems/problem.js";
import type { Settings } from "../site/settings.js";
import { SiteFolder } from "../sources/site-folder.js";
import { printProblems } from "./problems.js";

/** A site's settings, for a command that builds nothing. `undefined` if they are broken, which is then printed. */
export function settingsOf(folder: string): Settings | undefined {
  const root = realPath(resolve(folder));
  const problems: Problem[] = [];
  const settings = new SiteFolder(root, { root: folder }).settings(problems).value();
  if (!hasErrors(problems)) return settings;
  printProblems(locate(problems.map(settings.placed), root));
  return undefined;
}
