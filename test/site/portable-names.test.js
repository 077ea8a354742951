import { expect, test } from "vitest";
import { warnOfNames } from "#lib/site/portable-names.js";
import { page, printed, site } from "../support/site.js";

const warningsOf = (...paths) =>
  warnOfNames(paths.map((path) => ({ path, file: `public/${path}`, kind: "copy" }))).map(({ message }) => message);

test.each([
  ["Go: a tour/index.html", 'have ":"'],
  ["why?.txt", 'have "?"'],
  ["etc./index.html", "end in a dot"],
  ["a /b", "end in a space"],
  ["docs/aux/index.html", '"aux" is the name of a device'],
  ["NUL.tar.gz", '"NUL" is the name of a device'],
])("Windows cannot hold %s", (path, why) => {
  expect(warningsOf(path)).toEqual([expect.stringContaining(why)]);
});

test("a build names the permalink, once for all its pages, and again on a rebuild", async () => {
  const here = site({
    "data/d.yaml": "[{ n: 'a:1' }, { n: 'a:2' }]",
    "content/p.md": page("each: data.d\npermalink: /{{n}}/"),
  });
  for (const _ of [1, 2])
    expect(await here.problems()).toEqual([
      expect.stringMatching(/^content\/p.md:3:1: Windows cannot hold "a:1\/index.html"/),
    ]);
});

test("a folder that the settings name with a backslash is found on every system", async () => {
  expect(await printed("{{data.d}}", { "site.yaml": "folders: { data: src\\data }", "src/data/d.yaml": "1" })).toBe(
    "1",
  );
});

test("names that only look like those get no warning", () => {
  expect(warningsOf("console/a b.txt", "com10/x", "icon.png", "a.con", ".well-known/x", "v1.2/été")).toEqual([]);
});

test("two spellings of a folder are told of once, however much is in them", () => {
  expect(warningsOf("Blog/a/1", "Blog/b/1", "blog/a/2", "blog/b/2", "other/A/1")).toEqual([
    "public/Blog/a/1 writes into Blog/ and public/blog/a/2 into blog/, which are one folder on macOS and Windows",
  ]);
});
