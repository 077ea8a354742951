// What is known of a kind of picture file without decoding it. sharp could give a size too, but it takes longer to
// load than a thousand headers take to read, and it cannot change a file without encoding it again.

/** A file that is read in parts. A part is short where the file ends. */
export interface Parts {
  readonly size: number;
  part(start: number, length: number): Buffer;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The size is that of the upright picture. */
export interface Header extends Size {
  readonly isAnimated?: boolean;
}

/** A file taken apart into what draws the picture, and the rest: EXIF, XMP, thumbnails and whatever follows its end. */
export interface Metadata {
  /** The rest, unpacked. */
  readonly blocks: readonly Buffer[];
  /** The file without it, but for what `keptExif` keeps. */
  strip(): Buffer;
}

/** Both methods throw a `RangeError` where the file is cut off or damaged. */
export interface Format {
  readonly name: string;
  /** Matches the file's first bytes, read as Latin-1. */
  readonly signature: RegExp;
  /** `undefined` where the picture has no size of its own. */
  header(file: Parts): Header | undefined;
  metadata?(bytes: Buffer): Metadata;
}

export const partsOf = (bytes: Buffer): Parts => ({
  size: bytes.length,
  part: (start, length) => bytes.subarray(start, start + length),
});

const HEAD_LENGTH = 1 << 14;

/** A header is asked for in a dozen small parts, which mostly lie at the start. */
export function withHeadAtHand(file: Parts): Parts {
  const head = file.part(0, HEAD_LENGTH);
  return {
    size: file.size,
    part: (start, length) =>
      start + length <= HEAD_LENGTH ? head.subarray(start, start + length) : file.part(start, length),
  };
}

export function damaged(): never {
  throw new RangeError("the file is cut off or damaged");
}

/** Whether a mark stands anywhere after `start`. It is looked for from the end, where it nearly always is. */
export function hasMarkAfter(file: Parts, start: number, mark: Buffer): boolean {
  for (let end = file.size, length = 64; end > start; end -= length, length = 1 << 16) {
    const from = Math.max(start, end - length);
    if (file.part(from, end - from + mark.length).includes(mark)) return true;
  }
  return false;
}
