import { isInner } from "./inner.js";
import {
  argumentsOf,
  type Expression,
  expressionOf,
  type Node,
  type Operand,
  type Position,
  type Tree,
  walk,
} from "./tree.js";

export interface Variable extends Position {
  readonly name: string;
  /** `partial` and `parent` are dynamic names; `argument` is given to a filter, a partial or a parent. */
  readonly kind: "value" | "raw" | "section" | "inverted" | "partial" | "parent" | "argument";
}

const kindOf = (node: Node): Variable["kind"] =>
  node.type === "value" && !node.escaped ? "raw" : (node.type as Variable["kind"]);

/** Every name that a template looks up, in source order, each with the place of its tag. */
export function variables(tree: Tree | Node): Variable[] {
  const found: Variable[] = [];
  walk(tree, (node) => {
    const add = (operand: Operand, kind: Variable["kind"]): void => {
      if (operand.type === "name" && !isInner(operand))
        found.push({ name: operand.name, kind, line: node.line, column: node.column });
    };
    const addAll = ({ head, filters }: Expression, kind: Variable["kind"]): void => {
      add(head, kind);
      for (const { args } of filters) for (const arg of args) add(arg, "argument");
    };
    const own = expressionOf(node);
    if (own) addAll(own, kindOf(node));
    for (const { expression } of argumentsOf(node)) addAll(expression, "argument");
  });
  return found;
}
