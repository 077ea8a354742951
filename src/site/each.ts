import { own, type Values } from "../content/values.js";
import { isAbsent } from "../mustache/compare.js";
import { slugify } from "../mustache/slug.js";
import { isList, isMap, keysOf, member, textOf } from "../mustache/values.js";
import { attempt, SiteError, warning } from "../problems/problem.js";
import { findList } from "./lists.js";
import { defaultAddress, describePage, placePage, type Rendered, templateValues, type Workshop } from "./make-page.js";
import { idOfItem, type Origin, Page, Term } from "./page.js";
import { addressOfFile, addressOfFolder, folderOf } from "./urls.js";

const TEMPLATES = ["title", "description"];

/** Whether a source's pages have to wait for the collections and terms, and so are in neither. */
export const isMadeFromPages = ({ frontMatter }: Origin): boolean =>
  /^\s*(?:collections|taxonomies)\b/.test(textOf(frontMatter.get("each")));

function keysOfItem(item: unknown): Values {
  if (item instanceof Page || item instanceof Term) return item.record;
  return isMap(item) ? Object.fromEntries(keysOf(item).map((key) => [key, member(item, key)])) : {};
}

function pageOfItem(
  origin: Origin,
  item: unknown,
  index: number,
  workshop: Workshop,
  gaps: Map<string, Rendered["gap"]>,
): Page {
  const { frontMatter, document, name } = origin;
  const keys = workshop.settings.pageKeys.normalize(keysOfItem(item));
  const label = [own(keys, "title"), own(keys, "name"), isMap(item) || isList(item) ? undefined : item].find(
    (value) => !isAbsent(value),
  );
  const slug = isAbsent(own(keys, "slug")) ? (label ?? index + 1) : own(keys, "slug");
  const values = { ...frontMatter.values, ...keys, title: label ?? name.name, slug };
  const page = describePage(origin, values, workshop.settings, (key) =>
    frontMatter.where(Object.hasOwn(keys, key) ? "each" : key),
  );
  page.item = item;

  const more = { item: item instanceof Page ? item.record : item };
  const seen = templateValues(page, more);
  for (const key of TEMPLATES) {
    const template = frontMatter.get(key);
    // A default gives way to the item, as it would to front matter.
    const givesWay = frontMatter.where(key).file !== document.file && Object.hasOwn(keys, key);
    if (template === undefined || givesWay) continue;
    const { text, gap } = workshop.render(textOf(template), seen, frontMatter.where(key));
    if (!gaps.has(key) || !gap) gaps.set(key, gap);
    page.values = { ...page.values, [key]: text };
    if (key === "title") page.title = text;
  }

  const base = defaultAddress(origin, slugify(name.name));
  const fallback = page.isHtml
    ? addressOfFolder(`${folderOf(base.path)}${page.slug}/`)
    : addressOfFile(base.path.replace(/\.[^.]+$/, (extension) => `/${page.slug}${extension}`));
  placePage(page, fallback, workshop, more);
  page.id = idOfItem(document.source, page.address?.path ?? index);
  if (item instanceof Term && page.isHtml) item.url ??= page.address?.url ?? null;
  return page;
}

/** One page for each item of the list that a source's `each` names. */
export function pagesOfEach(origin: Origin, globals: Values, workshop: Workshop): Page[] {
  const { frontMatter } = origin;
  const gaps = new Map<string, Rendered["gap"]>();
  const pages = findList(frontMatter, "each", globals, frontMatter.values).flatMap((item, index) => {
    const make = (): Page => {
      try {
        return pageOfItem(origin, item ?? null, index, workshop, gaps);
      } catch (thrown) {
        if (!(thrown instanceof SiteError) || thrown.problem.code === "template") throw thrown;
        const { code, message, hint } = thrown.problem;
        const field = code === "date" ? ', whose "date" and "updated" must be dates' : "";
        throw new SiteError(
          code,
          thrown.problem,
          `item ${index + 1} of ${frontMatter.get("each")}${field}: ${message}`,
          hint,
        );
      }
    };
    return attempt(workshop.problems, make) ?? [];
  });
  for (const [key, gap] of gaps) {
    if (gap)
      workshop.problems.push(
        warning("unresolved-name", frontMatter.where(key), `for every item, ${gap.message}`, gap.hint),
      );
  }
  return pages;
}
