// What needs a hand, by where it now stands.
import { join } from "node:path";
import { addUnder } from "../content/grouping.js";
import type { NewSite } from "./new-site/new-site.js";
import type { Note, OldFolder } from "./old-folder.js";

export const NOTES_FILE = "IMPORT.md";

/** Points each note at the new site's file and line, where what it is about came along. `from` is the old folder. */
export function placedNotes(old: OldFolder, site: NewSite, from: string, settingsFile: string): Note[] {
  const sources = new Map(
    site.pages.filter(({ file }) => file !== settingsFile).map(({ file, source }) => [file, `content/${source}`]),
  );
  const searched = new Map<string, number>();
  const distinct = new Map(old.notes.map((note) => [JSON.stringify(note), note]));
  return [...distinct.values()].map((note) => {
    const file = sources.get(note.file);
    if (file === undefined)
      return site.written.has(note.file) || !old.has(note.file) ? note : { ...note, file: join(from, note.file) };
    if (note.line === undefined || (note.line === 1 && note.text === undefined)) return { ...note, file };
    // Its first brace may have become a character reference.
    const sought = note.text?.split("\n")[0]?.replace(/^\{+/, "") ?? "";
    const text = String(site.written.get(file));
    const at = sought === "" ? -1 : text.indexOf(sought, searched.get(file + sought));
    if (at < 0) return { ...note, file: join(from, note.file) };
    searched.set(file + sought, at + 1);
    return { ...note, file, line: text.slice(0, at).split("\n").length };
  });
}

/** The notes by message, the commonest first. */
export function groupedNotes(notes: readonly Note[]): [string, Note[]][] {
  const groups = new Map<string, Note[]>();
  for (const note of notes) addUnder(groups, note.message, note);
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

/** Such as `content/a.md:3  {% for %}`. */
export const placeOfNote = ({ file, line, text }: Note): string =>
  `${file}${line === undefined ? "" : `:${line}`}${text ? `  ${text.replace(/\s+/g, " ").trim().slice(0, 70)}` : ""}`;

export function notesText(generator: string, notes: readonly Note[]): string {
  const groups = groupedNotes(notes).map(
    ([message, some]) =>
      `${message.replace(/^./, (first) => first.toUpperCase())}:\n\n${some.map((note) => `    ${placeOfNote(note)}\n`).join("")}`,
  );
  return [
    `# What needs a hand\n\nThis site came from ${generator}. Delete this file when you are done with it.\n`,
    ...groups,
  ].join("\n");
}
