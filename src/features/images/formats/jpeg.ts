import { EXIF_PREFIX, keptExif, upright } from "./exif.js";
import { damaged, type Format, hasMarkAfter, type Parts, partsOf, type Size } from "./format.js";

const [END, SCAN, APP0, APP1, COMMENT] = [0xd9, 0xda, 0xe0, 0xe1, 0xfe];
/** The application segments that say how to read the colours. */
const ABOUT_COLOUR = /^(?:JFIF\0|ICC_PROFILE\0|Adobe)/;

interface Segment {
  readonly marker: number;
  readonly start: number;
  readonly end: number;
}

const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
/** After 0xff, these are padding or belong to the coded pixels. */
const isNoSegment = (marker: number): boolean => marker < 2 || marker === 0xff || (marker >= 0xd0 && marker < END);

/** Gives the segments up to the end marker, passing over the coded pixels and any stray bytes between them. */
function* segmentsOf(file: Parts): Generator<Segment> {
  for (let start = 2; start < file.size; ) {
    const ahead = file.part(start, 1024);
    let at = ahead.indexOf(0xff);
    while (at >= 0 && at + 1 < ahead.length && isNoSegment(ahead[at + 1] as number)) at = ahead.indexOf(0xff, at + 1);
    if (at !== 0) start += at < 0 ? ahead.length || damaged() : at;
    else {
      const marker = ahead.readUInt8(1);
      const end = start + 2 + (marker === END ? 0 : ahead.readUInt16BE(2));
      yield { marker, start, end };
      if (marker === END) return;
      start = end;
    }
  }
  damaged();
}

const bodyOf = (file: Parts, { start, end }: Segment): Buffer => file.part(start + 4, Math.max(0, end - start - 4));

const isExif = (file: Parts, { marker, start }: Segment): boolean =>
  marker === APP1 && file.part(start + 4, 5).toString("latin1") === "Exif\0";

function exifSegment(exif: Buffer): Buffer {
  const segment = Buffer.concat([Buffer.of(0xff, APP1, 0, 0), EXIF_PREFIX, keptExif(exif)]);
  segment.writeUInt16BE(segment.length - 2, 2);
  return segment;
}

export const jpeg: Format = {
  name: "JPEG",
  signature: /^\xff\xd8\xff/,
  header(file) {
    let size: Size | undefined;
    let exif: Buffer | undefined;
    for (const segment of segmentsOf(file)) {
      if (isExif(file, segment)) exif ??= bodyOf(file, segment).subarray(EXIF_PREFIX.length);
      if (isFrame(segment.marker)) {
        const frame = bodyOf(file, segment);
        size = { width: frame.readUInt16BE(3), height: frame.readUInt16BE(1) };
      }
      if (segment.marker !== SCAN) continue;
      return size && hasMarkAfter(file, segment.end, Buffer.of(0xff, END)) ? upright(size, exif) : damaged();
    }
    return damaged();
  },
  metadata(bytes) {
    const file = partsOf(bytes);
    const segments = [...segmentsOf(file)];
    const extras = segments.filter(
      (one) =>
        one.marker >= APP0 && one.marker <= COMMENT && !ABOUT_COLOUR.test(bodyOf(file, one).toString("latin1", 0, 12)),
    );
    // Phones put a film, or more pictures, after the end.
    const { end } = segments.at(-1) as Segment;
    return {
      blocks: [...extras.map((one) => bodyOf(file, one)), bytes.subarray(end)],
      strip: () =>
        Buffer.concat([
          ...extras.flatMap((one, at) => [
            bytes.subarray(extras[at - 1]?.end, one.start),
            ...(isExif(file, one) ? [exifSegment(bodyOf(file, one).subarray(EXIF_PREFIX.length))] : []),
          ]),
          bytes.subarray(extras.at(-1)?.end, end),
        ]),
    };
  },
};
