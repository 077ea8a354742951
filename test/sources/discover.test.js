import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { lines, outputOf, site } from "../support/site.js";

test("clutter and ignored files are left out, and public/ is copied as it is", async () => {
  const names = [
    "content/a.md",
    "content/.b.md",
    "content/.hidden/c.md",
    "content/a.md~",
    "content/#a.md#",
    "content/notes/n.md",
    "public/.nojekyll",
    "public/.git/HEAD",
  ];
  const output = await outputOf({
    ...Object.fromEntries(names.map((name) => [name, "x"])),
    "site.yaml": "ignore: notes",
  });
  expect(Object.keys(output)).toEqual([".nojekyll", "a/index.html"]);
});

test("links inside the site are followed, and the others are skipped with a warning", async () => {
  const here = site({ "content/a.md": "", "notes/n.md": "n", "../outside/o.md": "o", "dist/old.md": "" });
  for (const [target, link] of [
    ["../notes", "content/notes"],
    [".", "notes/loop"],
    ["../../outside", "content/out"],
    ["gone", "content/dead.md"],
  ]) {
    symlinkSync(target, here.path(link));
  }
  const { problems } = await here.build({ clean: true });
  expect(Object.keys(here.output())).toEqual(["a/index.html", "notes/n/index.html"]);
  expect(lines(problems).map((line) => line.split(",")[0])).toEqual([
    "content/dead.md: this symbolic link leads nowhere",
    "content/notes/loop: this symbolic link leads back to a folder that holds it",
    "content/out: this symbolic link leads outside the site",
  ]);
  await here.build({ followLinks: true });
  expect(here.read("out/o/index.html")).toBe("<p>o</p>\n");
});

test.each([
  ["../docs", "docs"],
  ["../docs", "docs/site"],
  ["../docs/guide.md", "docs"],
])("a link to %s makes %s no place for the output", async (target, out) => {
  const here = site({ "content/a.md": "", "docs/guide.md": "mine" });
  symlinkSync(target, here.path("content/linked"));
  expect(await here.problems({ out, clean: true })).toEqual([expect.stringContaining("leads to where a build writes")]);
  expect(here.exists("docs/guide.md")).toBe(true);
});

test.skipIf(process.platform === "win32")("a line break in a name is reported, but not in macOS's icon", async () => {
  const here = site({ "content/a\nb.md": "", "content/c\n/d.md": "", "content/Icon\r": "", "public/Icon\r": "" });
  expect(await here.problems()).toEqual([
    expect.stringContaining("content/a\nb.md: this file has a line break"),
    expect.stringContaining("content/c\n/d.md: this file has a line break"),
  ]);
});
