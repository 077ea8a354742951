// What a picture is, going by its bytes and not by its name.
import { posix } from "node:path";
import { warning } from "../../problems/problem.js";
import type { Context } from "../../render/context.js";
import { type Glance, glanceStep } from "../../render/inputs.js";
import { storedStep } from "../../render/stored-step.js";
import { gif, svg } from "./formats/drawings.js";
import { damaged, type Format, type Parts, type Size, withHeadAtHand } from "./formats/format.js";
import { avif, heic } from "./formats/heif.js";
import { jpeg } from "./formats/jpeg.js";
import { png } from "./formats/png.js";
import { webp } from "./formats/webp.js";

export const MAX_PIXELS = 250_000_000;

export const MEND = "copy or export it again";

const FORMATS = [jpeg, png, webp, avif, heic, gif, svg];
const AS_IT_IS = "so it is copied as it is, with any GPS position that it holds";

/** The names of the pictures that a camera may have made. */
export const isPhotoName = (file: string): boolean => /\.(?:jpe?g|jpe|jfif|png|webp|avif|hei[cf])$/i.test(file);
export const isPictureName = (file: string): boolean => isPhotoName(file) || /\.(?:gif|svg)$/i.test(file);

export const formatOf = (file: Parts): Format | undefined => {
  const start = file.part(0, 256).toString("latin1");
  return FORMATS.find(({ signature }) => signature.test(start));
};

export interface Facts {
  /** Upright. */
  readonly size?: Size | undefined;
  readonly isResizable?: boolean;
  /** Whether it is a PNG, and so likely to be a screenshot or a drawing. */
  readonly isCrisp?: boolean;
  /** Whether it is not what its name says, or not whole. */
  readonly isUnreadable?: boolean;
  readonly fault?: { readonly message: string; readonly hint: string };
}

const unreadable = (what: string, hint: string): Facts => ({
  isUnreadable: true,
  fault: { message: `${what}, ${AS_IT_IS}`, hint },
});

function strangerIn(file: Parts): Facts {
  const start = file.part(0, 256).toString("latin1");
  if (start.startsWith("version https://git-lfs"))
    return unreadable(
      "this is a Git LFS pointer and not the picture",
      'run "git lfs pull"; on GitHub Actions, give actions/checkout "lfs: true"',
    );
  if (/^\s*<(?:!doctype )?html/i.test(start))
    return unreadable("this is a web page and not a picture", "download the picture itself");
  return unreadable(
    file.size === 0 ? "this picture is empty" : "this cannot be decoded as a JPEG, PNG, WebP or AVIF",
    "export it again as a JPEG or a PNG",
  );
}

function factsOfWhole(file: Parts, name: string): Facts {
  const format = formatOf(file);
  if (/\.svg$/i.test(name) && !file.part(0, 64).includes("git-lfs")) return { size: svg.header(file) };
  if (!format) return strangerIn(file);
  if (format === svg)
    return unreadable(
      "this is an SVG, which browsers show only under that extension",
      `rename it to ${posix.parse(name).name}.svg`,
    );
  const { width, height, isAnimated } = format.header(file) ?? damaged();
  if (!(width > 0 && height > 0 && Number.isFinite(width * height))) damaged();
  const size = { width, height };
  if (format === heic) {
    const message = "this is a HEIC picture, which most browsers cannot show, so it is copied and not resized";
    return {
      fault: { message, hint: 'export it as a JPEG; an iPhone takes those with Formats set to "Most Compatible"' },
    };
  }
  if (format === gif || isAnimated) return { size };
  if (width * height <= MAX_PIXELS) return { size, isResizable: true, isCrisp: format === png };
  const message = `this picture has ${width} × ${height} pixels, over the limit of ${MAX_PIXELS / 1e6} million, so it is copied and not resized`;
  return { size, fault: { message, hint: "save it at a smaller size" } };
}

export const CUT_OFF = unreadable("this picture is cut off or damaged", MEND);

export function factsOf(file: Parts, name: string): Facts {
  try {
    return factsOfWhole(withHeadAtHand(file), name);
  } catch (thrown) {
    if (thrown instanceof RangeError) return CUT_OFF;
    throw thrown;
  }
}

/** By a picture's path from the site's folder. */
export const factsStep = storedStep("picture", (file, context) =>
  factsOf(context.read(glanceStep, file) as Glance, file),
);

export function warnOf({ fault }: Facts, file: string, context: Context): void {
  if (fault) context.report(warning("picture", { file }, fault.message, fault.hint));
}
