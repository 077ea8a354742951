// The pictures themselves, as they are published beside their resized copies.
import { warning } from "../../problems/problem.js";
import type { Context, Step } from "../../render/context.js";
import type { FileKind, TaskKind } from "../../render/feature.js";
import type { SourceFile } from "../../render/inputs.js";
import { modelStep, siteOf } from "../../render/model.js";
import { layerOf } from "../../site/layers.js";
import type { Output } from "../../site/outputs.js";
import type { Site } from "../../site/site.js";
import { CUT_OFF, factsStep, isPhotoName, warnOf } from "./facts.js";
import type { Options } from "./options.js";
import { isSealedName, seemsToHoldPosition, withoutPosition } from "./position.js";

/** The site's own come last, and so win over a theme's. */
const filesByPath = ({ files, settings: { themes } }: Site): Map<string, string> =>
  new Map(
    files
      .toSorted((a, b) => layerOf(b.file, themes) - layerOf(a.file, themes))
      .map(({ path, file }) => [path.normalize("NFC"), file]),
  );

const filesOfSite = new WeakMap<Site, Map<string, string>>();

/** The copied file that has a path under the output folder, or would have if originals were published. */
export const fileAtStep: Step<string | undefined> = {
  name: "copied file",
  follows: modelStep,
  compute(path, context) {
    const site = siteOf(context);
    const files = filesOfSite.get(site) ?? filesByPath(site);
    filesOfSite.set(site, files);
    return files.get(path);
  },
  fingerprint: (file) => file ?? null,
  recall: (file) => (file ?? undefined) as string | undefined,
};

export const originalPicture: FileKind = {
  name: "original picture",
  isBulky: true,
  compute(file, context) {
    const source = context.file(file) as SourceFile;
    const facts = context.read(factsStep, file);
    const bytes = source.bytes();
    const safe = facts.isUnreadable ? undefined : withoutPosition(bytes);
    if (!safe) warnOf(facts.isUnreadable ? facts : CUT_OFF, file, context);
    return safe && safe !== bytes ? safe : source;
  },
  explain: ({ file }) => `is copied from ${file}, without any GPS position`,
};

const sealedPicture: FileKind = {
  name: "sealed picture",
  compute(file, context) {
    const source = context.file(file) as SourceFile;
    const message =
      "this picture holds a GPS position, which cannot be removed from its format, so it is copied as it is";
    const hint = 'export it as a JPEG, or leave it out with "ignore"; to publish it anyway, move it to public/';
    if (seemsToHoldPosition(source)) context.report(warning("picture", { file }, message, hint));
    return source;
  },
  explain: ({ file }) => `is copied from ${file}, as it is`,
};

/** In `dev`, where copying a thousand photos would hold up the start. By whether it is private, and its file. */
const pictureOnDemand: TaskKind<{ source: SourceFile; isPrivate: boolean }> = {
  name: "picture on demand",
  task: {
    name: "copy picture",
    async run({ source, isPrivate }) {
      const bytes = source.bytes();
      return { "": (isPrivate && withoutPosition(bytes)) || bytes };
    },
  },
  compute(key, context) {
    const [isPrivate, file] = JSON.parse(key);
    return { source: context.file(file) as SourceFile, isPrivate };
  },
  explain: ({ file }) => `is copied from ${file} when a browser asks for it`,
};

export const ORIGINALS = [originalPicture, sealedPicture, pictureOnDemand];

export function planOriginals(outputs: readonly Output[], { originals }: Options, context: Context): Output[] {
  const inContent = new Set(context.input("contentFiles").map(({ file }) => file));
  return outputs.flatMap((output) => {
    const { kind, file } = output;
    if (kind !== "copy" || !(isPhotoName(file) || isSealedName(file))) return output;
    const isPrivate = inContent.has(file);
    // One that cannot be resized has nothing to stand in for it.
    if (isPrivate && !originals && isPhotoName(file) && context.read(factsStep, file).isResizable) return [];
    if (context.isLive) return { ...output, kind: pictureOnDemand.name, key: JSON.stringify([isPrivate, file]) };
    return isPrivate ? { ...output, kind: (isPhotoName(file) ? originalPicture : sealedPicture).name } : output;
  });
}
