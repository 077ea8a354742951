// The part of extended Markdown that needs the site.
import { withExtendedHeadings } from "../../markdown/first-heading.js";
import type { Context } from "../../render/context.js";
import type { Feature } from "../../render/feature.js";
import type { Subject } from "../../site/page.js";
import { reportFormulas } from "./formulas.js";
import { WIKI_STEPS } from "./wiki-targets.js";
import { fillWikilinks } from "./wikilinks.js";

const fill = (html: string, page: Subject, context: Context): string =>
  fillWikilinks(reportFormulas(html, page, context), page, context);

export const markdown: Feature = {
  steps: WIKI_STEPS,
  model: (sources, next) =>
    next({ ...sources, documents: withExtendedHeadings(sources.documents, sources.settings.markdown) }),
  content: (html, page, context) => (page.kind === "markdown" ? fill(html, page, context) : html),
  markdown: fill,
};
