import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { locate } from "../content/locate.js";
import { entryAt } from "../content/stamp.js";
import { type ImportReport, importSite } from "../import/import.js";
import { groupedNotes, NOTES_FILE, placeOfNote } from "../import/notes.js";
import { placeIn } from "../output/new-folder.js";
import { explainSystemError } from "../problems/system-error.js";
import { command, UsageError } from "./command.js";
import { projectFiles } from "./create.js";
import { printProblems } from "./problems.js";
import { count, printable, table } from "./terminal.js";

const KINDS_SHOWN = 20;
const PLACES_SHOWN = 4;

const inShell = (path: string): string => (/^[\w./-]+$/.test(path) ? path : JSON.stringify(path));

function whatNeedsAHand({ notes }: ImportReport, to: string): string {
  if (notes.length === 0) return "Nothing needs a hand.\n";
  const groups = groupedNotes(notes);
  const shown = groups.slice(0, KINDS_SHOWN).map(([message, some]) => {
    const more = some.length > PLACES_SHOWN ? [`and ${some.length - PLACES_SHOWN} more`] : [];
    return `  ${message}\n${[...some.slice(0, PLACES_SHOWN).map(placeOfNote), ...more].map((place) => `    ${place}\n`).join("")}`;
  });
  const rest = groups.length > KINDS_SHOWN ? `  and ${count(groups.length - KINDS_SHOWN, "other kind")}\n` : "";
  return printable(
    `${join(to, NOTES_FILE)} lists ${count(notes.length, "thing")} to look at:\n\n${shown.join("")}${rest}`,
  );
}

async function moveIn(from: string, to: string, isManual: boolean): Promise<ImportReport> {
  try {
    const report = await importSite({ from, to, isManual });
    // A folder that is a project already keeps its own way of installing msite.
    if (!["package.json", "vendor"].some((name) => entryAt(join(to, name))))
      for (const [path, content] of projectFiles(to)) writeFileSync(placeIn(to, path), content, { flag: "wx" });
    return report;
  } catch (thrown) {
    throw explainSystemError(thrown, "import the site", to);
  }
}

export const run = command("import", {
  usage: "<old> <new>",
  about:
    "Turns a Jekyll, Hugo, MkDocs or mdBook site into one for msite, at the same addresses.\nIt changes nothing in the old folder, runs none of its code, and never overwrites.",
  positionals: [2, 2],
  flags: { theme: { value: "docs", help: "give the docs theme to a site that would get the starter's layouts" } },
  async run(args) {
    const [from = "", to = ""] = args.positionals;
    const theme = args.text("theme");
    if (theme !== undefined && theme !== "docs") throw new UsageError(`--theme must be docs, not "${theme}"`);
    const report = await moveIn(from, to, theme === "docs");
    const { generator, pages, withheld, files, redirects, errors } = report;
    const kept = withheld > 0 ? ` ${count(withheld, "page")} that it withheld will stay unpublished.` : "";
    const look = `Its templates and styles were not converted: pages have ${report.isManual ? "the docs theme" : "the starter's layouts"}.`;
    const next = table([
      [`msite dev ${inShell(to)}`, "to look at it"],
      [`msite check ${inShell(to)} --against OLD_OUTPUT`, `to compare it with the folder that ${generator} built`],
    ]);
    process.stdout.write(
      `Imported ${count(pages, "page")}, ${count(redirects, "redirect")} and ${count(files, "other file")} from ${generator}.${kept}\n${look}\n\n${whatNeedsAHand(report, to)}\nNext:\n\n${next}`,
    );
    printProblems(locate(errors, to));
    return errors.length > 0 ? 1 : 0;
  },
});
