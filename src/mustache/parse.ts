import { parseArguments, startOfArguments } from "./arguments.js";
import { type Place, TemplateError } from "./error.js";
import { parseExpression } from "./expression.js";
import { readHugoCall, tagFor } from "./foreign-call.js";
import { locator, type Range, scan, type Token } from "./scan.js";
import { type Margin, marginOfTag, marginsOfBlock, marginsOfOverride, marginsOfParent } from "./standalone.js";
import type { Call, Delimiters, Expression, Extension, Node, Tag, Tree } from "./tree.js";

export interface ParseOptions {
  /** What errors call this template. */
  readonly name?: string | undefined;
  readonly delimiters?: Delimiters | undefined;
  readonly extensions?: readonly Extension[] | undefined;
  /** How deep sections, and partials, may nest. */
  readonly maxDepth?: number | undefined;
}

/** Where a template sits in a larger file. */
export interface Excerpt {
  readonly firstLine?: number;
  /** Sorted ranges in which tags are plain text. */
  readonly literal?: readonly Range[];
}

export const MAX_DEPTH = 256;
export const DEFAULT_DELIMITERS: Delimiters = ["{{", "}}"];
export const EXTENSIONS: readonly Extension[] = ["filters", "loops", "paths", "arguments"];

// Trees are walked by recursion, which bounds their depth whatever `maxDepth` allows.
const DEEPEST_TREE = 1000;
const SHARED_SUBJECTS = 10_000;
const INLINE: Margin = { standalone: false, before: "", after: "", indent: null };

/** What an opening, partial or value tag names. */
interface Subject {
  readonly name: string;
  readonly expression: Expression | null;
  readonly each: boolean;
  readonly call?: Call;
}

/** Turns a template into a tree in which every node has its place, and from which `print` gives the source back. */
export function parse(source: string, options: ParseOptions = {}): Tree {
  return parseExcerpt(source, options, {});
}

export function parseExcerpt(source: string, options: ParseOptions, { firstLine = 1, literal = [] }: Excerpt): Tree {
  const { name = "template", delimiters = DEFAULT_DELIMITERS, extensions = [], maxDepth = MAX_DEPTH } = options;
  checkOptions(source, delimiters, extensions);
  const tokens = scan(source, name, { delimiters, extensions }, firstLine, literal);
  const place = ({ line, column }: Token): Place => ({ template: name, line, column });
  const subjects = subjectsOf(tokens, place);
  const margins = pairTags(source, tokens, subjects, place, Math.min(maxDepth, DEEPEST_TREE));

  const locate = locator(source, firstLine);
  let offset = 0;
  let next = 0;
  const takeTag = (): Tag => {
    const { start, end, line, column } = tokens[next] as Token;
    const { standalone, before, after } = margins[next++] as Margin;
    offset = end + after.length;
    return { source: source.slice(start, end), standalone, before, after, line, column };
  };
  const takeNodes = (): Node[] => {
    const nodes: Node[] = [];
    for (;;) {
      const token = tokens[next];
      const textEnd = token ? token.start - (margins[next] as Margin).before.length : source.length;
      if (textEnd > offset) {
        const { line, column } = locate(offset);
        nodes.push({ type: "text", text: source.slice(offset, textEnd), line, column });
      }
      if (!token || token.sigil === "/") return nodes;
      nodes.push(takeNode(token, subjects[next] as Subject, (margins[next] as Margin).indent));
    }
  };
  const takeNode = ({ sigil, line, column, syntax }: Token, subject: Subject, indent: string | null): Node => {
    const { name, each, call } = subject;
    const expression = subject.expression as Expression;
    const tag = takeTag();
    const inside = () => ({ line, column, tag, children: takeNodes(), close: takeTag() });
    switch (sigil) {
      case "!":
        return { type: "comment", text: name, line, column, tag };
      case "=":
        return { type: "delimiters", text: name, line, column, tag };
      case "%":
        return { type: "pragma", text: name, line, column, tag };
      case ">":
        return { type: "partial", name, dynamic: subject.expression, ...call, line, column, tag };
      case "<":
        return { type: "parent", name, dynamic: subject.expression, ...call, ...inside() };
      case "$":
        return { type: "block", name, indent, ...inside() };
      case "#":
      case "^":
        return { type: sigil === "#" ? "section" : "inverted", name, expression, each, syntax, ...inside() };
      default:
        return { type: "value", name, expression, escaped: sigil === "", syntax, line, column, tag };
    }
  };
  return { type: "template", name, line: firstLine, column: 1, children: takeNodes() };
}

function checkOptions(source: unknown, delimiters: Delimiters, extensions: readonly Extension[]): void {
  if (typeof source !== "string") throw new TypeError("a template must be a string");
  if (delimiters.length !== 2 || !delimiters.every((text) => typeof text === "string" && /^\S+$/.test(text))) {
    throw new TypeError('`delimiters` must be two strings without spaces, such as ["<%", "%>"]');
  }
  const unknown = extensions.find((extension) => !EXTENSIONS.includes(extension));
  if (unknown) throw new TypeError(`"${unknown}" is not an extension; there are ${EXTENSIONS.join(", ")}`);
}

/** Tags that read the same share one subject, which halves the tree of a long template. */
function subjectsOf(tokens: readonly Token[], place: (token: Token) => Place): Subject[] {
  const firsts = new Map<string, { token: Token; subject: Subject }>();
  return tokens.map((token) => {
    const first = firsts.get(token.content);
    if (first?.token.sigil === token.sigil && first.token.syntax === token.syntax) return first.subject;
    const subject = subjectOf(token, place(token));
    if (!first && firsts.size < SHARED_SUBJECTS) firsts.set(token.content, { token, subject });
    return subject;
  });
}

function subjectOf({ sigil, content, syntax: { extensions } }: Token, place: Place): Subject {
  if ((sigil !== ">" && sigil !== "<") || !extensions.includes("arguments"))
    return subjectIn(content, sigil, extensions, place);
  const start = startOfArguments(content);
  const subject = subjectIn(start < 0 ? content : content.slice(0, start).trim(), sigil, extensions, place);
  if (start < 0) return { ...subject, call: { arguments: [] } };
  const whole = subject.expression ? {} : { fullName: content };
  try {
    return { ...subject, call: { arguments: parseArguments(content.slice(start), extensions, place), ...whole } };
  } catch (error) {
    if (subject.expression || !(error instanceof TemplateError)) throw error;
    return { ...subject, call: { arguments: [], ...whole, fault: { reason: error.reason, hint: error.hint } } };
  }
}

function subjectIn(content: string, sigil: string, extensions: readonly Extension[], place: Place): Subject {
  const includes = sigil === ">" || sigil === "<";
  if ((sigil !== "" && "!=%$/".includes(sigil)) || (includes && !content.startsWith("*"))) {
    return { name: content, expression: null, each: false };
  }
  const each = (sigil === "#" || sigil === "^") && extensions.includes("loops") && /^each\s+[^|\s]/.test(content);
  const text = content.slice(each ? "each".length : includes ? "*".length : 0).trim();
  const { subject, expression } = parseExpression(text, extensions, place);
  return { name: subject, expression, each };
}

function closes(close: Token, open: Token, { name, expression, each }: Subject): boolean {
  if (close.content === open.content) return true;
  if (each) return close.content === "each";
  return name === (open.sigil === "<" && expression ? close.content.replace(/^\*\s*/, "") : close.content);
}

/** Checks that tags pair up, and decides what white space each one owns. */
function pairTags(
  source: string,
  tokens: readonly Token[],
  subjects: readonly Subject[],
  place: (token: Token) => Place,
  maxDepth: number,
): Margin[] {
  const margins = tokens.map((token) => ("{&".includes(token.sigil) ? INLINE : marginOfTag(source, token)));
  const written = ({ start, end }: Token): string =>
    end - start > 80 ? `${source.slice(start, start + 77)}...` : source.slice(start, end);
  const closer = (at: number): string => {
    const { name, each } = subjects[at] as Subject;
    const [open, close] = (tokens[at] as Token).syntax.delimiters;
    return `${open}/${each ? "each" : name}${close}`;
  };
  // Hugo's `{{< figure >}}` reads as a parent that is never closed.
  const refuseHugoCalls = (unclosed: readonly number[]): void => {
    for (const token of unclosed.map((at) => tokens[at] as Token)) {
      const call =
        token.syntax.extensions.includes("arguments") && readHugoCall(source.slice(token.start, token.end), source);
      if (call)
        throw new TemplateError(`${written(token)} is another generator's tag`, place(token), `write ${tagFor(call)}`);
    }
  };
  const open: number[] = [];
  tokens.forEach((token, at) => {
    if (token.sigil !== "" && "#^<$".includes(token.sigil) && open.push(at) > maxDepth) {
      throw new TemplateError(`sections are nested more than ${maxDepth} deep`, place(token), "flatten the template");
    }
    if (token.sigil !== "/") return;
    const first = open.pop();
    if (first === undefined) {
      throw new TemplateError(
        `${written(token)} closes nothing`,
        place(token),
        "remove it, or open a section above it",
      );
    }
    const opener = tokens[first] as Token;
    if (!closes(token, opener, subjects[first] as Subject)) {
      refuseHugoCalls([...open, first]);
      const reason = `${written(token)} does not close ${written(opener)}, opened at line ${opener.line}, column ${opener.column}`;
      const isHandlebars = /^(?:if|unless|with)\s/.test(opener.content);
      const hint = isHandlebars
        ? "Mustache has no helpers: write {{#name}}…{{/name}}, or {{^name}}…{{/name}}"
        : `write ${closer(first)} first`;
      throw new TemplateError(reason, place(token), hint);
    }
    const inParent = tokens[open.at(-1) ?? -1]?.sigil === "<";
    const decide = opener.sigil === "<" ? marginsOfParent : inParent ? marginsOfOverride : marginsOfBlock;
    if (opener.sigil === "<" || opener.sigil === "$") [margins[first], margins[at]] = decide(source, opener, token);
  });
  refuseHugoCalls(open);
  const unclosed = open.pop();
  if (unclosed !== undefined) {
    const token = tokens[unclosed] as Token;
    throw new TemplateError(`${written(token)} is never closed`, place(token), `end it with ${closer(unclosed)}`);
  }
  return margins;
}
