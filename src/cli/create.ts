import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { withSlashes } from "../content/paths.js";
import { placeIn, refuseTaken } from "../output/new-folder.js";

import { explainSystemError } from "../problems/system-error.js";
import { PACKAGE_ROOT, VERSION } from "../store/version.js";
import { command, UsageError } from "./command.js";
import { ownTarball, packageFiles } from "./own-tarball.js";

const TARBALL = `vendor/msite-${VERSION}.tgz`;
/** What a host is to build with. Left to itself, it may choose a Node that is too old. */
const HOSTS_NODE = "24";

function manifestFor(folder: string): string {
  const name = basename(resolve(folder))
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
  const manifest = {
    name: name === "" || name === "msite" ? "my-site" : name,
    private: true,
    type: "module",
    engines: JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).engines,
    scripts: { start: "msite dev", dev: "msite dev", build: "msite build", check: "msite check" },
    dependencies: { msite: `file:${TARBALL}` },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** What lets a site be built with `npm run build`, here and on a host. */
export function projectFiles(folder: string): Map<string, string | Buffer> {
  const files = new Map<string, string | Buffer>();
  if (!existsSync(join(folder, ".nvmrc"))) files.set(".nvmrc", `${HOSTS_NODE}\n`);
  return files.set("package.json", manifestFor(folder)).set(TARBALL, ownTarball());
}

function filesFor(folder: string, from: string): Map<string, string | Buffer> {
  // npm leaves a file named .gitignore out of a package, so the starter's goes without its dot.
  const starter = packageFiles(from).map(
    (path) =>
      [
        path.slice(from.length + 1).replace(/^gitignore$/, ".gitignore"),
        readFileSync(join(PACKAGE_ROOT, path)),
      ] as const,
  );
  return new Map([...starter, ...projectFiles(folder)]);
}

export const run = command("create", {
  usage: "[dir]",
  about:
    "Starts a site in dir (default: here) from the starter. It never overwrites anything. `create-site` does the same.",
  positionals: [0, 1],
  flags: { theme: { value: "docs", help: "start a manual with the docs theme, in place of the starter" } },
  run(args) {
    const [folder = "."] = args.positionals;
    const theme = args.text("theme");
    if (theme !== undefined && theme !== "docs") throw new UsageError(`--theme must be docs, not "${theme}"`);
    const files = filesFor(folder, theme ? "starter-docs" : "starter");
    try {
      refuseTaken(folder, files.keys());
      for (const [path, content] of files) writeFileSync(placeIn(folder, path), content, { flag: "wx" });
    } catch (thrown) {
      throw explainSystemError(thrown, "create the site", folder);
    }
    const enter =
      folder === "." ? "" : `  cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(withSlashes(folder))}\n`;
    process.stdout.write(
      `Created a site in ${resolve(folder)}. To see it:\n\n${enter}  npm install\n  npm run dev\n\n"npm run build" writes it into dist/.\n`,
    );
    return 0;
  },
});
