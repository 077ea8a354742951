// What is written inside a parent's tag, and printed nowhere.
import { innerOf, isInner } from "../mustache/inner.js";
import { didYouMean } from "../mustache/nearest.js";
import { locator } from "../mustache/scan.js";
import {
  expressionsOf,
  type Node,
  overridesOf,
  type ParentNode,
  type PartialNode,
  type Position,
  type Tree,
  walk,
} from "../mustache/tree.js";
import { type Problem, warning } from "../problems/problem.js";
import { type TemplateFile, type Templates, treeOfTemplate } from "../render/templates.js";

/** What a template prints of all that a parent's tag can hand it. */
interface Slots {
  readonly blocks: Set<string>;
  printsInner: boolean;
  /** Whether it includes a template that only rendering can name, which might print anything. */
  isOpen: boolean;
}

const namesInner = (node: Node): boolean =>
  expressionsOf(node).some(({ head, filters }) => [head, ...filters.flatMap(({ args }) => args)].some(isInner));

/** The template that a tag names, unless only rendering can. */
export function named(node: ParentNode | PartialNode, templates: Templates, from?: string): TemplateFile | undefined {
  if (node.dynamic) return undefined;
  return (
    (node.fullName && templates.find(node.type, node.fullName, from)) || templates.find(node.type, node.name, from)
  );
}

function slotsOf(template: TemplateFile, templates: Templates): Slots {
  const slots: Slots = { blocks: new Set(), printsInner: false, isOpen: false };
  // Blocks reach every template below. `@inner` reaches partials, but a further parent has its own.
  const reached = new Map([[template, true]]);
  for (const [current, seesInner] of reached) {
    walk(treeOfTemplate(current), (node) => {
      if (node.type === "block") slots.blocks.add(node.name);
      slots.printsInner ||= seesInner && namesInner(node);
      if (node.type !== "partial" && node.type !== "parent") return;
      const next = named(node, templates, current.file);
      const passesInner = seesInner && node.type === "partial";
      if (!next) slots.isOpen = true;
      else if (!reached.has(next) || (passesInner && !reached.get(next))) {
        reached.delete(next);
        reached.set(next, passesInner);
      }
    });
  }
  return slots;
}

/** Where the first thing that is not white space or a comment stands. */
function startOf(nodes: readonly Node[]): Position | undefined {
  const node = nodes.find((one) => (one.type === "text" ? /\S/.test(one.text) : one.type !== "comment"));
  if (node?.type !== "text") return node;
  const { line, column } = locator(node.text, node.line)(node.text.search(/\S/));
  return { line, column: line === node.line ? node.column + column - 1 : column };
}

function droppedBy(parent: ParentNode, template: TemplateFile, slots: Slots, file: string): Problem[] {
  const dropped = ({ line, column }: Position, message: string, hint: string): Problem =>
    warning("dropped-text", { file, line, column }, message, hint);
  const offered = [...slots.blocks];
  const blocks = overridesOf(parent);
  const problems = blocks.flatMap((block) => {
    const { name } = block;
    if (blocks.findLast((other) => other.name === name) !== block)
      return dropped(block, `the block "${name}" is given again below, so this one is dropped`, "keep one of them");
    if (slots.blocks.has(name)) return [];
    const others = offered.length > 0 ? `its blocks are ${offered.slice(0, 12).join(", ")}` : "add the block there";
    return dropped(
      block,
      `${template.file} has no block "${name}", so this is dropped`,
      didYouMean(name, offered) ?? others,
    );
  });
  const start = slots.printsInner ? undefined : startOf(innerOf(parent)?.nodes ?? []);
  if (!start) return problems;
  const inBlock = offered.length > 0 ? `put it in a block, such as {{$${offered[0]}}}…{{/${offered[0]}}}, or ` : "";
  const message = `${template.file} does not print what stands outside a block, so this is dropped`;
  return [...problems, dropped(start, message, `${inBlock}print it there with {{{@inner}}}`)];
}

/** `trees` are the bodies and templates that were rendered. */
export function droppedText(trees: Iterable<Tree>, templates: Templates): Problem[] {
  const known = new Map<TemplateFile, Slots>();
  const problems: Problem[] = [];
  for (const tree of trees) {
    walk(tree, (node) => {
      const template = node.type === "parent" && named(node, templates);
      if (!template) return;
      const slots = known.get(template) ?? slotsOf(template, templates);
      known.set(template, slots);
      if (!slots.isOpen) problems.push(...droppedBy(node, template, slots, tree.name));
    });
  }
  return problems;
}
