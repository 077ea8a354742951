import type { Values } from "../content/values.js";
import { TemplateError } from "../mustache/error.js";
import { builtInFilters } from "../mustache/filters.js";
import { checkFilters, expander, link } from "../mustache/link.js";
import { didYouMean } from "../mustache/nearest.js";
import { MAX_DEPTH } from "../mustache/parse.js";
import { type Environment, lookup, missingPartial, type Render, strictText } from "../mustache/runtime.js";
import { SiteError, type Where } from "../problems/problem.js";
import type { Rendered, Workshop } from "../site/make-page.js";
import type { SiteSources } from "../site/site.js";
import type { Code } from "./config.js";
import { parseTemplate } from "./templates.js";
import { configFilters } from "./user-code.js";

/** Renders permalinks and titles for the model: unescaped, over plain values, and telling of a name that printed nothing. */
export function modelTemplates(globals: Values, code: Code, { settings, filters }: SiteSources): Workshop["render"] {
  const compiled = new Map<string, Render>();
  let gap: Rendered["gap"];
  const env: Environment = {
    maxDepth: MAX_DEPTH,
    locale: settings.locale,
    filters: { ...builtInFilters, ...filters, ...configFilters(code) },
    lookup(frame, tag) {
      const value = lookup(frame, tag);
      if ((value ?? null) === null && (tag.use === "escaped" || tag.use === "raw")) {
        const name = tag.path.join(".");
        const hint =
          name === "url"
            ? "a page's URL is not known until its permalink is"
            : (didYouMean(name, Object.keys(Object(frame.value))) ??
              `add "${tag.path[tag.path[0] === "page" ? 1 : 0]}" to the front matter, or write {{${name} | default: "other"}}`);
        gap ??= { message: `"${name}" has no value`, hint };
      }
      return value;
    },
    text: strictText,
    escape: String,
    has: () => false,
    load: missingPartial,
    expand: expander({ hosted: true }, {}),
    finish: String,
  };

  return (template: string, values: Values, where: Where): Rendered => {
    try {
      if (!compiled.has(template)) {
        const tree = parseTemplate(template, where.file, {});
        checkFilters(tree, env.filters, "the filters are listed in docs/filters.md");
        compiled.set(template, link(tree, { hosted: true }, { indentable: false })());
      }
      gap = undefined;
      const text = (compiled.get(template) as Render)(
        { value: { ...values, ...globals } },
        { env, indent: "", depth: 0 },
      ) as string;
      return { text, gap };
    } catch (thrown) {
      if (!(thrown instanceof TemplateError)) throw thrown;
      const message = `in ${JSON.stringify(template.slice(0, 200))}, ${thrown.reason}`;
      throw Object.assign(new SiteError("template", where, message, thrown.hint), { cause: thrown.cause });
    }
  };
}
