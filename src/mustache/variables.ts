import { expressionOf, type Node, type Operand, type Position, type Tree, walk } from "./tree.js";

export interface Variable extends Position {
  readonly name: string;
  /** `partial` and `parent` are dynamic names; `argument` is a filter's. */
  readonly kind: "value" | "raw" | "section" | "inverted" | "partial" | "parent" | "argument";
}

const kindOf = (node: Node): Variable["kind"] =>
  node.type === "value" && !node.escaped ? "raw" : (node.type as Variable["kind"]);

/** Every name that a template looks up, in source order, each with the place of its tag. */
export function variables(tree: Tree): Variable[] {
  const found: Variable[] = [];
  walk(tree, (node) => {
    const add = (operand: Operand, kind: Variable["kind"]): void => {
      if (operand.type === "name") found.push({ name: operand.name, kind, line: node.line, column: node.column });
    };
    const expression = expressionOf(node);
    if (!expression) return;
    add(expression.head, kindOf(node));
    for (const { args } of expression.filters) for (const arg of args) add(arg, "argument");
  });
  return found;
}
