import { foldName } from "../content/paths.js";
import { error, type Problem, type Where } from "../problems/problem.js";
import type { Page } from "./page.js";
import { folderAbove, folderOf } from "./urls.js";

/** One file of the built site. */
export interface Output {
  /** Its path under the output folder. */
  readonly path: string;
  /** The name of the step that makes it, and that step's key. */
  readonly kind: string;
  readonly key: string;
  /** The source that asks for it, from the site's folder. */
  readonly file: string;
  /** It has its path in the plan, and is written only if a step emits it. */
  readonly isHeld?: boolean;
  /** What asks for it there, such as "an alias", where that is not the file itself. */
  readonly asked?: { readonly as: string; readonly keys: readonly string[] };
}

/** The place that gives an output its path. */
export const whereOf = ({ file, kind, asked }: Output): Where => ({
  file,
  keys: kind === "page" ? ["permalink"] : asked?.keys,
});

const nameOf = ({ file, asked }: Output): string => (asked ? `${asked.as} in ${file}` : file);

/** The outputs that have a path to themselves. Two that would be one file on some system, or a file and a folder of one name, are an error. */
export function claimPaths(
  outputs: readonly Output[],
  pages: ReadonlyMap<string, Page>,
  problems: Problem[],
): Output[] {
  const claimed = new Map<string, Output>();
  const clash = (output: Output, other: Output, message: string): Problem => {
    const { file, kind, key } = output;
    const isRepeat = file === other.file && kind === "page" && pages.get(key)?.item !== undefined;
    const hint = isRepeat
      ? 'give each item its own address, as in permalink: "/parts/{{id}}/"'
      : "rename one, or change its permalink";
    return error("clash", whereOf(output), message, hint);
  };
  for (const output of outputs) {
    const key = foldName(output.path);
    const other = claimed.get(key);
    if (other) {
      const target =
        other.path === output.path
          ? output.path
          : `${other.path} and ${output.path}, which are one file on some systems`;
      const who =
        other.file === output.file && other.kind === output.kind
          ? `two pages from ${output.file}`
          : `${nameOf(other)} and ${nameOf(output)}`;
      problems.push(clash(output, other, `${who} both write ${target}`));
      continue;
    }
    claimed.set(key, output);
  }
  const folders = new Set([""]);
  for (const [key, output] of claimed) {
    for (let folder = folderOf(key); !folders.has(folder); folder = folderAbove(folder)) {
      folders.add(folder);
      const other = claimed.get(folder.slice(0, -1));
      if (!other) continue;
      const message = `${nameOf(other)} writes the file ${other.path}, and ${nameOf(output)} needs a folder of that name`;
      problems.push(clash(output, other, message));
      claimed.delete(folder.slice(0, -1));
    }
  }
  return [...claimed.values()];
}
