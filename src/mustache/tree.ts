/** Where something starts in its template. Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export type Delimiters = readonly [open: string, close: string];
export type Extension = "filters" | "loops" | "paths" | "arguments";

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

export interface Argument {
  readonly name: string;
  readonly expression: Expression;
}

/** What a partial's or a parent's tag hands on. */
export interface Call {
  /** Absent where the extension is off. */
  readonly arguments?: readonly Argument[];
  /** The name with the arguments' text. A template that has this name is the one meant. */
  readonly fullName?: string;
  /** Why the arguments cannot be read, which is an error unless a template has the full name. */
  readonly fault?: { readonly reason: string; readonly hint: string | undefined };
}

interface Include extends Call {
  /** What gives the name, in `{{>*name}}`. */
  readonly dynamic: Expression | null;
  /** The named template's nodes, where `expandPartials` had to keep the tag for what it hands on. */
  readonly included?: readonly Node[];
}

export interface PartialNode extends Position, Include {
  readonly type: "partial";
  readonly name: string;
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

export interface ParentNode extends Container, Include {
  readonly type: "parent";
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
      if (visitor(node, ancestors) === false) continue;
      if ("children" in node) visit(node.children, [...ancestors, node]);
      if ("included" in node && node.included) visit(node.included, [...ancestors, node]);
    }
  };
  visit(tree.type === "template" ? tree.children : [tree], []);
}

/** The expression that a node evaluates, if it has one. */
export function expressionOf(node: Node): Expression | null {
  return "expression" in node ? node.expression : "dynamic" in node ? node.dynamic : null;
}

export const argumentsOf = (node: Node): readonly Argument[] => ("arguments" in node && node.arguments) || [];

/** Every expression that a node evaluates: its own, and its arguments'. */
export function expressionsOf(node: Node): Expression[] {
  const own = expressionOf(node);
  const passed = argumentsOf(node).map(({ expression }) => expression);
  return own ? [own, ...passed] : passed;
}

/** The blocks that a parent tag passes on. */
export function overridesOf(node: ParentNode | PartialNode): BlockNode[] {
  return node.type === "parent" ? node.children.filter((child) => child.type === "block") : [];
}
