import type { Page } from "../../site/page.js";

/** One line of the navigation. It is the same for every page. */
export interface Entry {
  readonly title: unknown;
  /** `null` for a group that has no page of its own. */
  readonly url: string | null;
  /** Its own URL, or else the first of this site's under it. */
  readonly firstUrl: string | null;
  readonly isGroup: boolean;
  readonly isExternal: boolean;
  readonly children: readonly Entry[];
  /** The id of the page that it leads to. */
  readonly page: string | undefined;
}

export const isExternal = (url: string): boolean => /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);

export function entry(title: unknown, url: string | null, children: readonly Entry[] = [], page?: string): Entry {
  const first = children.find((child) => !child.isExternal) ?? children[0];
  return {
    title,
    url,
    firstUrl: url ?? first?.firstUrl ?? null,
    isGroup: children.length > 0,
    isExternal: url !== null && isExternal(url),
    children,
    page,
  };
}

/** A group without a page, unless it would lead nowhere. */
export const group = (title: unknown, children: readonly Entry[]): Entry[] =>
  children.length > 0 ? [entry(title, null, children)] : [];

export const entryOfPage = (page: Page, children?: readonly Entry[]): Entry =>
  entry(page.values.navTitle ?? page.title, page.address?.url ?? null, children, page.id);
