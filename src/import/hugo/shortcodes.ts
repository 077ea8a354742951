import { posix } from "node:path";
import { withoutExtension } from "../../content/data.js";
import { addUnder } from "../../content/grouping.js";
import type { Values } from "../../content/values.js";
import { escapeHtml } from "../../mustache/values.js";
import { fence, highlighted, lineBefore } from "../body/fences.js";
import { commentMark, mark, quoted, valueMark } from "../body/marks.js";
import { type Partials, starterCall, startsInsideLine } from "../body/partials.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { mapAt } from "../old-values.js";
import { siteValue, spelledValue } from "../site-values.js";
import type { HugoPage } from "./content.js";

const TAG =
  /\{\{([<%])(?:\/\*([\s\S]*?)\*\/|\s*(\/?)\s*([\w./-]*\w)((?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^"`])*?)(\/?)\s*)([>%])\}\}/g;
const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|`([^`]*)`|(\S+))/g;
/** Many themes have these, for what is a fence of that language here. */
const DRAWN = new Map([
  ["mermaid", "mermaid"],
  ["katex", "math"],
  ["math", "math"],
]);
const BLOCK_HTML = /^\s*<(?:div|aside|section|details|blockquote|figure)\b/;

/** A shortcode in a body. Its arguments by position are `arg0`, `arg1` and so on. */
interface Use {
  readonly name: string;
  readonly args: Readonly<Record<string, string | undefined>>;
  readonly start: number;
  readonly end: number;
  readonly written: readonly [open: string, close?: string];
  readonly inner: string | undefined;
}

function argumentsIn(text: string): Record<string, string> {
  const found = Array.from(text.matchAll(ARGUMENT), ([, name, inQuotes, raw, bare], at) => [
    name ?? `arg${at}`,
    inQuotes?.replaceAll('\\"', '"') ?? raw ?? bare,
  ]);
  return Object.fromEntries(found);
}

/** Replaces each shortcode, inner ones first. */
function replaceUses(body: string, replace: (use: Use) => string): string {
  const tags = [...body.matchAll(TAG)];
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const [at, [, , , closes, name, , closesItself]] of tags.entries()) {
    const opener = closes ? open.findLastIndex((other) => tags[other]?.[4] === name) : -1;
    if (opener >= 0) closers.set(open.splice(opener)[0] as number, at);
    else if (name && !closes && !closesItself) open.push(at);
  }
  const between = (first: number, last: number, from: number, to: number): string => {
    let out = "";
    let copied = from;
    for (let at = first; at < last; at++) {
      const {
        0: whole,
        1: left,
        2: comment,
        3: closes,
        4: name = "",
        5: args = "",
        7: right,
        index: start,
      } = tags[at] as RegExpExecArray;
      const closer = tags[closers.get(at) ?? -1];
      const inner = closer && between(at + 1, closers.get(at) as number, start + whole.length, closer.index);
      const end = closer ? closer.index + closer[0].length : start + whole.length;
      const use = { name, args: argumentsIn(args), start, end, written: [whole, closer?.[0]] as const, inner };
      out +=
        body.slice(copied, start) +
        (comment !== undefined ? `{{${left}${comment}${right}}}` : closes ? whole : replace(use));
      copied = end;
      at = closers.get(at) ?? at;
    }
    return out + body.slice(copied, to);
  };
  return between(0, tags.length, 0, body.length);
}

/** A shortcode's template as a partial, if all that it does is print what it is given. */
function asPartial(template: string): string | undefined {
  const gap = BLOCK_HTML.test(template) ? "\n\n" : "";
  const converted = template
    .replace(/\{\{-?\s*\/\*[\s\S]*?\*\/\s*-?\}\}\n?/g, "")
    .replace(
      /\{\{-?\s*\.Inner(?:Deindent)?\s*(?:\|\s*(?:markdownify|safeHTML|\.Page\.RenderString)\s*)*-?\}\}/g,
      gap + mark({ plain: "", tag: "{{{@inner}}}" }) + gap,
    )
    .replace(/\{\{-?\s*\.Get\s+(?:"([\w-]+)"|(\d+))\s*-?\}\}/g, (_, name, at) =>
      mark({ plain: "", tag: `{{.${name ?? `arg${at}`}}}` }),
    );
  return converted.includes("{{") ? undefined : converted;
}

function fenceInfo(language = "", options = ""): string {
  const marked = /hl_lines=["[]*([\d -]+)/.exec(options)?.[1]?.trim();
  return [language, marked && `hl_lines="${marked}"`, /linenos=(?!false)/i.test(options) && "linenums"]
    .filter(Boolean)
    .join(" ");
}

/** Finds a page as `ref` does: from the page that names it, from the top, or by its name alone. */
function pageFinder(
  pages: readonly HugoPage[],
): (written: string, from: HugoPage, code?: string) => HugoPage | undefined {
  const byKey = new Map<string, HugoPage[]>();
  for (const page of pages) {
    addUnder(byKey, `/${page.key.toLowerCase()}`, page);
    addUnder(byKey, posix.basename(page.key).toLowerCase(), page);
  }
  return (written, from, code = from.language.code) => {
    const path = written.toLowerCase().replace(new RegExp(`(?:\\.${code})?\\.(?:md|markdown|html?)$`), "");
    const keys = [
      ...(path.startsWith("/") ? [] : [posix.join("/", posix.dirname(from.path.toLowerCase()), path)]),
      posix.join("/", path),
      path,
    ];
    const found = keys.flatMap(
      (key) => byKey.get(key.replace(/(?<=.)\/$|(?<=.)\/_?index$|(?<=^\/)_?index$/, "")) ?? [],
    );
    return found.find(({ language }) => language.code === code) ?? found[0];
  };
}

export interface Surroundings {
  readonly old: OldFolder;
  readonly partials: Partials;
  readonly pages: readonly HugoPage[];
  readonly layouts: readonly string[];
  /** The values of the site. */
  readonly params: Values;
  sourceOf(page: HugoPage): string;
}

/** Gives a function from a page to its body, with marks in place of its shortcodes. */
export function shortcodeConverter({
  old,
  partials,
  pages,
  layouts,
  params,
  sourceOf,
}: Surroundings): (page: HugoPage) => string {
  const find = pageFinder(pages);
  const templates = new Map<string, { file: string; text: string }>();
  for (const folder of layouts.flatMap((one) => [`${one}/_shortcodes`, `${one}/shortcodes`]))
    for (const path of old.files(folder)) {
      const [name, file] = [withoutExtension(path), `${folder}/${path}`];
      if (!templates.has(name)) templates.set(name, { file, text: old.text(file) ?? "" });
    }

  function builtIn({ name, args, inner, start, end, written }: Use, page: HugoPage, text: OldText): string | undefined {
    const first = args.arg0 ?? "";
    switch (name) {
      case "ref":
      case "relref": {
        const [, path = "", anchor = ""] = /^([^#]*)(.*)/.exec(args.path ?? first) ?? [];
        const target = path === "" ? undefined : find(path, page, args.lang);
        if (path !== "" && !target) text.note("this names no page, so its path stays as it was written", start, path);
        return (target ? mark({ plain: path, link: sourceOf(target) }) : path) + anchor;
      }
      case "param": {
        const own =
          spelledValue(text.frontMatter ?? {}, first) ?? spelledValue(text.frontMatter ?? {}, `params.${first}`);
        if (own) return valueMark(`frontMatter.${own.path.join(".")}`, own.text);
        const cascaded = spelledValue({ ...page.values, ...mapAt(page.values, "params") }, first);
        return cascaded
          ? mark({ plain: cascaded.text })
          : siteValue({ ...params, ...mapAt(page.language.own, "params") }, first);
      }
      case "highlight":
        return inner === undefined ? undefined : highlighted(inner, fenceInfo(args.arg0, args.arg1), text, start, end);
      case "figure": {
        const caption = [args.title, args.caption ?? inner?.trim(), args.attr].filter(Boolean).join(" ");
        const links = [args.link, args.attrlink].filter(Boolean).join(", ");
        if (links) text.note("this figure no longer links to another address", start, links);
        return starterCall("figure", { src: args.src ?? first, alt: args.alt, caption }, written[0]);
      }
      case "youtube":
      case "vimeo":
        return starterCall("video", { [name]: args.id ?? first, title: args.title }, written[0]);
      case "comment":
        return inner === undefined ? undefined : commentMark(inner);
      default:
        return templates.has(name) ? undefined : embedded(name, args, inner);
    }
  }

  function own(use: Use, page: HugoPage, text: OldText): string {
    const { name, args, start, written } = use;
    const isInline = startsInsideLine(text.body, start);
    const named = args.file ?? args.path ?? args.page ?? args.arg0 ?? "";
    const included = /^(?:include|readfile|import)/.test(name) ? find(named, page) : undefined;
    if (included?.text && included.kind !== "home")
      return partials.call(
        included.key.replace(/(?<=^|\/)_/g, ""),
        included.file,
        { args: {}, written, isInline },
        () => convert(included),
      );

    const template = templates.get(name);
    const drawn = DRAWN.get(name);
    const isCode = drawn !== undefined || /\b(?:[Hh]ighlight|Remarshal|Unmarshal) |<pre\b/.test(template?.text ?? "");
    const indent = isInline ? "" : lineBefore(text.body, start);
    const language = drawn ?? args.lang ?? args.language ?? "";
    if (drawn === "math" && use.inner?.includes("\n") === false) return `$${use.inner.trim()}$`;
    const isFenced = isCode && use.inner?.trim() && use.inner.includes("\n") && !/^\s*(?:```|~~~)/m.test(use.inner);
    const inner = isFenced ? `\n${indent}${fence(use.inner as string, language, indent)}\n${indent}` : use.inner;
    if (drawn && isFenced) return (inner as string).trim();
    const given = Object.fromEntries(Object.entries(args).map(([key, value]) => [key, quoted(value ?? "")]));
    const origin = template?.file ?? `the shortcode "${name}"`;
    return partials.call(`${name}.html`, origin, { args: given, inner, written, isInline }, () =>
      template && !isCode ? asPartial(template.text) : undefined,
    );
  }

  function convert(page: HugoPage): string {
    const { text } = page;
    if (!text) return "";
    return replaceUses(text.body, (use) => {
      const isOwn = !/^(?:param|highlight)$|\.inline$/.test(use.name);
      const converted = builtIn(use, page, text) ?? (isOwn ? own(use, page, text) : undefined);
      if (converted === undefined)
        text.note("this shortcode has no counterpart, and stays as text", use.start, use.written[0]);
      return converted ?? text.body.slice(use.start, use.end);
    });
  }
  return convert;
}

/** Hugo's shortcodes that are plain HTML, or that showed another site's post and are now a link to it. */
function embedded(name: string, args: Use["args"], inner: string | undefined): string | undefined {
  if (name === "details" && inner !== undefined)
    return `<details${args.open === "true" ? " open" : ""}>\n<summary>${escapeHtml(args.summary ?? args.title ?? args.arg0 ?? "Details")}</summary>\n\n${inner.trim()}\n\n</details>\n`;
  const addresses = new Map([
    ["gist", `https://gist.github.com/${args.arg0}/${args.arg1}`],
    ["instagram", `https://www.instagram.com/p/${args.id ?? args.arg0}/`],
    ...["x", "tweet", "twitter"].map(
      (one) => [one, `https://x.com/${args.user ?? "i"}/status/${args.id ?? args.arg0}`] as const,
    ),
  ]);
  const address = addresses.get(name);
  return address && `<a href="${escapeHtml(address)}">${escapeHtml(address)}</a>`;
}
