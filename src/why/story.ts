// What went into one page, laid out for a person.

import type { Built } from "../check/inspection.js";
import { allReads } from "../check/reads.js";
import { locate } from "../content/locate.js";
import type { Cell } from "../graph/cell.js";
import { attempt, type Problem, problemOf } from "../problems/problem.js";
import { contentStep } from "../render/body.js";
import { headingsStep, lengthStep, summaryStep } from "../render/body-values.js";
import { pageIdOf } from "../render/job.js";
import { addressStep } from "../render/model.js";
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

export async function storyOf(
  page: Page,
  built: Built,
  root: string,
): Promise<{ sections: Section[]; problems: Problem[] }> {
  const { context, site, outputs } = built;
  const output = page.address && outputs.files.get(page.address.path);
  const cell = output && context.cellOf(output);
  const problems: Problem[] = [];
  if (cell) await context.graph.run(cell, () => null).catch((thrown) => problems.push(problemOf(thrown)));
  const isOfAnotherPage = ({ key }: Cell): boolean => pageIdOf(key) !== page.id && site.pages.has(pageIdOf(key));
  const cells = cell ? allReads(cell, (read) => !isOfAnotherPage(read)) : new Set<Cell>();

  const sections = [{ title: "Front matter", rows: frontMatterRows(page) }, ...readTables(page, cells, built)];
  return { sections: sections.filter(({ rows }) => rows.length > 0), problems: locate(problems, root) };
}

/** A page's values as plain data. */
export function valuesOf(page: Page, { context, site }: Built): unknown {
  const names = "title url slug source date updated parent children breadcrumbs previous next item pagination".split(
    " ",
  );
  const fromBody = attempt([], () => ({
    summary: context.read(summaryStep, page.id),
    headings: context.read(headingsStep, page.id),
    ...context.read(lengthStep, page.id),
    content: context.read(contentStep, page.id),
  }));
  const computed = [...names, ...site.settings.taxonomies].map((name) => [name, page.value(name)]);
  const absoluteUrl = page.address && `${context.read(addressStep, "home")}${page.address.url}`;
  return JSON.parse(
    JSON.stringify(
      { ...page.values, ...page.added, ...Object.fromEntries(computed), absoluteUrl, ...fromBody },
      simplify,
    ),
  );
}
