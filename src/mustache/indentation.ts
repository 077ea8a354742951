// An indented partial prints as if each line of its source were indented, and an override as if its lines had
// the indentation of the block that it replaces. These say where a tree's lines start, and take indentation off.
import type { Node, Tag, TextNode } from "./tree.js";

/** `text` without as much of `indent` as it starts with. */
export function outdent(text: string, indent: string): string {
  let at = 0;
  while (at < indent.length && text[at] === indent[at]) at++;
  return text.slice(at);
}

/** A text node's text with `indent` taken off each of its lines. */
export function outdentText({ text, column }: TextNode, indent: string): string {
  if (indent === "") return text;
  return text
    .split("\n")
    .map((line, at) => (at > 0 || column === 1 ? outdent(line, indent) : line))
    .join("\n");
}

/** Whether a printed line starts at this tag. */
export const tagStartsLine = (tag: Tag): boolean => tag.column === 1 && !tag.standalone;

/** Whether a printed line that is not empty starts at this node. A block with lines of its own starts them itself. */
export function startsLine(node: Node, strip: string): boolean {
  if (node.type === "text") return node.column === 1 && !/^\r?\n/.test(outdent(node.text, strip));
  return tagStartsLine(node.tag) && !(node.type === "block" && node.indent !== null);
}
