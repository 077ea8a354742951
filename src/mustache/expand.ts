import { hasOwnOptions } from "./compile.js";
import { outdent, outdentText, startsLine, tagStartsLine } from "./indentation.js";
import { innerOf } from "./inner.js";
import type { ParseOptions } from "./parse.js";
import { asMeant, findPartial, type Partials, treeFinder } from "./partials.js";
import { indentLines } from "./runtime.js";
import {
  type BlockNode,
  type Node,
  overridesOf,
  type ParentNode,
  type PartialNode,
  type Tag,
  type Tree,
} from "./tree.js";

/** Where some nodes are being put. */
interface Site {
  readonly strip: string;
  readonly indent: string;
  /** The templates being expanded, innermost first. */
  readonly within: readonly Tree[];
  readonly overrides: ReadonlyMap<string, { block: BlockNode; site: Site }>;
}

type Find = ReturnType<typeof treeFinder>;

const text = (value: string, { line, column }: { line: number; column: number }): Node[] =>
  value === "" ? [] : [{ type: "text", text: value, line, column }];

const moved = (written: string, { indent, strip }: Site): string => indent + outdent(written, strip);

/**
 * A tree that renders the same, with each partial and parent replaced by its nodes. A tag stays where its name is
 * dynamic or unknown, where it would recur, or where its template has options of its own; so does a parent whose blocks would have to pass through such a tag.
 * A tag that hands on arguments or `@inner` stays too, and holds its template's nodes.
 */
export function expandPartials(tree: Tree, partials: Partials, options: ParseOptions = {}): Tree {
  const site: Site = { strip: "", indent: "", within: [tree], overrides: new Map() };
  const findTree = treeFinder(partials, options);
  const find: Find = (name, from) =>
    hasOwnOptions(findPartial(partials, name, from)) ? undefined : findTree(name, from);
  return { ...tree, children: expandNodes(tree.children, site, find) ?? tree.children };
}

/** `undefined` where the overrides in force cannot be applied in full. */
function expandNodes(nodes: readonly Node[], site: Site, find: Find, close?: Tag): Node[] | undefined {
  const expanded: Node[][] = [];
  for (const node of nodes) {
    const replacement = expandNode(node, site, find);
    if (!replacement) return undefined;
    expanded.push(startsLine(node, site.strip) ? text(site.indent, node) : [], replacement);
  }
  if (close && tagStartsLine(close)) expanded.push(text(site.indent, close));
  return expanded.flat();
}

function expandNode(node: Node, site: Site, find: Find): Node[] | undefined {
  switch (node.type) {
    case "text":
      return text(indentLines(outdentText(node, site.strip), site.indent), node);
    case "section":
    case "inverted": {
      const children = expandNodes(node.children, site, find, node.close);
      return children && [{ ...node, children }];
    }
    case "block":
      return expandBlock(node, site, find);
    case "partial":
    case "parent":
      return expandInclude(node, site, find);
    default:
      return [node];
  }
}

function expandBlock(node: BlockNode, site: Site, find: Find): Node[] | undefined {
  const indent = node.indent === null ? "" : moved(node.indent, site);
  const override = site.overrides.get(node.name);
  if (!override) {
    const children = expandNodes(node.children, site, find, node.close);
    const lead = node.tag.standalone ? [] : text(indent, node);
    const tag = { ...node.tag, before: node.tag.standalone ? node.tag.before : "" };
    return (
      children && [{ ...node, tag, indent: node.tag.standalone ? indent : null, children: [...lead, ...children] }]
    );
  }
  const { block, site: written } = override;
  const children = expandNodes(
    block.children,
    { ...written, indent, strip: block.indent ?? written.strip },
    find,
    block.close,
  );
  return children && [...(block.indent === null ? text(indent, block) : []), ...children];
}

function expandInclude(written: PartialNode | ParentNode, site: Site, find: Find): Node[] | undefined {
  const from = (site.within[0] as Tree).name;
  const node = asMeant(written, from, find);
  const indent = node.tag.standalone ? moved(node.tag.before, site) : "";
  const tree = node.dynamic ? undefined : find(node.name, from);
  if (tree && !site.within.includes(tree) && node.fullName === undefined && !innerOf(node)) {
    const own = overridesOf(node).map((block) => [block.name, { block, site }] as const);
    const inner = {
      strip: "",
      indent,
      within: [tree, ...site.within],
      overrides: new Map([...own, ...site.overrides]),
    };
    const nodes = expandNodes(tree.children, inner, find);
    if (nodes) return nodes;
  }
  return site.overrides.size > 0
    ? undefined
    : [withIncluded({ ...node, tag: { ...node.tag, before: indent } }, site.within, find)];
}

/** A node in which each tag of the "arguments" extension holds its template's nodes, as do all tags in those. */
function withIncluded(written: Node, within: readonly Tree[], find: Find, isIncluded = false): Node {
  const from = (within[0] as Tree).name;
  const node =
    "children" in written
      ? { ...written, children: written.children.map((child) => withIncluded(child, within, find, isIncluded)) }
      : written;
  if ((node.type !== "partial" && node.type !== "parent") || node.dynamic || !(isIncluded || node.arguments))
    return node;
  const meant = asMeant(node, from, find);
  const tree = meant.fault ? undefined : find(meant.name, from);
  if (!tree || within.includes(tree)) return meant;
  return { ...meant, included: tree.children.map((child) => withIncluded(child, [tree, ...within], find, true)) };
}
