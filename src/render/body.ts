import { digest } from "../content/digest.js";
import type { Cell } from "../graph/cell.js";
import { UNKNOWN } from "../graph/step.js";
import { codeRanges } from "../markdown/code-ranges.js";
import type { MarkdownOptions } from "../markdown/markdown.js";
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

const dialects = new WeakMap<Fixtures, string>();

/** The key under which the HTML of some Markdown is stored. `sum` stands for the text and its options. */
export function markdownKey(sum: string, fixtures: Fixtures): string {
  if (!dialects.has(fixtures)) {
    const { settings, code } = fixtures;
    dialects.set(fixtures, digest(JSON.stringify([settings.markdown, code.markdown.length > 0 && code.digest])));
  }
  return dialects.get(fixtures) + sum;
}

/** A body with its tags filled in. */
interface Expanded {
  readonly text: string;
  readonly options: MarkdownOptions;
}

/** One that was expanded before its page needed it, with its `markdownKey` and the cell that stands for its reads. */
export interface EarlyBody extends Expanded {
  readonly job: Job;
  readonly key: string;
  readonly reads: Cell;
}

const jobFor = (page: Subject, key: string): Job =>
  new Job(page, key, page.kind === "markdown" ? "markdown" : page.type);

const keyOf = ({ text, options }: Expanded, context: Context): string =>
  markdownKey(`+${digest(JSON.stringify(options) + text)}`, context);

function expand(job: Job, context: Context): Expanded {
  const { file, isTemplate } = job.page;
  const written = (context.read(sourceStep, file) as Digested<Body>).value().text;
  const template = isTemplate && !hasNoTags(written) ? context.read(bodyTemplateStep, file) : undefined;
  job.unguarded = template?.unguarded;
  const text = template ? context.jobs.run(job, () => context.host.run(template.render)) : written;
  return { text, options: { hasMasks: template !== undefined, ignoresIndentation: template?.usesPartials } };
}

/** `undefined` for a body that is done already, or that fails: its fault is met again in its turn. */
export function expandEarly(id: string, context: Context): EarlyBody | undefined {
  const { graph } = context;
  if (graph.isCurrent(graph.cell(contentStep, id))) return undefined;
  try {
    return guard(id, context, (page) => {
      const job = jobFor(page, id);
      const [body, reads] = graph.recordAsGroup(() => expand(job, context));
      return { ...body, job, reads, key: keyOf(body, context) };
    });
  } catch {
    return undefined;
  }
}

/** Template first, Markdown second. */
function renderBody(job: Job, early: EarlyBody | undefined, context: Context): string {
  const { file, kind } = job.page;
  const { markdown, graph, aids } = context;
  if (kind !== "markdown") return expand(job, context).text;

  // A body without tags is known by its file's digest, and so need not even be read.
  const source = context.read(sourceStep, file) as Digested<Body>;
  const plainKey = markdownKey(source.digest, context);
  const withoutTags = (): string | undefined =>
    aids.html(plainKey) ?? (hasNoTags(source.value().text) ? markdown.render(source.value().text, file) : undefined);
  const plain = context.cached(plainKey, withoutTags);
  if (plain !== undefined) return plain;

  if (early) graph.note(early.reads);
  const body = early ?? expand(job, context);
  const key = early?.key ?? keyOf(body, context);
  return context.cached(key, () => aids.html(key) ?? markdown.render(body.text, file, body.options));
}

function renderContent(page: Subject, key: string, context: Context): string {
  const { file, kind, type } = page;
  const early = context.aids.expanded(key);
  const job = early?.job ?? jobFor(page, key);
  try {
    let html = renderBody(job, early, context);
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
