/** Where something starts in its template. Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export type Delimiters = readonly [open: string, close: string];
export type Extension = "filters" | "loops" | "paths";

/** How the text at some point of a template is read: pragmas and `{{= =}}` tags change it. */
export interface Syntax {
  readonly delimiters: Delimiters;
  readonly extensions: readonly Extension[];
}

/** One tag as written. A standalone tag owns the white space around it, which is not printed. */
export interface Tag extends Position {
  readonly source: string;
  readonly standalone: boolean;
  readonly before: string;
  readonly after: string;
}

export interface Name {
  readonly type: "name";
  readonly name: string;
  /** The name split at its dots; empty for `.`. */
  readonly path: readonly string[];
  /** How many `../` lead it. */
  readonly up: number;
  /** Whether it is looked for in one context only, as `.name` is. */
  readonly local: boolean;
}

export interface LoopValue {
  readonly type: "loop";
  readonly name: "index" | "number" | "first" | "last" | "key";
  readonly up: number;
}

export interface Literal {
  readonly type: "literal";
  readonly value: string | number | boolean | null;
}

export type Operand = Name | LoopValue | Literal;

export interface FilterCall {
  readonly name: string;
  readonly args: readonly Operand[];
}

export interface Expression {
  readonly head: Operand;
  readonly filters: readonly FilterCall[];
}

export interface TextNode extends Position {
  readonly type: "text";
  readonly text: string;
}

export interface ValueNode extends Position {
  readonly type: "value";
  readonly name: string;
  readonly expression: Expression;
  readonly escaped: boolean;
  readonly syntax: Syntax;
  readonly tag: Tag;
}

/** A tag that prints nothing. */
export interface SilentNode extends Position {
  readonly type: "comment" | "delimiters" | "pragma";
  readonly text: string;
  readonly tag: Tag;
}

export interface PartialNode extends Position {
  readonly type: "partial";
  readonly name: string;
  /** What gives the name, in `{{>*name}}`. */
  readonly dynamic: Expression | null;
  readonly tag: Tag;
}

interface Container extends Position {
  readonly name: string;
  readonly tag: Tag;
  readonly children: readonly Node[];
  readonly close: Tag;
}

export interface SectionNode extends Container {
  readonly type: "section" | "inverted";
  readonly expression: Expression;
  /** Whether it was written `{{#each name}}`. */
  readonly each: boolean;
  readonly syntax: Syntax;
}

export interface ParentNode extends Container {
  readonly type: "parent";
  readonly dynamic: Expression | null;
}

export interface BlockNode extends Container {
  readonly type: "block";
  /** The indentation of its lines, or `null` where it sits inside a line. */
  readonly indent: string | null;
}

export type Node = TextNode | ValueNode | SilentNode | PartialNode | SectionNode | ParentNode | BlockNode;

export interface Tree extends Position {
  readonly type: "template";
  readonly name: string;
  readonly children: readonly Node[];
}

const printTag = (tag: Tag): string => tag.before + tag.source + tag.after;

/** The source of a tree or of one node, exactly as it was written. */
export function print(node: Tree | Node): string {
  if (node.type === "text") return node.text;
  if (!("children" in node)) return printTag(node.tag);
  const inside = node.children.map(print).join("");
  return node.type === "template" ? inside : printTag(node.tag) + inside + printTag(node.close);
}

/** Called for each node with the nodes around it, outermost first. Returning `false` skips the node's children. */
export type Visitor = (node: Node, ancestors: readonly Node[]) => unknown;

/** Visits every node in source order. */
export function walk(tree: Tree | Node, visitor: Visitor): void {
  const visit = (nodes: readonly Node[], ancestors: readonly Node[]): void => {
    for (const node of nodes) {
      if (visitor(node, ancestors) !== false && "children" in node) visit(node.children, [...ancestors, node]);
    }
  };
  visit(tree.type === "template" ? tree.children : [tree], []);
}

/** The expression that a node evaluates, if it has one. */
export function expressionOf(node: Node): Expression | null {
  return "expression" in node ? node.expression : "dynamic" in node ? node.dynamic : null;
}

/** The blocks that a parent tag passes on. Anything else inside it is ignored. */
export function overridesOf(node: ParentNode | PartialNode): BlockNode[] {
  return node.type === "parent" ? node.children.filter((child) => child.type === "block") : [];
}
