import { didYouMean } from "../mustache/nearest.js";
import { walk } from "../mustache/tree.js";
import { error, type Problem, warning } from "../problems/problem.js";
import { templateStep } from "../render/inputs.js";
import { type TemplateFile, treeOfTemplate } from "../render/templates.js";
import type { Built } from "./inspection.js";
import { named } from "./shortcodes.js";

/** Finds the templates that nothing uses, and names of templates that do not exist in sections that never ran. */
export function templateFaults({ site, context, textOf }: Built): Problem[] {
  const problems: Problem[] = [];
  const { graph } = context;
  const templates = context.input("templates");
  const used = new Set(
    graph
      .root(templateStep)
      .children()
      .map((cell) => graph.peek(cell) as TemplateFile | undefined),
  );
  for (const { layout, document } of site.drafts) {
    if (layout !== null) used.add(templates.find("layout", layout ?? "default"));
    for (const [, name = ""] of textOf(document.file).matchAll(/\{\{[<>]\s*([^\s{}]+)/g))
      used.add(templates.find("partial", name));
  }
  // The set grows as templates name further ones, and the loop reaches those too.
  for (const template of used) {
    if (!template) continue;
    if (template.layout !== null) used.add(templates.find("layout", template.layout, template.file));
    walk(treeOfTemplate(template), (node) => {
      if ((node.type !== "partial" && node.type !== "parent") || node.dynamic) return;
      const included = named(node, templates, template.file);
      const hint = didYouMean(node.name, templates.names(node.type)) ?? "create it, or remove the tag";
      if (included) used.add(included);
      else
        problems.push(
          error(
            "template",
            { file: template.file, line: node.line, column: node.column },
            `there is no ${node.type} "${node.name}"`,
            hint,
          ),
        );
    });
  }
  const unused = templates.all.filter((template) => !used.has(template));
  return [
    ...problems,
    ...unused.map(({ file }) =>
      warning("unused-template", { file }, "no page uses this template", "remove it, or name it in a page or a layout"),
    ),
  ];
}
