// `@inner`: what stands inside a parent tag, outside any block.
import { type Node, type Operand, type ParentNode, type PartialNode, print, type TextNode } from "./tree.js";

export interface InnerNodes {
  readonly nodes: readonly Node[];
  /** The indentation that its lines share, which is not printed. */
  readonly strip: string;
}

/** A template need not turn the extension on to print it: only the one that calls it must. */
export const isInner = (operand: Operand): boolean => operand.type === "name" && operand.name === "@inner";

const isBlank = (node: Node): boolean =>
  node.type === "text" ? node.text.trim() === "" : ["comment", "delimiters", "pragma"].includes(node.type);

/** What a tag hands on as `@inner`, if anything. The parent's own tags and its blocks take their lines with them. */
export function innerOf(parent: ParentNode | PartialNode): InnerNodes | undefined {
  if (parent.type !== "parent" || !parent.arguments) return undefined;
  const { children, tag } = parent;
  if (children.every((node) => node.type === "block" || isBlank(node))) return undefined;

  const nodes: Node[] = [];
  for (const node of children) {
    if (node.type === "block") dropIndentation(nodes);
    else if (node.type !== "text") nodes.push(node);
    else nodes.push(endsLine(nodes.at(-1)) ? withoutLineEnd(node) : node);
  }
  dropIndentation(nodes);
  const shared = sharedIndentation(nodes);
  // Where the text starts beside the tag, its later lines count their indentation from the tag.
  const strip = startsLine(nodes[0]) ? shared : shared.slice(0, tag.column - 1);
  return { nodes: nodes.filter((node) => node.type !== "text" || node.text !== ""), strip };
}

const startsLine = (node: Node | undefined): boolean =>
  node?.type === "text" ? node.column === 1 : Boolean(node?.tag.standalone);

const endsLine = (node: Node | undefined): boolean =>
  !node || (node.type === "text" ? node.text === "" || node.text.endsWith("\n") : node.tag.after !== "");

/** Drops the rest of the line that a tag ended, if it is blank. */
function withoutLineEnd(node: TextNode): TextNode {
  const end = node.column === 1 ? undefined : /^[ \t]*\r?\n/.exec(node.text)?.[0];
  return end ? { type: "text", text: node.text.slice(end.length), line: node.line + 1, column: 1 } : node;
}

/** Drops the blanks before a tag that starts its line. */
function dropIndentation(nodes: Node[]): void {
  const last = nodes.at(-1);
  if (last?.type !== "text") return;
  const start = last.text.lastIndexOf("\n") + 1;
  if ((start > 0 || last.column === 1) && last.text.slice(start).trim() === "")
    nodes[nodes.length - 1] = { ...last, text: last.text.slice(0, start) };
}

function sharedIndentation(nodes: readonly Node[]): string {
  let shared: string | undefined;
  for (const line of nodes
    .map(print)
    .join("")
    .split("\n")
    .slice(startsLine(nodes[0]) ? 0 : 1)) {
    const indent = /^[ \t]*(?=\S)/.exec(line)?.[0];
    if (indent !== undefined && (shared === undefined || indent.length < shared.length)) shared = indent;
  }
  return shared ?? "";
}
