// The arguments that tags pass, whether or not those tags ever run, against the names that their templates read.
import { didYouMean } from "../mustache/nearest.js";
import { asMeant } from "../mustache/partials.js";
import { argumentsOf, type BlockNode, overridesOf, type Tree, walk } from "../mustache/tree.js";
import { variables } from "../mustache/variables.js";
import { attempt, type Problem, type Where, warning } from "../problems/problem.js";
import { parseTemplate, type TemplateFile, type Templates, treeOfTemplate } from "../render/templates.js";
import type { Built } from "./inspection.js";
import { named } from "./shortcodes.js";

interface Passed {
  readonly name: string;
  readonly where: Where;
}

/** All that sees a template's arguments: itself, what it includes, and whatever may replace their blocks. */
interface Reach {
  readonly files: ReadonlySet<string>;
  readonly names: ReadonlySet<string>;
  /** Whether it includes a template that only rendering can name. */
  readonly isOpen: boolean;
}

export interface ArgumentFindings {
  readonly problems: Problem[];
  /** Whether some tag may give a name to a file. */
  isPassed(name: string, file: string): boolean;
}

/** The arguments by their template, which is `undefined` for a dynamic name, and the overrides by their name. */
function gather(trees: readonly Tree[], templates: Templates) {
  const passed = new Map<TemplateFile | undefined, Passed[]>();
  const overrides = new Map<string, BlockNode[]>();
  const add = <Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): unknown =>
    lists.get(key)?.push(item) ?? lists.set(key, [item]);
  for (const tree of trees) {
    walk(tree, (node) => {
      if (node.type !== "partial" && node.type !== "parent") return;
      for (const block of overridesOf(node)) add(overrides, block.name, block);
      const where = { file: tree.name, line: node.line, column: node.column };
      for (const { name } of argumentsOf(asMeant(node, tree.name, (whole) => templates.find(node.type, whole))))
        add(passed, named(node, templates), { name, where });
    });
  }
  return { passed, overrides };
}

function reachOf(template: TemplateFile, templates: Templates, overrides: ReadonlyMap<string, BlockNode[]>): Reach {
  const reached = new Set<Tree | BlockNode>([treeOfTemplate(template)]);
  const blocks = new Set<string>();
  let isOpen = false;
  for (const tree of reached) {
    walk(tree, (node) => {
      if (node.type === "block" && !blocks.has(node.name)) {
        blocks.add(node.name);
        for (const block of overrides.get(node.name) ?? []) reached.add(block);
      }
      if (node.type !== "partial" && node.type !== "parent") return;
      const next = named(node, templates);
      if (next) reached.add(treeOfTemplate(next));
      else isOpen = true;
    });
  }
  const all = [...reached];
  const files = new Set(all.flatMap((tree) => (tree.type === "template" ? tree.name : [])));
  const names = new Set(all.flatMap((tree) => variables(tree).map(({ name }) => name.replace(/^[./]+|\..*/gs, ""))));
  return { files, names, isOpen };
}

/** `trees` are the bodies and templates that were rendered. */
export function checkArguments(trees: readonly Tree[], { site, context, textOf }: Built): ArgumentFindings {
  const templates = context.input("templates");
  const drafts = new Set(site.drafts.map(({ document }) => document.file));
  const ofDrafts = [...drafts].flatMap((file) => attempt([], () => parseTemplate(textOf(file), file, {})) ?? []);
  const { passed, overrides } = gather([...trees, ...ofDrafts], templates);
  const problems: Problem[] = [];
  const given: { names: ReadonlySet<string>; reach: Reach | undefined }[] = [];
  for (const [template, all] of passed) {
    // A template that only a draft names may not even parse.
    const reach = template && attempt([], () => reachOf(template, templates, overrides));
    given.push({ names: new Set(all.map(({ name }) => name)), reach });
    // A lambda of the config can look up any name.
    if (!template || !reach || reach.isOpen || Object.keys(context.code.lambdas).some((name) => reach.names.has(name)))
      continue;
    for (const { name, where } of all) {
      if (reach.names.has(name) || drafts.has(where.file as string)) continue;
      const hint = didYouMean(name, reach.names) ?? `print it there with {{${name}}}, or remove it`;
      problems.push(warning("unread-argument", where, `${template.file} never reads the argument "${name}"`, hint));
    }
  }
  return {
    problems,
    isPassed: (name, file) =>
      given.some(({ names, reach }) => names.has(name) && (!reach || reach.isOpen || reach.files.has(file))),
  };
}
