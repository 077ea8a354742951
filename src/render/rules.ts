// How each family of cells gets its values and its fingerprints.
import { digest } from "../content/digest.js";
import { Circle, type Rule, UNKNOWN } from "../graph/graph.js";
import { headingsOf, summaryOf } from "../html/outline.js";
import { lengthOf } from "../html/text.js";
import { isAbsent } from "../mustache/compare.js";
import { exhausted } from "../mustache/link.js";
import { MAX_NESTING } from "../problems/limits.js";
import { SiteError } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";
import type { Subject } from "../site/page.js";
import type { Bodies } from "./body.js";
import { pageIdOf, type Roots } from "./cells.js";
import type { Context } from "./context.js";
import { renderFeed } from "./feeds.js";
import { freeze } from "./filters.js";
import { shallowFingerprint, standInFor } from "./fingerprint.js";
import { type Host, tooMuchOutput } from "./host.js";
import { layoutOf, renderPage } from "./layouts.js";
import { renderRedirect } from "./redirect.js";
import { resolveLinks } from "./relative-links.js";
import { renderSitemap, renderSitemapIndex } from "./sitemap.js";
import type { TemplateFile, Use } from "./templates.js";
import { memberOrKeys, type View, viewOf } from "./views.js";

/** The parts that rules call. They are made after the rules, which therefore reach them late. */
export interface Workers {
  readonly context: Context;
  readonly host: Host;
  readonly bodies: Bodies;
}

/** All that the model decides about an output which is not read from elsewhere. */
function describe(output: Output | undefined): unknown {
  switch (output?.kind) {
    case "page":
      return ["page", output.page.id, layoutOf(output.page)];
    case "redirect":
      return ["redirect", output.page.id];
    case "feed":
      return JSON.stringify(output.feed);
    case "sitemap":
      return output.pages;
    case "sitemap-index":
      return output.parts.length;
    default:
      return undefined;
  }
}

/** Gives a page's name to the limits and circles that rendering it ran into. */
function guard<Result>(page: Subject, { inputs }: Context, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    const circle = thrown instanceof Error && thrown.cause instanceof Circle ? thrown.cause : thrown;
    if (circle instanceof Circle) {
      const files = circle.cells.map(({ key }) => inputs.model.subject(pageIdOf(key)).origin.document.file);
      const [first = page.origin.document.file, ...rest] = new Set(files);
      const message = `this page's content depends on itself: ${[first, ...rest, first].join(" → ")}`;
      throw new SiteError(
        "circle",
        { file: first },
        message,
        rest.length > 0
          ? "show the other page's content in a layout, or in only one of these bodies"
          : 'a body cannot print its own {{{content}}}, in a list or through a layout that it inherits; name that layout as "layout" instead',
      );
    }
    const limit = exhausted(thrown);
    if (limit === "string") throw tooMuchOutput(page);
    throw limit ? nestedTooDeeply(page) : thrown;
  }
}

const nestedTooDeeply = ({ origin }: Subject): SiteError =>
  new SiteError(
    "limit",
    origin.document,
    `templates, or pages that show one another's content, nest more than ${MAX_NESTING} deep`,
    "look for a recursion with no end",
  );

const scratch = Buffer.allocUnsafeSlow(1 << 20);

/** An output's bytes. Those of a small one last only until the next is rendered. */
const encode = (text: string): Buffer =>
  text.length * 3 <= scratch.length ? scratch.subarray(0, scratch.write(text)) : Buffer.from(text);

function renderOutput(path: string, { context, host }: Workers): string {
  const { views, roots, graph, locale, inputs } = context;
  const setting = (name: string): string => views.read(roots.setting.child(name)) as string;
  const [kind, id] = [graph.read(roots.plan.child(path))].flat() as [unknown, string];
  if (kind === "page") {
    const page = inputs.model.subject(id);
    const html = guard(page, context, () => renderPage(page, host, context));
    if (inputs.keepsBodies) graph.forget(roots.content.child(id));
    return html;
  }
  if (kind === "redirect") {
    const url = views.page({ id }).get("url");
    return renderRedirect(setting("basePath") + url, setting("home") + url, locale.lang);
  }
  const output = inputs.model.site.outputs.get(path);
  if (output?.kind === "sitemap")
    return renderSitemap(
      output.pages.map((page) => views.page(page)),
      setting("home"),
    );
  if (output?.kind === "sitemap-index") return renderSitemapIndex(output.parts, setting("home"));
  if (output?.kind !== "feed") throw new Error(`${path} is not rendered`);
  return renderFeed(
    output.feed,
    context,
    (page) => graph.read(roots.content.child((viewOf(page) as View).cell.key)) as string,
  );
}

export function makeRules(workers: () => Workers): Record<keyof Roots, Rule> {
  const context = (): Context => workers().context;
  const site = () => context().inputs.model.site;
  const pageOf = (key: string): Subject => context().inputs.model.subject(pageIdOf(key));
  const contentOf = (key: string): string => context().graph.read(context().roots.content.child(key)) as string;
  const fromModel = (compute: Rule["compute"]): Rule => ({
    compute,
    member: memberOrKeys,
    fingerprint: shallowFingerprint,
    followsModel: true,
    recall: (fingerprint) => standInFor(fingerprint, context().locale.lang),
  });
  const fromBody = (compute: Rule["compute"]): Rule => ({
    compute,
    fingerprint: (value) => digest(JSON.stringify(value)),
    isDerived: true,
  });

  return {
    global: fromModel((name) =>
      name === "site" ? site().settings.values : site()[name as "data" | "collections" | "taxonomies"],
    ),
    setting: fromModel((name) => (name === "home" ? (site().settings.origin ?? "") : "") + site().settings.basePath),
    page: fromModel((id) => site().pages.get(id)),
    term: fromModel((id) => site().terms.get(id)),
    link: fromModel((path) => site().urls.get(path)),
    plan: fromModel((path) => describe(site().outputs.get(path))),
    template: {
      compute: (key) =>
        context().inputs.templates.find(key.slice(0, key.indexOf(":")) as Use, key.slice(key.indexOf(":") + 1)),
      fingerprint: (template) =>
        template ? `${(template as TemplateFile).digest} ${(template as TemplateFile).file}` : null,
    },
    isTemplate: fromModel((id) => site().pages.get(id)?.origin.isTemplate),
    source: {
      compute: (file) => context().inputs.digestOf(file) ?? null,
      fingerprint: (value) => value as string | null,
    },
    content: {
      isDerived: true,
      compute(key) {
        if (context().graph.depth > MAX_NESTING) throw nestedTooDeeply(pageOf(key));
        const render = (): string => guard(pageOf(key), context(), () => workers().bodies.render(pageOf(key), key));
        return context().inputs.measure?.("Markdown and links", render) ?? render();
      },
      fingerprint: (html) => context().inputs.keep(html as string),
      recall: (fingerprint) => context().inputs.recall(fingerprint as string) ?? UNKNOWN,
    },
    summary: fromBody((key) => {
      const { graph, roots, markdown } = context();
      const page = pageOf(key);
      const read = (name: string): unknown => graph.read(roots.page.child(page.id).child(name));
      const written = read("summary");
      if (isAbsent(written)) return summaryOf(contentOf(key), read("url") as string | null);
      if (typeof written === "object" && !(written instanceof Number))
        throw new SiteError(
          "setting",
          page.origin.frontMatter.where("summary"),
          '"summary" must be text',
          "put it in quotes",
        );
      return resolveLinks(markdown.render(String(written), page.origin.document.file), page, context());
    }),
    headings: fromBody((key) => freeze(headingsOf(contentOf(key)))),
    length: fromBody((key) => lengthOf(contentOf(key))),
    output: {
      isDerived: true,
      compute: (path) => encode(renderOutput(path, workers())),
      fingerprint: (bytes) => digest(bytes as Buffer),
    },
  };
}
