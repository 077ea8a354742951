// npm run bench -- [folder of Markdown] [--posts N] [--only race,shapes,dev,stream]. docs/performance.md has the method.
import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bodiesIn, NEWEST, writeBlog } from "./blog.js";
import { SHAPES, writeSite } from "./sites.js";

const RUNS = 5;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const COMMANDS = {
  msite: [process.execPath, here("../bin/msite.js"), "build", "--quiet"],
  hugo: [process.env.HUGO ?? "hugo", "--quiet"],
};

function refuse(message) {
  console.error(`${message}\nUsage: npm run bench -- [folder of Markdown] [--posts N] [--only race,shapes,dev,stream]`);
  process.exit(2);
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rounded = (number) => Number(number.toFixed(2));

let folders = 0;
const freshFolder = () => join(scratch, String(folders++));

/** The seconds that a whole process takes. */
function timeBuild(root, generator) {
  const [program, ...args] = COMMANDS[generator];
  const start = performance.now();
  execFileSync(program, args, { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
  return (performance.now() - start) / 1000;
}

function timeColdBuild(root, generator) {
  // Moved aside, since some file systems are slow to make files where many were just removed.
  for (const path of [join(root, "dist"), join(root, ".msite")].filter(existsSync)) renameSync(path, freshFolder());
  // Or this build would pay for writing out the files of the last.
  spawnSync("sync");
  return timeBuild(root, generator);
}

function timeEdit(root, generator, line) {
  appendFileSync(join(root, NEWEST.source), `\n\n${line}\n`);
  const seconds = timeBuild(root, generator);
  const stale = NEWEST.outputs.find((path) => !readFileSync(join(root, path), "utf8").includes(line));
  if (stale) throw new Error(`${generator} left the edit out of ${stale}`);
  return seconds;
}

/** The generators take turns, so that a slow minute slows both. */
function raceOn(size, generators) {
  const racers = generators.map((generator) => ({ generator, root: freshFolder(), cold: [], edit: [] }));
  for (const { generator, root } of racers) writeBlog(root, generator, size, bodies);
  for (let run = 0; run < RUNS; run++) {
    for (const { generator, root, cold, edit } of racers) {
      cold.push(timeColdBuild(root, generator));
      edit.push(timeEdit(root, generator, `Edit number ${run}`));
    }
  }
  return Object.entries({ cold: "cold", edit: "after one edit" }).map(([measure, build]) => {
    const [ours, theirs] = racers.map((racer) => median(racer[measure]));
    return {
      posts: size,
      build,
      msite: rounded(ours),
      ...(theirs && { Hugo: rounded(theirs), ratio: rounded(ours / theirs) }),
    };
  });
}

function race() {
  const hugo = spawnSync(COMMANDS.hugo[0], ["version"], { encoding: "utf8" }).stdout?.match(/v\d+\.\d+\.\d+/)?.[0];
  const size = Math.round(bodies.join("").length / bodies.length / 1000);
  console.log(`\nSeconds, as medians of ${RUNS}, on ${bodies.length} texts of about ${size} kB from ${folder}`);
  console.log(hugo ? `Hugo ${hugo}` : "Hugo is not on the PATH, nor named by HUGO");
  console.table([Math.ceil(posts / 10), posts].flatMap((size) => raceOn(size, hugo ? ["msite", "hugo"] : ["msite"])));
}

function made(size, shape) {
  const root = freshFolder();
  writeSite(root, size, shape);
  return root;
}

function shapes() {
  console.log(`\nCold builds of ${posts} made-up posts and of four times as many, in one run each`);
  console.table(
    Object.keys(SHAPES).map((shape) => {
      const [small, large] = [posts, 4 * posts].map((size) => timeColdBuild(made(size, shape), "msite"));
      return { "on every page": shape, seconds: rounded(small), "four times as many": rounded(large) };
    }),
  );
}

const node = (...args) => execFileSync(process.execPath, args, { stdio: "inherit" });

const PARTS = {
  race,
  shapes,
  dev: () => node("--expose-gc", here("dev.js"), made(posts, "previous and next")),
  stream: () => node(here("stream.js")),
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { posts: { type: "string", default: "2000" }, only: { type: "string" } },
});
const posts = Number(values.posts);
// npm runs this in the package's folder, and says where it was typed.
const folder = positionals[0] ? resolve(process.env.INIT_CWD ?? ".", positionals[0]) : here("../docs");
const bodies = existsSync(join(folder, "/")) ? bodiesIn(folder) : [];
const parts = values.only?.split(",") ?? Object.keys(PARTS);
if (!(Number.isInteger(posts) && posts > 0)) refuse("--posts must be a whole number above 0.");
if (bodies.length === 0) refuse(`There is no Markdown in ${folder}.`);
for (const part of parts) if (!Object.hasOwn(PARTS, part)) refuse(`There is no part "${part}".`);

const scratch = mkdtempSync(join(tmpdir(), "msite-bench-"));
try {
  console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
  for (const part of parts) PARTS[part]();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
