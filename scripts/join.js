// Finding and reading a hundred modules takes Node longer than a small rebuild. So `msite build` and what its other
// threads run each become one CommonJS file in lib/joined/, with the packages that most builds need.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const root = fileURLToPath(new URL("..", import.meta.url));

const ENTRIES = { build: "lib/cli/build-alone.js", thread: "lib/pipeline/worker.js" };

/** package.json gives each an exact version, so that the joined copy is the one that the other commands load. */
export const PACKAGES = ["entities", "fast-glob", "github-slugger", "gray-matter", "js-yaml", "marked", "picomatch"];

/** The folder of the package that a module belongs to, unless it is one of ours. */
const packageOf = (path) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(relative(root, path))?.[0];

const isJoined = (name) => PACKAGES.includes(name.split("/")[0]);

const plugin = {
  name: "msite",
  resolveId(name, importer) {
    // gray-matter is handed our YAML reader, so its own older one would be loaded for nothing.
    if (name === "js-yaml") return this.resolve(name, join(root, "package.json"), { kind: "import-statement" });
    const isWanted = /^(?:[./\0]|\w:)/.test(name) || isJoined(name) || packageOf(importer);
    return isWanted ? null : { id: name, external: true };
  },
  transform: (code, path) =>
    packageOf(path)
      ? null
      : code
          .replace(/\blazy\("([^"]+)"\)/g, (call, name) => (isJoined(name) ? `() => require("${name}")` : call))
          // Code from V8's cache cannot import, so the loader hands it a function that does.
          .replace(/\bawait import\((?!")/g, "await importModule("),
};

function notice(folder) {
  const read = (name) => readFileSync(join(root, folder, name), "utf8").trim();
  const { name, version } = JSON.parse(read("package.json"));
  const licence = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} has no licence file to pass on`);
  return `${name} ${version}\n\n${read(licence)}\n`;
}

export async function joinModules() {
  const folders = new Set();
  for (const [name, input] of Object.entries(ENTRIES)) {
    const { output } = await build({
      input: join(root, input),
      cwd: root,
      platform: "node",
      plugins: [plugin],
      // gray-matter has an `eval`, in the engine that we replace.
      checks: { eval: false },
      output: {
        file: join(root, `lib/joined/${name}.cjs`),
        format: "cjs",
        strict: true,
        codeSplitting: false,
        comments: false,
        // Plain ASCII is several times quicker to read.
        minify: { compress: false, mangle: false, codegen: { asciiOnly: true, removeWhitespace: false } },
        banner: "// This holds other packages. Their licences are in NOTICES.txt.",
      },
    });
    for (const path of output[0].moduleIds) folders.add(packageOf(path));
  }
  const notices = new Set([...folders].filter(Boolean).map(notice));
  writeFileSync(join(root, "lib/joined/NOTICES.txt"), [...notices].sort().join(`\n${"-".repeat(80)}\n\n`));
}
