// The `image` filter: one picture at one size, for covers and galleries.
import { posix } from "node:path";
import { isRelative, isRootRelative } from "../../html/links.js";
import { isAbsent, numberOf } from "../../mustache/compare.js";
import { asText, describe } from "../../mustache/filter-operands.js";
import { didYouMean } from "../../mustache/nearest.js";
import type { Context } from "../../render/context.js";
import { glanceStep } from "../../render/inputs.js";
import { modelStep, urlOfSource } from "../../render/model.js";
import { besideNearestPage, nearestPage } from "../../render/nearest-page.js";
import { splitAddress } from "../../render/relative-links.js";
import { decodePath, encodePath } from "../../site/urls.js";
import { factsStep, isPictureName, warnOf } from "./facts.js";
import type { Size } from "./formats/format.js";
import { adviceOnEncoding, type Encoding, encodingNamed, optionsOf } from "./options.js";
import { fileAtStep, originalPicture } from "./originals.js";
import { atWidth, hashedPath, resize, widestOf } from "./resized.js";

const EXAMPLE = 'as in image: 600 or image: 600, 400, "jpeg"';

class Picture {
  readonly url: string;
  readonly width: number | null;
  readonly height: number | null;
  readonly #srcset: () => string;

  constructor(url: string, size: Size | undefined, srcset = (): string => url.replaceAll(" ", "%20")) {
    this.url = url;
    this.width = size?.width ?? null;
    this.height = size?.height ?? null;
    this.#srcset = srcset;
  }

  /** The copy for dense screens is made only where this is read. */
  get srcset(): string {
    return this.#srcset();
  }

  toString(): string {
    return this.url;
  }
}

interface Request {
  readonly width: number;
  readonly height: number | undefined;
  readonly format: Encoding;
}

function requestOf(args: readonly unknown[]): Request {
  const last = args.at(-1);
  const name = typeof last === "string" && args.length > 1 && numberOf(last) === undefined ? last : undefined;
  const format = encodingNamed(name ?? "webp");
  if (!format) throw new Error(`"${name}" is not a format for pictures; ${adviceOnEncoding(name as string)}`);
  const sides = (name === undefined ? args : args.slice(0, -1)).map((side) => {
    const pixels = numberOf(side) ?? 0;
    if (Number.isInteger(pixels) && pixels > 0) return pixels;
    throw new Error(`it needs whole numbers of pixels, ${EXAMPLE}, and got ${describe(side)}`);
  });
  const [width, height] = sides;
  if (width === undefined || sides.length > 2) throw new Error(`it takes a width, or a width and a height, ${EXAMPLE}`);
  return { width, height, format };
}

interface Found {
  readonly file: string;
  /** Its path under the output folder, if the site copies it. */
  readonly copy?: string;
}

/** Beside the nearest page, or else from the root: that of the published site, of content/, and of the site's folder. */
function find(path: string, context: Context): Found | undefined {
  const copied = (copy: string): Found | undefined => {
    const file = context.read(fileAtStep, copy);
    return file === undefined ? undefined : { file, copy };
  };
  const inFolder = (file: string): Found | undefined => {
    const glance = context.read(glanceStep, file);
    return glance && { file };
  };
  const inContent = (source: string): Found | undefined => {
    const url = urlOfSource(source, nearestPage(context), context);
    return url ? copied(decodePath(url).slice(1)) : inFolder(posix.join(context.settings.folders.content, source));
  };
  const fromRoot = posix.join(".", path);
  const beside = path.startsWith("/") ? undefined : inContent(besideNearestPage(path, context));
  return beside ?? copied(fromRoot) ?? inContent(fromRoot) ?? inFolder(fromRoot);
}

function missing(written: string, context: Context): Error {
  const beside = posix.join(context.settings.folders.content, besideNearestPage(written, context));
  const pictures = context.read(modelStep).files.filter(({ file }) => isPictureName(file));
  const near = pictures.map(({ file, path }) =>
    posix.dirname(file) === posix.dirname(beside)
      ? posix.join(posix.dirname(written), posix.basename(file))
      : `/${path}`,
  );
  const tried = written.startsWith("/") ? "" : ` at ${beside}, or`;
  const hint = didYouMean(written, near);
  return new Error(`there is no picture "${written}"${tried} from the site's root${hint ? `; ${hint}` : ""}`);
}

/** The URL of a picture as it is. */
function urlOfOriginal({ file, copy }: Found, context: Context): string {
  const path = copy ?? hashedPath(file, "", context) + posix.extname(file);
  if (copy === undefined) context.emit({ path, kind: originalPicture.name, key: file, file });
  return `/${encodePath(path)}`;
}

export function image(value: unknown, args: readonly unknown[], context: Context): Picture | null {
  const { width, height, format } = requestOf(args);
  const written = isAbsent(value) || value === false ? "" : asText(value).trim();
  if (written === "") return null;
  if (!isRelative(written) && !isRootRelative(written)) return new Picture(written, undefined);
  const found = find(splitAddress(written).path, context) ?? find(written.normalize("NFC"), context);
  if (!found) throw missing(written, context);
  const { file } = found;
  if (!isPictureName(file)) throw new Error(`${file} is not a JPEG, PNG, WebP, AVIF, GIF or SVG`);
  const facts = context.read(factsStep, file);
  const { size, isResizable, isCrisp } = facts;
  warnOf(facts, file, context);
  if (!size || !isResizable) {
    const fitting = size && Math.min(width, height ? Math.ceil((height * size.width) / size.height) : width);
    return new Picture(urlOfOriginal(found, context), size && atWidth(size, fitting as number));
  }

  const shape = height === undefined ? size : { width, height };
  const [single, double] = [width, 2 * width].map((one) => atWidth(shape, Math.min(one, widestOf(shape, size)))) as [
    Size,
    Size,
  ];
  const quality = optionsOf(context.settings.use)?.quality;
  const urlOf = (one: Size): string =>
    resize(
      file,
      { sizes: [one], formats: [format], quality, crops: height !== undefined, isCrisp },
      context,
    )(one, format);
  const url = urlOf(single);
  const density = Number((double.width / single.width).toFixed(2));
  return new Picture(url, single, () => (density > 1 ? `${url} 1x, ${urlOf(double)} ${density}x` : `${url} 1x`));
}
