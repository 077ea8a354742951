import type { ParseOptions } from "./parse.js";
import { type Partials, treeFinder } from "./partials.js";
import { type Expression, type Node, type Operand, overridesOf, type SectionNode, type Tree } from "./tree.js";

/** What a template's tags say about one value of its data. */
export interface Model {
  /** How the value is used: printed, opened as a section, looped over by `each`, or given to a filter. */
  readonly uses: ("printed" | "section" | "each" | "filtered")[];
  /** Whether the template does without it, or could find it in another context. */
  optional: boolean;
  /** The names read from it with a dot. */
  readonly fields: Record<string, Model>;
  /** What is read inside its section. An outer context may supply those names too. */
  item?: Model;
  /** Whether a dynamic or recursive partial may read other names from it too. */
  open?: true;
}

type Find = (name: string, from: string) => Tree | undefined;

interface Walk {
  /** The contexts, innermost first. */
  readonly contexts: readonly Model[];
  readonly optional: boolean;
  /** The templates being walked, innermost first. */
  readonly within: readonly Tree[];
  readonly overrides: ReadonlyMap<string, { nodes: readonly Node[]; from: Walk }>;
}

const emptyModel = (optional: boolean): Model => ({ uses: [], optional, fields: Object.create(null) });

/** Infers the shape of a template's data from its tags, following partials and parents. */
export function inferModel(tree: Tree, partials?: Partials, options: ParseOptions = {}): Model {
  return modelOf(tree, treeFinder(partials, options));
}

export function modelOf(tree: Tree, find: Find): Model {
  const root = emptyModel(false);
  visit(tree.children, { contexts: [root], optional: false, within: [tree], overrides: new Map() }, find);
  return root;
}

/** Notes a use of a name in the context where it is written, and returns its model. */
function note(operand: Operand, use: Model["uses"][number], optional: boolean, walk: Walk): Model | undefined {
  if (operand.type !== "name") return undefined;
  const reachable = walk.contexts.slice(Math.min(operand.up, walk.contexts.length - 1));
  // In `{{#user}}{{user.name}}{{/user}}`, the second `user` is the first.
  const isRepeat = ({ fields }: Model): boolean =>
    operand.path.length > 1 && !operand.local && (operand.path[0] as string) in fields;
  let model = reachable.find(isRepeat) ?? (reachable[0] as Model);
  for (const key of operand.path) {
    model.fields[key] ??= emptyModel(true);
    model = model.fields[key];
    model.optional &&= optional || walk.optional;
  }
  if (!model.uses.includes(use)) model.uses.push(use);
  return model;
}

function noteExpression(
  { head, filters }: Expression,
  use: Model["uses"][number],
  optional: boolean,
  walk: Walk,
): Model | undefined {
  for (const { name, args } of filters)
    for (const arg of args) note(arg, "filtered", optional || name === "default", walk);
  if (filters.length === 0) return note(head, use, optional, walk);
  return note(head, "filtered", optional || filters.some(({ name }) => name === "default"), walk);
}

function visitSection(node: SectionNode, walk: Walk, find: Find): void {
  const model = noteExpression(node.expression, node.each ? "each" : "section", true, walk);
  const { head } = node.expression;
  const isCondition = node.type === "inverted" || (head.type === "name" && head.path.at(-1) === "length");
  if (isCondition) return visit(node.children, { ...walk, optional: true }, find);
  const item = model?.item ?? emptyModel(false);
  if (model) model.item = item;
  visit(node.children, { ...walk, contexts: [item, ...walk.contexts], optional: true }, find);
}

function visit(nodes: readonly Node[], walk: Walk, find: Find): void {
  for (const node of nodes) {
    if (node.type === "value") noteExpression(node.expression, "printed", false, walk);
    else if (node.type === "section" || node.type === "inverted") visitSection(node, walk, find);
    else if (node.type === "block") {
      const override = walk.overrides.get(node.name);
      if (override)
        visit(override.nodes, { ...walk, within: override.from.within, overrides: override.from.overrides }, find);
      else visit(node.children, walk, find);
    } else if (node.type === "partial" || node.type === "parent") {
      if (node.dynamic) noteExpression(node.dynamic, "printed", true, walk);
      const tree = node.dynamic ? undefined : find(node.name, (walk.within[0] as Tree).name);
      const blocks = overridesOf(node);
      if (tree && !walk.within.includes(tree)) {
        const own = blocks.map((block) => [block.name, { nodes: block.children, from: walk }] as const);
        visit(
          tree.children,
          { ...walk, within: [tree, ...walk.within], overrides: new Map([...own, ...walk.overrides]) },
          find,
        );
        continue;
      }
      if (tree || node.dynamic)
        for (const context of tree ? walk.contexts.slice(0, 1) : walk.contexts) context.open = true;
      for (const block of blocks) visit(block.children, { ...walk, optional: true }, find);
    }
  }
}
