// Keeps each page at its old address with as few words as will do: by msite's own rule, by one for its folder, or by its own permalink.
import type { Values } from "../../content/values.js";
import { render } from "../../mustache/index.js";
import { attempt, messageOf } from "../../problems/problem.js";
import { matcher } from "../../site/globs.js";
import { makePage, originOf, type Workshop } from "../../site/make-page.js";
import { kindOf } from "../../site/names.js";
import { readSettings } from "../../site/settings.js";
import type { OldPage, OldSite } from "../old-site.js";
import { mapAt, textAt } from "../old-values.js";

/** A path as a permalink or an alias, which is a template and may be percent-encoded. */
export const writtenAddress = (path: string): string =>
  `/${path.replace(/(?<=^|\/)index\.html$/, "").replace(/[%?#{:]/g, encodeURIComponent)}`;

export const isReadme = (source: string): boolean => /(?:^|\/)readme\.md$/i.test(source);

/** Where the language of a page has its root: msite puts each but the first in a folder. */
export const rootOf = ({ language }: OldPage): string => (language && !language.isFirst ? `${language.code}/` : "");

/** Where the first language had its root, if that was a folder too. Its settings hold that as `folder`. */
export const firstFolderOf = (settings: Values): string =>
  textAt(Object.values(mapAt(settings, "use.languages"))[0], "folder") ?? "";

/** What starts each permalink of such a site. */
export const FIRST_FOLDER = "{{site.folder | default: ''}}";

/** Makes a rule hold in every language: `source` has its language's mark, and the first may have a folder. */
function inEveryLanguage(permalink: string, { settings, pages }: OldSite): string {
  const marks = pages.flatMap(({ source, language }) => (language ? source.startsWith(`${language.code}/`) : []));
  const filters = [
    marks.includes(true) && " | prepend: '/' | replace: site.home, '/'",
    marks.includes(false) && " | split: '.' | first | append: '.md'",
  ];
  return permalink
    .replaceAll('"', "'")
    .replace("{{source", `{{source${filters.filter(Boolean).join("")}`)
    .replace("/", firstFolderOf(settings) ? `/${FIRST_FOLDER}` : "/");
}

/** Says where msite would write a page under some `defaults`, by asking the model itself. */
function placer({ settings: written, isManual }: OldSite, defaults: Values): (page: OldPage) => string | undefined {
  const settings = readSettings({ timezone: written.timezone, defaults }, "site.yaml", undefined, []);
  const first = { folder: firstFolderOf(written) || undefined };
  return (page) => {
    const source = page.language?.source ?? page.source;
    const workshop: Workshop = {
      settings,
      problems: [],
      whereInData: () => undefined,
      render(template, values) {
        try {
          const site = { ...(rootOf(page) ? {} : first), home: `/${rootOf(page)}` };
          return {
            text: render(
              template,
              { ...values, site, source: page.source },
              { extensions: ["filters"], escape: false, strict: true },
            ),
          };
        } catch (thrown) {
          return { text: "", gap: { message: messageOf(thrown), hint: "" } };
        }
      },
    };
    const frontMatter = Object.fromEntries(Object.entries(page.frontMatter).filter(([, value]) => value !== undefined));
    const document = {
      source,
      file: source,
      kind: kindOf(source) ?? "markdown",
      frontMatter,
      heading: null,
      isIndex: isManual && isReadme(source),
    };
    const path = attempt([], () => makePage(originOf(document, workshop), workshop).address?.path);
    return path && rootOf(page) + path;
  };
}

/** The rules that are worth keeping, as `defaults`, and the pages that still need a permalink. */
export function chooseRules(site: OldSite, pages: readonly OldPage[]): { defaults: Values; pinned: Set<OldPage> } {
  const misplaced = (among: readonly OldPage[], defaults: Values): OldPage[] => {
    const place = placer(site, defaults);
    return among.filter((page) => place(page) !== page.path.normalize("NFC"));
  };
  let defaults: Values = {};
  for (const [glob, permalink] of site.permalinks) {
    const matches = matcher([glob]);
    const among = pages.filter((page) => matches(page.language?.source ?? page.source));
    const tried = { ...defaults, [glob]: { permalink: inEveryLanguage(permalink, site) } };
    const spared = misplaced(among, defaults).length - misplaced(among, tried).length;
    if (spared > 0 && spared >= among.length / 10) defaults = tried;
  }
  return { defaults, pinned: new Set(misplaced(pages, defaults)) };
}
