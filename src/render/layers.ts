import type { Folders } from "../site/settings.js";
import type { Context } from "./context.js";
import type { SourceFile } from "./inputs.js";

/** The file of this name from every layer that has one, the site's first. `context.file` gives just the uppermost. */
export function filesIn(role: Exclude<keyof Folders, "out">, name: string, context: Context): SourceFile[] {
  const { folders, themes } = context.settings;
  const found = [folders[role], ...themes.map(({ folder }) => `${folder}/${role}`)].flatMap(
    (folder) => context.file(folder === "." ? name : `${folder}/${name}`) ?? [],
  );
  return [...new Map(found.map((one) => [one.file, one])).values()];
}
