import { expect, test } from "vitest";
import { warnOfNames } from "#lib/site/portable-names.js";

const warningsOf = (...paths) =>
  warnOfNames(new Map(paths.map((path) => [path, { path, file: `public/${path}`, kind: "copy" }]))).map(
    ({ message }) => message,
  );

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

test("names that only look like those get no warning", () => {
  expect(warningsOf("console/a b.txt", "com10/x", "icon.png", "a.con", ".well-known/x", "v1.2/été")).toEqual([]);
});

test("two spellings of a folder are told of once, however much is in them", () => {
  expect(warningsOf("Blog/a/1", "Blog/b/1", "blog/a/2", "blog/b/2", "other/A/1")).toEqual([
    "public/Blog/a/1 writes into Blog/ and public/blog/a/2 into blog/, which are one folder on macOS and Windows",
  ]);
});
