// The cells that a page read, sorted into the tables that `msite why` prints.

import type { Built } from "../check/inspection.js";
import { addUnder } from "../content/grouping.js";
import type { Cell } from "../graph/cell.js";
import type { Length } from "../html/text.js";
import type { SourceFile } from "../render/inputs.js";
import { pageIdOf } from "../render/job.js";
import { KEYS } from "../render/model.js";
import type { TemplateFile } from "../render/templates.js";
import { whereWritten } from "../render/where-written.js";
import { withoutEdition } from "../site/editions.js";
import type { Page } from "../site/page.js";
import { brief } from "./brief.js";

export interface Section {
  readonly title: string;
  /** Each row's columns. */
  readonly rows: readonly (readonly string[])[];
}

interface Read {
  readonly cell: Cell;
  readonly family: string;
  /** The page's id, the global's name, or whatever else the family's keys are. */
  readonly key: string;
  /** What was read of that, as a template names it. */
  readonly field: string;
  readonly value: unknown;
  /** What templates call it, where it is a feature's. */
  readonly name: string | undefined;
}

const MOST_NAMED = 3;
/** The families that come from a page's body, with the names that templates know them by. */
const FROM_BODY: Readonly<Record<string, string>> = {
  content: "content",
  summary: "summary",
  headings: "headings",
  length: "wordCount",
};

function readOf(cell: Cell, { context }: Built): Read {
  const [family = "", id = "", ...keys] = cell.path();
  const value = context.graph.peek(cell);
  // A list's items read alike, so `menu.0.name` and `menu.1.name` are one row.
  const path = keys.map((one) => (one === KEYS ? "(its keys)" : one.replace(/^\d+$/, "*")));
  const key = family === "page" || family in FROM_BODY ? id : withoutEdition(id);
  const field = FROM_BODY[family] ?? path.join(".");
  return {
    cell,
    family,
    key,
    field,
    name: context.features.map((feature) => feature.nameOfRead?.(family, key, field)).find(Boolean),
    value: family === "length" ? (value as Length).wordCount : value,
  };
}

const isOfPage = ({ family }: Read): boolean => family === "page" || family in FROM_BODY;
const distinct = (rows: readonly string[][]): string[][] => [...new Map(rows.map((row) => [row[0], row])).values()];

/** One row for each set of fields, with the pages or terms of which that set was read. */
function byFields(reads: readonly Read[], ownerOf: (read: Read) => string): string[][] {
  const fields = new Map<string, string[]>();
  for (const read of reads) addUnder(fields, ownerOf(read), read.field);
  const owners = new Map<string, string[]>();
  for (const [owner, names] of fields) addUnder(owners, [...new Set(names)].join(", "), owner);
  return Array.from(owners, ([names, all]) => {
    const more = all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "";
    return [all.slice(0, MOST_NAMED).join(", ") + more, names];
  });
}

function valueRow({ cell, family, key, field, value, name: given }: Read, built: Built): string[] {
  const isGlobal = family === "global";
  const name = given ?? (isGlobal ? [key, field].filter(Boolean).join(".") : field);
  const shown = family === "content" || family === "summary" ? "(HTML)" : brief(value);
  return [
    name,
    name.includes("*") ? "" : shown,
    (isGlobal && value !== undefined && whereWritten(cell, built.site)?.file) || "",
  ];
}

export function readTables(page: Page, cells: ReadonlySet<Cell>, built: Built): Section[] {
  const { site } = built;
  // A name is looked for in each item of a list before it is found further out, and those misses are noise.
  const reads = Array.from(cells, (cell) => readOf(cell, built)).filter(
    ({ family, field, value }) =>
      value !== undefined || !(family === "term" || family === "link" || field.includes("*")),
  );
  const of = (family: string): Read[] => reads.filter((read) => read.family === family);
  const templates = distinct(
    of("template").flatMap(({ key, value }) => {
      if (value) return [[(value as TemplateFile).file]];
      // A partial may be looked for in vain, as one with arguments is under its tag's whole text.
      return key.startsWith("layout:") ? [["the built-in layout"]] : [];
    }),
  );
  const { folders, themes } = site.settings;
  const partials = [folders.partials, ...themes.map(({ folder }) => `${folder}/partials`)];
  const isPartial = ([file = ""]: string[]): boolean =>
    file.startsWith("msite:") || partials.some((folder) => file.startsWith(`${folder}/`));
  const isOwn = (read: Read): boolean => read.family === "global" || (isOfPage(read) && pageIdOf(read.key) === page.id);
  const holders = new Set(Array.from(cells, ({ parent }) => parent));
  // A feature's name is first looked for in the page.
  const ofFeatures = new Set(reads.map(({ name }) => name?.split(".")[0]));
  const own = reads
    .filter(
      (read) => read.name !== undefined || (isOwn(read) && !(read.value === undefined && ofFeatures.has(read.field))),
    )
    .filter((read) => !holders.has(read.cell) || Array.isArray(read.value));
  const pageName = ({ key }: Read): string => {
    const other = site.pages.get(pageIdOf(key)) as Page;
    return other.item === undefined ? other.origin.document.file : String(other.value("url"));
  };
  return [
    { title: "Layouts", rows: templates.filter((row) => !isPartial(row)) },
    { title: "Partials", rows: templates.filter(isPartial) },
    { title: "It read", rows: distinct(own.map((read) => valueRow(read, built))) },
    {
      title: "Of other pages, it read",
      rows: byFields(
        reads.filter((read) => isOfPage(read) && !isOwn(read)),
        pageName,
      ),
    },
    { title: "Of terms, it read", rows: byFields(of("term"), ({ key }) => key) },
    { title: "Files", rows: of("file").flatMap(({ value }) => (value ? [[(value as SourceFile).file]] : [])) },
    { title: "Its links follow", rows: of("link").map(({ key, value }) => [key, String(value)]) },
  ];
}
