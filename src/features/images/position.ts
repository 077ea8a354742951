// Where a picture was taken, and how to publish it without saying so.
import { MEGABYTE } from "../../problems/limits.js";
import { formatOf } from "./facts.js";
import { type Parts, partsOf } from "./formats/format.js";

/**
 * The entry that leads to EXIF's GPS directory, in both byte orders and both types. It is searched for as bytes, so
 * it is found however deep it lies: in a thumbnail, in Photoshop's resources, or in a second picture after the first.
 */
const GPS_ENTRIES = ["8825000400000001", "8825000d00000001", "2588040001000000", "25880d0001000000"];
/** What XMP, drones and the films of phones call a position. */
const GPS_WORDS = /latitude|longitude|GPSCoordinates|GPSPosition|ISO6709|\xa9xyz.{0,4}[+-]\d/is;

const holdsPosition = (block: Buffer): boolean =>
  GPS_ENTRIES.some((entry) => block.includes(entry, 0, "hex")) ||
  GPS_WORDS.test(block.toString("latin1").replaceAll("\0", ""));

/** More than this from either end of a file, there are only pixels. */
const REACH = 8 * MEGABYTE;

/** The pictures that cannot be taken apart here, such as a camera's raw files. */
export const isSealedName = (file: string): boolean =>
  /\.(?:tiff?|dng|cr[23]|nef|arw|raf|orf|rw2|pef|psd|jxl|gif)$/i.test(file);

export const seemsToHoldPosition = (file: Parts): boolean =>
  holdsPosition(file.part(0, REACH)) || holdsPosition(file.part(Math.max(REACH, file.size - REACH), REACH));

/** The same bytes where they hold no position, and `undefined` where they are damaged. No pixel is encoded again. */
export function withoutPosition(bytes: Buffer): Buffer | undefined {
  try {
    const metadata = formatOf(partsOf(bytes))?.metadata?.(bytes);
    return metadata?.blocks.some(holdsPosition) ? metadata.strip() : bytes;
  } catch (thrown) {
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}
