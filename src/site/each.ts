import { own, type Values } from "../content/values.js";
import { isAbsent } from "../mustache/compare.js";
import { slugify } from "../mustache/slug.js";
import { isList, isMap, keysOf, member, textOf } from "../mustache/values.js";
import { attempt, type Problem, SiteError, type Where, warning } from "../problems/problem.js";
import { findList } from "./lists.js";
import {
  defaultAddress,
  describePage,
  emptyEndOf,
  placePage,
  type Rendered,
  templateValues,
  type Workshop,
} from "./make-page.js";
import { idOfItem, type Origin, Page, Term } from "./page.js";
import { unquoted, whereUnder } from "./reader.js";
import { addressOfFile, addressOfFolder, folderOf } from "./urls.js";

/** The front matter that is rendered for each item, beside its addresses. */
export const ITEM_TEMPLATES = ["title", "description"];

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
  place: Where | undefined,
): Page | undefined {
  const { frontMatter, document, name } = origin;
  const keys = workshop.settings.pageKeys.normalize(keysOfItem(item));
  const label = [own(keys, "title"), own(keys, "name"), isMap(item) || isList(item) ? undefined : item].find(
    (value) => !isAbsent(value),
  );
  const slug = isAbsent(own(keys, "slug")) ? (label ?? index + 1) : own(keys, "slug");
  const values = { ...frontMatter.values, ...keys, title: label ?? name.name, slug };
  const page = describePage(origin, values, workshop.settings, (key) =>
    !Object.hasOwn(keys, key) ? frontMatter.where(key) : place ? whereUnder(place, key) : frontMatter.where("each"),
  );
  page.item = item;
  page.itemNumber = index + 1;
  page.itemPlace = place;

  const more = { item: item instanceof Page ? item.record : item };
  const seen = templateValues(page, more);
  for (const key of ITEM_TEMPLATES) {
    const template = frontMatter.get(key);
    // A default gives way to the item, as it would to front matter.
    const givesWay = frontMatter.where(key).file !== document.file && Object.hasOwn(keys, key);
    if (template === undefined || givesWay) continue;
    const { text, gap } = workshop.render(textOf(template), seen, frontMatter.where(key));
    if (!gaps.has(key) || !gap) gaps.set(key, gap);
    page.values = { ...page.values, [key]: text };
    if (key === "title") page.title = text;
  }

  const end = emptyEndOf(page, "permalink", unquoted(textOf(frontMatter.get("permalink"))), more, workshop);
  if (end) {
    const message = `item ${index + 1} of ${frontMatter.get("each")} gets no page, since ${end} at the end of its permalink is empty`;
    const hint = `fill it in, remove the item, or write a value for it with | default: "other" in ${document.file}`;
    workshop.problems.push(warning("url", place ?? frontMatter.where("permalink"), message, hint));
    return undefined;
  }

  const base = defaultAddress(origin, slugify(name.name));
  const fallback = page.isHtml
    ? addressOfFolder(`${folderOf(base.path)}${page.slug}/`)
    : addressOfFile(base.path.replace(/\.[^.]+$/, (extension) => `/${page.slug}${extension}`));
  placePage(page, fallback, workshop, more);
  page.id = idOfItem(page.id, page.address?.path ?? index);
  if (item instanceof Term && page.isHtml) item.url ??= page.address?.url ?? null;
  return page;
}

/** Pages are numbered where no key names them, which is seldom meant beside a column such as `Name`. */
function numberedPages(origin: Origin, first: unknown): Problem[] {
  const { frontMatter } = origin;
  const keys = frontMatter.get("permalink") === undefined ? Object.keys(keysOfItem(first)) : [];
  const column = keys.find((key) => /name|title|^(?:nom|nombre|nome|naam|titel|titre)$/i.test(key));
  if (!column || keys.some((key) => key === "name" || /^(?:title|slug)$/i.test(key))) return [];
  const folder = folderOf(defaultAddress(origin, slugify(origin.name.name)).path);
  const message = `these pages are numbered, since only a key "slug", "title" or "name" names a page, and not "${column}"`;
  const hint = `add permalink: "/${folder}{{${column} | slug}}/" and title: "{{${column}}}"`;
  return [warning("numbered-pages", frontMatter.where("each"), message, hint)];
}

/** One page for each item of the list that a source's `each` names. */
export function pagesOfEach(origin: Origin, globals: Values, workshop: Workshop): Page[] {
  const { frontMatter } = origin;
  const gaps = new Map<string, Rendered["gap"]>();
  const items = findList(frontMatter, "each", globals, frontMatter.values);
  const [root, ...keys] = textOf(frontMatter.get("each")).trim().normalize("NFC").split(".");
  const list = root === "data" ? workshop.whereInData(keys) : undefined;
  const pages = items.flatMap((item, index) => {
    const place = list && whereUnder(list, String(index));
    const make = (): Page | undefined => {
      try {
        return pageOfItem(origin, item ?? null, index, workshop, gaps, place);
      } catch (thrown) {
        if (!(thrown instanceof SiteError)) throw thrown;
        const { code, message, hint } = thrown.problem;
        const unread: unknown = Object(thrown.cause).value;
        const key = Object.entries(keysOfItem(item)).find(([, value]) => value === unread)?.[0];
        // A template that is wrong for every item is reported once.
        if (code === "template" && key === undefined) throw thrown;
        const field = code === "date" ? ', whose "date" and "updated" must be dates' : "";
        throw new SiteError(
          code,
          place && key !== undefined ? whereUnder(place, key) : thrown.problem,
          `item ${index + 1} of ${frontMatter.get("each")}${field}: ${message}`,
          hint,
        );
      }
    };
    return attempt(workshop.problems, make) ?? [];
  });
  workshop.problems.push(...numberedPages(origin, items[0]));
  for (const [key, gap] of gaps) {
    if (gap)
      workshop.problems.push(
        warning("unresolved-name", frontMatter.where(key), `for every item, ${gap.message}`, gap.hint),
      );
  }
  return pages;
}
