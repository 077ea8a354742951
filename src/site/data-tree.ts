import { decideColumns, type Langs } from "../content/csv-columns.js";
import { doubtsOfTable } from "../content/csv-doubts.js";
import { isTable, withoutExtension } from "../content/data.js";
import type { Values } from "../content/values.js";
import { error, type Problem, type Where } from "../problems/problem.js";

export interface DataFile {
  /** Its path under data/. */
  readonly name: string;
  readonly file: string;
  readonly value: unknown;
  readonly warnings: readonly Problem[];
}

const dataKeysOf = (name: string): string[] => withoutExtension(name.normalize("NFC")).split("/");

/** The file that holds a part of `data`, and the keys in it. */
export function whereInData(
  files: readonly DataFile[],
  fromConfig: Values,
  keys: readonly string[],
): Where | undefined {
  if (Object.hasOwn(fromConfig, keys[0] ?? "")) return undefined;
  const holder = files.find(({ name }) => dataKeysOf(name).every((key, at) => key === keys[at]));
  return holder && { file: holder.file, keys: keys.slice(dataKeysOf(holder.name).length) };
}

function contentOf({ file, value, warnings }: DataFile, langs: Langs, problems: Problem[]): unknown {
  const rows = isTable(file) ? (value as Values[]) : undefined;
  for (const problem of rows ? doubtsOfTable(rows, file, langs.writtenIn) : warnings) problems.push(problem);
  return rows ? decideColumns(rows, langs) : value;
}

/** `data`, in which `team/people.yaml` is `team.people`. The config's values win over files. */
export function dataTree(files: readonly DataFile[], fromConfig: Values, langs: Langs, problems: Problem[]): Values {
  const root: Record<string, unknown> = Object.create(null);
  const owners = new Map<string, { file: string; isFolder: boolean }>();
  for (const one of files) {
    const { name, file } = one;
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
      holder[key] = isFolder ? (holder[key] ?? Object.create(null)) : contentOf(one, langs, problems);
      holder = holder[key] as typeof root;
    }
  }
  return Object.assign(root, fromConfig);
}
