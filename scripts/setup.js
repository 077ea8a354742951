// Installs what is missing and compiles src/ into lib/. It is also npm's `prepare` step, so it has to work
// inside a global install from git, where npm leaves the development dependencies out.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { keepPublicTypes } from "./public-types.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");

function run(command, args, options) {
  // Output goes to stderr, because `npm pack --json` shares our stdout.
  const { status } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

const { dependencies, devDependencies, exports } = JSON.parse(read("package.json"));
const isInstalled = (name) => existsSync(join(root, "node_modules", name, "package.json"));
if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  const flags = [
    "--include=dev",
    "--ignore-scripts",
    "--global=false",
    "--location=project",
    "--no-audit",
    "--no-fund",
  ];
  const env = { ...process.env, npm_config_prefix: undefined };
  run("npm", ["install", ...flags], { env, shell: process.platform === "win32" });
}

// The digest of the sources spares a needless compile, and tells a site's cache which msite wrote it.
const sources = readdirSync(join(root, "src"), { recursive: true }).filter((path) => /\.c?ts$/.test(path));
const hash = createHash("sha1").update(JSON.stringify(dependencies));
for (const path of ["tsconfig.json", "scripts/setup.js", "scripts/join.js", "scripts/public-types.js"])
  hash.update(read(path));
for (const path of sources.sort()) hash.update(`${path}\0${read(join("src", path))}\0`);
const digest = hash.digest("hex");

const DIGEST_FILE = "lib/digest.txt";
if (!existsSync(join(root, DIGEST_FILE)) || read(DIGEST_FILE) !== digest) {
  rmSync(join(root, "lib"), { recursive: true, force: true });
  run(process.execPath, [join(root, "node_modules/typescript/bin/tsc")]);
  keepPublicTypes(root, exports);
  await (await import("./join.js")).joinModules();
  (await import("../lib/store/joined.cjs")).default.writeCache();
  writeFileSync(join(root, DIGEST_FILE), digest);
}
