// npm run bench [-- posts]. Each figure is a median, and stands beside the one that it is to be compared with.
import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { EDITED, SHAPES, writeSite } from "./sites.js";

const POSTS = Number(process.argv[2] ?? 2000);
const RUNS = 3;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "msite-bench-"));
let folders = 0;
const freshFolder = () => join(scratch, String(folders++));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ratio = (a, b) => Number((a / b).toFixed(2));
const bytesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => statSync(join(folder, path)))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);

function timeBuild(root, ...flags) {
  const start = performance.now();
  execFileSync(process.execPath, [here("../bin/msite.js"), "build", "--quiet", ...flags], { cwd: root });
  return Math.round(performance.now() - start);
}

function measure(posts, shape, { images, flags = [], runs = RUNS } = {}) {
  const root = freshFolder();
  writeSite(root, posts, shape, images);
  const [cold, edit] = [[], []];
  for (let run = 0; run < runs; run++) {
    // Moved aside, since some file systems are slow to make files where many were just removed.
    for (const path of [join(root, "dist"), join(root, ".msite")].filter(existsSync)) renameSync(path, freshFolder());
    cold.push(timeBuild(root, ...flags));
    appendFileSync(join(root, EDITED), `\nEdit ${run}.\n`);
    edit.push(timeBuild(root, ...flags));
  }
  return {
    cold: median(cold),
    edit: median(edit),
    output: bytesIn(join(root, "dist")),
    cache: bytesIn(join(root, ".msite")),
  };
}

try {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n\nWhole processes, on ${POSTS} posts`);
  const builds = {
    "as it comes": measure(POSTS, "plain"),
    "one thread": measure(POSTS, "plain", { flags: ["--jobs", "1"] }),
    "with 2,000 images": measure(POSTS, "plain", { images: 2000 }),
  };
  console.table(
    Object.entries(builds).map(([name, { cold, edit }]) => ({
      name,
      "cold ms": cold,
      "after one edit ms": edit,
      "edit ÷ cold": ratio(edit, cold),
    })),
  );

  console.log(`Growth from ${POSTS} to ${4 * POSTS} posts, in one run each`);
  console.table(
    Object.keys(SHAPES).map((shape) => {
      const [small, large] = [POSTS, 4 * POSTS].map((posts) => measure(posts, shape, { runs: 1 }));
      return {
        shape,
        "cold ms": small.cold,
        "time ×": ratio(large.cold, small.cold),
        "output ×": ratio(large.output, small.output),
        "cache ×": ratio(large.cache, small.cache),
      };
    }),
  );

  const root = freshFolder();
  writeSite(root, POSTS, "previous and next");
  for (const args of [["--expose-gc", here("dev.js"), root], [here("stream.js")]])
    execFileSync(process.execPath, args, { stdio: "inherit" });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
