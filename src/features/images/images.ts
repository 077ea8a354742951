// `use.images` and the `image` filter: pictures at the sizes that screens need.
import { attempt } from "../../problems/problem.js";
import type { Feature } from "../../render/feature.js";
import { factsStep, isPhotoName } from "./facts.js";
import { image } from "./filter.js";
import { withResponsivePictures } from "./img-tags.js";
import { optionsOf, readOptions } from "./options.js";
import { fileAtStep, ORIGINALS, planOriginals } from "./originals.js";
import { resizedPicture } from "./resized.js";

export const images: Feature = {
  use: ["images"],
  steps: [factsStep, fileAtStep],
  outputs: [resizedPicture, ...ORIGINALS],
  plan(outputs, { settings }, problems, context) {
    const options = attempt(problems, () => readOptions(settings.use, problems));
    return options ? planOriginals(outputs, options, context) : outputs;
  },
  leavesOut: (file, { settings, files }) =>
    optionsOf(settings.use)?.originals === false && isPhotoName(file) && files.some((one) => one.file === file)
      ? `"originals" is false under use.images in ${settings.file}, so only its resized copies are published`
      : undefined,
  filters: (context) => ({ image: (value: unknown, ...args: unknown[]) => image(value, args, context) }),
  content(html, page, context) {
    const options = optionsOf(context.settings.use);
    return options && /<img/i.test(html) ? withResponsivePictures(html, page, options, context) : html;
  },
};
