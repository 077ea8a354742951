// The part of a page that an embed shows.

import { plainText } from "../../html/text.js";
import { attributeOf, isHeading, isVoid, type Markup, tokenize } from "../../html/tokenize.js";

interface Element {
  readonly tag: Markup;
  readonly parent: Element | undefined;
  readonly children: Element[];
  end: number;
}

/** The element with an id, and the outermost elements. */
function findElement(html: string, id: string): { found: Element; top: Element[] } | undefined {
  const top: Element[] = [];
  let open: Element | undefined;
  let found: Element | undefined;
  tokenize(html, (tag) => {
    if (tag.type === "start") {
      const element = { tag, parent: open, children: [], end: tag.end };
      (open?.children ?? top).push(element);
      if (attributeOf(html, tag, "id") === id) found ??= element;
      if (!tag.isSelfClosing && !isVoid(tag)) open = element;
    } else if (open && tag.name === open.tag.name) {
      open.end = tag.end;
      open = open.parent;
    }
  });
  return found && { found, top };
}

/** A heading, up to the next of its rank. */
function sectionOf(heading: Element, siblings: readonly Element[], html: string): string {
  const isNext = ({ tag }: Element): boolean =>
    tag.start > heading.tag.start &&
    (isHeading(tag) ? tag.name <= heading.tag.name : attributeOf(html, tag, "class") === "footnotes");
  return html.slice(heading.tag.start, siblings.find(isNext)?.tag.start ?? siblings.at(-1)?.end);
}

/** The list item or the outermost block that holds a block's id. An id that stands alone names the block above. */
function blockOf(anchor: Element, top: readonly Element[], html: string): string {
  const htmlOf = ({ tag, end }: Element): string => html.slice(tag.start, end);
  let block = anchor;
  while (block.parent && block.tag.name !== "li") block = block.parent;
  if (block.parent) return `<${block.parent.tag.name}>${htmlOf(block)}</${block.parent.tag.name}>`;
  const isAlone = block.children.length === 1 && plainText(htmlOf(block)) === plainText(htmlOf(anchor));
  return htmlOf((isAlone && top[top.indexOf(block) - 1]) || block);
}

export function partOf(html: string, id: string): string | undefined {
  const { found, top = [] } = findElement(html, id) ?? {};
  if (!found) return undefined;
  return isHeading(found.tag) ? sectionOf(found, found.parent?.children ?? top, html) : blockOf(found, top, html);
}
