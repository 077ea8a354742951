// What went into one page, laid out for a person.

import type { Built } from "../check/inspection.js";
import { allReads } from "../check/reads.js";
import { locate } from "../content/locate.js";
import type { Cell } from "../graph/cell.js";
import { attempt, type Problem } from "../problems/problem.js";
import { pageIdOf } from "../render/cells.js";
import type { Origin, Page } from "../site/page.js";
import { brief, simplify } from "./brief.js";
import { readTables, type Section } from "./read-table.js";

/** Where a front matter value came from. */
export function originOfKey({ frontMatter }: Origin, key: string): string {
  const { file, keys = [] } = frontMatter.where(key);
  return keys.length > 1 ? `from the defaults for "${keys[1]}" in ${file}` : "in the page";
}

/** The values that describe a page, each with where it came from. */
function frontMatterRows({ origin, title, date, item }: Page): string[][] {
  const { frontMatter, document, name } = origin;
  const rows = Object.entries(frontMatter.values).map(([key, value]) => [key, brief(value), originOfKey(origin, key)]);
  if (item !== undefined) rows.push(["item", brief(item), `from ${frontMatter.get("each")}`]);
  else if (frontMatter.get("title") === undefined)
    rows.push(["title", brief(title), document.heading ? "from its first heading" : "from its name"]);
  if (name.date && frontMatter.get("date") === undefined) rows.push(["date", brief(date), "from its name"]);
  return rows;
}

export function storyOf(page: Page, built: Built, root: string): { sections: Section[]; problems: Problem[] } {
  const output = page.address ? built.site.outputs.get(page.address.path) : undefined;
  const problems: Problem[] = [];
  if (output) attempt(problems, () => built.renderer.render(output.path));
  const cells = output
    ? allReads(built.renderer.cellOf(output.path), ({ key }) => pageIdOf(key) === page.id)
    : new Set<Cell>();

  const sections = [{ title: "Front matter", rows: frontMatterRows(page) }, ...readTables(page, cells, built)];
  return { sections: sections.filter(({ rows }) => rows.length > 0), problems: locate(problems, root) };
}

/** A page's values as plain data. */
export function valuesOf(page: Page, { renderer, site }: Built): unknown {
  const { graph, roots } = renderer.context;
  const names = "title url slug source date updated parent children breadcrumbs previous next item pagination".split(
    " ",
  );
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
