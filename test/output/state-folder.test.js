import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { contents, site } from "../support/site.js";

/** Builds twice into ../out, as a user who cannot write in the site, and gives what each build rendered. */
function buildReadOnly(here, env) {
  mkdirSync(here.path("../tmp"));
  for (const path of ["..", "../tmp"]) chmodSync(here.path(path), 0o777);
  const chmod = (mode) => spawnSync("chmod", ["-R", mode, here.root]);
  chmod("a-w,a+rX");
  onTestFinished(() => chmod("u+w"));
  // Root may write anywhere, so the build gives that up once its code is loaded.
  const script = `const { build } = await import(${JSON.stringify(new URL("../../lib/index.js", import.meta.url))});
    await build({ root: "../warm" });
    if (process.getuid() === 0) process.setuid(65534);
    const reports = [await build({ out: "../out" }), await build({ out: "../out" })];
    console.log(JSON.stringify(reports.map(({ rendered, problems }) => problems[0] ?? rendered)));`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: here.root,
    env: { ...process.env, TMPDIR: here.path("../tmp"), ...env },
    encoding: "utf8",
  });
  expect([stderr, contents(here.path("../out"))]).toEqual(["", { "a/index.html": "<p>a</p>\n" }]);
  return JSON.parse(stdout);
}

const FILES = { "content/a.md": "a", "../warm/content/a.md": "a" };

test.each([false, true])(
  "a read-only site keeps its cache in the user's folder (built before: %s)",
  async (wasBuilt) => {
    const here = site(FILES);
    if (wasBuilt) await here.build();
    expect(buildReadOnly(here, { XDG_CACHE_HOME: here.path("../cache") })).toEqual([1, 0]);
    expect(readdirSync(here.path("../cache/msite"))).toEqual([expect.stringMatching(/^site-/)]);
  },
);

test("a user who has no cache folder gets one in the temporary folder", () => {
  const here = site(FILES);
  expect(buildReadOnly(here, { XDG_CACHE_HOME: here.path("cache") })).toEqual([1, 0]);
  expect(readdirSync(here.path("../tmp"))).toEqual([expect.stringMatching(/^msite-\d+$/)]);
});
