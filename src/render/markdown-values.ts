// Markdown that a template asks for, through `{{#markdown}}` or the `markdown` filter.

import type { MarkdownOptions } from "../markdown/markdown.js";
import type { Subject } from "../site/page.js";
import type { Context } from "./context.js";
import { resolveLinks } from "./relative-links.js";

/** In a body, its relative links are that body's. */
export function markdownValue(text: string, context: Context, options?: MarkdownOptions): string {
  const { page, bodyKey, target } = context.jobs.job;
  // In a body, `@inner` holds values that are masked.
  const html = completed(
    context.markdown.render(text, page.file, { hasMasks: target === "markdown", ...options }),
    page,
    context,
  );
  return bodyKey === undefined ? html : resolveLinks(html, page, context);
}

/** A section's inside is read as a body is, less the indentation that its lines share. */
export function markdownSection(render: () => string, context: Context): string {
  const { job } = context.jobs;
  const { target } = job;
  job.target = "markdown";
  const text = render();
  job.target = target;
  const indent = /^[ \t]*(?=\S)/m.exec(text)?.[0].length ?? 0;
  const outdented = text.replace(new RegExp(`^[ \\t]{0,${indent}}`, "gm"), "");
  return job.placed(markdownValue(outdented, context, { hasMasks: true, ignoresIndentation: true }));
}

/** Lets features fill in what Markdown alone could not know. */
export const completed = (html: string, page: Subject, context: Context): string =>
  context.features.reduce((sofar, feature) => feature.markdown?.(sofar, page, context) ?? sofar, html);
