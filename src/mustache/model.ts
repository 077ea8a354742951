import { innerOf, isInner } from "./inner.js";
import type { ParseOptions } from "./parse.js";
import { asMeant, type Partials, treeFinder } from "./partials.js";
import {
  argumentsOf,
  type Expression,
  type Node,
  type Operand,
  overridesOf,
  type ParentNode,
  type PartialNode,
  type SectionNode,
  type Tree,
} from "./tree.js";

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
  readonly arguments: ReadonlyMap<string, { expression: Expression; from: Walk }>;
  readonly visitInner?: ((optional: boolean) => void) | undefined;
}

/** `undefined` for a value that is only passed on. */
type Use = Model["uses"][number] | undefined;

const emptyModel = (optional: boolean): Model => ({ uses: [], optional, fields: Object.create(null) });

/** Infers the shape of a template's data from its tags, following partials and parents. */
export function inferModel(tree: Tree, partials?: Partials, options: ParseOptions = {}): Model {
  return modelOf(tree, treeFinder(partials, options));
}

export function modelOf(tree: Tree, find: Find): Model {
  const root = emptyModel(false);
  visit(
    tree.children,
    { contexts: [root], optional: false, within: [tree], overrides: new Map(), arguments: new Map() },
    find,
  );
  return root;
}

/** Notes a use of a name in the context where it is written, and returns its model. */
function note(operand: Operand, use: Use, optional: boolean, walk: Walk): Model | undefined {
  if (operand.type !== "name") return undefined;
  if (isInner(operand)) return void walk.visitInner?.(walk.optional);
  const passed = walk.arguments.get(operand.path[0] as string);
  const sections = walk.contexts.length - (passed?.from.contexts.length ?? 0);
  if (passed && (operand.local ? operand.up === sections : operand.up <= sections)) {
    const { head, filters } = passed.expression;
    if (head.type !== "name" || filters.length > 0) return undefined;
    const path = [...head.path, ...operand.path.slice(1)];
    return note({ ...head, path }, use, optional || walk.optional, passed.from);
  }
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
  if (use && !model.uses.includes(use)) model.uses.push(use);
  return model;
}

function noteExpression({ head, filters }: Expression, use: Use, optional: boolean, walk: Walk): Model | undefined {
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
      const { within, overrides, visitInner } = override?.from ?? walk;
      visit(override?.nodes ?? node.children, { ...walk, within, overrides, visitInner }, find);
    } else if (node.type === "partial" || node.type === "parent") visitInclude(node, walk, find);
  }
}

function visitInclude(written: PartialNode | ParentNode, walk: Walk, find: Find): void {
  const from = (walk.within[0] as Tree).name;
  const node = asMeant(written, from, find);
  if (node.dynamic) noteExpression(node.dynamic, "printed", true, walk);
  const tree = node.dynamic || node.included ? undefined : find(node.name, from);
  const nodes = node.included ?? (tree && !walk.within.includes(tree) ? tree.children : undefined);
  const blocks = overridesOf(node);
  const inner = innerOf(node)?.nodes ?? [];
  // How an argument is used, and whether it is needed, is learnt where the partial reads it.
  for (const { expression } of argumentsOf(node))
    noteExpression(expression, undefined, expression.filters.length === 0, walk);
  const passed = argumentsOf(node).map(({ name, expression }) => [name, { expression, from: walk }] as const);
  const inside = { ...walk, arguments: new Map([...walk.arguments, ...passed]) };

  if (nodes) {
    const own = blocks.map((block) => [block.name, { nodes: block.children, from: walk }] as const);
    const replacesInner = node.type === "parent" && node.arguments;
    visit(
      nodes,
      {
        ...inside,
        within: tree ? [tree, ...walk.within] : walk.within,
        overrides: new Map([...own, ...walk.overrides]),
        visitInner: replacesInner ? once((optional) => visit(inner, { ...walk, optional }, find)) : walk.visitInner,
      },
      find,
    );
    return;
  }
  if (tree || node.dynamic) for (const context of tree ? walk.contexts.slice(0, 1) : walk.contexts) context.open = true;
  for (const block of blocks) visit(block.children, { ...inside, optional: true }, find);
  visit(inner, { ...walk, optional: true }, find);
}

/** Nested parents that each read `@inner` twice would otherwise take time without end. */
function once(visitInner: (optional: boolean) => void): (optional: boolean) => void {
  const done = new Set<boolean>();
  return (optional) => {
    if (!done.has(optional)) visitInner(optional);
    done.add(optional);
  };
}
