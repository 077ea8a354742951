// The one generator of JavaScript, behind both `compile` and `toModule`. Text from a template reaches the code
// only through `quote`, or as a property name that is a plain identifier.
import { type Place, TemplateError } from "./error.js";
import { outdent, outdentText, startsLine, tagStartsLine } from "./indentation.js";
import { innerOf, isInner } from "./inner.js";
import { DEFAULT_DELIMITERS } from "./parse.js";
import { asMeant } from "./partials.js";
import type { Environment, Frame, Scope, TagInfo } from "./runtime.js";
import { stretchesOf } from "./stretches.js";
import {
  argumentsOf,
  type BlockNode,
  type Expression,
  type Node,
  type Operand,
  overridesOf,
  type ParentNode,
  type PartialNode,
  type Position,
  print,
  type SectionNode,
  type Syntax,
  type Tree,
  type ValueNode,
} from "./tree.js";

export interface Target {
  /** Generator functions that yield pieces, in place of functions that return text. */
  readonly stream?: boolean;
  /** Every lookup, value and partial goes through the environment, with no short cut and nothing remembered. */
  readonly hosted?: boolean;
  /** Shorter code, without the short cuts that pay only in loops. */
  readonly compact?: boolean;
  /** The environment prints numbers as JavaScript does, and leaves them unescaped. */
  readonly plainNumbers?: boolean;
  /** Where to put what the runtime knows of each tag, for code that will be given this list as `tags`. */
  readonly tags?: TagInfo[];
  /** For partials that are compiled into the same code. */
  readonly link?: {
    find(name: string, from: string): Tree | undefined;
    /** `null` if the partial is known not to exist. */
    functionFor(name: string, from: string): string | null | undefined;
  };
  /** Takes a stretch of a very long template, to generate it apart, and gives the code that makes its function. */
  readonly defer?: (nodes: readonly Node[], context: Context) => string;
}

/** What hosted code may also find in its environment. */
export interface HostEnvironment extends Environment {
  /** Takes the place of the runtime's, and also learns the context that the tag stands in. */
  applyFilter?(name: string, operands: unknown[], tag: TagInfo, scope: Scope, frame: Frame): unknown;
}

export interface Unit {
  /** Whether it may be included as an indented partial. */
  readonly indentable: boolean;
  /** The place that every tag reports, for a template that a lambda returned. */
  readonly place?: Place | undefined;
}

export interface Context extends Unit {
  readonly template: string;
  /** The indentation to take off each line. */
  readonly strip: string;
}

/** A piece of a function: text, an expression that gives text, or a statement. */
type Part = { text: string } | { value: string } | { statement: string };

export const quote = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\u2028\u2029]|<(?=\/script|!--)/gi,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const LONGEST_FUNCTION = 200;

// Reading one of these straight off a context could find what the language put there.
const INHERITED = new Set(["length", "size", "caller", "arguments", "prototype"]);
const canReadDirectly = (key: string): boolean => !(INHERITED.has(key) || key in {} || /^\d+$/.test(key));
const access = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? `?.${key}` : `?.[${quote(key)}]`);

/** Collects the declarations of one or more templates. */
export class CodeGenerator {
  readonly #target: Target;
  readonly #constants: string[] = [];
  readonly #functions: string[] = [];
  readonly #counts = new Map<string, number>();

  constructor(target: Target) {
    this.#target = target;
  }

  get code(): string {
    return [this.#constants.join("\n"), ...this.#functions].filter(Boolean).join("\n\n");
  }

  /** A fresh identifier. */
  name(kind: string): string {
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    return kind + count;
  }

  /** Declares a function `name(frame, scope)` that renders `nodes`. */
  add(name: string, nodes: readonly Node[], context: Context): string {
    return this.#declare(name, this.#nodes(nodes, context));
  }

  get #takesShortCuts(): boolean {
    return !this.#target.hosted && !this.#target.compact;
  }

  #emit(output: string): string {
    return this.#target.stream ? `yield ${output};` : `out += ${output};`;
  }

  #declare(name: string, parts: readonly Part[]): string {
    // JavaScript engines need far more than linear time and memory for a very long function.
    if (parts.length > LONGEST_FUNCTION) {
      const runs = Array.from({ length: Math.ceil(parts.length / LONGEST_FUNCTION) }, (_, at) =>
        parts.slice(at * LONGEST_FUNCTION, (at + 1) * LONGEST_FUNCTION),
      );
      return this.#declare(
        name,
        runs.map((run) => ({ value: `${this.#declare(this.name("part"), run)}(frame, scope)` })),
      );
    }
    const { stream, hosted } = this.#target;
    const lines: string[] = [];
    let text = "";
    for (const part of [...parts, null]) {
      if (part && "text" in part) {
        text += part.text;
        continue;
      }
      if (text) lines.push(this.#emit(quote(text)));
      if (part) lines.push("value" in part ? this.#emit(part.value) : part.statement);
      text = "";
    }
    const locals = [stream ? "" : 'out = ""', lines.some((line) => line.includes("value = ")) ? "value" : ""].filter(
      Boolean,
    );
    if (locals.length > 0) lines.unshift(`let ${locals.join(", ")};`);
    if (!stream) lines.push(hosted ? "return scope.env.finish(out);" : "return out;");
    this.#functions.push(`function${stream ? "*" : ""} ${name}(frame, scope) {\n  ${lines.join("\n  ")}\n}`);
    return name;
  }

  #info(node: Position, context: Context, rest: Omit<TagInfo, keyof Place>): TagInfo {
    const { line, column } = context.place ?? node;
    return { template: context.place?.template ?? context.template, line, column, ...rest };
  }

  #constant(info: TagInfo): string {
    if (this.#target.tags) return `tags[${this.#target.tags.push(info) - 1}]`;
    const name = this.name("tag");
    const fields = Object.entries(info).filter(([, value]) => value !== undefined);
    this.#constants.push(`const ${name} = { ${fields.map(([key, value]) => `${key}: ${quote(value)}`).join(", ")} };`);
    return name;
  }

  #nodes(nodes: readonly Node[], context: Context): Part[] {
    const { defer } = this.#target;
    const stretches = defer ? stretchesOf(nodes) : [];
    if (defer && stretches.length > 1) {
      return stretches.map((stretch) => {
        const name = this.name("stretch");
        this.#constants.push(`const ${name} = ${defer(stretch, context)};`);
        return { value: `${name}(frame, scope)` };
      });
    }
    return nodes.flatMap((node) => [
      ...lineStart(startsLine(node, context.strip), context),
      ...this.#node(node, context),
    ]);
  }

  #node(node: Node, context: Context): Part[] {
    switch (node.type) {
      case "text": {
        const text = outdentText(node, context.strip);
        return [
          context.indentable && /\n./s.test(text) ? { value: `indentLines(${quote(text)}, scope.indent)` } : { text },
        ];
      }
      case "value":
        return [{ value: this.#value(node, context) }];
      case "section":
      case "inverted":
        return [{ statement: this.#section(node, context).join("\n  ") }];
      case "partial":
      case "parent":
        return this.#include(node, context);
      case "block":
        return [this.#block(node, context)];
      default:
        return [];
    }
  }

  #operand(operand: Operand, tag: () => string): string {
    if (operand.type === "literal") return quote(operand.value);
    const frame = operand.up > 0 ? `outward(frame, ${Number(operand.up)})` : "frame";
    if (operand.type === "loop") return `loopValue(${frame}, ${quote(operand.name)})`;
    if (operand.path.length === 0) return `(${frame}.under ?? ${frame}).value`;
    const lookup = `scope.env.lookup(${frame}, ${tag()})`;
    if (isInner(operand)) return `innerText(scope, ${!this.#target.hosted}) ?? ${lookup}`;
    if (!this.#takesShortCuts || operand.path.length > 8 || !operand.path.every(canReadDirectly)) return lookup;
    return `${operand.path.reduce((holder, key) => `direct(${holder}${access(key)})`, `${frame}.value`)} ?? ${lookup}`;
  }

  /** The code for an expression, and the constant that describes its tag. */
  #expression({ head, filters }: Expression, info: TagInfo): { code: string; tag: string } {
    const about = (operand: Operand, use: TagInfo["use"]): TagInfo =>
      operand.type === "name"
        ? {
            ...info,
            use: isInner(operand) ? "optional" : use,
            path: operand.path,
            ...(operand.local && { local: true }),
          }
        : info;
    const tag = this.#constant(filters.length > 0 ? info : about(head, info.use));
    const part = (operand: Operand, use: TagInfo["use"]): string =>
      this.#operand(operand, () => (filters.length > 0 ? this.#constant(about(operand, use)) : tag));
    let code = part(head, filters.some(({ name }) => name === "default") ? "optional" : info.use);
    for (const { name, args } of filters) {
      const use = name === "default" ? "optional" : info.use === "section" ? "section" : "argument";
      const given = `${quote(name)}, [${[code, ...args.map((arg) => part(arg, use))].join(", ")}], ${tag}, scope`;
      code = this.#target.hosted ? `(scope.env.applyFilter ?? applyFilter)(${given}, frame)` : `applyFilter(${given})`;
    }
    return { code, tag };
  }

  #value(node: ValueNode, context: Context): string {
    const syntax = unusual({ ...node.syntax, delimiters: DEFAULT_DELIMITERS });
    const info = this.#info(node, context, { use: node.escaped ? "escaped" : "raw", ...syntax });
    const { code, tag } = this.#expression(node.expression, info);
    const escaped = (text: string): string => (node.escaped ? `scope.env.escape(${text})` : text);
    const general = (value: string): string => escaped(`interpolate(${value}, ${tag}, frame, scope)`);
    const { head, filters } = node.expression;
    if (this.#target.stream && isInner(head) && !node.escaped && filters.length === 0)
      return `innerOutput(scope) ?? ${general(code)}`;
    if (!this.#takesShortCuts) return general(code);
    // V8 caches the text of numbers, and in a long stream that keeps enough garbage alive to matter.
    const plain = this.#target.stream
      ? "Number.isInteger(value) ? JSON.stringify(value)"
      : 'typeof value === "number" ? "" + value';
    const number = this.#target.plainNumbers ? `${plain} : ` : "";
    return `typeof (value = ${code}) === "string" ? ${escaped("value")} : ${number}${general("value")}`;
  }

  #body(kind: string, node: SectionNode | BlockNode, context: Context, lead: Part[] = []): string {
    const parts = [...lead, ...this.#nodes(node.children, context), ...lineStart(tagStartsLine(node.close), context)];
    return this.#declare(this.name(kind), parts);
  }

  #section(node: SectionNode, context: Context): string[] {
    const mayBeLambda = node.type === "section" && !node.each && node.expression.filters.length === 0;
    const forLambda = mayBeLambda && { source: node.children.map(print).join(""), ...unusual(node.syntax) };
    const { code, tag } = this.#expression(
      node.expression,
      this.#info(node, context, { use: "section", ...forLambda }),
    );
    const body = this.#body(node.type, node, context);
    if (node.type === "inverted") {
      return [
        `if (!${node.each ? `hasItems(plain(${code}))` : `isTruthy(${code})`}) ${this.#emit(`${body}(frame, scope)`)}`,
      ];
    }
    const rest = `${body}, ${tag}, frame, scope`;
    if (this.#target.stream)
      return [this.#emit(node.each ? `eachPasses(plain(${code}), ${rest})` : `passes(${code}, ${rest})`)];
    return [
      `if (Array.isArray(value = ${node.each ? `plain(${code})` : code})) {`,
      `  for (let i = 0; i < value.length; i++) ${this.#emit(`${body}(push(frame, value[i], i, i === value.length - 1), scope)`)}`,
      `} else if (value) ${this.#emit(node.each ? `collect(eachPasses(value, ${rest}))` : `section(value, ${rest})`)}`,
    ];
  }

  #include(written: PartialNode | ParentNode, context: Context): Part[] {
    const { link, hosted } = this.#target;
    const node = link ? asMeant(written, context.template, link.find) : written;
    const info = this.#info(node, context, {
      use: node.type,
      source: node.tag.source,
      ...(hosted && { inline: !node.tag.standalone }),
    });
    if (link && node.fault) throw new TemplateError(node.fault.reason, info, node.fault.hint);
    const linked = node.included
      ? this.add(this.name("included"), node.included, { ...context, indentable: true, strip: "" })
      : node.dynamic
        ? undefined
        : link?.functionFor(node.name, context.template);
    if (linked === null) return [];
    const tag = this.#constant(info);
    const indent = indentation(node.tag.standalone ? node.tag.before : null, context);
    const handed = [indent, tag, ...this.#overrides(node, context), ...this.#inner(node, indent, context)];
    const scope = `enter(scope, ${handed.join(", ")})`;
    const call = `(${this.#arguments(node, context)}, ${scope})`;
    if (linked) return [{ value: linked + call }];

    const run = (find: string, given: string): string => `if ((value = ${find})) ${this.#emit(`value${given}`)}`;
    if (node.dynamic) {
      const { code } = this.#expression(node.dynamic, this.#info(node, context, { use: "name" }));
      return [{ statement: run(`loadDynamic(plain(${code}), ${tag}, scope)`, call) }];
    }
    const load = (name: string): string => this.#remembered(`scope.env.load(${quote(name)}, ${tag})`);
    const { fullName, fault } = node;
    const byName = fault
      ? `refuse(${quote(fault.reason)}, ${tag}, ${quote(fault.hint ?? "")});`
      : run(load(node.name), call);
    if (link || fullName === undefined) return [{ statement: byName }];
    const isFullName = this.#remembered(`scope.env.has(${quote(fullName)}, ${tag})`);
    return [{ statement: `if (${isFullName}) { ${run(load(fullName), `(frame, ${scope})`)} } else ${byName}` }];
  }

  #remembered(code: string): string {
    if (this.#target.hosted) return code;
    const slot = this.name("partial");
    this.#constants.push(`let ${slot};`);
    return `${slot} ??= ${code}`;
  }

  /** The context that a partial or a parent starts with. */
  #arguments(node: PartialNode | ParentNode, context: Context): string {
    const info = this.#info(node, context, { use: "passed" });
    const entries = argumentsOf(node).map(({ name, expression }) => {
      // Only as a computed key is `__proto__` an ordinary one.
      const key = name === "__proto__" ? `[${quote(name)}]` : quote(name);
      return `${key}: ${this.#expression(expression, info).code}`;
    });
    return entries.length === 0 ? "frame" : `withArguments(frame, { ${entries.join(", ")} })`;
  }

  #inner(node: PartialNode | ParentNode, indent: string, context: Context): string[] {
    const inner = innerOf(node);
    if (!inner) return [];
    const render = this.add(this.name("inner"), inner.nodes, { ...context, indentable: true, strip: inner.strip });
    return [`{ render: ${render}, frame, scope: { ...scope, indent: ${indent} } }`];
  }

  #overrides(node: PartialNode | ParentNode, context: Context): string[] {
    const entries = overridesOf(node).map((block) => {
      const inner = { ...context, indentable: true, strip: block.indent ?? context.strip };
      return `[${quote(block.name)}, ${this.#body("override", block, inner, lineStart(block.indent === null, inner))}]`;
    });
    // A parent without blocks still replaces `@inner`, which a partial passes on.
    if (entries.length === 0 && !(node.type === "parent" && node.arguments)) return [];
    const name = this.name("blocks");
    this.#constants.push(`const ${name} = new Map([${entries.join(", ")}]);`);
    return [name];
  }

  #block(node: BlockNode, context: Context): Part {
    const indent = indentation(node.indent, context);
    const body = this.#body(
      "block",
      node,
      context,
      node.indent === null || node.tag.standalone ? [] : [{ value: indent }],
    );
    return { value: `override(${quote(node.name)}, ${indent}, frame, scope) ?? ${body}(frame, scope)` };
  }
}

/** The context of a tree's own nodes. */
export const contextOf = (tree: Tree, unit: Unit): Context => ({ ...unit, template: tree.name, strip: "" });

const lineStart = (starts: boolean, { indentable }: Context): Part[] =>
  starts && indentable ? [{ value: "scope.indent" }] : [];

/** The code for the indentation that a tag hands on; `written` is `null` where it sits inside a line. */
function indentation(written: string | null, { indentable, strip }: Context): string {
  const own = outdent(written ?? "", strip);
  if (written === null || !indentable) return quote(own);
  return own ? `scope.indent + ${quote(own)}` : "scope.indent";
}

function unusual(syntax: Syntax): { syntax?: Syntax } {
  const isDefault = syntax.extensions.length === 0 && syntax.delimiters.join(" ") === DEFAULT_DELIMITERS.join(" ");
  return isDefault ? {} : { syntax };
}
