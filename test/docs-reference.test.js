// The manual's lists, held against what the source has.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FEATURES } from "#lib/features/index.js";
import { COMPUTED_NAMES, GLOBAL_NAMES } from "#lib/render/page-view.js";
import { MARKDOWN_KEYS } from "#lib/site/markdown-keys.js";
import { FOLDERS, PAGE_KEYS } from "#lib/site/settings.js";
import { ROOT } from "./support/site.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const groups = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found);
const sorted = (names) => [...new Set(names)].sort();

/** The names in the first column of a page's tables, or of those under one heading. */
function listedIn(page, heading) {
  const text = read(`docs/${page}`);
  const part = heading ? text.split(/^## /m).find((one) => one.startsWith(`${heading}\n`)) : text;
  return groups(part, /^\| (`.*?) \|(?= )(?!.*\n\| ---)/gm).flatMap((cell) => groups(cell, /`([\w.-]+)[^`]*`/g));
}

test("the table of problems has each code that the source has, and no other", () => {
  const source = readdirSync(join(ROOT, "src"), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => read(`src/${path}`))
    .join("\n");
  // A code is the first argument of what makes a problem, or the last of a reader's `fail`.
  const made = groups(source, /(?<![.\w])(?:SiteError|error|warning|problem|make)\)?\(\s*"([a-z-]+)",/g);
  const failed = groups(source, /\.fail\([^;]*?,\s*"([a-z-]+)",?\s*\);/g);
  expect(listedIn("problems.md")).toEqual(sorted([...made, ...failed]));
});

test.each([
  ["use", FEATURES.flatMap(({ use = [] }) => use)],
  ["markdown", ["highlight", "smartQuotes", "breaks", "extended", ...MARKDOWN_KEYS]],
  ["folders", Object.keys(FOLDERS)],
])("the settings under %s are all listed", (key, keys) => {
  expect(sorted(listedIn("settings.md", key))).toEqual(sorted(keys));
});

test("each computed value and each key of front matter is listed", () => {
  expect(listedIn("values.md")).toEqual(expect.arrayContaining([...GLOBAL_NAMES, ...COMPUTED_NAMES]));
  expect(sorted(listedIn("pages.md", "Front matter"))).toEqual(sorted([...PAGE_KEYS, "tags"]));
});

test("each feature's filter is listed", () => {
  const filters = FEATURES.flatMap((feature) => Object.keys(feature.filters?.({}) ?? {}));
  const listed = groups(read("docs/filters.md").split("## In sites only")[1], /^\| `.*?\\\| (\w+)/gm);
  expect(sorted(listed)).toEqual(sorted([...filters, "markdown", "absolute"]));
});

test("the summary lists every page once", () => {
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md") && name !== "SUMMARY.md");
  expect(groups(read("docs/SUMMARY.md"), /\]\((.*)\)/g).sort()).toEqual(pages.sort());
});
