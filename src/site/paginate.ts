import type { Values } from "../content/values.js";
import type { Problem } from "../problems/problem.js";
import { findList } from "./lists.js";
import { idOfLaterPage, Page, type PaginationLink } from "./page.js";
import { type Address, addressOfFile } from "./urls.js";

/** `/blog/` goes on at `/blog/page/2/`, and `/posts.json` at `/posts/page/2.json`. */
function laterAddress({ path }: Address, number: number, isHtml: boolean): Address {
  const [, stem = "", extension = ""] = /^(.*?)(\.[^./]+)?$/s.exec(path) ?? [];
  const folder = `${stem}/`.replace(/(^|\/)index\/$/, "$1");
  return addressOfFile(`${folder}page/${number}${isHtml ? "/index.html" : extension}`);
}

/** Gives a page the first part of its list, and returns the pages for the other parts. */
export function paginate(first: Page, globals: Values, problems: Problem[]): Page[] {
  const { frontMatter } = first.origin;
  const reader = frontMatter.map("paginate", "{ over: collections.blog, size: 10 }").expect(["over", "size"], problems);
  const size = reader.count("size") ?? 10;
  const list = findList(reader, "over", globals, first);
  const address =
    first.address ??
    frontMatter.fail("paginate", "a page that is not written cannot be paginated", "remove permalink: false");

  const total = Math.max(1, Math.ceil(list.length / size));
  const addresses = Array.from({ length: total }, (_, at) =>
    at === 0 ? address : laterAddress(address, at + 1, first.isHtml),
  );
  return addresses.flatMap((own, at) => {
    const link = (other: number): PaginationLink | null => {
      const url = addresses[other]?.url;
      return url === undefined ? null : { number: other + 1, url, isCurrent: other === at };
    };
    const page =
      at === 0
        ? first
        : Object.assign(new Page(first.origin, first.values), first, {
            id: idOfLaterPage(first.id, at + 1),
            address: own,
            aliases: [],
          });
    page.pagination = {
      items: list.slice(at * size, (at + 1) * size),
      number: at + 1,
      total,
      previous: link(at - 1),
      next: link(at + 1),
      // Made only for the templates that ask, since every page has its own.
      get pages() {
        return addresses.map((_, other) => link(other) as PaginationLink);
      },
    };
    return at === 0 ? [] : page;
  });
}
