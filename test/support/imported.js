import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { importSite } from "#lib/import/import.js";
import { placeOfNote } from "#lib/import/notes.js";
import { contents, folder } from "./site.js";

/** Imports a site made of `files`, which must stay as it is, and builds the result. */
export async function imported(files, { isManual = false, within = "" } = {}) {
  const old = folder(files);
  const before = contents(old.root);
  const here = folder();
  const report = await importSite({ from: old.path(within), to: here.root, isManual });
  expect(report.errors).toEqual([]);
  expect(contents(old.root)).toEqual(before);
  await here.build();
  return Object.assign(here, {
    notes: report.notes
      .map((note) => `${placeOfNote(note).replace(`${old.root}/`, "old/")}: ${note.message}`)
      .join("\n"),
    source: (path) => readFileSync(here.path(path), "utf8"),
    /** The output's pages and feeds. */
    addresses: () =>
      Object.keys(here.output()).filter((path) => /\.(?:html|xml)$/.test(path) && !/(?:404|sitemap)\.\w+$/.test(path)),
    idsIn: (path) => Array.from(here.read(path).matchAll(/<h[2-6] id="([^"]+)"/g), ([, id]) => id),
  });
}
