import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, linkSync, mkdtempSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { Builder } from "#lib/pipeline/builder.js";
import { writeChecked } from "#lib/store/checked-files.js";
import { contents, lines, MSITE, page, site } from "../support/site.js";

test("stale files go with their empty folders, and strangers stay until --clean", async () => {
  const here = site({ "content/a/b.md": "", "content/c.md": "" });
  await here.build();
  here.write({ "content/a/b.md": null, "dist/CNAME": "mine", "dist/.git/HEAD": "git" });
  expect(await here.build({ cache: false })).toMatchObject({ removed: 1, written: 0, problems: [] });
  expect(Object.keys(here.output())).toEqual([".git/HEAD", "CNAME", "c/index.html"]);
  expect(lines((await here.write({ ".msite": null }).build()).problems)).toEqual([
    expect.stringMatching(/^dist: .*cannot account for CNAME/),
  ]);
  await here.build({ clean: true });
  expect(Object.keys(here.output())).toEqual([".git/HEAD", "c/index.html"]);
});

test("a link in the output is never written through", async () => {
  const here = site({ "content/a.md": "new", "../elsewhere/index.html": "theirs", "dist/keep": "" });
  symlinkSync("../../elsewhere", here.path("dist/a"));
  expect(await here.problems()).toEqual([expect.stringMatching(/^dist\/a: no build wrote this, and it is in the way/)]);
  await here.build({ clean: true });
  expect([here.read("a/index.html"), contents(here.path("../elsewhere"))]).toEqual([
    "<p>new</p>\n",
    { "index.html": "theirs" },
  ]);
});

test("an edited record deletes nothing outside the output", async () => {
  const here = site({ "content/a.md": "", "../victim/file": "", "dist/.git/HEAD": "" });
  await here.build();
  symlinkSync("../../victim", here.path("dist/link"));
  const record = Object.keys(contents(here.path(".msite/build"))).find((name) => name.startsWith("record"));
  const paths = ["../../victim/file", here.path("../victim/file"), "link/file", ".git/HEAD", "../content/a.md"];
  writeChecked(
    here.path(`.msite/build/${record}`),
    "msite-record-1",
    paths.flatMap((path) => [path, "", ""]).join("\0"),
  );
  expect(await here.build()).toMatchObject({ removed: 0, problems: [] });
});

test.each([".", "..", "content", "layouts/x", ".msite", "link"])("the output folder cannot be %s", async (out) => {
  const here = site({ "content/a.md": "" });
  symlinkSync("content", here.path("link"));
  expect(await here.problems({ out, clean: true })).toEqual([expect.stringContaining("the output folder cannot be")]);
});

const otherDisk = existsSync("/dev/shm") && statSync("/dev/shm").dev !== statSync(tmpdir()).dev;
test.runIf(otherDisk)("the output may be on another disk", async () => {
  const scratch = mkdtempSync("/dev/shm/msite-test-");
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const here = site({ "content/a.md": "1", "public/p": "p" });
  await here.build({ out: `${scratch}/out` });
  await here.write({ "content/a.md": "2" }).build({ out: `${scratch}/out` });
  expect(contents(`${scratch}/out`)).toEqual({ "a/index.html": "<p>2</p>\n", p: "p" });
});

/** Runs a build in which `fs[name]` fails with `code` wherever `when`, an expression over `to` and `tries`, holds. */
function buildWithFault(here, { name, code, when }, ...flags) {
  const script = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const real = fs.${name}; let tries = 0;
    fs.${name} = (from, to, ...rest) => {
      if (${when}) throw Object.assign(new Error("${code}"), { code: "${code}", syscall: "${name}", path: from });
      return real(from, to, ...rest);
    };
    syncBuiltinESMExports();`;
  return here
    .write({ "../fault.mjs": script })
    .run(["build", ...flags], { node: ["--import", here.path("../fault.mjs")] });
}

const BEFORE = { "content/a.md": "1", "content/gone/deep.md": "1", "content/z.md": "1" };
const AFTER = { "content/a.md": "2", "content/gone": null, "content/new.md": "2", "content/z.md": "2" };
const BUILT = { "a/index.html": "<p>2</p>\n", "new/index.html": "<p>2</p>\n", "z/index.html": "<p>2</p>\n" };

test("a file that is held open for a moment is waited for", async () => {
  const here = site(BEFORE);
  await here.build();
  const fault = { name: "renameSync", code: "EBUSY", when: 'to.endsWith("dist/z/index.html") && tries++ < 3' };
  expect([buildWithFault(here.write(AFTER), fault).stderr, here.output()]).toEqual(["", BUILT]);
});

test("a file that stays held is named, and all that the build had changed is put back", async () => {
  const here = site(BEFORE);
  await here.build();
  const before = here.output();
  const fault = { name: "renameSync", code: "EBUSY", when: 'to.endsWith("dist/z/index.html")' };
  const { stderr } = buildWithFault(here.write(AFTER), fault);
  expect(stderr).toMatch(/^dist\/z\/index.html: cannot write the site: another program has it open/);
  expect(here.output()).toEqual(before);
  await here.build();
  expect(here.output()).toEqual(BUILT);
});

test.runIf(otherDisk)("an output on another disk that fills up stays as it was", async () => {
  const out = mkdtempSync("/dev/shm/msite-test-");
  onTestFinished(() => rmSync(out, { recursive: true }));
  const here = site(BEFORE);
  await here.build({ out });
  const before = contents(out);
  const { stderr } = buildWithFault(
    here.write(AFTER),
    { name: "copyFileSync", code: "ENOSPC", when: "tries++ > 1" },
    "--out",
    out,
  );
  expect([stderr, contents(out)]).toEqual([expect.stringContaining("the disk is full"), before]);
  await here.build({ out });
  expect(contents(out)).toEqual(BUILT);
});

test("--clean tells the site's own file under another spelling from a stranger", async () => {
  const here = site({ "content/a.md": "", "public/b.txt": "b" });
  await here.build();
  // One file with two names, as where letter case does not count.
  linkSync(here.path("dist/b.txt"), here.path("dist/B.txt"));
  await here.write({ "dist/A/index.html": "a stranger" }).build({ clean: true });
  expect(Object.keys(here.output())).toEqual(["B.txt", "a/index.html", "b.txt"]);
});

test("a disk that takes no more gets a clear error, and the output stays as it was", async () => {
  const here = site({ "content/a.md": "small" });
  await here.build();
  here.write({ "content/a.md": "large ".repeat(50_000) });
  const { status, stderr } = spawnSync(
    "sh",
    ["-c", 'trap "" XFSZ; ulimit -f 100; exec "$0" "$1" build', process.execPath, MSITE],
    { cwd: here.root, encoding: "utf8" },
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/cannot write the site: the file would be larger/)]);
  expect(here.read("a/index.html")).toBe("<p>small</p>\n");
  expect((await here.build()).written).toBe(1);
});

test("a read-only output folder gets a clear error", async () => {
  const here = site({ "content/a.md": "1" });
  await here.build();
  here.write({ "content/a.md": "2", ".msite": null });
  for (const [path, mode] of [
    ["..", 0o777],
    [".", 0o777],
    ["dist/a", 0o555],
  ])
    chmodSync(here.path(path), mode);
  // Root may write anywhere, so the build gives that up once its code is loaded.
  const script = `const { build } = await import(${JSON.stringify(new URL("../../lib/index.js", import.meta.url))});
    await build({ out: "../warm", cache: false }); fs.rmSync(".msite", { recursive: true });
    if (process.getuid() === 0) process.setuid(65534);
    console.log((await build()).problems.map((one) => one.file + ": " + one.message).join());`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", `import fs from "node:fs"; ${script}`], {
    cwd: here.root,
    encoding: "utf8",
  });
  chmodSync(here.path("dist/a"), 0o755);
  expect(stdout).toBe("dist/a: cannot write the site: permission is denied\n");
});

const versionOf = (n) =>
  Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [
      `content/p${at}.md`,
      page(`permalink: /v${at % 2 ? n : 0}/${at}/`, `Text ${at % 3 ? n : 0}`),
    ]),
  );

test("after a kill at any moment, every file is whole and the next build is right", async () => {
  // Kills the build just before its nth change to the disk, so that every moment which matters is tried.
  const killer = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module"; let left = Number(process.env.KILL_AT);
    for (const name of ["writeFileSync", "writeSync", "renameSync", "unlinkSync", "rmSync", "rmdirSync", "mkdirSync"]) {
      const real = fs[name];
      fs[name] = (...args) => (left-- === 0 ? process.kill(process.pid, "SIGKILL") : real(...args));
    }
    syncBuiltinESMExports();`;
  const here = site({ ...versionOf(0), "../killer.mjs": killer });
  await here.build();
  let kills = 0;
  for (let moment = 0; ; moment += 2) {
    const { signal } = here
      .write(versionOf(moment + 1))
      .run(["build"], { node: ["--import", here.path("../killer.mjs")], env: { KILL_AT: moment } });
    if (signal === null) break;
    kills++;
    for (const [path, text] of Object.entries(here.output()))
      if (!path.endsWith("/")) expect(text).toMatch(/^<p>Text \d+<\/p>\n$/);
    expect((await here.write(versionOf(moment + 2)).build()).problems).toEqual([]);
    await here.write({ clean: null }).build({ out: "clean", cache: false });
    expect(here.output(), `killed at ${moment}`).toEqual(contents(here.path("clean")));
  }
  expect(kills).toBeGreaterThan(20);
});

test("builds at once, and beside dev, harm nothing", async () => {
  const here = site(versionOf(1));
  const dev = new Builder({ root: here.root }, "dev");
  onTestFinished(() => dev.close());
  const builds = [1, 2, 3, 4].map(() => once(spawn(process.execPath, [MSITE, "build"], { cwd: here.root }), "exit"));
  await dev.build();
  expect((await Promise.all(builds)).map(([code]) => code)).toEqual([0, 0, 0, 0]);
  expect(here.output()).toEqual(contents(dev.privateOut));
  expect(readFileSync(here.path("dist/v1/1/index.html"), "utf8")).toBe("<p>Text 1</p>\n");
});
