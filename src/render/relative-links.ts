import { posix } from "node:path";
import { isRelative, isRootRelative, mayHaveRelativeLinks, rewriteLinks } from "../html/links.js";
import { kindOf } from "../site/names.js";
import type { Output } from "../site/outputs.js";
import type { Subject } from "../site/page.js";
import { decodePath, folderOf } from "../site/urls.js";
import type { Context, Step } from "./context.js";
import { urlOfSource } from "./model.js";
import { planStep } from "./plan.js";

const SOURCE_EXTENSIONS = [".md", ".markdown", ".html", ".mustache"];
/** A quick test for a link such as `/guide/b.md`. */
const SOURCE_FROM_TOP = /=\s*["']?\/[^"'<>?#]{1,500}\.(?:md|markdown|html?|mustache)\b/i;

const pathsOfPlan = new WeakMap<readonly Output[], Set<string>>();

/** Whether the site has a file at a path under the output folder, or a page in a folder of that name. */
export const isPublishedStep: Step<boolean> = {
  name: "is published",
  follows: planStep,
  compute(path, { graph }) {
    const plan = graph.peek(graph.cell(planStep)) as readonly Output[];
    const paths = pathsOfPlan.get(plan) ?? new Set(plan.map((output) => output.path));
    pathsOfPlan.set(plan, paths);
    return paths.has(path) || paths.has(posix.join(path, "index.html"));
  },
  fingerprint: (isPublished) => isPublished,
};

/** An address as a plain path, and its query and anchor. */
export function splitAddress(written: string): { path: string; rest: string } {
  const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(written) ?? [];
  return { path: decodePath(path).normalize("NFC"), rest };
}

/** What a path that is written in `source` names under content/. Zola writes one from the top as "@/blog/post.md". */
export const pathFromSource = (path: string, source: string): string =>
  posix.normalize(/^@?\//.test(path) ? `.${path.replace("@/", "/")}` : folderOf(source) + path).replace(/^\.\/?$/, "");

/** The URL of the page whose source a path names without its extension, or with `.html`. */
function urlOfStem(target: string, page: Subject, context: Context): string | undefined {
  const stem = target.replace(/\.html?$|\/$/i, "");
  const sources = SOURCE_EXTENSIONS.map((extension) => stem + extension);
  if (/(?:^|\/)index$/.test(stem)) sources.push(folderOf(stem));
  for (const source of sources) {
    const url = urlOfSource(source, page, context);
    if (url !== undefined) return url;
  }
  return undefined;
}

function urlOf(path: string, page: Subject, context: Context): string | undefined {
  const target = pathFromSource(path, page.source);
  const exact =
    urlOfSource(target, page, context) ?? (target.endsWith("/") ? undefined : urlOfSource(`${target}/`, page, context));
  const isFromTop = path.startsWith("/");
  if (exact !== undefined && !isFromTop) return exact;
  const guess = exact ?? urlOfStem(target, page, context);
  if (guess === undefined) return undefined;
  // An address that already works where it stands is left alone.
  const own = isFromTop ? "/" : (context.views.page(page).get("url") as string | null);
  const served = own === null ? undefined : posix.join(folderOf(decodePath(own)), path).slice(1);
  return served !== undefined && context.read(isPublishedStep, served) ? undefined : guess;
}

/** Makes each address that names a page or a file under content/ into that one's URL. */
export function resolveLinks(html: string, page: Subject, context: Context): string {
  if (!mayHaveRelativeLinks(html) && !SOURCE_FROM_TOP.test(html)) return html;
  return rewriteLinks(html, (written) => {
    if (!isRelative(written) && !isRootRelative(written)) return undefined;
    const { path, rest } = splitAddress(written);
    const url = isRelative(written) || kindOf(path) ? urlOf(path, page, context) : undefined;
    if (url === undefined) return undefined;
    context.observer?.linked(page, written, url + rest);
    return url + rest;
  });
}
