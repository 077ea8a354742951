// The seam that features stand on, tried with a feature of the test's own.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { FEATURES } from "#lib/features/index.js";
import { Markdown } from "#lib/markdown/markdown.js";
import { warning } from "#lib/problems/problem.js";
import { startDev } from "../support/dev.js";
import { lines, site } from "../support/site.js";

/** `{{"a.txt" | loud}}` asks for that file in capitals, which a task makes, and warns of one that is missing. */
function loudSite(files) {
  const run = vi.fn(async (file) => {
    if (file.size === 0) throw new Error("it is empty");
    return { "loud.txt": Buffer.from(file.bytes().toString().toUpperCase()) };
  });
  const kind = {
    name: "loud",
    task: { name: "loud", run },
    compute: (path, { file }) => file(path),
    explain: () => "is loud",
  };
  const filters = (context) => ({
    loud(path) {
      const found = context.file(path);
      if (!found) return context.report(warning("loud", { file: path }, "it is missing"));
      context.emit({ path: `loud/${found.size}-`, kind: kind.name, key: path, file: path });
      return `/loud/${found.size}-loud.txt`;
    },
  });
  FEATURES.push({ outputs: [kind], filters });
  onTestFinished(() => FEATURES.pop());
  return { run, here: site({ "content/a.md": '[it]({{"a.txt" | loud}})', "content/b.md": "b", ...files }) };
}

test("what a step emitted and reported stands while it is current, and goes when it no longer does so", async () => {
  const { here } = loudSite();
  await here.build();
  const again = await here.write({ "content/b.md": "c" }).build();
  expect([again.rendered, lines(again.problems)]).toEqual([1, ["a.txt: it is missing"]]);
  expect(await here.write({ "a.txt": "tea" }).problems()).toEqual([]);
  expect(await here.write({ "content/b.md": "d" }).build()).toMatchObject({ rendered: 1, removed: 0 });
  expect(here.read("loud/3-loud.txt")).toBe("TEA");
  await here.write({ "content/a.md": "none" }).build();
  expect([here.exists("dist/loud"), readdirSync(here.path(".msite/tasks"))]).toEqual([false, []]);
});

test("a task runs once for its input, through a rename, a new config and a lost output", async () => {
  const { here, run } = loudSite({ "a.txt": "tea" });
  await here.build();
  here.write({
    "a.txt": null,
    "b.txt": "tea",
    "content/a.md": '{{"b.txt" | loud}}',
    "msite.config.js": "export default {}",
    dist: null,
  });
  await here.build();
  expect([run.mock.calls.length, here.read("loud/3-loud.txt")]).toEqual([1, "TEA"]);

  const [key] = readdirSync(here.path(".msite/tasks"));
  writeFileSync(here.path(`.msite/tasks/${key}/0.txt`), "BAD");
  await here.write({ dist: null }).build();
  expect([run.mock.calls.length, here.read("loud/3-loud.txt")]).toEqual([2, "TEA"]);
});

test("a task that fails, or whose file is taken, is named, and the last build stays", async () => {
  const { here } = loudSite({ "a.txt": "tea" });
  await here.build();
  expect(await here.write({ "a.txt": "" }).problems()).toEqual(["a.txt: cannot make loud/0-: it is empty"]);
  expect(await here.write({ "a.txt": "x", "public/loud/1-loud.txt": "" }).problems()).toEqual([
    expect.stringContaining("which is taken by public/loud/1-loud.txt"),
  ]);
  expect(here.read("loud/3-loud.txt")).toBe("TEA");
});

test("check never runs a task, and dev does when a browser asks", async () => {
  const { here, run } = loudSite({ "a.txt": "tea" });
  expect(await here.check()).toEqual([]);
  const { get, serves } = await startDev(here);
  expect(run).not.toHaveBeenCalled();
  expect((await Promise.all([1, 2].map(() => get("/loud/3-loud.txt")))).map(({ text }) => text)).toEqual([
    "TEA",
    "TEA",
  ]);
  expect([run.mock.calls.length, (await get("/loud/3-other.txt")).status]).toEqual([1, 404]);
  here.write({ "a.txt": "cake" });
  await serves("/loud/4-loud.txt", "CAKE");
});

test("a step cannot read outside the site, or what builds write", async () => {
  const paths = ["../secret.txt", "dist/b/index.html", ".msite/.gitignore", "/etc/hosts"];
  const { here } = loudSite({
    "../secret.txt": "s",
    "content/a.md": paths.map((path) => `{{"${path}" | loud}}`).join(),
  });
  await here.build();
  expect((await here.write({ "content/b.md": "c" }).build()).problems).toHaveLength(4);
});

test("Markdown is not run again for a new config or layout, but is for new settings", async () => {
  const here = site({ "content/a.md": "*a*", "content/b.md": "{{slug}}" });
  const render = vi.spyOn(Markdown.prototype, "render");
  onTestFinished(() => render.mockRestore());
  await here.build();
  expect(await here.write({ "msite.config.js": "export default {}" }).build()).toMatchObject({ rendered: 2 });
  expect(render).toHaveBeenCalledTimes(2);
  await here.write({ "site.yaml": "markdown: { breaks: true }" }).build();
  expect(render).toHaveBeenCalledTimes(4);
});

test("failed builds leave nothing behind in the store", async () => {
  const here = site({ "content/a.md": "a" });
  await here.build();
  const sizeAfterFailing = async (n) => {
    await here.write({ "content/a.md": String(n).repeat(1000), "content/z.md": "{{>nope}}" }).problems();
    return readFileSync(here.path(".msite/build/blobs")).length;
  };
  expect(await sizeAfterFailing(1)).toBe(await sizeAfterFailing(2));
});
