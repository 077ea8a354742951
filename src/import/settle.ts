// Tries the new site, and takes out of its way whatever keeps it from building. Nothing is deleted.
import { existsSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "../check/inspection.js";
import { isValues, type Values } from "../content/values.js";
import { placeIn } from "../output/new-folder.js";
import type { Problem } from "../problems/problem.js";
import type { NewSite } from "./new-site/new-site.js";
import type { OldFolder } from "./old-folder.js";
import { mapAt, parseLooseYaml, toYaml, without } from "./old-values.js";

export const SET_ASIDE = "set-aside";

/** The settings with the one that `line` is part of under another name, or `undefined` if it is part of none. */
function withoutSetting(text: string, line: number): string | undefined {
  const above = text.split("\n").slice(0, line);
  const start = above.findLastIndex((one) => /^\w/.test(one));
  const key = /^\w+/.exec(above[start] ?? "")?.[0];
  const settings = parseLooseYaml(text);
  if (key === undefined || key === "old_settings" || !isValues(settings)) return undefined;
  const inner = above.slice(start).findLast((one) => /^ {2}[^\s-]/.test(one));
  const [name] = Object.keys((inner && parseLooseYaml(inner.replace(/: .*/, ":"))) || {});
  const rest: Values =
    name === undefined ? without(settings, [key]) : { ...settings, [key]: without(mapAt(settings, key), [name]) };
  const taken = name === undefined ? { [key]: settings[key] } : { [`${key}.${name}`]: mapAt(settings, key)[name] };
  return toYaml({ ...rest, old_settings: { ...mapAt(settings, "old_settings"), ...taken } });
}

/** A layout that fails on one page's values is not itself at fault. */
function blamed(problem: Problem): Problem {
  const page = /\(rendering (content\/.*)\)$/.exec(problem.message)?.[1];
  return page ? { ...problem, file: page } : problem;
}

/** Gives the errors that are left. */
export async function settle(site: NewSite, folder: string, old: OldFolder): Promise<Problem[]> {
  const pages = new Map(site.pages.map((page) => [`content/${page.source}`, page]));
  const rewrite = (file: string, text: string): void => {
    site.written.set(file, text);
    writeFileSync(join(folder, file), text);
  };
  const mend = ({ file, line, code, message }: Problem): boolean => {
    const page = pages.get(file);
    const settings = file === "site.yaml" && withoutSetting(String(site.written.get(file)), line ?? 0);
    const aside = `${SET_ASIDE}/${file}`;
    if (page) {
      pages.delete(file);
      rewrite(file, page.plainText(code !== "clash" && code !== "url"));
      old.note(
        `this page did not build (${message}), so its tags are text and its front matter is under "old_values"`,
        page.file,
      );
    } else if (settings) {
      rewrite(file, settings);
      old.note(`a setting did not build (${message}), so it is under "old_settings"`, file);
    } else if (
      /^(?:content|data|i18n|partials|public)\//.test(file) &&
      existsSync(join(folder, file)) &&
      !existsSync(join(folder, aside))
    ) {
      renameSync(join(folder, file), placeIn(folder, aside));
      if (file.startsWith("partials/")) rewrite(file, "{{{@inner}}}\n");
      old.note(`this did not build (${message}), so it is set aside`, aside);
    } else return false;
    return true;
  };
  for (;;) {
    const { report } = await inspect({ root: folder }, {});
    const errors = report.problems.filter(({ severity }) => severity === "error");
    const byFile = new Map(errors.map(blamed).map((problem) => [problem.file, problem]));
    if (![...byFile.values()].map(mend).includes(true)) return errors;
  }
}
