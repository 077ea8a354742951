import { withoutExtension } from "../content/data.js";
import type { Values } from "../content/values.js";
import { error, type Problem } from "../problems/problem.js";

export interface DataFile {
  /** Its path under data/. */
  readonly name: string;
  readonly file: string;
  readonly value: unknown;
}

export const dataKeysOf = (name: string): string[] => withoutExtension(name.normalize("NFC")).split("/");

/** `data`, in which `team/people.yaml` is `team.people`. The config's values win over files. */
export function dataTree(files: readonly DataFile[], fromConfig: Values, problems: Problem[]): Values {
  const root: Record<string, unknown> = Object.create(null);
  const owners = new Map<string, { file: string; isFolder: boolean }>();
  for (const { name, file, value } of files) {
    const keys = dataKeysOf(name);
    let holder = root;
    for (const [at, key] of keys.entries()) {
      const isFolder = at < keys.length - 1;
      const path = keys.slice(0, at + 1).join("/");
      const owner = owners.get(path) ?? { file, isFolder };
      if (owner.file !== file && !(owner.isFolder && isFolder)) {
        problems.push(
          error(
            "clash",
            { file },
            `${owner.file} and ${file} are both data.${path.replaceAll("/", ".")}`,
            "rename one",
          ),
        );
        break;
      }
      owners.set(path, owner);
      holder[key] = isFolder ? (holder[key] ?? Object.create(null)) : value;
      holder = holder[key] as typeof root;
    }
  }
  return Object.assign(root, fromConfig);
}
