import { withBasePath } from "../html/links.js";
import { didYouMean } from "../mustache/nearest.js";
import { MAX_NESTING, MAX_OUTPUT_LENGTH } from "../problems/limits.js";
import { SiteError, type Where } from "../problems/problem.js";
import type { Page, Subject } from "../site/page.js";
import { contentStep } from "./body.js";
import type { PageValues } from "./config.js";
import type { Context } from "./context.js";
import type { FileKind } from "./feature.js";
import { guard, tooMuchOutput } from "./guard.js";
import { Job } from "./job.js";
import { addressStep, modelStep } from "./model.js";
import { nameFrom, type TemplateFile } from "./templates.js";
import { callUserCode } from "./user-code.js";

/** The layout of a site that has no `default`. */
const BUILT_IN: TemplateFile = {
  file: "the built-in layout",
  name: "default",
  digest: "",
  line: 1,
  layout: null,
  text: `<!doctype html>
<html lang="{{site.lang}}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{{title}}</title>
<style>body{max-width:42rem;margin:2rem auto;padding:0 1rem;font:1.1rem/1.6 system-ui,sans-serif}img{max-width:100%}img[width][height]{height:auto}pre{overflow:auto}</style>
</head>
<body>
<main>
{{{content}}}
</main>
</body>
</html>
`,
};

/** A page's layouts, innermost first. */
function layoutsOf(page: Subject, context: Context): TemplateFile[] {
  const chain: TemplateFile[] = [];
  for (let name = page.layout; name !== null; name = (chain.at(-1) as TemplateFile).layout) {
    const inner = chain.at(-1);
    const where = (): Where =>
      inner
        ? { file: inner.file, keys: ["layout"] }
        : (context.read(modelStep).pages.get(page.id) as Page).where("layout");
    const layout =
      context.host.find("layout", nameFrom(inner?.file ?? "", name, context.settings.themes)) ??
      (name === "default" ? BUILT_IN : undefined);
    if (!layout) {
      const create = `create ${context.settings.folders.layouts}/${name}.mustache, or write layout: false for none`;
      throw new SiteError(
        "names-nothing",
        where(),
        `there is no layout "${name}"`,
        didYouMean(name, context.input("templates").names("layout")) ?? create,
      );
    }
    if (chain.includes(layout)) {
      const circle = [...chain.slice(chain.indexOf(layout)), layout].map(({ file }) => file).join(" → ");
      throw new SiteError(
        "layout",
        where(),
        `these layouts wrap one another without end: ${circle}`,
        'remove one "layout"',
      );
    }
    if (chain.push(layout) > MAX_NESTING)
      throw new SiteError("limit", where(), `layouts are nested more than ${MAX_NESTING} deep`, "use fewer");
  }
  return chain;
}

/** A whole page: its content in its layouts, then the config's transforms, then the base path. */
function renderPage(page: Subject, context: Context): string {
  const { jobs, views, host, code } = context;
  const job = new Job(page, undefined, page.type);
  const view = views.page(page);
  job.ownHtml = () => context.read(contentStep, page.id);
  return jobs.run(job, () => {
    for (const layout of layoutsOf(page, context)) job.inner = host.run(host.compiled(layout));
    let text = job.inner ?? (view.get("content") as string);
    if (text.length > MAX_OUTPUT_LENGTH) throw tooMuchOutput(page);
    if (job.target !== "html") return text;
    for (const [at, transform] of code.transforms.entries()) {
      text = callUserCode(
        `transform ${transform.name ? `"${transform.name}"` : at + 1}`,
        () => ({ file: code.file }),
        () => {
          const result: unknown = transform(text, view.proxy as PageValues);
          if (typeof result === "string" || result instanceof Promise) return result as string;
          throw new Error("it must return the page's HTML");
        },
      );
    }
    for (const feature of context.features) text = feature.page?.(text, page, context) ?? text;
    return withBasePath(text, context.read(addressStep, "basePath"));
  });
}

export const pageOutput: FileKind = {
  name: "page",
  compute(id, context) {
    const html = guard(id, context, (page) => renderPage(page, context));
    // The store has it for whoever asks again.
    if (context.store) context.graph.forget(context.graph.cell(contentStep, id));
    return html;
  },
  explain: ({ file }) => `is made from ${file}`,
};
