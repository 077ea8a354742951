// The resized copies of a picture. Their names follow from its bytes and the recipe, so a page need not wait for them.
import { posix } from "node:path";
import { digest } from "../../content/digest.js";
import { slugify } from "../../mustache/slug.js";
import type { Context } from "../../render/context.js";
import type { TaskKind } from "../../render/feature.js";
import { type Glance, glanceStep, packageStep, type SourceFile } from "../../render/inputs.js";
import { encodePath } from "../../site/urls.js";
import { needPackage } from "../../store/optional-packages.js";
import { encodeTask, nameOf, RESIZING, type Recipe } from "./encode.js";
import type { Size } from "./formats/format.js";
import type { Encoding } from "./options.js";

/** The most that WebP can hold. */
const LONGEST_SIDE = 16_383;

/** The greatest width at which a part of this shape can be had from a picture, without enlarging it. */
export function widestOf(shape: Size, picture: Size): number {
  const ratio = shape.width / shape.height;
  const fitting = Math.min(picture.width, Math.round(picture.height * ratio));
  return Math.max(1, Math.min(fitting, LONGEST_SIDE, Math.floor(LONGEST_SIDE * ratio)));
}

export const atWidth = (shape: Size, width: number): Size => ({
  width,
  height: Math.min(LONGEST_SIDE, Math.max(1, Math.round((width * shape.height) / shape.width))),
});

export const resizedPicture: TaskKind<Parameters<typeof encodeTask.run>[0]> = {
  name: "resized picture",
  task: encodeTask,
  compute(key, context) {
    const [file, recipe] = JSON.parse(key);
    return { source: context.file(file) as SourceFile, recipe };
  },
  explain: ({ file }) => `is resized from ${file}, and named by that file's content and the options`,
};

/**
 * `dev` puts off reading a whole picture until a browser asks for it. Should an edit leave this the same, an open tab
 * would miss it, but the server would not: what it encodes goes by the digest.
 */
const sampleOf = ({ file, size, part }: Glance): string =>
  `${file} ${size} ${digest(part(0, 1024))} ${digest(part(Math.max(0, size - 1024), 1024))}`;

/** A path under the output folder, less its ending, that changes whenever the picture or `variety` does. */
export function hashedPath(file: string, variety: string, context: Context): string {
  const version = context.isLive ? sampleOf(context.read(glanceStep, file) as Glance) : context.file(file)?.digest;
  const hash = Buffer.from(digest(version + variety), "base64url").toString("hex", 0, 5);
  return `assets/images/${[...slugify(posix.parse(file).name)].slice(0, 40).join("")}-${hash}`;
}

/** Asks for the copies, and gives the function that names each one's URL. */
export function resize(file: string, recipe: Recipe, context: Context): (size: Size, format: Encoding) => string {
  if (!context.read(packageStep, "sharp").digest) needPackage("sharp", RESIZING, context.input("settings"));
  const path = `${hashedPath(file, JSON.stringify(recipe), context)}-`;
  context.emit({ path, kind: resizedPicture.name, key: JSON.stringify([file, recipe]), file });
  return (size, format) => `/${encodePath(path)}${nameOf(size, format)}`;
}
