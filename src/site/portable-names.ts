// Names in the output that serve on Linux, and go wrong on another system.
import { foldName } from "../content/paths.js";
import { type Problem, warning } from "../problems/problem.js";
import { type Output, whereOf } from "./outputs.js";
import { folderAbove, folderOf } from "./urls.js";

const NOT_ON_WINDOWS = /([<>:"|?*\\\p{Cc}])|([. ])(?:\/|$)|(?:^|\/)(con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:[./]|$)/iu;

function whyNotOnWindows(path: string): string | undefined {
  const [, letter, ending, device] = NOT_ON_WINDOWS.exec(path) ?? [];
  if (letter) return `a name there cannot have ${JSON.stringify(letter)} in it`;
  if (ending) return `a name there cannot end in a ${ending === "." ? "dot" : "space"}`;
  return device && `"${device}" is the name of a device there`;
}

/** One warning a source, however many pages it makes. */
function warnOfWindows(outputs: readonly Output[]): Problem[] {
  const byFile = new Map<string, Problem>();
  for (const output of outputs) {
    const why = whyNotOnWindows(output.path);
    if (!why || byFile.has(output.file)) continue;
    const hint =
      output.kind === "copy"
        ? "rename it, if the site is ever built or checked out on Windows"
        : "if the site is ever built on Windows, give it another address; in a permalink, {{title | slug}} makes a plain name";
    const message = `Windows cannot hold ${JSON.stringify(output.path)}: ${why}`;
    byFile.set(output.file, warning("unportable-name", whereOf(output), message, hint));
  }
  return [...byFile.values()];
}

function warnOfCase(outputs: readonly Output[]): Problem[] {
  const problems: Problem[] = [];
  const seen = new Set([""]);
  const first = new Map<string, { folder: string; file: string }>();
  for (const output of outputs) {
    for (let folder = folderOf(output.path); !seen.has(folder); folder = folderAbove(folder)) {
      seen.add(folder);
      // The folder above is left as it is, so that a pair is not told of again for each folder inside it.
      const above = folderAbove(folder);
      const key = above + foldName(folder.slice(above.length));
      const other = first.get(key);
      if (!other) first.set(key, { folder, file: output.file });
      else {
        const message = `${other.file} writes into ${other.folder} and ${output.file} into ${folder}, which are one folder on macOS and Windows`;
        const hint = "spell both the same way, or a site that is built there has dead links on most hosts";
        problems.push(warning("unportable-name", whereOf(output), message, hint));
      }
    }
  }
  return problems;
}

export const warnOfNames = (outputs: readonly Output[]): Problem[] => [
  ...warnOfWindows(outputs),
  ...warnOfCase(outputs),
];
