import { codeRanges } from "../markdown/code-ranges.js";
import { TemplateError } from "../mustache/error.js";
import type { Render } from "../mustache/runtime.js";
import { locator, type Range, rangeFinder } from "../mustache/scan.js";
import { walk } from "../mustache/tree.js";
import { SiteError } from "../problems/problem.js";
import type { Document, Subject } from "../site/page.js";
import type { Body, Context } from "./context.js";
import type { Host } from "./host.js";
import { Job } from "./job.js";
import { resolveLinks } from "./relative-links.js";
import { parseTemplate } from "./templates.js";

/** A body that is ready to run. It has no `render` if it has no tags. */
interface Compiled {
  readonly digest: string;
  readonly render: Render | undefined;
  readonly usesPartials: boolean;
}

const WAYS_OUT =
  'To keep a tag as text, put it in `code`, or set "mustache: false" in the front matter or under "defaults" in the settings';
/** The statements of Liquid, Nunjucks and Tera, which Mustache would print as they stand, and Hugo's shortcodes. */
const STATEMENT = /\{%-?\s*[a-z_]+\b[^{}]{0,500}?%\}|\{\{[<%][^{}]{1,500}[>%]\}\}/g;

/** Whether a body is certainly the same as a template and as plain text. */
export const hasNoTags = (text: string): boolean => !text.includes("{{") && !text.includes("{%");

function refuseStatements({ text, line }: Body, file: string, literal: readonly Range[]): void {
  const literalAt = rangeFinder(literal);
  for (const { 0: statement, index } of text.matchAll(STATEMENT)) {
    if (literalAt(index) || text[index - 1] === "{") continue;
    const place = { template: file, ...locator(text, line)(index) };
    throw new TemplateError(
      `${statement.slice(0, 80).replace(/\s+/g, " ")} is another generator's tag`,
      place,
      "write it in Mustache",
    );
  }
}

/** Turns pages' bodies into their content: template first, Markdown second, links last. */
export class Bodies {
  readonly #context: Context;
  readonly #host: Host;
  /** For sources that make many pages. */
  readonly #compiled = new WeakMap<Document, Compiled>();

  constructor(context: Context, host: Host) {
    this.#context = context;
    this.#host = host;
  }

  /** `key` is the page's id, or its sketch's. */
  render(page: Subject, key: string): string {
    const { graph, roots, inputs, jobs, markdown } = this.#context;
    const { document, name } = page.origin;
    graph.read(roots.source.child(document.file));
    const isMarkdown = document.kind === "markdown";
    const prepared = isMarkdown ? inputs.prepared(document) : undefined;
    if (prepared !== undefined) return resolveLinks(prepared, page, this.#context);

    const job = new Job(page, key, isMarkdown ? "markdown" : name.type);
    try {
      const { render, usesPartials } = this.#compile(page);
      const text = render ? jobs.run(job, () => this.#host.run(render)) : inputs.bodyOf(document).text;
      const html = isMarkdown
        ? markdown.render(text, document.file, { hasMasks: Boolean(render), ignoresIndentation: usesPartials })
        : text;
      return job.release(name.type === "html" ? resolveLinks(html, page, this.#context) : html);
    } catch (thrown) {
      const isInProse =
        thrown instanceof TemplateError && thrown.template === document.file && document.kind !== "template";
      if (!isInProse || thrown.cause !== undefined) throw thrown;
      const hint = `${thrown.hint ?? ""}\n${WAYS_OUT}`.trim();
      throw new SiteError(
        "tag-in-body",
        { file: document.file, line: thrown.line, column: thrown.column },
        thrown.reason,
        hint,
      );
    }
  }

  #compile({ id, origin: { document } }: Subject): Compiled {
    const { inputs, graph, roots } = this.#context;
    const digest = inputs.digestOf(document.file) as string;
    const body = inputs.bodyOf(document);
    const known = this.#compiled.get(document);
    const isPlain = (known?.digest !== digest && hasNoTags(body.text)) || !graph.read(roots.isTemplate.child(id));
    if (isPlain) return { digest, render: undefined, usesPartials: false };
    if (known?.digest === digest) return known;

    const literal = document.kind === "markdown" ? codeRanges(body.text) : [];
    if (document.kind !== "template") refuseStatements(body, document.file, literal);
    const tree = parseTemplate(body.text, document.file, { firstLine: body.line, literal });
    let usesPartials = false;
    walk(tree, ({ type }) => {
      usesPartials ||= type === "partial" || type === "parent";
    });
    const hasTags = tree.children.some(({ type }) => type !== "text");
    const compiled = { digest, render: hasTags ? this.#host.compile(tree, false) : undefined, usesPartials };
    this.#compiled.set(document, compiled);
    return compiled;
  }
}
