// The text of each page of the new site.
import type { Values } from "../../content/values.js";
import { Markdown } from "../../markdown/markdown.js";
import { instantOf } from "../../mustache/dates.js";
import { attempt } from "../../problems/problem.js";
import { readSettings } from "../../site/settings.js";
import { keepAnchors } from "../body/anchors.js";
import { fenceIndentedCode } from "../body/fences.js";
import { finishedBody, plainOf, replaceMarks } from "../body/marks.js";
import { dateOf, isMarkdownName, pageText } from "../front-matter.js";
import type { OldPage, OldSite } from "../old-site.js";
import { valueAt, without } from "../old-values.js";
import { rootOf, writtenAddress } from "./addresses.js";

export interface NewPage extends OldPage {
  readonly text: string;
  /** For a page that turns out not to build: its text with nothing to go wrong but its title, date and addresses. */
  plainText(hasAliases: boolean): string;
}

/** With a clock, msite withholds what the old generator did for its date, unless it would withhold more. */
export function clockFor(pages: readonly OldPage[]): { isOn: boolean; withholds(page: OldPage): boolean } {
  const timeOf = ({ frontMatter, source }: OldPage, key: string): number => {
    const date = dateOf(
      valueAt(frontMatter, key) ??
        (key === "date" ? /(?:^|\/)(\d{4}-\d+-\d+)[^/]*(?:\/index\.\w+)?$/.exec(source)?.[1] : undefined),
      "UTC",
    );
    return date ? instantOf(date) : Number.NaN;
  };
  const isUntimely = (page: OldPage): boolean =>
    timeOf(page, "date") > Date.now() || timeOf(page, "expires") < Date.now();
  const isOn =
    pages.some((page) => page.withheld === "date" || timeOf(page, "expires") > Date.now()) &&
    !pages.some((page) => !page.withheld && isUntimely(page));
  return { isOn, withholds: (page) => isOn && page.withheld === "date" && isUntimely(page) };
}

/** The steps that every generator's Markdown goes through, once its own tags are marks. */
export function markdownKeeper(site: OldSite, settings: Values): (body: string) => string {
  const shown = (text: string): string =>
    replaceMarks(text, ({ plain, isPartial }) => (isPartial ? "<!---->" : plain.replaceAll("\n", " ")));
  const renderer = (others: Values): ((text: string) => string) => {
    const written = { markdown: { ...settings, ...others, highlight: false } };
    const markdown = new Markdown(readSettings(written, "site.yaml", undefined, []).markdown);
    return (text) => attempt([], () => markdown.render(shown(text), "")) ?? "";
  };
  const [render, renderAsOld] = [renderer({}), renderer({ emoji: false })];
  return (body) => keepAnchors(fenceIndentedCode(body, render), site.anchors, render, renderAsOld);
}

export interface Steering {
  /** Whether no rule gives it its address. */
  readonly isPinned: boolean;
  readonly isDraft: boolean;
  readonly aliases: readonly string[] | undefined;
}

export function newPage(page: OldPage, { isPinned, isDraft, aliases: paths }: Steering): NewPage {
  const { source, frontMatter, body, describes } = page;
  const { text, isTemplate } = finishedBody(body, isMarkdownName(source));
  const permalink = describes ? false : writtenAddress(page.path.slice(rootOf(page).length));
  const aliases = paths?.map(writtenAddress);
  const steering = {
    permalink: isPinned || describes ? permalink : undefined,
    ...(describes && { inNav: false }),
    aliases,
    draft: isDraft || undefined,
    mustache: isTemplate ? undefined : false,
  };
  const plainText = (hasAliases: boolean): string => {
    const rest = without(frontMatter, ["title", "date"]);
    const safe = {
      title: valueAt(frontMatter, "title"),
      date: valueAt(frontMatter, "date"),
      permalink,
      aliases: hasAliases ? aliases : undefined,
      draft: page.withheld && true,
      mustache: false,
      old_values: Object.keys(rest).length > 0 ? rest : undefined,
    };
    return pageText(source, safe, plainOf(body));
  };
  return { ...page, text: pageText(source, { ...frontMatter, ...steering }, text, page.yaml), plainText };
}
