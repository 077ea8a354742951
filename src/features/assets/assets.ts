// The filters `asset` and `inline`: the files of assets/, built when a page asks for them.
import { posix } from "node:path";
import { digest } from "../../content/digest.js";
import { addressesInCss } from "../../html/css.js";
import { isAbsent } from "../../mustache/compare.js";
import { asText } from "../../mustache/filter-operands.js";
import { didYouMean } from "../../mustache/nearest.js";
import type { Context } from "../../render/context.js";
import type { Feature, FileKind } from "../../render/feature.js";
import { folderStep, packageStep, type SourceFile } from "../../render/inputs.js";
import { storedStep } from "../../render/stored-step.js";
import { bundleTask } from "./bundle.js";
import { copiedAsset, publish } from "./published.js";
import { BUILT_IN, builtInStep, builtInText, pathOfAsset, sourceFor, textOf } from "./source.js";

/** The extensions that are built, and what each becomes. */
const BUILT: Readonly<Record<string, string>> = {
  ".css": ".css",
  ".scss": ".css",
  ".js": ".js",
  ".mjs": ".js",
  ".ts": ".js",
};
const builtExtension = (path: string): string | undefined => BUILT[posix.extname(path).toLowerCase()];

/** Whether a browser can use a file just as it is written. */
function standsAlone(source: SourceFile): boolean {
  if (/\.css$/i.test(source.file)) return addressesInCss(textOf(source)).length === 0;
  return /\.m?js$/i.test(source.file) && !/\b(?:import\s*[\w{*("']|require\s*\(|from\s*["'])/.test(textOf(source));
}

/** An asset's text by its path from the site's folder, or `null` if there is no such file. */
const textStep = storedStep("asset text", (path, context): string | null => {
  const source = context.file(path);
  if (!source) return builtInText(path, context) ?? null;
  if (!builtExtension(path)) return textOf(source);
  // Choosing a theme is not asking for esbuild.
  const isThemes = source.file !== path;
  if (isThemes && !context.read(packageStep, "esbuild").digest && standsAlone(source)) return textOf(source);
  const { text, problems } = context.wait(bundleTask, { ...sourceFor(context), entry: path, minify: !context.isLive });
  for (const problem of problems) context.report(problem);
  return text;
});

const builtAsset: FileKind = {
  name: "built asset",
  compute: (path, context) => context.read(textStep, path) as string,
  explain: ({ file }) => `is built from ${file} and what it imports, and named by its content`,
};

/** The same for its URL. A page that reads this stays current through any edit that builds the same bytes. */
const urlStep = storedStep("asset", (path, context): string | null => {
  const source = context.file(path);
  const extension = builtExtension(path);
  if (!extension) return source ? publish(copiedAsset, path, source, context) : null;
  const text = context.read(textStep, path);
  if (text === null) return null;
  return publish(builtAsset, path, { file: source?.file ?? path, digest: digest(text), extension }, context);
});

function missing(name: string, context: Context): Error {
  const { assets: folder } = context.settings.folders;
  const path = pathOfAsset(name, context);
  if (/(?:^|\/)\./.test(path)) return new Error(`"${name}" is hidden or outside the site, and so cannot be an asset`);
  const names = [...context.read(folderStep, folder).names, ...BUILT_IN];
  const stemOf = (one: string): string => posix.parse(one).name;
  const elsewhere = names.find((one) => stemOf(one) === stemOf(name));
  const hint = elsewhere ? `did you mean "${elsewhere}"?` : didYouMean(name, names);
  return new Error(`there is no ${path}${hint ? `; ${hint}` : ""}`);
}

export const assets: Feature = {
  steps: [builtInStep, textStep, urlStep],
  outputs: [builtAsset, copiedAsset],
  tasks: [bundleTask],
  filters(context) {
    const read = (step: typeof textStep, value: unknown): string => {
      const name = asText(value);
      const result = context.read(step, pathOfAsset(name, context));
      if (result === null) throw missing(name, context);
      return result;
    };
    return {
      asset: (name: unknown) => (isAbsent(name) ? null : read(urlStep, name)),
      inline(name: unknown) {
        const text = isAbsent(name) ? null : read(textStep, name);
        if (text?.includes("\0")) throw new Error(`"${name}" is not text; link to it with the filter "asset"`);
        // Markdown would end an SVG at its first blank line.
        return text?.startsWith("<") ? context.jobs.job.markFinished(text) : text;
      },
    };
  },
};
