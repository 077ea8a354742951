import { digest } from "../content/digest.js";
import { UNKNOWN } from "../graph/step.js";
import { codeRanges } from "../markdown/code-ranges.js";
import { TemplateError } from "../mustache/error.js";
import type { Render } from "../mustache/runtime.js";
import { locator, type Range, rangeFinder } from "../mustache/scan.js";
import { walk } from "../mustache/tree.js";
import { SiteError } from "../problems/problem.js";
import { kindOf } from "../site/names.js";
import type { Subject } from "../site/page.js";
import type { Context, Fixtures, Step } from "./context.js";
import { guard } from "./guard.js";
import { type Body, type Digested, sourceStep } from "./inputs.js";
import { Job, pageIdOf, placeKey } from "./job.js";
import { resolveLinks } from "./relative-links.js";
import { hintForStatement } from "./shortcode-hints.js";
import { parseTemplate } from "./templates.js";

const WAYS_OUT =
  'To keep a tag as text, put it in `code`, or set "mustache: false" in the front matter or under "defaults" in the settings';
/** The statements of Liquid, Nunjucks and Tera, which Mustache would print as they stand, and Hugo's shortcodes. */
const STATEMENT = /\{%-?\s*[a-z_]+\b[^{}]{0,500}?%\}|\{\{[<%][^{}]{1,500}[>%]\}\}/g;

/** Whether a body is certainly the same as a template and as plain text. */
export const hasNoTags = (text: string): boolean => !text.includes("{{") && !text.includes("{%");

function refuseStatements({ text, line }: Body, file: string, literal: readonly Range[], context: Context): void {
  const literalAt = rangeFinder(literal);
  for (const { 0: statement, index } of text.matchAll(STATEMENT)) {
    if (literalAt(index) || text[index - 1] === "{") continue;
    const place = { template: file, ...locator(text, line)(index) };
    throw new TemplateError(
      `${statement.slice(0, 80).replace(/\s+/g, " ")} is another generator's tag`,
      place,
      hintForStatement(statement, text, context) ?? "write it in Mustache",
    );
  }
}

interface BodyTemplate {
  readonly render: Render;
  readonly usesPartials: boolean;
  readonly unguarded: Job["unguarded"];
}

/** A body's tags, ready to run, by its file. One source may make many pages. */
const bodyTemplateStep: Step<BodyTemplate | undefined> = {
  name: "body template",
  compute(file, context) {
    const body = (context.read(sourceStep, file) as Digested<Body>).value();
    const kind = kindOf(file);
    const literal = kind === "markdown" ? codeRanges(body.text, context.settings.markdown) : [];
    if (kind !== "template") refuseStatements(body, file, literal, context);
    const tree = parseTemplate(body.text, file, { firstLine: body.line, literal });
    if (tree.children.every(({ type }) => type === "text")) return undefined;
    let usesPartials = false;
    const unguarded = kind === "markdown" ? new Set<string>() : undefined;
    walk(tree, (node, ancestors) => {
      const includes = node.type === "partial" || node.type === "parent";
      usesPartials ||= includes;
      if (
        (includes || node.type === "value") &&
        !ancestors.some(({ type }) => type === "section" || type === "inverted")
      )
        unguarded?.add(placeKey(node));
    });
    return { render: context.host.compile(tree, false), usesPartials, unguarded };
  },
};

/** The key under which the HTML of some Markdown is stored. `name` stands for the text and its options. */
export const markdownKey = (name: string, { settings, code }: Fixtures): string =>
  digest(`${JSON.stringify(settings.markdown)} ${code.markdown.length > 0 && code.digest} ${name}`);

/** Template first, Markdown second. */
function renderBody(job: Job, context: Context): string {
  const { file, kind, isTemplate } = job.page;
  const { markdown, jobs, host, aids } = context;
  const source = context.read(sourceStep, file) as Digested<Body>;
  // A body without tags is known by its file's digest, and so need not even be read.
  const withoutTags = (): string | undefined =>
    aids.ahead(file) ?? (hasNoTags(source.value().text) ? markdown.render(source.value().text, file) : undefined);
  const plain = kind === "markdown" ? context.cached(markdownKey(source.digest, context), withoutTags) : undefined;
  if (plain !== undefined) return plain;

  const written = source.value().text;
  const template = isTemplate && !hasNoTags(written) ? context.read(bodyTemplateStep, file) : undefined;
  job.unguarded = template?.unguarded;
  const text = template ? jobs.run(job, () => host.run(template.render)) : written;
  if (kind !== "markdown") return text;
  const options = { hasMasks: template !== undefined, ignoresIndentation: template?.usesPartials };
  const key = markdownKey(JSON.stringify(options) + text, context);
  return context.cached(key, () => markdown.render(text, file, options));
}

function renderContent(page: Subject, key: string, context: Context): string {
  const { file, kind, type } = page;
  const job = new Job(page, key, kind === "markdown" ? "markdown" : type);
  try {
    let html = renderBody(job, context);
    if (type !== "html") return job.release(html);
    html = resolveLinks(html, page, context);
    for (const feature of context.features) html = feature.content?.(html, page, context) ?? html;
    job.ownHtml = () => html;
    return job.release(html);
  } catch (thrown) {
    const isInProse = thrown instanceof TemplateError && thrown.template === file && kind !== "template";
    if (!isInProse || thrown.cause !== undefined) throw thrown;
    const hint = `${thrown.hint ?? ""}\n${WAYS_OUT}`.trim();
    throw new SiteError("tag-in-body", { file, line: thrown.line, column: thrown.column }, thrown.reason, hint);
  }
}

/** A page's content, by its id or its `sketchKey`. */
export const contentStep: Step<string> = {
  name: "content",
  compute(key, context) {
    const render = (): string => guard(pageIdOf(key), context, (page) => renderContent(page, key, context));
    return context.aids.measure?.("Markdown and links", render) ?? render();
  },
  fingerprint: (html, { store }) => store?.add(html) ?? digest(html),
  recall: (name, { store }) => store?.get(name as string)?.toString() ?? UNKNOWN,
};

export const BODY_STEPS = [bodyTemplateStep, contentStep];
