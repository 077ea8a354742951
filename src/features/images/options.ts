import { isValues } from "../../content/values.js";
import { numberOf } from "../../mustache/compare.js";
import { didYouMean } from "../../mustache/nearest.js";
import { attempt, type Problem } from "../../problems/problem.js";
import type { Reader } from "../../site/reader.js";

export const ENCODINGS = ["avif", "webp", "jpeg", "png"] as const;
export type Encoding = (typeof ENCODINGS)[number];

export interface Options {
  /** Ascending. */
  readonly widths: readonly number[];
  /** The last is for browsers that know none of the others. */
  readonly formats: readonly Encoding[];
  readonly quality: number | undefined;
  readonly sizes: string | undefined;
  readonly originals: boolean;
}

export const encodingNamed = (name: string): Encoding | undefined =>
  ENCODINGS.find((one) => one === name.toLowerCase().replace(/^jpg$/, "jpeg"));

export const adviceOnEncoding = (name: string): string =>
  didYouMean(name, ENCODINGS) ?? `the formats are ${ENCODINGS.join(", ")}`;

/** `undefined` where `use.images` is off. */
export function readOptions(use: Reader, problems: Problem[] = []): Options | undefined {
  const hasOptions = isValues(use.get("images"));
  if (!hasOptions && !use.flag("images")) return undefined;
  const reader = use.map(hasOptions ? "images" : "", "");
  reader.expect(["widths", "formats", "quality", "sizes", "originals"], problems);
  const widths = (reader.names("widths", "[480, 960]") ?? ["480", "960", "1600"]).map((one) => numberOf(one) ?? 0);
  if (widths.length === 0 || !widths.every((width) => Number.isInteger(width) && width > 0))
    reader.fail("widths", '"widths" must be whole numbers of pixels', "write it as widths: [480, 960]");
  const formats = (reader.names("formats", "[avif, webp]") ?? ["webp"]).map(
    (name) =>
      encodingNamed(name) ?? reader.fail("formats", `"${name}" is not a format for pictures`, adviceOnEncoding(name)),
  );
  if (formats.length === 0) reader.fail("formats", '"formats" is empty', "write it as formats: [webp]");
  const quality = reader.count("quality");
  if (quality !== undefined && quality > 100)
    reader.fail("quality", '"quality" must be from 1 to 100', "write it as quality: 80");
  return {
    widths: [...new Set(widths)].sort((a, b) => a - b),
    formats: [...new Set(formats)],
    quality,
    sizes: reader.text("sizes", '"(max-width: 45rem) 100vw, 45rem"'),
    originals: reader.flag("originals") ?? true,
  };
}

const known = new WeakMap<Reader, Options | undefined>();

/** For rendering. The plan reports a fault in the options, and until that is mended the feature is off. */
export function optionsOf(use: Reader): Options | undefined {
  if (!known.has(use))
    known.set(
      use,
      attempt([], () => readOptions(use)),
    );
  return known.get(use);
}
