import { isValues, own } from "../content/values.js";
import { areEqual, isAbsent, momentOf, numberOf } from "../mustache/compare.js";
import { describe } from "../mustache/filter-operands.js";
import { didYouMean, nearest } from "../mustache/nearest.js";
import { isText, textOf } from "../mustache/values.js";
import { error, type Problem, warning } from "../problems/problem.js";
import { COMPUTED_NAMES, GLOBAL_NAMES } from "../render/page-view.js";
import { ITEM_TEMPLATES } from "../site/each.js";
import type { Page } from "../site/page.js";
import { flagOf } from "../site/reader.js";
import type { FieldRule } from "../site/schema.js";
import { originsOf, type Site } from "../site/site.js";

const OVERRIDABLE = ["title", "slug", "date", "summary"];
const HIDDEN = new Set([...COMPUTED_NAMES, ...GLOBAL_NAMES].filter((name) => !OVERRIDABLE.includes(name)));

/** Warns of front matter that no template can reach by its name. */
export function hiddenValues({ pages }: Site): Problem[] {
  return [...new Set(Array.from(pages.values(), ({ origin }) => origin))].flatMap(({ frontMatter }) =>
    Object.keys(frontMatter.values)
      // Zola's table of terms is read, though no template can name it.
      .filter((key) => HIDDEN.has(key) && !(key === "taxonomies" && isValues(frontMatter.get(key))))
      .map((key) => {
        const hint = `rename it, or read it as {{frontMatter.${key}}}${key === "url" ? '; a page\'s address is set by "permalink"' : ""}`;
        return warning(
          "hidden-value",
          frontMatter.where(key),
          `"${key}" is hidden by the value of that name that msite computes`,
          hint,
        );
      }),
  );
}

const TAG = /\{\{[{&#^]?\s*([\p{L}_][\p{L}\p{N}_-]*)[^{}]*\}\}+/u;

/** Each text in a value, with the keys that lead to it. */
function* textsIn(value: unknown, keys: readonly string[] = []): Generator<[string, readonly string[]]> {
  if (typeof value === "string") yield [value, keys];
  else if (Array.isArray(value)) for (const item of value) yield* textsIn(item, keys);
  else if (isValues(value)) for (const key in value) yield* textsIn(value[key], [...keys, key]);
}

/** Warns of tags in front matter that is no template. A sentence about a tag that names nothing here is left in peace. */
export function idleTags({ pages }: Site): Problem[] {
  return [...new Map(Array.from(pages.values(), (page) => [page.origin, page]))].flatMap(([origin, page]) => {
    const { frontMatter, isTemplate } = origin;
    const templates = ["permalink", "aliases", "redirect_from", ...(page.item === undefined ? [] : ITEM_TEMPLATES)];
    return Array.from(textsIn(isTemplate ? frontMatter.values : {})).flatMap(([text, [key = "", ...inner]]) => {
      const outsideCode = text.includes("{{") && !templates.includes(key) ? text.replace(/`[^`]*`/g, "") : "";
      const [tag, name = ""] = TAG.exec(outsideCode) ?? [];
      const isKnown = GLOBAL_NAMES.includes(name) || page.value(name) !== undefined;
      if (!tag || (!isKnown && /\s/.test(outsideCode.replace(tag, "")))) return [];
      const { file, keys = [] } = frontMatter.where(key);
      return warning(
        "idle-tag",
        { file, keys: [...keys, ...inner] },
        `"${[key, ...inner].join(".")}" is no template, so ${tag} stays as it is written`,
        "move the tag to the body or a layout; only addresses, and with each the title and description, are templates",
      );
    });
  });
}

function fits(value: unknown, { name, type }: FieldRule, page: Page, lang: string): boolean {
  if (typeof type !== "string") return [value].flat().every((item) => type.some((allowed) => areEqual(item, allowed)));
  // Every cell of a CSV file is text.
  const isLoose = page.item !== undefined || typeof value !== "string";
  switch (type) {
    case "string":
      return isText(value) || numberOf(value) !== undefined;
    case "number":
      return isLoose && numberOf(value, lang) !== undefined;
    case "boolean":
      return (
        typeof value === "boolean" || ((page.item !== undefined || name === "draft") && flagOf(value) !== undefined)
      );
    case "date":
      return typeof momentOf(value, "UTC") !== "string";
    case "list":
      return Array.isArray(value) || (typeof value === "string" && page.terms?.has(name) === true);
  }
}

function checkField(page: Page, field: FieldRule, glob: string, lang: string): Problem[] {
  const { name, type } = field;
  const { file } = page.origin.document;
  const value = own(page.values, name) ?? (name === "date" ? page.date : undefined);
  const subject = page.item === undefined ? `"${name}"` : `"${name}" of ${page.address?.url ?? page.slug}`;
  const expected = typeof type === "string" ? `a ${type}` : `one of ${type.join(", ")}`;
  if (isAbsent(value)) {
    if (field.optional) return [];
    const slip = nearest(name, Object.keys(page.values));
    const hint = slip
      ? `is "${slip}" meant to be "${name}"?`
      : `add it, or mark it as optional with ? in the schema for "${glob}"`;
    return [
      error(
        "schema",
        { file, line: 1, keys: [slip ?? name] },
        `${subject} is ${value === "" ? "empty" : "missing"}, and must be ${expected}`,
        hint,
      ),
    ];
  }
  if (fits(value, field, page, lang)) return [];
  const guess = typeof type === "string" ? undefined : didYouMean(textOf(value), type.map(textOf));
  return [
    error(
      "schema",
      page.where(name),
      `${subject} must be ${expected}, not ${describe(value)}`,
      guess ?? `change it, or the schema for "${glob}"`,
    ),
  ];
}

/** A glob with a slip in it would turn its part of the schema off in silence. */
export function idleSchemas(site: Site): Problem[] {
  const { settings } = site;
  const sources = originsOf(site).map(({ document }) => document.source);
  const idle = settings.schema.filter(({ matches }) => !sources.some(matches));
  return idle.map(({ glob }) =>
    warning(
      "schema",
      { file: settings.file, keys: ["schema", glob] },
      `no page matches "${glob}"`,
      `write it as a path under ${settings.folders.content}/`,
    ),
  );
}

export function schemaFaults({ pages, settings }: Site): Problem[] {
  return [...pages.values()].flatMap((page) =>
    settings.schema.flatMap(({ glob, matches, fields }) =>
      (page.pagination?.number ?? 1) === 1 && matches(page.origin.document.source)
        ? fields.flatMap((field) => checkField(page, field, glob, settings.locale.lang))
        : [],
    ),
  );
}
