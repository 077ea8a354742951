// What went into one page, laid out for a person.

import { locate } from "../content/locate.js";
import { attempt, type Problem } from "../content/problem.js";
import { isMap, textOf } from "../mustache/values.js";
import { pageIdOf } from "../render/cells.js";
import type { Length } from "../render/html/text.js";
import type { Cell } from "../render/reads/cell.js";
import { KEYS } from "../render/reads/views.js";
import type { TemplateFile } from "../render/templates.js";
import { type Origin, Page, Term } from "../site/page.js";
import type { Built } from "./inspection.js";
import { allReads, whereWritten } from "./reads.js";

export interface Section {
  readonly title: string;
  /** Each row's columns. */
  readonly rows: readonly (readonly string[])[];
}

const WIDEST = 60;
const MOST_NAMED = 3;

/** Where a front matter value came from. */
export function originOfKey({ frontMatter }: Origin, key: string): string {
  const { file, keys = [] } = frontMatter.where(key);
  return keys.length > 1 ? `from the defaults for "${keys[1]}" in ${file}` : "in the page";
}

function brief(value: unknown): string {
  if (value === undefined) return "(no value)";
  if (Array.isArray(value) && value.some(isMap)) return `a list of ${value.length}`;
  const text =
    value instanceof Page
      ? value.origin.document.file
      : typeof value === "string" || isMap(value)
        ? JSON.stringify(value, simplify)
        : Array.isArray(value)
          ? `[${value.map(textOf).join(", ")}]`
          : String(value);
  return text.length > WIDEST ? `${text.slice(0, WIDEST - 1)}…` : text;
}

/** For JSON: another page stands for its URL, and a term for its name. */
const simplify = (_: string, value: unknown): unknown =>
  value instanceof Page ? value.value("url") : value instanceof Term ? value.name : value;

/** A list's items read alike, so `menu.0.name` and `menu.1.name` are one row. */
const nameOf = (keys: readonly string[]): string =>
  keys.map((key) => (key === KEYS ? "(its keys)" : /^\d+$/.test(key) ? "*" : key)).join(".");

/** The fields that were read of several pages or terms, one row for each set of fields. */
function byFields(fields: ReadonlyMap<string, ReadonlySet<string>>): string[][] {
  const owners = new Map<string, string[]>();
  for (const [owner, names] of fields) {
    const key = [...names].join(", ");
    (owners.get(key) ?? owners.set(key, []).get(key))?.push(owner);
  }
  return Array.from(owners, ([names, all]) => [
    all.slice(0, MOST_NAMED).join(", ") + (all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : ""),
    names,
  ]);
}

function readSections(page: Page, cells: ReadonlySet<Cell>, built: Built): Section[] {
  const templates = { layout: new Set<string>(), partial: new Set<string>() };
  const values = new Map<string, string[]>();
  const links: string[][] = [];
  const others = new Map<string, Set<string>>();
  const terms = new Map<string, Set<string>>();
  const note = (map: Map<string, Set<string>>, owner: string, name: string): unknown =>
    map.set(owner, (map.get(owner) ?? new Set<string>()).add(name));
  const holders = new Set(Array.from(cells, ({ parent }) => parent));

  for (const cell of cells) {
    const [family, key = "", ...keys] = cell.path();
    const value = built.renderer.context.graph.peek(cell);
    // A name is looked for in each item of a list before it is found further out.
    if (value === undefined && (family === "term" || nameOf(keys).includes("*"))) continue;
    const field = family === "length" ? "wordCount" : family === "page" ? nameOf(keys) : (family as string);
    const isOfPage = ["page", "content", "summary", "headings", "length"].includes(family as string);
    const owner = isOfPage ? built.site.pages.get(pageIdOf(key)) : undefined;
    if (family === "template") {
      const file =
        (value as TemplateFile | undefined)?.file ??
        `the built-in layout (there is no "${key.slice(key.indexOf(":") + 1)}")`;
      templates[file.startsWith(`${built.site.settings.folders.partials}/`) ? "partial" : "layout"].add(file);
    } else if (family === "link" && value !== undefined) links.push([key, String(value)]);
    else if (family === "term") note(terms, key, nameOf(keys));
    else if (owner && owner !== page)
      note(others, owner.item === undefined ? owner.origin.document.file : String(owner.value("url")), field);
    else if ((owner || family === "global") && !holders.has(cell)) {
      const name = owner ? field : nameOf([key, ...keys]);
      const shown = name.includes("*")
        ? ""
        : family === "content" || family === "summary"
          ? "(HTML)"
          : brief(family === "length" ? (value as Length).wordCount : value);
      values.set(name, [name, shown, owner || value === undefined ? "" : (whereWritten(cell, built)?.file ?? "")]);
    } else if (family === "global" && Array.isArray(value)) {
      values.set(nameOf([key, ...keys]), [nameOf([key, ...keys]), brief(value), whereWritten(cell, built)?.file ?? ""]);
    }
  }
  return [
    { title: "Layouts", rows: Array.from(templates.layout, (file) => [file]) },
    { title: "Partials", rows: Array.from(templates.partial, (file) => [file]) },
    { title: "It read", rows: [...values.values()] },
    { title: "Of other pages, it read", rows: byFields(others) },
    { title: "Of terms, it read", rows: byFields(terms) },
    { title: "Its links follow", rows: links },
  ];
}

export function storyOf(page: Page, built: Built, root: string): { sections: Section[]; problems: Problem[] } {
  const { origin } = page;
  const output = page.address ? built.site.outputs.get(page.address.path) : undefined;
  const problems: Problem[] = [];
  if (output) attempt(problems, () => built.renderer.render(output.path));
  const cells = output
    ? allReads(built.renderer.cellOf(output.path), ({ key }) => pageIdOf(key) === page.id)
    : new Set<Cell>();

  const written = Object.entries(origin.frontMatter.values).map(([key, value]) => [
    key,
    brief(value),
    originOfKey(origin, key),
  ]);
  const derived = [
    page.item === undefined &&
      origin.frontMatter.get("title") === undefined && [
        "title",
        brief(page.title),
        origin.document.heading ? "from its first heading" : "from its name",
      ],
    page.date &&
      origin.name.date &&
      origin.frontMatter.get("date") === undefined && ["date", brief(page.date), "from its name"],
    page.item !== undefined && ["item", brief(page.item), `from ${origin.frontMatter.get("each")}`],
  ];
  const sections = [
    { title: "Front matter", rows: [...written, ...derived.filter((row) => Array.isArray(row))] },
    ...readSections(page, cells, built),
  ];
  return { sections: sections.filter(({ rows }) => rows.length > 0), problems: locate(problems, root) };
}

/** A page's values as plain data. */
export function valuesOf(page: Page, { renderer, site }: Built): unknown {
  const { graph, roots } = renderer.context;
  const names = [
    "title",
    "url",
    "slug",
    "source",
    "date",
    "updated",
    "parent",
    "children",
    "breadcrumbs",
    "previous",
    "next",
    "item",
    "pagination",
  ];
  const fromBody = attempt([], () => ({
    summary: graph.peek(roots.summary.child(page.id)),
    headings: graph.peek(roots.headings.child(page.id)),
    ...(graph.peek(roots.length.child(page.id)) as object),
    content: graph.peek(roots.content.child(page.id)),
  }));
  const computed = [...names, ...site.settings.taxonomies].map((name) => [name, page.value(name)]);
  const absoluteUrl = page.address && `${graph.peek(roots.setting.child("home"))}${page.address.url}`;
  return JSON.parse(
    JSON.stringify({ ...page.values, ...Object.fromEntries(computed), absoluteUrl, ...fromBody }, simplify),
  );
}
