import { withBasePath } from "../html/links.js";
import { didYouMean } from "../mustache/nearest.js";
import { MAX_NESTING, MAX_OUTPUT_LENGTH } from "../problems/limits.js";
import { SiteError, type Where } from "../problems/problem.js";
import type { Subject } from "../site/page.js";
import type { PageValues } from "./config.js";
import type { Context } from "./context.js";
import { type Host, tooMuchOutput } from "./host.js";
import { Job } from "./job.js";
import type { TemplateFile } from "./templates.js";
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
<style>body{max-width:42rem;margin:2rem auto;padding:0 1rem;font:1.1rem/1.6 system-ui,sans-serif}img{max-width:100%}pre{overflow:auto}</style>
</head>
<body>
<main>
{{{content}}}
</main>
</body>
</html>
`,
};

/** The name of a page's first layout, or `null`. */
export const layoutOf = ({ origin }: Subject): string | null =>
  origin.layout === undefined ? (origin.document.kind === "template" ? null : "default") : origin.layout;

/** A page's layouts, innermost first. */
function layoutsOf(page: Subject, host: Host, { inputs }: Context): TemplateFile[] {
  const chain: TemplateFile[] = [];
  for (let name = layoutOf(page); name !== null; name = (chain.at(-1) as TemplateFile).layout) {
    const inner = chain.at(-1);
    const where = (): Where =>
      inner ? { file: inner.file, keys: ["layout"] } : page.origin.frontMatter.where("layout");
    const layout = host.find("layout", name) ?? (name === "default" ? BUILT_IN : undefined);
    if (!layout) {
      const create = `create ${inputs.settings.folders.layouts}/${name}.mustache, or write layout: false for none`;
      throw new SiteError(
        "names-nothing",
        where(),
        `there is no layout "${name}"`,
        didYouMean(name, inputs.templates.names("layout")) ?? create,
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
export function renderPage(page: Subject, host: Host, context: Context): string {
  const { jobs, views, roots, code } = context;
  const job = new Job(page, undefined, page.origin.name.type);
  const view = views.page(page);
  return jobs.run(job, () => {
    for (const layout of layoutsOf(page, host, context)) job.inner = host.run(host.compiled(layout));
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
    return withBasePath(text, views.read(roots.setting.child("basePath")) as string);
  });
}
