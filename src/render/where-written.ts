// Traces a value that a template read back to its file.

import type { Cell } from "../graph/cell.js";
import { TemplateError } from "../mustache/error.js";
import { SiteError, type Where } from "../problems/problem.js";
import { editionOf, editionOfKey, withoutEdition } from "../site/editions.js";
import type { Site } from "../site/site.js";
import type { Context } from "./context.js";
import { siteOf } from "./model.js";

/** The file, and the keys in it, where a cell's value was written. */
export function whereWritten(cell: Cell, site: Site): Where | undefined {
  const [family, name = "", ...keys] = cell.path();
  const global = family === "global" ? withoutEdition(name) : undefined;
  if (global === "site") return site.settings.placed({ file: site.settings.file, keys });
  if (global === "data") return editionOf(site, editionOfKey(name))?.whereInData?.(keys);
  const page = family === "page" ? site.pages.get(name) : undefined;
  const [first, ...rest] = keys[0] === "frontMatter" ? keys.slice(1) : keys;
  if (!page || first === undefined) return undefined;
  const isWritten =
    Object.hasOwn(page.origin.frontMatter.values, first) || (page.itemPlace && Object.hasOwn(page.values, first));
  const where = isWritten ? page.where(first) : first === "item" ? page.itemPlace : undefined;
  return where && { file: where.file, keys: [...(where.keys ?? []), ...rest] };
}

/** A filter's fault, moved to the value that it could not read: one row of a thousand is at fault, and not the tag. */
export function tracedToValue(thrown: unknown, context: Context): unknown {
  if (!(thrown instanceof TemplateError)) return thrown;
  const cell = context.views.cellOfText(Object(thrown.cause).value);
  const where = cell && whereWritten(cell, siteOf(context));
  const hint = `change this value, or the tag at ${thrown.template}:${thrown.line}:${thrown.column}`;
  return where ? new SiteError("template", where, thrown.reason, hint) : thrown;
}
