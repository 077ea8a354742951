import type Zlib from "node:zlib";
import { lazy } from "../../../content/lazy.js";
import { MAX_FILE_BYTES } from "../../../problems/limits.js";
import { keptExif, upright } from "./exif.js";
import { damaged, type Format, hasMarkAfter, type Parts, partsOf } from "./format.js";

const zlib = lazy<typeof Zlib>("node:zlib");

const DRAWING = new Set(
  "IHDR PLTE IDAT IEND tRNS cHRM gAMA iCCP sBIT sRGB cICP mDCV cLLI bKGD pHYs acTL fcTL fdAT CgBI".split(" "),
);

interface Chunk {
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

function* chunksOf(file: Parts): Generator<Chunk> {
  for (let start = 8, type = ""; type !== "IEND"; ) {
    const head = file.part(start, 8);
    const end = start + 12 + head.readUInt32BE(0);
    type = head.toString("latin1", 4);
    yield { type, start, end };
    start = end;
  }
}

const bodyOf = (file: Parts, { start, end }: Chunk): Buffer => file.part(start + 8, end - start - 12);

/** Text may be compressed, and ImageMagick writes EXIF and XMP into it as hexadecimal. */
function unpacked(type: string, body: Buffer): Buffer {
  if (!/^[tzi](?:EX|TX)t$/.test(type)) return body;
  const afterKeyword = body.indexOf(0) + 1;
  const afterLanguage = body.indexOf(0, body.indexOf(0, afterKeyword + 2) + 1) + 1;
  let text = body.subarray(type === "iTXt" ? afterLanguage : type === "zTXt" ? afterKeyword + 1 : afterKeyword);
  try {
    if (type === "zTXt" || (type === "iTXt" && body[afterKeyword] === 1))
      text = zlib().inflateSync(text, { maxOutputLength: MAX_FILE_BYTES, finishFlush: zlib().constants.Z_SYNC_FLUSH });
  } catch {
    // What cannot be unpacked here cannot be by a visitor either.
    return body;
  }
  if (body.indexOf("Raw profile type") !== 0) return Buffer.concat([body.subarray(0, afterKeyword), text]);
  return Buffer.from(text.toString("latin1").replace(/^\n.*\n *\d+\n|\s/g, ""), "hex");
}

function exifChunk(exif: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.from("\0\0\0\0eXIf"), keptExif(exif), Buffer.alloc(4)]);
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(zlib().crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

export const png: Format = {
  name: "PNG",
  signature: /^\x89PNG\r\n/,
  header(file) {
    const before = new Map<string, Chunk>();
    for (const chunk of chunksOf(file)) {
      before.set(chunk.type, chunk);
      if (chunk.type === "IDAT") break;
    }
    const [head, exif, pixels] = ["IHDR", "eXIf", "IDAT"].map((type) => before.get(type));
    if (!head || !pixels || !hasMarkAfter(file, pixels.end, Buffer.from("IEND"))) return damaged();
    const numbers = bodyOf(file, head);
    const size = { width: numbers.readUInt32BE(0), height: numbers.readUInt32BE(4) };
    return { ...upright(size, exif && bodyOf(file, exif)), isAnimated: before.has("acTL") };
  },
  metadata(bytes) {
    const file = partsOf(bytes);
    const chunks = [...chunksOf(file)];
    const extras = chunks.filter(({ type }) => !DRAWING.has(type));
    const kept = (chunk: Chunk): Buffer | never[] => {
      if (chunk.type === "eXIf") return exifChunk(bodyOf(file, chunk));
      return DRAWING.has(chunk.type) ? bytes.subarray(chunk.start, chunk.end) : [];
    };
    return {
      blocks: [...extras.map((one) => unpacked(one.type, bodyOf(file, one))), bytes.subarray(chunks.at(-1)?.end)],
      strip: () => Buffer.concat([bytes.subarray(0, 8), ...chunks.flatMap(kept)]),
    };
  },
};
