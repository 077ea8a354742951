import { keptExif, upright } from "./exif.js";
import { damaged, type Format, type Parts, partsOf, type Size } from "./format.js";

const DRAWING = new Set(["VP8X", "VP8 ", "VP8L", "ALPH", "ICCP", "ANIM", "ANMF"]);
/** The flags of an extended file, and where they stand. */
const [FLAGS, IS_ANIMATED, HAS_XMP] = [20, 2, 4];

interface Chunk {
  readonly type: string;
  readonly start: number;
  readonly length: number;
}

const endOf = ({ start, length }: Chunk): number => start + 8 + length + (length % 2);

function chunksOf(file: Parts): Chunk[] {
  const end = 8 + file.part(4, 4).readUInt32LE();
  const chunks: Chunk[] = [];
  for (let start = 12; start + 8 <= end; start = endOf(chunks.at(-1) as Chunk)) {
    const head = file.part(start, 8);
    chunks.push({ type: head.toString("latin1", 0, 4), start, length: head.readUInt32LE(4) });
  }
  return chunks.length === 0 || end > file.size ? damaged() : chunks;
}

const bodyOf = (file: Parts, { start, length }: Chunk): Buffer => file.part(start + 8, length);

function sizeOf(type: string, head: Buffer): Size {
  if (type === "VP8X") return { width: head.readUIntLE(4, 3) + 1, height: head.readUIntLE(7, 3) + 1 };
  if (type === "VP8 ") return { width: head.readUInt16LE(6) & 0x3fff, height: head.readUInt16LE(8) & 0x3fff };
  const bits = type === "VP8L" ? head.readUInt32LE(1) : damaged();
  return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
}

/** It writes the length of what follows a chunk's first eight bytes. */
function measured(chunk: Buffer): Buffer {
  chunk.writeUInt32LE(chunk.length - 8, 4);
  return chunk;
}

export const webp: Format = {
  name: "WebP",
  signature: /^RIFF.{4}WEBP/s,
  header(file) {
    const chunks = chunksOf(file);
    const exif = chunks.find(({ type }) => type === "EXIF");
    const { type } = chunks[0] as Chunk;
    const head = file.part(FLAGS, 10);
    const isAnimated = type === "VP8X" && (head.readUInt8() & IS_ANIMATED) !== 0;
    return { ...upright(sizeOf(type, head), exif && bodyOf(file, exif)), isAnimated };
  },
  metadata(bytes) {
    const file = partsOf(bytes);
    const chunks = chunksOf(file);
    const extras = chunks.filter(({ type }) => !DRAWING.has(type));
    const kept = (chunk: Chunk): Buffer | never[] => {
      if (chunk.type !== "EXIF") return DRAWING.has(chunk.type) ? bytes.subarray(chunk.start, endOf(chunk)) : [];
      return measured(Buffer.concat([Buffer.from("EXIF\0\0\0\0"), keptExif(bodyOf(file, chunk))]));
    };
    return {
      blocks: [...extras.map((one) => bodyOf(file, one)), bytes.subarray(endOf(chunks.at(-1) as Chunk))],
      strip() {
        const stripped = measured(Buffer.concat([bytes.subarray(0, 12), ...chunks.flatMap(kept)]));
        if (chunks[0]?.type === "VP8X") stripped.writeUInt8(stripped.readUInt8(FLAGS) & ~HAS_XMP, FLAGS);
        return stripped;
      },
    };
  },
};
