import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { startDev } from "../support/dev.js";
import { MSITE, page, site } from "../support/site.js";

test("it follows new folders, renames, settings, config code and a deleted cache", async () => {
  const here = site({ "content/index.md": page("title: [") });
  const { serves, get } = await startDev(here);
  await serves("/", "The site has errors");
  here.write({ "content/index.md": "{{data.d.x}}{{site.t}}!", "data/d.yaml": "x: data" });
  await serves("/", "data!");
  here.write({ "content/new/deep/a.md": page("draft: true", "fresh") });
  await serves("/new/deep/a/", "fresh");
  renameSync(here.path("content/new"), here.path("content/moved"));
  await serves("/moved/deep/a/", "fresh");
  expect((await get("/new/deep/a/")).status).toBe(404);
  here.write({
    "site.yaml": "t: T\nfolders: { partials: parts }",
    "parts/p.mustache": "one",
    "content/b.md": "{{>p}}",
  });
  await serves("/b/", "one");
  here.write({ "parts/p.mustache": "two" });
  await serves("/b/", "two");
  here.write({
    "msite.config.js": 'import t from "./code/t.js"; export default { transforms: [t] };',
    "code/t.js": 'export default (html) => html + "first";',
  });
  await serves("/", "first");
  here.write({ "code/t.js": 'export default (html) => html + "second";' });
  await serves("/", "second");
  here.write({ ".msite": null });
  await serves("/b/", "two");
  expect(here.exists("dist")).toBe(false);
});

/** Makes edits, each of which the watcher itself must see, and not the look at every file that follows a build. */
async function watched(here) {
  const heard = [];
  const { serves } = await startDev(here, { onBuild: (_, changed) => heard.push(...changed) });
  const sees = async (file, url, text) => {
    heard.length = 0;
    here.write({ [file]: text });
    await serves(url, text);
    return heard;
  };
  return { serves, sees };
}

test("it watches a folder that was a file", async () => {
  const here = site({ "content/index.md": "home", "public/x": "a file" });
  const { serves, sees } = await watched(here);
  rmSync(here.path("public/x"));
  mkdirSync(here.path("public/x"));
  here.write({ "public/x/z.txt": "first" });
  await serves("/x/z.txt", "first");
  expect(await sees("public/x/z.txt", "/x/z.txt", "second")).toContain("public/x/z.txt");
});

test("it watches hidden names that are published, and where links that lead nowhere would lead", async () => {
  const here = site({ "content/index.md": "home", "public/..x": "first" });
  symlinkSync("../hop.md", here.path("content/n.md"));
  symlinkSync(".notes/n.md", here.path("hop.md"));
  const { sees } = await watched(here);
  expect(await sees("public/..x", "/..x", "second")).toContain("public/..x");
  expect(await sees(".notes/n.md", "/n/", "arrived")).toContain(".notes");
  expect(await sees(".notes/n.md", "/n/", "edited")).toContain(".notes/n.md");
});

test("a page's address needs no .html, and the file wins over a folder of its name", async () => {
  const { get } = await startDev(
    site({ "content/a.md": page("permalink: /b.html", "file"), "content/b.md": "folder" }),
  );
  expect(await get("/b")).toMatchObject({ status: 200, text: expect.stringContaining("<p>file") });
  expect(await get("/b/")).toMatchObject({ status: 200, text: expect.stringContaining("<p>folder") });
});

test("it answers only its own host names and pages, and only from its output", async () => {
  const { get, server } = await startDev(site({ "content/index.md": "home", "site.yaml": "secret: 1" }));
  expect((await get("/", { host: "example.org" })).status).toBe(403);
  expect((await get("/", { host: "localhost.example.org" })).status).toBe(403);
  expect((await get("/", { host: "localhost:1" })).status).toBe(200);
  for (const path of [
    "/../cache",
    "/%2e%2e/%2e%2e/%2e%2e/site.yaml",
    "/..%5ccache",
    "/%00",
    "/__msite/../serve.js",
    `/${"a".repeat(300)}`,
  ]) {
    expect([400, 404], path).toContain((await get(path)).status);
  }
  const [refusal] = await once(
    new WebSocket(`ws://127.0.0.1:${server.port}/__msite/socket`, { origin: "https://example.org" }),
    "error",
  );
  expect(refusal.message).toContain("403");
});

test("files are served rightly where sirv alone would not", async () => {
  const { get } = await startDev(
    site({ "content/a.md": "", "public/#a,&?%.txt": "0123456789", "public/x.tar.gz": "gz" }),
  );
  const ranged = async (range) => {
    const { status, text } = await get("/%23a%2C%26%3F%25.txt", { range });
    return `${status} ${text}`;
  };
  const answers = await Promise.all(
    ["bytes=2-3", "bytes=-3", "bytes=8-99", "bytes=5-2", "bytes=0-0", "bytes=10-", "junk"].map(ranged),
  );
  expect(answers).toEqual([
    "206 23",
    "206 789",
    "206 89",
    "200 0123456789",
    "200 0123456789",
    "416 ",
    "200 0123456789",
  ]);
  expect((await get("/%23a%2C%26%3F%25.txt")).headers["content-type"]).toBe("text/plain; charset=utf-8");
  const { headers } = await get("/x.tar.gz");
  expect([headers["content-type"], headers["content-encoding"]]).toEqual(["application/gzip", undefined]);
  expect((await get("//a?x")).headers.location).toBe("/a/?x");
});

test("a second server takes the next port, and has its own output", async () => {
  const here = site({ "content/index.md": "{{site.url}}" });
  const first = await startDev(here, { url: "https://one.example" });
  const second = await startDev(here, { url: "https://two.example", port: first.server.port });
  expect(second.server.port).toBeGreaterThan(first.server.port);
  await first.serves("/", "one.example");
  await second.serves("/", "two.example");
});

test("the command prints a line a rebuild, and stops on Ctrl-C", async () => {
  const here = site({ "content/a.md": "" });
  const child = spawn(process.execPath, [MSITE, "dev", "--port", "0"], { cwd: here.root });
  onTestFinished(() => child.kill("SIGKILL"));
  let log = "";
  child.stdout.on("data", (chunk) => {
    log += chunk;
  });
  await expect.poll(() => log, { timeout: 30_000 }).toMatch(/Serving http:\/\/localhost:\d+\//);
  here.write({ "content/a.md": "new" });
  await expect.poll(() => log, { timeout: 30_000 }).toMatch(/content\/a.md: 1 page rendered, 1 file changed in \d+/);
  here.write({ "site.yaml": "url: https://example.org/docs" });
  await expect.poll(() => log, { timeout: 30_000 }).toMatch(/Serving http:\/\/localhost:\d+\/docs\//);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a data function that saves a data file does not keep it building", async () => {
  const script =
    'import fs from "node:fs"; export default { data: { x: () => fs.writeFileSync(new URL("data/d.json", import.meta.url), "1") } };';
  let builds = 0;
  const { serves } = await startDev(
    site({ "msite.config.js": script, "data/d.json": "1", "content/index.md": "home" }),
    { onBuild: () => builds++ },
  );
  await serves("/", "home");
  await new Promise((waited) => setTimeout(waited, 500));
  expect(builds).toBeLessThan(4);
});

test("a file that cannot be made on demand is answered with the reason", async () => {
  const here = site({ "site.yaml": "use: { search: true }", "content/a.md": "tea" });
  const reports = [];
  const { get } = await startDev(here, { onBuild: (report) => reports.push(report) });
  here.write({ "content/a.md": "{{>missing}}" });
  await expect.poll(() => reports.at(-1).problems.length, { timeout: 15_000 }).toBe(1);
  expect(await get("/pagefind/pagefind-entry.json")).toMatchObject({
    status: 500,
    text: expect.stringContaining('no partial "missing"'),
  });
});
