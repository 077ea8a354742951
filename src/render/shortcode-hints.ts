// What to write in place of a shortcode that is spelt as another generator's, or whose arguments have no names.
import { type ForeignCall, readCall, readHugoCall, tagFor, withKeys } from "../mustache/foreign-call.js";
import type { NameInfo, TagInfo } from "../mustache/runtime.js";
import { variables } from "../mustache/variables.js";
import type { Context } from "./context.js";
import { type TemplateFile, treeOfTemplate } from "./templates.js";

const templateOf = ({ name, isPaired }: ForeignCall, { host }: Context) =>
  host.find(isPaired ? "parent" : "partial", name);

/** A partial's plain names, those that it prints first. */
function likelyArguments(template: TemplateFile): string[] {
  const used = variables(treeOfTemplate(template)).filter(({ name }) => !name.includes(".") && name !== "markdown");
  const printed = used.filter(({ kind }) => kind === "value" || kind === "raw");
  return [...new Set([...printed, ...used].map(({ name }) => name))];
}

function hintFor(call: ForeignCall, context: Context): string {
  const template = templateOf(call, context);
  if (template) return `write ${tagFor(call, likelyArguments(template))}`;
  const reads = [...withKeys(call).map(([key]) => `{{${key}}}`), ...(call.isPaired ? ["{{{@inner}}}"] : [])];
  const file = `${context.settings.folders.partials}/${call.name.replace(/\.html?$/, "")}.mustache`;
  return `write ${tagFor(call)}, and create ${file}${reads.length > 0 ? `, which can print ${reads.join(", ")}` : ""}`;
}

/** For Hugo's shortcodes, Liquid's and Nunjucks' `include`, and any other statement that is named as a partial is. */
export function hintForStatement(statement: string, body: string, context: Context): string | undefined {
  const hugo = readHugoCall(statement, body);
  if (hugo && /^(?:rel)?ref$/.test(hugo.name)) return "link to the page's file, as in [text](../other.md)";
  if (hugo) return hintFor(hugo, context);
  const [, include, inside = ""] = /^\{%-?\s*((?:include|render)\s)?(.*?)-?%\}$/s.exec(statement) ?? [];
  const read = readCall(inside);
  const call = read && { ...read, isPaired: !include && body.includes(`end${read.name}`) };
  return call && (include || templateOf(call, context)) ? hintFor(call, context) : undefined;
}

/** For `{{>youtube abc}}`. `otherwise` is the hint for a name that only has a space in it. */
export function hintForUnnamedArguments({ source = "", use }: TagInfo, otherwise: string, context: Context): string {
  const inside = /[<>](.*?)\s*>?\}\}$/s.exec(source)?.[1] ?? "";
  const call = readCall(inside, { isPaired: use === "parent" });
  if (!call?.arguments.length) return otherwise;
  if (templateOf(call, context)) return `each argument needs a name: ${hintFor(call, context)}`;
  const hasUnnamed = call.arguments.some(({ key }) => key === undefined);
  return hasUnnamed ? `${otherwise}\nTo pass arguments, ${hintFor(call, context)}` : otherwise;
}

/** For `id=abc`, where `abc` has no value. */
export const hintForBareWord = ({ use, path }: NameInfo): string | undefined =>
  use === "passed" ? `an argument without quotes is a name; if it is text, write "${path.join(".")}"` : undefined;
