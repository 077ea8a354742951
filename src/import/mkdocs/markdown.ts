// Python-Markdown and its extensions, where they differ from msite's Markdown.
import { posix } from "node:path";
import type { Values } from "../../content/values.js";
import { headingText } from "../../html/outline.js";
import { escapeHtml } from "../../mustache/values.js";
import type { AnchorRules } from "../body/anchors.js";
import { CONTENTS_DROPPED, noteAbbreviations, noteEach, withDollarMath, withMarkdownInHtml } from "../body/dialects.js";
import { includer, linesBetween, type Part } from "../body/includes.js";
import { byPieces, codeIn, isFence, replaceInProse } from "../body/marks.js";
import type { Partials } from "../body/partials.js";

import type { OldFolder, OldText } from "../old-folder.js";
import { textAt, textsAt, valueAt } from "../old-values.js";
import { siteValue } from "../site-values.js";

type Extensions = ReadonlyMap<string, Values>;

export interface Dialect {
  readonly old: OldFolder;
  readonly partials: Partials;
  readonly extensions: Extensions;
  /** The values that the plugin `macros` prints, where it is on. */
  readonly macros: Values | undefined;
}

const SNIPPET = /^([ \t]*)(?:(;*)-+8<-+[ \t]+(["'])(.+?)\3|-+8<-+\n((?:.*\n)+?)[ \t]*-+8<-+)[ \t]*$/gm;
const SECTION_MARK = /-+8<-+\s+\[\s*(start|end)\s*:\s*([\w-]+)\s*\]/;
const ICON = /:(?:material|fontawesome|octicons|simple)-[\w-]+:/g;

export const unicodeSlug = (text: string, separator = "-"): string =>
  text
    .normalize("NFC")
    .trim()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", separator);

export function anchorRules(extensions: Extensions): AnchorRules {
  const separator = textAt(extensions.get("toc"), "separator") ?? "-";
  const slugify = valueAt(extensions.get("toc"), "slugify");
  const named = typeof slugify === "string" ? slugify : "";
  const keepsCase = /cased/.test(named) || (slugify !== undefined && !named && !textAt(slugify, "kwds.case"));
  return {
    idOf(html) {
      const written = headingText(html.replace(/<math[\s\S]*?<\/math>/g, ""));
      const text = extensions.has("pymdownx.emoji") ? written.replace(/(?<!\w):[a-z+][\w+-]*:(?!\w)/g, "") : written;
      if (slugify !== undefined && !named.startsWith("markdown."))
        return unicodeSlug(keepsCase ? text : text.toLowerCase(), separator);
      const letters = named.endsWith("unicode") ? text : text.normalize("NFKD").replace(/\P{ASCII}/gu, "");
      const words = letters
        .replace(/[^\p{L}\p{N}_\s-]/gu, "")
        .trim()
        .toLowerCase();
      return words.replace(separator === "-" ? /[-\s]+/g : /[_\s]+/g, separator) || "_1";
    },
    repeat: (id, count) => id.replace(/(?:_(\d+))?$/, (_, number = 0) => `_${Number(number) + count}`),
  };
}

export const markdownSettings = (extensions: Extensions): Values => ({
  smartQuotes: extensions.has("smarty"),
  breaks: extensions.has("nl2br"),
  definitions: ["def_list", "extra", "pymdownx.extra"].some((name) => extensions.has(name)),
  math: extensions.has("pymdownx.arithmatex") || extensions.has("mdx_math"),
  emoji: extensions.has("pymdownx.emoji"),
  mark: extensions.has("pymdownx.mark"),
  wikilinks: extensions.has("wikilinks"),
});

/** `part` follows a snippet's name: a section, or its first and last line. */
function select(lines: readonly string[], part: string): Part | undefined {
  if (part === "") return { lines };
  const [range, from, to] = /^(\d*)(?::(\d*))?$/.exec(part) ?? [];
  if (range) return linesBetween(lines, Number(from), Number(to || Infinity));
  const lineOf = (end: string): number =>
    lines.findIndex((line) => SECTION_MARK.exec(line)?.slice(1).join() === `${end},${part}`);
  return lineOf("start") < 0
    ? undefined
    : linesBetween(lines, lineOf("start") + 2, lineOf("end") < 0 ? Infinity : lineOf("end"));
}

function withSnippets(dialect: Dialect, text: OldText, source: string | undefined): string {
  const { old, partials, extensions } = dialect;
  const bases = [...textsAt(extensions.get("pymdownx.snippets"), "base_path"), "."];
  const include = includer(old, partials, text, source, (included) => convertMarkdown(dialect, included, undefined));
  return text.body.replace(SNIPPET, (whole: string, indent, escaped, _, one, many, offset: number) => {
    if (escaped) return whole.replace(";", "");
    const names: string[] = one ? [one] : (many.match(/^[ \t]*[^;\s].*/gm) ?? []);
    const snippets = names.map((name) => {
      const [path = "", ...part] = name.trim().split(":");
      const file = bases.map((base) => posix.join(base, path)).find((other) => old.has(other)) ?? path;
      const written = one ? whole.trim() : `--8<-- "${name.trim()}"`;
      const included = include({
        file,
        select: (lines) => select(lines, part.join(":")),
        offset: offset + indent.length,
        written,
      });
      return included.replace(/^(?=.)/gm, indent);
    });
    return snippets.join("\n");
  });
}

function withMacros(body: string, values: Values, text: OldText): string {
  const tags = /\{%-?\s*raw\s*-?%\}([\s\S]*?)\{%-?\s*endraw\s*-?%\}|\{\{\s*(.*?)\s*\}\}|\{%.*?%\}/g;
  return body.replace(tags, (written, raw, name = "") => {
    const value = raw ?? siteValue(values, name.replace(/^(?:config\.)?extra\./, ""));
    if (value === undefined)
      text.note("this macro has no counterpart, and stays as text", Math.max(0, text.body.indexOf(written)), written);
    return value ?? written;
  });
}

/** A fence may give its language among attributes in braces, and a code span after `#!`. */
const withPlainLanguages = (body: string): string =>
  byPieces(body, codeIn(body), String, (code) =>
    isFence(code)
      ? code.replace(
          /^(.*?[`~]{3,})[ \t]*\{[ \t]*\.([\w+#-]+)(.*)\}/,
          (_, marks, language, rest) => marks + language + rest.replace(/ \.[\w-]+/g, "").trimEnd(),
        )
      : code.replace(/^(`+)#![\w+#-]+ /, "$1"),
  );

/** `/// note | Title` … `///` as a callout. A tab or a caption keeps its words that way too. */
const withBlocks = (body: string): string =>
  replaceInProse(
    body,
    /^([ \t]*)(\/{3,})[ \t]*(?:([\w-]+)[ \t]*(?:\|[ \t]*(.*))?)?$/gm,
    ([, indent, marks = "", kind, title]) =>
      [`${indent}${":".repeat(marks.length)}`, kind, title].filter(Boolean).join(" "),
  );

const asKeys = (keys: string): string =>
  keys
    .split("+")
    .map((key) => `<kbd>${escapeHtml(key.replaceAll('"', "").replace(/^./, (first) => first.toUpperCase()))}</kbd>`)
    .join("+");

/** `source` is `undefined` for a text that another includes. */
export function convertMarkdown(dialect: Dialect, text: OldText, source: string | undefined): string {
  const has = (name: string): boolean => [...dialect.extensions.keys()].some((other) => other.startsWith(name));
  const replacing = (pattern: RegExp, replace: (match: RegExpExecArray) => string) => (body: string) =>
    replaceInProse(body, pattern, replace);
  const generated = /^::: ?[a-z_][\w.-]*$/gim;
  const contents = /^\[TOC\][ \t]*(?:\n+|$)/gm;
  noteEach(text, generated, "this was filled in from source code by a plugin, and stays as text");
  noteEach(text, contents, CONTENTS_DROPPED);
  noteEach(text, ICON, "msite has no icons, so this stays as text");
  noteAbbreviations(text);

  const steps = [
    dialect.macros && ((body: string) => withMacros(body, dialect.macros ?? {}, text)),
    replacing(generated, ([line]) => `\\${line}`),
    replacing(contents, () => ""),
    // Python-Markdown needs no space after a heading's marks.
    replacing(/(?<=^|\n\n)(#{1,6})(?=[^#\s!])/g, ([marks]) => `${marks} `),
    withPlainLanguages,
    withMarkdownInHtml,
    has("pymdownx.blocks") && withBlocks,
    has("pymdownx.arithmatex") && withDollarMath,
    has("pymdownx.keys") &&
      replacing(/\+\+((?:[\w-]+|"[^"\n]+")(?:\+(?:[\w-]+|"[^"\n]+"))*)\+\+/g, ([, keys = ""]) => asKeys(keys)),
    has("pymdownx.caret") &&
      replacing(/\^\^(?=\S)([^^\n]+)\^\^|(?<![[\\])\^([\w+-]+)\^/g, ([, inserted, raised]) =>
        inserted ? `<ins>${inserted}</ins>` : `<sup>${raised}</sup>`,
      ),
    has("pymdownx.tilde") && replacing(/(?<!~)~([\w+-]+)~(?!~)/g, ([, lowered]) => `<sub>${lowered}</sub>`),
  ];
  const first = has("pymdownx.snippets") ? withSnippets(dialect, text, source) : text.body;
  return steps.reduce((body: string, step) => (step ? step(body) : body), first);
}
