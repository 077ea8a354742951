import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { withSlashes } from "../content/paths.js";
import { entryAt } from "../content/stamp.js";
import { didYouMean } from "../mustache/nearest.js";
import { SiteError } from "../problems/problem.js";
import { explainSystemError } from "../problems/system-error.js";
import type { Settings } from "../site/settings.js";
import { Discovery, type Found } from "../sources/discover.js";
import { command } from "./command.js";
import { settingsOf } from "./site-settings.js";
import { printable } from "./terminal.js";

/** What the site's themes have in their folders, the uppermost of each, by the path that a copy in the site would have. */
function themeFiles({ themes, folders: { out: _, ...folders } }: Settings): Map<string, Found & { inTheme: string }> {
  const files = themes.toReversed().flatMap(({ path, folder }) => {
    const discovery = new Discovery(path, false, [], folder);
    return Object.entries(folders).flatMap(([role, inSite]) =>
      (discovery.folder(role, { asItIs: role === "public" }) ?? []).map(
        (found) => [posix.join(inSite, found.name), { ...found, inTheme: `${role}/${found.name}` }] as const,
      ),
    );
  });
  return new Map(files.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)));
}

export const run = command("eject", {
  usage: "[file] [dir]",
  about:
    "Copies a file of the theme into the site in dir (default: here), where it takes the place of the theme's. It never overwrites. Without a file, it lists them.",
  positionals: [0, 2],
  flags: {},
  run({ positionals: [typed, root = "."] }) {
    const settings = settingsOf(root);
    if (!settings) return 1;
    if (settings.themes.length === 0)
      throw new SiteError("theme", settings, "this site has no theme", 'name one, as in "use: { theme: docs }"');
    const files = themeFiles(settings);
    if (typed === undefined) {
      process.stdout.write(printable([...files.keys()].map((file) => `${file}\n`).join("")));
      return 0;
    }
    const asked = posix.normalize(withSlashes(typed));
    const [file, found] = [...files].find(([path, one]) => [path, one.inTheme, one.file].includes(asked)) ?? [];
    if (!file || !found) {
      const named = [...files.keys()].find((path) =>
        [path, posix.parse(path).name, posix.basename(path)].includes(asked),
      );
      const hint = named ? `did you mean "${named}"?` : (didYouMean(asked, files.keys()) ?? '"msite eject" lists them');
      throw new SiteError("names-nothing", { file: asked }, "the theme has no such file", hint);
    }
    const copy = join(root, file);
    if (entryAt(copy)) {
      const hint = "nothing was changed; to start again from the theme's, move this one away";
      throw new SiteError("exists", { file }, "the site already has this file", hint);
    }
    try {
      mkdirSync(dirname(copy), { recursive: true });
      // A copy would keep the mode of a file that was installed read-only.
      writeFileSync(copy, readFileSync(found.path), { flag: "wx" });
    } catch (thrown) {
      throw explainSystemError(thrown, "write it", file);
    }
    process.stdout.write(`${printable(`Copied ${found.file} to ${file}.`)}\n`);
    return 0;
  },
});
