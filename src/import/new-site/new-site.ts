// From the model of an old site to the files of a new one.
import { basename } from "node:path";
import { linkKeeper } from "../body/links.js";
import { finishedPartial } from "../body/marks.js";
import type { Partials } from "../body/partials.js";
import { isMarkdownName } from "../front-matter.js";
import type { OldFolder } from "../old-folder.js";
import type { OldPage, OldSite } from "../old-site.js";
import { chooseRules } from "./addresses.js";
import { coverKeeper } from "./covers.js";
import { type Files, gitignore, manualFiles, overStrings, starterFiles, withoutUnused } from "./look.js";
import { clockFor, markdownKeeper, type NewPage, newPage } from "./pages.js";
import { planOutputs } from "./plan.js";
import { homeOf, markdownSettings, settingsText } from "./settings.js";

export interface NewSite {
  /** By their paths: what is written, and the old files that are copied. */
  readonly written: Files;
  readonly copied: ReadonlyMap<string, string>;
  readonly pages: readonly NewPage[];
  readonly redirects: number;
}

/** A folder's page may well be one, since it lists others. */
const isBlank = ({ body, source, withheld, frontMatter, describes }: OldPage): boolean =>
  body.trim() === "" && !withheld && !describes && frontMatter.layout !== "list" && !/(?:^|\/)_index\./.test(source);

export function newSite(site: OldSite, partials: Partials, old: OldFolder): NewSite {
  const note = (message: string): void => old.note(message, site.settingsFile);
  const plan = planOutputs(site, old);
  const home = homeOf(site, note);
  const markdown = markdownSettings(site);
  const rules = chooseRules(site, plan.pages);
  const clock = clockFor(plan.pages);
  const keepLinks = linkKeeper([...plan.pages, ...plan.files], home, site.linksFromSource ?? false);
  const keepMarkdown = markdownKeeper(site, markdown);
  const keepCover = coverKeeper(site, plan.files);

  const pages = plan.pages.map((page) => {
    const linked = keepLinks(page.body, page);
    if (isBlank(page))
      old.note("this page has no text of its own, so it lacks what its old template showed", page.file);
    const isDraft = page.withheld !== undefined && !clock.withholds(page);
    const steering = { isPinned: rules.pinned.has(page), isDraft, aliases: plan.aliases.get(page) };
    const frontMatter = keepCover(page.frontMatter, page.source, (message) => old.note(message, page.file, 1));
    return newPage(
      { ...page, frontMatter, body: isMarkdownName(page.source) ? keepMarkdown(linked) : linked },
      steering,
    );
  });
  const chosen = {
    name: basename(old.root),
    home,
    markdown,
    rules: rules.defaults,
    feeds: plan.feeds,
    hasClock: clock.isOn,
  };
  const look = site.isManual ? manualFiles() : starterFiles(site, plan);
  const written = withoutUnused(
    new Map([
      ...look,
      ...overStrings(look, plan.texts),
      ...pages.map(({ source, text }) => [`content/${source}`, text] as const),
      ...partials.all().map(({ file, body }) => [file, finishedPartial(keepMarkdown(keepLinks(body)))] as const),
      ["site.yaml", settingsText(site, chosen, note)],
      [".gitignore", gitignore()],
    ]),
  );
  for (const { file, advice } of partials.all()) if (advice && written.has(file)) old.note(advice, file);

  const files = plan.files.map(
    ({ file, source, path }) => [source === undefined ? `public/${path}` : `content/${source}`, file] as const,
  );
  return { written, copied: new Map([...partials.included, ...files]), pages, redirects: plan.redirects };
}
