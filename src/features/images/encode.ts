// The one slow part: decoding a picture, and encoding it at each size.
import type { Sharp, SharpOptions } from "sharp";
import { messageOf } from "../../problems/problem.js";
import type { SourceFile } from "../../render/inputs.js";
import { importOptional } from "../../store/optional-packages.js";
import { type TaskFiles, type TaskWarning, WARNING } from "../../store/task-results.js";
import type { Task } from "../../threads/thread.js";
import { MAX_PIXELS, MEND } from "./facts.js";
import type { Size } from "./formats/format.js";
import type { Encoding } from "./options.js";
import { withoutPosition } from "./position.js";

export const RESIZING = "resizing a picture";

/** What the decoder says of the sound pictures of some phones and scanners. */
const HARMLESS = /extraneous bytes|invalid SOS parameters|unknown JFIF revision|profile/i;

/** What is to be made of a picture. */
export interface Recipe {
  /** Ascending, and all of one shape. */
  readonly sizes: readonly Size[];
  readonly formats: readonly Encoding[];
  readonly quality: number | undefined;
  readonly crops: boolean;
  readonly isCrisp: boolean | undefined;
}

export const nameOf = ({ width }: Size, format: Encoding): string => `${width}.${format === "jpeg" ? "jpg" : format}`;

/** At a photo's quality, small coloured text smears. At sharp's own effort, an AVIF takes many seconds. */
const ENCODERS: Readonly<Record<Encoding, (picture: Sharp, recipe: Recipe) => Sharp>> = {
  webp: (picture, { isCrisp, quality = isCrisp ? 90 : 75 }) =>
    picture.webp({ quality, effort: 2, smartSubsample: isCrisp ?? false }),
  avif: (picture, { isCrisp, quality = isCrisp ? 65 : 58 }) => picture.avif({ quality, effort: 2 }),
  jpeg: (picture, { isCrisp, quality = isCrisp ? 90 : 80 }) =>
    picture
      .flatten({ background: "white" })
      .jpeg({ quality, progressive: true, chromaSubsampling: isCrisp ? "4:4:4" : "4:2:0" }),
  png: (picture) => picture.png({ adaptiveFiltering: true }),
};

export const encodeTask: Task<{ source: SourceFile; recipe: Recipe }, Promise<TaskFiles>> = {
  name: "encode picture",
  packages: ["sharp"],
  async run({ source, recipe }) {
    const { default: sharp } = await importOptional<typeof import("sharp")>("sharp", RESIZING, source);
    // AVIF's bytes vary with the number of threads. Pictures are made side by side instead.
    sharp.concurrency(1);
    sharp.cache(false);
    // Given a path, sharp would serve stale pixels.
    const bytes = source.bytes();
    const decode = (failOn: SharpOptions["failOn"]) =>
      sharp(bytes, { failOn, limitInputPixels: MAX_PIXELS, autoOrient: true })
        .resize({ ...recipe.sizes.at(-1), fit: recipe.crops ? "cover" : "fill" })
        .raw()
        .toBuffer({ resolveWithObject: true });
    let warning: TaskWarning | undefined;
    const decoded = await decode("warning").catch(async (thrown) => {
      const rescued = await decode("none").catch(() => undefined);
      const outcome = rescued ? "and a part of it may be missing" : "so it is copied and not resized";
      if (!rescued || !HARMLESS.test(messageOf(thrown)))
        warning = { message: `this picture is damaged, ${outcome}`, hint: MEND };
      return rescued;
    });
    // Pages have named the copies already. A browser goes by the bytes, and may make more of them than sharp did.
    const encode = async (size: Size, format: Encoding): Promise<Buffer> => {
      if (!decoded) return withoutPosition(bytes) ?? bytes;
      const { width, height, channels } = decoded.info;
      const resized = (): Sharp =>
        sharp(decoded.data, { raw: { width, height, channels } }).resize({ ...size, fit: "fill" });
      const encoded = await ENCODERS[format](resized(), recipe).toBuffer();
      if (format !== "webp" || !recipe.isCrisp || encoded.length < bytes.length / 2) return encoded;
      // A PNG that gains so little has flat colours, which take fewer bytes when they are kept exactly.
      const exact = await resized().webp({ lossless: true, effort: 2 }).toBuffer();
      return exact.length < encoded.length ? exact : encoded;
    };
    const files = recipe.sizes.flatMap((size) =>
      recipe.formats.map(async (format) => [nameOf(size, format), await encode(size, format)]),
    );
    return { ...Object.fromEntries(await Promise.all(files)), [WARNING]: warning };
  },
};
