import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Builder } from "#lib/pipeline/builder.js";
import { planStep } from "#lib/render/plan.js";
import { writeChecked } from "#lib/store/checked-files.js";
import { contents, folder, page, site } from "../support/site.js";

const post = (title, body = "First.\n\nSecond.") => page(`title: ${title}`, body);
const BLOG = {
  "content/index.mustache": "{{#collections.blog}}{{title}}{{/collections.blog}}",
  "content/summaries.mustache": "{{#collections.blog}}{{{summary}}}{{/collections.blog}}",
  "content/blog/a.md": post("A"),
  "content/blog/b.md": post("B"),
  "content/part.mustache": page("each: data.parts", "{{name}}"),
  "data/parts.csv": "name,stock\nNut,1\nBolt,2",
};

test.each([
  ["nothing", {}, 0],
  ["a body, past its summary", { "content/blog/a.md": post("A", "First.\n\nOther.") }, 1],
  ["a summary", { "content/blog/a.md": post("A", "Other.") }, 2],
  ["a title", { "content/blog/a.md": post("Z") }, 1],
  ["a cell that nothing prints", { "data/parts.csv": "name,stock\nNut,9\nBolt,2" }, 0],
  ["a new row", { "data/parts.csv": "name,stock\nPin,0\nNut,1\nBolt,2" }, 1],
  ["a setting that nothing prints", { "site.yaml": "motto: m" }, 0],
  ["a layout", { "layouts/default.mustache": "[{{{content}}}]" }, 2],
])("editing %s renders only what read it", async (_, edit, rendered) => {
  const here = site(BLOG);
  await here.build();
  expect(await here.write(edit).build()).toMatchObject({ rendered, written: rendered });
});

test("the cache alone, in a fresh checkout, refills the output without rendering", async () => {
  const here = site(BLOG);
  await here.build();
  const there = site(BLOG);
  cpSync(here.path(".msite"), there.path(".msite"), { recursive: true });
  expect(await there.build()).toMatchObject({ rendered: 0, written: 6 });
  expect(there.output()).toEqual(here.output());
});

test("damage to any one file of the cache does no harm", async () => {
  const here = site(BLOG);
  await here.build();
  const names = readdirSync(here.path(".msite/build")).filter((name) => name !== "lock");
  expect(names.length).toBeGreaterThan(10);
  for (const [at, name] of names.entries()) {
    const path = here.path(`.msite/build/${name}`);
    writeFileSync(path, readFileSync(path).reverse());
    await here.write({ dist: null, "content/blog/a.md": post(`A${at}`) }).build();
    expect([here.read("index.html"), here.read("blog/b/index.html")], name).toEqual([
      `A${at}B`,
      "<p>First.</p>\n<p>Second.</p>\n",
    ]);
  }
});

test("a forged cache neither reads nor writes outside", async () => {
  const here = site({ ...BLOG, "../secret": "secret", "public/p": "p" });
  await here.build();
  here.write({ ".env": "key" });
  for (const [path, key] of [
    ["../../escaped", "public/p"],
    ["leak", "../secret"],
    ["leak", ".env"],
  ]) {
    const forged = vi.spyOn(planStep, "recall").mockReturnValueOnce([{ path, kind: "copy", key, file: key }]);
    onTestFinished(() => forged.mockRestore());
    expect((await here.build()).pages).toBe(6);
    expect(forged).toHaveBeenCalled();
    forged.mockRestore();
    expect([here.exists("../escaped"), here.exists("dist/leak")]).toEqual([false, false]);
  }
});

test("a menu on every page is stored once", async () => {
  const sizeWith = async (entries) => {
    const pages = Array.from({ length: 200 }, (_, n) => [`content/p${n}.md`, ""]);
    const menu = JSON.stringify(Array.from({ length: entries }, (_, n) => ({ name: n })));
    const here = folder({
      ...Object.fromEntries(pages),
      "data/menu.json": menu,
      "layouts/default.mustache": "{{title}}{{#data.menu}}{{name}}{{/data.menu}}",
    });
    await here.build();
    return statSync(here.path(".msite/build/cache-reads")).size;
  };
  expect(await sizeWith(1000)).toBeLessThan((200 * 1000 * 4) / 10);
});

test("the output is the same for any number of threads, and so are the errors", async () => {
  const posts = Array.from({ length: 120 }, (_, n) => [
    `content/p/${n}.md`,
    `# ${n}\n\n${"Some *words*. ".repeat(300)}\n\n\`\`\`${["js", "html", "php"][n % 3]}\n<a>let b</a>\n\`\`\`\n\n[next](${n + 1}.md)`,
  ]);
  const here = site(Object.fromEntries(posts));
  for (const jobs of [1, 2, 4]) await here.build({ jobs, out: `out${jobs}`, cache: false });
  expect(contents(here.path("out2"))).toEqual(contents(here.path("out1")));
  expect(contents(here.path("out4"))).toEqual(contents(here.path("out1")));
  here.write({ "content/p/7.md": `${">".repeat(999)} deep` });
  expect(await here.problems({ jobs: 4, cache: false })).toEqual([
    expect.stringMatching(/^content\/p\/7.md: the Markdown is nested/),
  ]);
});

test("damage that a filter is the first to meet does no harm either", async () => {
  const here = site(BLOG);
  await here.build();
  await here
    .write({
      ".msite/build/cache-data": "junk",
      "content/index.mustache": '{{collections.blog | sort: "rank" | size}}',
    })
    .build();
  expect(here.read("index.html")).toBe("2");
});

test("a living builder follows a folder that becomes a file", async () => {
  const here = site({ "content/a.md": "", "public/x/inner": "in" });
  const builder = new Builder({ root: here.root }, "dev");
  onTestFinished(() => builder.close());
  await builder.build();
  here.write({ "public/x": null }).write({ "public/x": "file" });
  await builder.build(new Set([here.path("public/x/inner"), here.path("public/x")]));
  expect(contents(builder.privateOut)).toEqual({ "a/index.html": "", x: "file" });
});

test("a folder's walk is reused only while its entries are the same", async () => {
  const here = site({ "content/deep/a.md": "", "../secret.md": "" });
  // A walk is remembered once the folder's clock has moved on.
  await sleep(100);
  await here.build();
  expect(readFileSync(here.path(".msite/build/walks"), "utf8")).toContain("deep/a.md");
  expect((await here.write({ "content/deep/b.md": "" }).build()).pages).toBe(2);
  await sleep(100);
  await here.build();
  const [head, walks] = readFileSync(here.path(".msite/build/walks"), "utf8").split("\n");
  writeChecked(here.path(".msite/build/walks"), head.split(" ")[0], walks.replace("deep/b.md", "../../secret.md"));
  await here.build();
  expect(Object.keys(here.output())).toEqual(["deep/a/index.html", "deep/b/index.html"]);
});
