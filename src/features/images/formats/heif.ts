// AVIF and HEIC share one container: boxes in boxes, with a list of items, of which one is the picture.
import { keptExif } from "./exif.js";
import { damaged, type Format, type Header, type Metadata, type Parts, partsOf } from "./format.js";

const DRAWING = new Set(["ftyp", "meta", "mdat", "moov"]);
const EMPTY_XMP = '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>';

interface Box {
  readonly type: string;
  /** Where its content starts and ends. */
  readonly start: number;
  readonly end: number;
}

function boxesIn(file: Parts, from = 0, to = file.size): Box[] {
  const boxes: Box[] = [];
  for (let at = from; at + 8 <= to; at = (boxes.at(-1) as Box).end) {
    const head = file.part(at, 16);
    const [type, size] = [head.toString("latin1", 4, 8), head.readUInt32BE()];
    const end = size === 0 ? to : at + Math.max(8, size === 1 ? Number(head.readBigUInt64BE(8)) : size);
    if (end > to && DRAWING.has(type)) damaged();
    boxes.push({ type, start: at + (size === 1 ? 16 : 8), end: Math.min(end, to) });
  }
  return boxes;
}

const named = (boxes: readonly Box[], type: string): Box => boxes.find((box) => box.type === type) ?? damaged();

/** Gives a box's numbers one after another, each of the length asked for. */
function numbersIn(file: Parts, { start, end }: Box): (length: number) => number {
  const bytes = file.part(start, Math.max(0, end - start));
  let at = 0;
  return (length) => {
    at += length;
    return length === 8 ? Number(bytes.readBigUInt64BE(at - 8)) : length && bytes.readUIntBE(at - length, length);
  };
}

/** The same for a box that starts with a version and flags. */
function versioned(file: Parts, box: Box): { version: number; flags: number; next: (length: number) => number } {
  const next = numbersIn(file, box);
  return { version: next(1), flags: next(3), next };
}

const inMeta = (file: Parts, { start, end }: Box): Box[] => boxesIn(file, start + 4, end);

function propertiesOfPicture(file: Parts, meta: readonly Box[]): Box[] {
  const primary = versioned(file, named(meta, "pitm"));
  const wanted = primary.next(primary.version === 0 ? 2 : 4);
  const inside = ({ start, end }: Box): Box[] => boxesIn(file, start, end);
  const lists = inside(named(meta, "iprp"));
  const properties = inside(named(lists, "ipco"));
  const { version, flags, next } = versioned(file, named(lists, "ipma"));
  for (let left = next(4); left > 0; left--) {
    const id = next(version === 0 ? 2 : 4);
    const numbers = Array.from({ length: next(1) }, () => (flags & 1 ? next(2) & 0x7fff : next(1) & 0x7f));
    if (id === wanted) return numbers.flatMap((number) => properties[number - 1] ?? []);
  }
  return damaged();
}

function header(file: Parts): Header {
  const boxes = boxesIn(file);
  const isAnimated = boxes.some(({ type }) => type === "moov");
  const meta = inMeta(file, named(boxes, "meta"));
  if (![...boxes, ...meta].some(({ type }) => type === "mdat" || type === "idat")) damaged();
  const properties = propertiesOfPicture(file, meta);
  const { next: side } = versioned(file, named(properties, "ispe"));
  let [width, height] = [side(4), side(4)];
  for (const box of properties) {
    const next = numbersIn(file, box);
    if (box.type === "clap") [width, height] = [Math.round(next(4) / next(4)), Math.round(next(4) / next(4))];
    if (box.type === "irot" && next(1) % 2 === 1) [width, height] = [height, width];
  }
  return { width, height, isAnimated };
}

/** The type of each item, by its id. */
function typesOfItems(file: Parts, list: Box): Map<number, string> {
  const entries = boxesIn(file, list.start + (versioned(file, list).version === 0 ? 6 : 8), list.end);
  return new Map(
    entries.map((entry) => {
      const { version, next } = versioned(file, entry);
      const idLength = version === 3 ? 4 : 2;
      return [next(idLength), file.part(entry.start + 6 + idLength, 4).toString("latin1")];
    }),
  );
}

/** Where the items are that hold no pixels. */
function extraItems(file: Parts, meta: readonly Box[]): Box[] {
  const types = typesOfItems(file, named(meta, "iinf"));
  const { version, next } = versioned(file, named(meta, "iloc"));
  const [first, second] = [next(1), next(1)];
  const items: Box[] = [];
  for (let left = next(version < 2 ? 2 : 4); left > 0; left--) {
    const type = types.get(next(version < 2 ? 2 : 4)) ?? "";
    const origin = version > 0 && (next(2) & 15) === 1 ? named(meta, "idat").start : 0;
    next(2);
    const base = origin + next(second >> 4);
    for (let extents = next(2); extents > 0; extents--) {
      next(version > 0 ? second & 15 : 0);
      const start = base + next(first >> 4);
      const end = start + next(first & 15);
      if (["Exif", "mime", "uri "].includes(type)) items.push({ type, start, end });
    }
  }
  return items;
}

/** An animation keeps its own under moov/ and moov/trak/. */
function extrasIn(file: Parts, boxes: readonly Box[], depth = 0): Box[] {
  return boxes.flatMap((box) => {
    if (box.type === ["moov", "trak"][depth]) return extrasIn(file, boxesIn(file, box.start, box.end), depth + 1);
    if (box.type === "meta") return extraItems(file, inMeta(file, box));
    return (depth === 0 ? !DRAWING.has(box.type) : box.type === "udta") ? box : [];
  });
}

/** Items are found by their offsets, so nothing may move: what goes is written over. */
function metadata(bytes: Buffer): Metadata {
  const extras = extrasIn(partsOf(bytes), boxesIn(partsOf(bytes)));
  return {
    blocks: extras.map(({ start, end }) => bytes.subarray(start, end)),
    strip() {
      const stripped = Buffer.from(bytes);
      for (const { type, start, end } of extras) {
        const [old, blank] = [bytes.subarray(start, end), stripped.subarray(start, end)];
        blank.fill(type === "mime" ? " " : 0);
        if (type === "mime") blank.write(EMPTY_XMP);
        // The first four bytes say where the TIFF starts.
        if (type === "Exif" && old.length > 4) keptExif(old.subarray(4 + old.readUInt32BE())).copy(blank, 4);
      }
      return stripped;
    },
  };
}

export const avif: Format = { name: "AVIF", signature: /^.{4}ftyp(?:.{4}){0,8}avi[fs]/s, header, metadata };

export const heic: Format = { name: "HEIC", signature: /^.{4}ftyp(?:he[iv][cxms]|m[is]f1)/s, header, metadata };
