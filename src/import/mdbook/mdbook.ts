import { posix } from "node:path";
import { withoutExtension } from "../../content/data.js";
import { headingText } from "../../html/outline.js";
import { firstHeading } from "../../markdown/first-heading.js";
import { decodePath, folderOf } from "../../site/urls.js";
import { textWithDashes } from "../body/anchors.js";
import { urlOfPath } from "../body/links.js";
import type { Partials } from "../body/partials.js";
import { sourceFor } from "../front-matter.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { type OldPage, type OldSite, pathOfUrl } from "../old-site.js";
import { asText, flagAt, mapAt, textAt, textsAt } from "../old-values.js";
import { WHOLE_BOOK, wholeChapter } from "../whole-book.js";
import { convertChapter } from "./chapters.js";

const SETTINGS = "book.toml";
const CHAPTER = /\[((?:[^[\]\n]|\[[^\]\n]*\])*)\]\([ \t]*(?:<([^>\n]+)>|([^)\n]+?))[ \t]*\)/g;

const plainTitle = (markdown: string): string => markdown.replace(/\\(\W)|[`*]/g, "$1").trim();

const pathOfChapter = (path: string): string => `${withoutExtension(path).replace(/(?<=^|\/)readme$/i, "index")}.html`;

/** The theme prints a title above a chapter that has no `#` heading, which would repeat a lesser one that says the same. */
const withTitleOnTop = (body: string, title: string | undefined): string =>
  firstHeading(body) === null
    ? body.replace(/^((?:\s|<!--.*?-->|<a [^>]*><\/a>)*)#{2,6} (.*)/, (whole, above, text) =>
        plainTitle(text).toLowerCase() === title?.toLowerCase() ? `${above}# ${text}` : whole,
      )
    : body;

/** The titles of the chapters, by their paths, in order. */
function chaptersIn(summary: string): Map<string, string> {
  const links = summary.replace(/<!--[\s\S]*?-->/g, "").matchAll(CHAPTER);
  const chapters = Array.from(links, ([, title = "", bracketed, bare = ""]): [string, string] => [
    posix.normalize(decodePath(bracketed ?? bare)),
    plainTitle(title),
  ]);
  return new Map(chapters.filter(([path]) => !/^(?:[a-z]+:|\/|\.\.?(?:\/|$))/i.test(path)));
}

export function readMdBook(old: OldFolder, partials: Partials): OldSite {
  const config = old.settings(SETTINGS);
  const html = mapAt(config, "output.html");
  const folder = textAt(config, "book.src") ?? "src";
  const summary = old.text(posix.join(folder, "SUMMARY.md")) ?? "";
  const chapters = chaptersIn(summary);
  const all = old.files(folder, (path) => posix.join(folder, path) !== (textAt(config, "build.build-dir") ?? "book"));
  const notFound = textAt(html, "input-404") ?? "404.md";
  const hasMath = flagAt(html, "mathjax-support") ?? false;
  const hasDashes = flagAt(html, "smart-punctuation") ?? flagAt(html, "curly-quotes") ?? true;
  const preprocessors = Object.keys(mapAt(config, "preprocessor")).filter((name) => !/^(?:links|index)$/.test(name));
  for (const name of preprocessors)
    old.note(`the preprocessor "${name}" was not run, so its marks are as they were written`, SETTINGS);
  for (const file of [...textsAt(html, "additional-css"), ...textsAt(html, "additional-js")])
    old.note("this was made for the old theme, and was left out", file);

  const pageOf = (path: string, text: string | undefined): OldPage => {
    const file = posix.join(folder, path);
    const source = sourceFor(path);
    // mdBook knows no front matter, and makes the chapters that its summary names.
    const body = withTitleOnTop(text ?? `# ${chapters.get(path)}\n`, chapters.get(path));
    const note: OldText["note"] = (message, offset, shown) =>
      old.note(message, file, body.slice(0, offset).split("\n").length, shown);
    const converted = convertChapter(
      old,
      partials,
      { file, frontMatter: null, yaml: undefined, body, note },
      source,
      hasMath,
    );
    return {
      file,
      source,
      path: path === notFound ? "404.html" : pathOfChapter(path),
      frontMatter: { title: converted.title ?? (firstHeading(body) === null ? chapters.get(path) : undefined) },
      body: converted.body,
      withheld: chapters.has(path) || path === notFound ? undefined : "draft",
    };
  };
  const read = (path: string): string | undefined => old.text(posix.join(folder, path));
  const written = Array.from(chapters, ([path, title]) => ({ path, title, text: read(path) }));
  const listed = written.map(({ path, text }) => pageOf(path, text));
  const unlisted = all
    .filter((path) => /\.md$/i.test(path) && path !== "SUMMARY.md" && !chapters.has(path))
    .filter((path) => !partials.has(posix.join(folder, path)))
    .map((path) => pageOf(path, read(path)));
  const idOf = (inside: string): string =>
    (hasDashes ? textWithDashes(inside) : headingText(inside))
      .toLowerCase()
      .replace(/[^\p{Alphabetic}\p{N}_\s-]/gu, "")
      .replace(/\s/g, "-");
  // On the page for printing, mdBook puts its title above a chapter that does not open with a `#` heading.
  const added = written.flatMap(({ path, title, text = "" }) => {
    const [, level = "#", heading = ""] = /^(#{1,6}) (.*)/m.exec(text) ?? [];
    if (level === "#") return [];
    const [id, taken] = [title, plainTitle(heading)].map((words) => idOf(words.replaceAll("<", "&lt;")));
    return [[sourceFor(path), id === taken ? `${id}-1` : id]];
  });
  const printPage: OldPage = {
    file: SETTINGS,
    source: "print.mustache",
    path: "print.html",
    frontMatter: {
      title: "The whole book",
      layout: "default",
      search: false,
      sitemap: false,
      anchors: added.length > 0 ? Object.fromEntries(added) : undefined,
    },
    body: WHOLE_BOOK,
  };
  const hasPrintPage = flagAt(html, "print.enable") ?? true;
  const redirects = Object.entries(mapAt(html, "redirect")).flatMap(([from, target]): [string, string][] => {
    const to = asText(target) ?? "";
    if (from.includes("#")) old.note("a redirect from one part of a page cannot be kept", SETTINGS, undefined, from);
    const path = pathOfUrl(decodePath(from));
    return from.includes("#") ? [] : [[path, /^(?:[a-z]+:|\/)/i.test(to) ? to : posix.join("/", folderOf(path), to)]];
  });
  const repository = textAt(html, "git-repository-url");
  const host = textAt(html, "cname");

  return {
    settingsFile: SETTINGS,
    isManual: true,
    settings: {
      title: textAt(config, "book.title"),
      description: textAt(config, "book.description"),
      author: textsAt(config, "book.authors").join(", ") || undefined,
      url: host ? `https://${host}${textAt(html, "site-url") ?? ""}` : textAt(html, "site-url"),
      lang: textAt(config, "book.language"),
      editUrl: textAt(html, "edit-url-template")?.replace("{path}", `${folder}/{path}`),
      markdown: {
        smartQuotes: hasDashes,
        definitions: flagAt(html, "definition-lists") ?? true,
        math: hasMath || preprocessors.includes("katex"),
      },
    },
    values: {},
    pages: [...listed, ...unlisted, ...(hasPrintPage ? [printPage] : [])],
    files: all
      .filter((path) => !/\.md$/i.test(path))
      .map((path) => ({ file: posix.join(folder, path), path, source: path })),
    permalinks: [["**/*.md", '/{{source | replace: "README.md", "index.md" | replace: ".md", ".html"}}']],
    anchors: { hasTerms: true, idOf },
    linksFromSource: true,
    menu: repository ? [{ name: "Repository", url: repository }] : [],
    redirects: [...redirects, ["toc.html", urlOfPath(listed[0]?.path ?? "")]],
    texts: new Map([["content/SUMMARY.md", summary], wholeChapter(added.length > 0)]),
  };
}
