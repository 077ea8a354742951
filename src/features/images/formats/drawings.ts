// The kinds of picture that are never resized, and only get their size.
import { attributeOf, markupReader } from "../../../html/tokenize.js";
import type { Format } from "./format.js";

export const gif: Format = {
  name: "GIF",
  signature: /^GIF8[79]a/,
  header: (file) => ({ width: file.part(6, 2).readUInt16LE(), height: file.part(8, 2).readUInt16LE() }),
};

const PIXELS = new Map(
  Object.entries({ "": 1, px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16 }),
);

/** `NaN` for a length that depends on the page. */
function pixelsOf(length = ""): number {
  const [, number, unit = ""] = /^([\d.]+(?:e[+-]?\d+)?)([a-z]*)$/.exec(length.trim().toLowerCase()) ?? [];
  return Number(number) * (PIXELS.get(unit) ?? Number.NaN);
}

export const svg: Format = {
  name: "SVG",
  signature: /^(?:\xef\xbb\xbf)?\s*<(?:svg|\?xml|!--|!DOCTYPE svg)/i,
  header(file) {
    const text = file.part(0, 1 << 16).toString();
    const next = markupReader(text);
    let root = next();
    while (root && root.type !== "start") root = next();
    if (root?.name !== "svg") return undefined;
    const box = attributeOf(text, root, "viewbox")?.trim() ?? "";
    const [, , across = Number.NaN, down = Number.NaN] = box.split(/[\s,]+/).map(Number);
    const [wide, high] = [pixelsOf(attributeOf(text, root, "width")), pixelsOf(attributeOf(text, root, "height"))];
    const width = Math.round(wide || (high * across) / down || across);
    const height = Math.round(high || (wide * down) / across || down);
    return width > 0 && height > 0 && Number.isFinite(width + height) ? { width, height } : undefined;
  },
};
