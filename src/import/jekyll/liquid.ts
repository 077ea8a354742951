// The tags of Liquid that have a meaning here. Nothing is run: a loop or a condition stays as text.
import { posix } from "node:path";
import { withoutExtension } from "../../content/data.js";
import type { Values } from "../../content/values.js";
import { escapeHtml } from "../../mustache/values.js";
import { highlighted, lineBefore } from "../body/fences.js";
import { commentMark, mark, quoted, valueMark } from "../body/marks.js";
import { type Partials, starterCall, startsInsideLine } from "../body/partials.js";
import { carried } from "../front-matter.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { textAt } from "../old-values.js";
import { keepsItsName, spelledValue } from "../site-values.js";
import { type Document, KEYS } from "./documents.js";

const ORIGIN = String.raw`(?<=\]\(|\]:\s|=["'])\{\{\s*site\.url\s*\}\}`;
/** What stands before a link to make it root-relative, which here it is without. */
const ROOT = String.raw`(?:(?:${ORIGIN})?\{\{\s*site\.baseurl\s*\}\}|${ORIGIN}(?=\/|\{%))(?:\/(?=\{%\s*(?:link|post_url)))?`;
const RAW = String.raw`\{%-?\s*raw\s*-?%\}([\s\S]*?)\{%-?\s*endraw\s*-?%\}`;
const BLOCK = String.raw`${RAW}|\{%-?\s*(comment|highlight)\b(.*?)-?%\}((?:${RAW.replace("(", "(?:")}|(?!\{%-?\s*raw\b)[\s\S])*?)\{%-?\s*end\3\s*-?%\}`;
const TAG = new RegExp(
  String.raw`(${ROOT})|${BLOCK}|(?:(?<=\S)[ \t]+(?=\{%-))?\{%-?\s*(\w+)\s*([\s\S]*?)\s*-?%\}|\{\{-?\s*([\s\S]*?)\s*-?\}\}`,
  "g",
);
const LITERAL = /^(?:"([^"]*)"|'([^']*)')$/;
const ARGUMENT = /([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([\w.-]+))/g;
/** A tag that only goes on with, or ends, one that has been noted. */
const CONTINUES = /^(?:end\w+|else|elsif|when|break|continue)$/;

/** Liquid's filters by what they are here. Those that change nothing under a base path, or in escaped text, are empty. */
const FILTERS = new Map(
  Object.entries({
    relative_url: "",
    escape: "",
    xml_escape: "",
    escape_once: "",
    absolute_url: "absolute",
    upcase: "upper",
    downcase: "lower",
    strip: "trim",
    strip_html: "stripHtml",
    slugify: "slug",
    markdownify: "markdown",
    url_encode: "urlEncode",
    date_to_string: 'date: "%d %b %Y"',
    date_to_long_string: 'date: "%d %B %Y"',
    ...Object.fromEntries(
      "capitalize size date default append prepend replace truncate".split(" ").map((name) => [name, name]),
    ),
  }),
);

/** `{% tag rest %}`, as it was `written` at `offset`. */
interface Statement {
  readonly tag: string;
  readonly rest: string;
  readonly written: string;
  readonly offset: number;
}

export interface Surroundings {
  readonly old: OldFolder;
  readonly partials: Partials;
  readonly config: Values;
  /** The data files, by their names. */
  readonly data: Values;
  readonly documents: readonly Document[];
}

/** `{% raw %}` and its end leave their lines behind, where that changes nothing in the Markdown. */
function unwrapped(inner: string, body: string, start: number, end: number): string {
  const isEdge = (line: string): boolean => /^\s*(?:$|```|~~~)/.test(line);
  const above = lineBefore(body, Math.max(0, start - 1));
  const below = /^[ \t]*\n(.*)/.exec(body.slice(end, end + 200))?.[1];
  const first = lineBefore(body, start) === "" && isEdge(above) ? inner.replace(/^[ \t]*\n/, "") : inner;
  return below !== undefined && isEdge(below) ? first.replace(/\n[ \t]*$/, "") : first;
}

/** Gives a function from a text to the same with marks in place of its tags. A partial's text has no `document`. */
export function liquidConverter({
  old,
  partials,
  config,
  data,
  documents,
}: Surroundings): (text: OldText, document?: Document) => string {
  const top = textAt(config, "source") ?? ".";
  const byName = new Map(documents.map((document) => [document.name, document]));
  const posts = documents.filter(({ collection }) => collection === "posts");

  /** What a name is here, and its text if that is known already. */
  function variable(name: string, document: Document | undefined): { name?: string; text?: string } | undefined {
    const [, scope, rest = ""] = /^(site\.data|site|page|include)\.([\w.-]+)$/.exec(name) ?? [];
    if (scope === "include") return document ? undefined : { name: `.${rest}` };
    if (scope === "page") {
      const text = document && spelledValue(document.values, rest)?.text;
      if (!document || /^(?:title|url|date)$/.test(rest)) return { name, text };
      if (text === undefined) return undefined;
      return spelledValue(carried(document.values, KEYS), rest) ? { name, text } : { text };
    }
    const text = scope && spelledValue(scope === "site" ? config : data, rest)?.text;
    if (text === undefined || !scope) return undefined;
    const isKept = scope !== "site" || /^(?:title|description)$/.test(rest) || keepsItsName(rest);
    return isKept ? { name: scope === "site" ? name : `data.${rest}`, text } : { text };
  }

  function printed(expression: string, document: Document | undefined): string | undefined {
    const [head = "", ...calls] = (expression.match(/(?:"[^"]*"|'[^']*'|[^|])+/g) ?? []).map((part) => part.trim());
    const wanted = calls.filter((call) => !/^prepend:\s*site\.(?:base)?url$/.test(call));
    const literal = LITERAL.exec(head);
    const value = literal ? { text: literal[1] ?? literal[2] } : variable(head, document);
    if (!value) return undefined;
    if (value.name === undefined && wanted.every((call) => /^(?:relative|absolute)_url$/.test(call))) {
      const isPath = calls.length > 0 && !/^(?:\/|[a-z]+:)/i.test(value.text ?? "");
      return (isPath ? "/" : "") + value.text;
    }
    const filters = wanted.map((call) => {
      const [, name = "", args = ""] = /^(\w+)(:\s*(?:(?:"[^"]*"|'[^']*'|\d+)(?:,\s*)?)+)?$/.exec(call) ?? [];
      return FILTERS.has(name) ? FILTERS.get(name) + args : undefined;
    });
    if (filters.includes(undefined) || /^["'](?:now|today)["']$/.test(head)) return undefined;
    const tag = [value.name ?? quoted(value.text ?? ""), ...filters.filter(Boolean)].join(" | ");
    const plain = filters.some(Boolean) ? `{{ ${expression} }}` : (value.text ?? `{{ ${expression} }}`);
    return filters.includes("markdown") || (value.name?.startsWith(".") && calls.length === 0)
      ? mark({ plain, tag: `{{{${tag}}}}` })
      : valueMark(tag, plain);
  }

  function include({ tag, rest, written, offset }: Statement, text: OldText, document?: Document): string | undefined {
    const [, name, given = ""] = /^([\w./-]+)(.*)$/s.exec(rest) ?? [];
    if (name === undefined || name.includes("..")) return undefined;
    const file =
      tag === "include_relative"
        ? posix.join(posix.dirname(text.file), name)
        : posix.join(top, textAt(config, "includes_dir") ?? "_includes", name);
    const args = Array.from(given.matchAll(ARGUMENT), ([, key = "", double, single, bare]): [string, string] => {
      const named = bare === undefined ? undefined : variable(bare, document);
      const isPlain = bare !== undefined && /^(?:true|false|\d+)$/.test(bare);
      if (bare !== undefined && !named && !isPlain)
        text.note("this argument was a variable, and is now its name", offset, bare);
      return [
        key,
        isPlain
          ? bare
          : (named?.name ?? quoted(named?.text ?? bare ?? (double ?? single ?? "").replace(/\\(["'])/g, "$1"))),
      ];
    });
    const call = {
      args: Object.fromEntries(args),
      written: [written] as const,
      isInline: startsInsideLine(text.body, offset),
    };
    return partials.call(name, old.has(file) ? file : `the include "${name}"`, call, () => {
      let isWhole = true;
      const body = old.text(file);
      const converted =
        body === undefined
          ? undefined
          : convert({ file, frontMatter: null, yaml: undefined, body, note: () => (isWhole = false) });
      return isWhole ? converted : undefined;
    });
  }

  function statement(use: Statement, text: OldText, document?: Document): string | undefined {
    const { tag, rest, written } = use;
    const first = rest.split(/\s+/)[0]?.replace(/["']/g, "") ?? "";
    const linkTo = (target: Document | undefined): string | undefined =>
      target && mark({ plain: `/${target.path}`, link: target.source });
    switch (tag) {
      case "link": {
        const path = rest.replace(/^["']?\/?|["']$/g, "");
        return (
          linkTo(byName.get(path) ?? byName.get(`${textAt(config, "collections_dir")}/${path}`)) ??
          (old.has(posix.join(top, path)) ? `/${path.replace(/^_/, "")}` : undefined)
        );
      }
      case "post_url":
        return linkTo(posts.find(({ name }) => withoutExtension(posix.basename(name)) === posix.basename(first)));
      case "include":
      case "include_cached":
      case "include_relative":
        return include(use, text, document);
      case "gist":
        return `<a href="https://gist.github.com/${escapeHtml(first)}">gist.github.com/${escapeHtml(first)}</a>`;
      case "youtube":
      case "vimeo":
        return starterCall("video", { [tag]: /[\w-]+$/.exec(first)?.[0] }, written);
      default:
        return undefined;
    }
  }

  function block(
    name: string,
    options: string,
    inner: string,
    start: number,
    end: number,
    text: OldText,
    document: Document | undefined,
  ): string {
    if (name === "comment") return commentMark(inner);
    const [language = "", ...flags] = options.trim().split(/\s+/);
    const from = text.body.indexOf(inner, start);
    const code = convert(
      { ...text, body: inner, note: (message, at, shown) => text.note(message, from + at, shown) },
      document,
    );
    return highlighted(code, flags.includes("linenos") ? `${language} linenums` : language, text, start, end);
  }

  function convert(text: OldText, document?: Document): string {
    return text.body.replace(
      TAG,
      (written: string, root, raw, name, options, inner, tag, rest, expression, offset: number) => {
        const end = offset + written.length;
        // msite adds the base path by itself. All that the address of the home page has left is its slash.
        if (root) return /[("']/.test(text.body.charAt(offset - 1)) && /[)"'#]/.test(text.body.charAt(end)) ? "/" : "";
        if (raw !== undefined) return unwrapped(raw, text.body, offset, end);
        if (name) return block(name, options, inner, offset, end, text, document);
        const converted = tag
          ? statement({ tag, rest, written, offset }, text, document)
          : printed(expression, document);
        if (converted === undefined && !CONTINUES.test(tag ?? ""))
          text.note(
            `${tag ? `{% ${tag} %}` : "this value"} has no counterpart, and stays as text`,
            offset,
            written.trim(),
          );
        return converted ?? written;
      },
    );
  }
  return convert;
}
