import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGES } from "../../scripts/join.js";
import { folder, ROOT } from "../support/site.js";

/** A copy of msite as a tarball has it, without caches, and a site for it to build. */
function install() {
  const [copy, site] = [folder(), folder({ "content/index.md": "*Tea*" })];
  for (const part of ["package.json", "bin", "lib"])
    cpSync(join(ROOT, part), copy.path(part), { recursive: true, filter: (path) => !path.endsWith(".cache") });
  symlinkSync(join(ROOT, "node_modules"), copy.path("node_modules"), "junction");
  const joined = copy.path("lib/joined");
  return {
    joined,
    caches: () => readdirSync(joined).flatMap((name) => (name.endsWith(".cache") ? join(joined, name) : [])),
    build(...flags) {
      const args = [...flags, copy.path("bin/msite.js"), "build", "--no-cache", "--jobs", "2"];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: site.root, encoding: "utf8" });
      expect([status, stderr]).toEqual([0, ""]);
      expect(readFileSync(site.path("dist/index.html"), "utf8")).toContain("<em>Tea</em>");
      return stdout;
    },
  };
}

test("the first build leaves a code cache, which other flags and another program do not take", () => {
  const { build, caches } = install();
  const writtenBy = (flags) => {
    build(...flags);
    expect(caches()).toHaveLength(1);
    return statSync(caches()[0]).mtimeMs;
  };
  // The same V8, as far as V8 can tell.
  const other = folder({ "other.cjs": `process.execPath = ${JSON.stringify(join(ROOT, "package.json"))};` });
  const times = [[], [], ["-r", other.path("other.cjs")], [], ["--max-old-space-size=999"]].map(writtenBy);
  expect(times[1]).toBe(times[0]);
  expect(new Set(times).size).toBe(4);
});

test("a damaged code cache is replaced", () => {
  const { build, caches } = install();
  build();
  for (const path of caches()) writeFileSync(path, readFileSync(path).fill(7, 1000));
  build();
  for (const path of caches()) expect(readFileSync(path).includes(Buffer.alloc(1000, 7))).toBe(false);
});

test("a code cache is not used for other code of the same length", () => {
  const { build, joined } = install();
  build();
  const file = join(joined, "build.cjs");
  writeFileSync(file, readFileSync(file, "utf8").replace("`Built ", "`Baked "));
  expect(build()).toMatch(/^Baked /);
});

test("a build goes on where the code cache cannot be written", () => {
  const { build, caches } = install();
  build();
  for (const path of caches()) {
    rmSync(path);
    mkdirSync(path);
  }
  expect(build()).toMatch(/^Built /);
});

test("each joined package has an exact version, and its licence goes with it", () => {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const notices = readFileSync(join(ROOT, "lib/joined/NOTICES.txt"), "utf8").split(/\n-{80}\n\n/);
  for (const name of PACKAGES)
    expect(notices.find((one) => one.startsWith(`${name} ${dependencies[name]}\n`))).toMatch(/copyright/i);
});
