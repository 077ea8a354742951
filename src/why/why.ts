// `msite why`: finds what a URL or a source stands for, and says how that came about.

import { existsSync } from "node:fs";
import { isAbsolute, join, posix } from "node:path";
import { type Built, type CheckOptions, inspect } from "../check/inspection.js";
import { foldName, pathFrom, withSlashes } from "../content/paths.js";
import { didYouMean } from "../mustache/nearest.js";
import { error, hasErrors, type Problem } from "../problems/problem.js";
import { isDraft } from "../site/drafts.js";
import { matcher } from "../site/globs.js";
import { kindOf } from "../site/names.js";
import type { Output } from "../site/outputs.js";
import type { Origin, Page } from "../site/page.js";
import type { Site } from "../site/site.js";
import { addressOfFile, decodePath } from "../site/urls.js";
import { isClutter } from "../sources/discover.js";
import type { Section } from "./read-table.js";
import { originOfKey, storyOf, valuesOf } from "./story.js";

export interface Explanation {
  /** One line on what was asked about; `undefined` if nothing was found. */
  readonly headline: string | undefined;
  readonly sections: readonly Section[];
  /** The page's values, where it is a page. */
  readonly values: (() => unknown) | undefined;
  readonly problems: readonly Problem[];
}

function findOutput(asked: string, { outputs, site: { settings } }: Built): Output | undefined {
  const path = decodePath(URL.canParse(asked) ? new URL(asked).pathname : asked.replace(/[?#].*/s, "")).normalize(
    "NFC",
  );
  const base = decodePath(settings.basePath);
  const candidates = [
    path,
    path.startsWith(base) ? path.slice(base.length) : path,
    path.replace(`${settings.folders.out}/`, ""),
  ];
  return candidates
    .flatMap((one) => [one, posix.join(one, "index.html")])
    .map((one) => one.replace(/^\//, ""))
    .map((one) => outputs.files.get(one) ?? outputs.taskFor(one))
    .find(Boolean);
}

function explained(output: Output, { context, site }: Built, asked = ""): string {
  const kind = context.kindOf(output);
  const { url } = addressOfFile(output.path);
  // A task's output is only how its files' paths start.
  const [, ending = ""] = "task" in kind ? decodePath(asked).split(output.path) : [];
  return `${url}${ending} ${kind.explain(output, site)}.`;
}

function whyDraft(origin: Origin): string {
  const shows = 'It shows in "msite dev" and with --drafts.';
  if (!isDraft(origin.frontMatter))
    return `${origin.document.file} makes no page, because it is ${origin.withheld}. ${shows}`;
  const key = origin.frontMatter.flag("draft") ? "draft" : "published";
  const setting = `"${key}: ${origin.frontMatter.get(key)}" ${originOfKey(origin, key)}`;
  return `${origin.document.file} makes no page, because it is a draft: it has ${setting}. ${shows}`;
}

/** Why a file that exists is not part of the site. */
function whyLeftOut(file: string, { site, context }: Built): string {
  const { settings } = site;
  const reason = context.features.map((feature) => feature.leavesOut?.(file, site)).find(Boolean);
  if (reason) return `${file} is left out, because ${reason}.`;
  const source = pathFrom(settings.folders.content, file);
  const glob = matcher(settings.ignore)(source) ? settings.ignore.find((one) => matcher([one])(source)) : undefined;
  if (source.startsWith("../"))
    return `${file} makes no page, because only files under ${settings.folders.content}/ do.`;
  if (glob) return `${file} makes no page, because it matches "${glob}" under "ignore" in ${settings.file}.`;
  if (source.split("/").some(isClutter))
    return `${file} makes no page, because it is named like a hidden or temporary file.`;
  if (context.input("contentFiles").some((one) => one.file === file))
    return `${file} is left out, because the only pages in its folder are drafts.`;
  if (context.input("documents").some((one) => one.file === file))
    return `${file} makes no page, because the list that its "each" names is empty.`;
  return `${file} makes no page: it is a folder without an index page, or a link that is not followed.`;
}

function describePage(page: Page, others: number): string {
  const { file } = page.origin.document;
  if (!page.address)
    return `${file} is listed but not written, because it has "permalink: false" ${originOfKey(page.origin, "permalink")}.`;
  const rest = others > 0 ? ` That source makes ${others} more ${others === 1 ? "page" : "pages"}.` : "";
  const how = page.isFallback ? " for want of a translation" : "";
  return `${page.address.url} is made from ${file}${how}, and written to ${page.address.path}.${rest}`;
}

export async function why(typed: string, options: CheckOptions): Promise<Explanation> {
  const asked = withSlashes(typed);
  const { report, built, root } = await inspect(options, { wants: () => false });
  const answer = (headline?: string, more?: Partial<Explanation>): Explanation => ({
    headline,
    sections: [],
    values: undefined,
    problems: [],
    ...more,
  });
  if (!built) return answer(undefined, { problems: report.problems });
  const { site } = built;

  const fromRoot =
    isAbsolute(asked) && existsSync(asked) && asked !== "/" ? pathFrom(root, asked) : posix.normalize(asked);
  const files = (
    asked.startsWith("/") && fromRoot === posix.normalize(asked)
      ? []
      : [fromRoot, posix.join(site.settings.folders.content, fromRoot), pathFrom(root, asked)]
  ).map((one) => one.normalize("NFC"));
  // Elsewhere a file answers to its name in any letter case.
  const spellings =
    process.platform === "linux" ? [] : files.filter((one) => existsSync(join(root, one))).map(foldName);
  const isAsked = ({ file }: { file: string }): boolean =>
    files.includes(file.normalize("NFC")) || spellings.includes(foldName(file));
  const pages = [...site.pages.values()];
  const output =
    built.outputs.all.find((one) => (one.kind === "page" || one.key === one.file) && isAsked(one)) ??
    findOutput(asked, built);
  const page =
    pages.find(({ origin }) => isAsked(origin.document)) ??
    (output?.kind === "page" ? site.pages.get(output.key) : undefined);

  if (page) {
    const { sections, problems } = await storyOf(page, built, root);
    const others = pages.filter(({ origin }) => origin.document.file === page.origin.document.file).length - 1;
    return answer(describePage(page, others), { sections, problems, values: () => valuesOf(page, built) });
  }
  if (output) return answer(explained(output, built));
  const draft = site.drafts.find(({ document }) => isAsked(document)) ?? (await draftAt(asked, options, site));
  if (draft) return answer(whyDraft(draft));
  const emitted = await emittedAt(asked, options, isAsked);
  if (emitted) return answer(explained(emitted, built, asked));
  if (hasErrors(report.problems)) return answer(undefined, { problems: report.problems });
  const existing = files.find((one) => existsSync(join(root, one)));
  if (existing) return answer(whyLeftOut(existing, built));

  const known = pages.flatMap(({ address, origin }) => [address?.url ?? "", origin.document.file]);
  const hint =
    didYouMean(asked, known) ?? "name a page by its URL, such as /about/, or by its source, such as content/about.md";
  return answer(undefined, {
    problems: [error("names-nothing", { file: asked }, "no page has this address or this source", hint)],
  });
}

/** An output that a page asks for, such as a stylesheet, by its URL or its source. Only rendering finds those. */
async function emittedAt(
  asked: string,
  options: CheckOptions,
  isAsked: (output: Output) => boolean,
): Promise<Output | undefined> {
  const mayBeOne = posix.extname(asked) !== "" && kindOf(asked) === undefined;
  const built = mayBeOne ? (await inspect(options, {})).built : undefined;
  return built && (findOutput(asked, built) ?? built.outputs.all.find((one) => isAsked(one) && one.key === one.file));
}

/** The draft that would have this URL. */
async function draftAt(asked: string, options: CheckOptions, { drafts }: Site): Promise<Origin | undefined> {
  const built =
    drafts.length > 0 ? (await inspect({ ...options, drafts: true }, { wants: () => false })).built : undefined;
  const file = built && findOutput(asked, built)?.file;
  return drafts.find(({ document }) => document.file === file);
}
