// EXIF is a small TIFF file: a directory of tags, 12 bytes each, whose longer values lie elsewhere.
import type { Size } from "./format.js";

export const EXIF_PREFIX = Buffer.from("Exif\0\0");
const [ORIENTATION, ARTIST, COPYRIGHT] = [0x0112, 0x013b, 0x8298];
const [TEXT, SHORT] = [2, 3];

/** Those of the first directory's tags that are worth keeping, with big-endian values. */
function keptTags(exif: Buffer): Map<number, Buffer> {
  const tiff = exif.subarray(exif.indexOf(EXIF_PREFIX) === 0 ? EXIF_PREFIX.length : 0);
  const numberAt = (at: number, length: number): number =>
    at + length > tiff.length ? 0 : tiff[0] === 0x49 ? tiff.readUIntLE(at, length) : tiff.readUIntBE(at, length);
  const tags = new Map<number, Buffer>();
  const first = numberAt(4, 4) + 2;
  for (let at = first, end = first + 12 * numberAt(first - 2, 2); at < end; at += 12) {
    const [tag, type, count] = [numberAt(at, 2), numberAt(at + 2, 2), numberAt(at + 4, 4)];
    const start = count > 4 ? numberAt(at + 8, 4) : at + 8;
    if (tag === ORIENTATION) tags.set(tag, Buffer.of(0, numberAt(at + 8, type === SHORT ? 2 : 4)));
    if ((tag === ARTIST || tag === COPYRIGHT) && type === TEXT && count <= 2000)
      tags.set(tag, tiff.subarray(start, start + count));
  }
  return tags;
}

/** A stored size, as it is once the picture has been turned the way that its EXIF says. */
export function upright({ width, height }: Size, exif: Buffer | undefined): Size {
  const orientation = (exif && keptTags(exif).get(ORIENTATION)?.[1]) ?? 1;
  return orientation >= 5 && orientation <= 8 ? { width: height, height: width } : { width, height };
}

/** A new EXIF with only the orientation, the artist and the copyright. A maker's own notes may hold a position too. */
export function keptExif(exif: Buffer): Buffer {
  const tags = [...keptTags(exif)];
  const directory = Buffer.alloc(14 + 12 * tags.length);
  directory.write("MM\0*\0\0\0\x08", "latin1");
  directory.writeUInt16BE(tags.length, 8);
  let tiff = directory;
  for (const [number, [tag, value]] of tags.entries()) {
    const at = 10 + 12 * number;
    tiff.writeUInt16BE(tag, at);
    tiff.writeUInt16BE(tag === ORIENTATION ? SHORT : TEXT, at + 2);
    tiff.writeUInt32BE(tag === ORIENTATION ? 1 : value.length, at + 4);
    if (value.length <= 4) value.copy(tiff, at + 8);
    else {
      tiff.writeUInt32BE(tiff.length, at + 8);
      tiff = Buffer.concat([tiff, value, Buffer.alloc(value.length % 2)]);
    }
  }
  return tiff;
}
