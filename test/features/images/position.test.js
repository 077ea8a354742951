import { crc32, deflateSync } from "node:zlib";
import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { factsOf } from "#lib/features/images/facts.js";
import { partsOf } from "#lib/features/images/formats/format.js";
import { withoutPosition } from "#lib/features/images/position.js";
import { described, fromPhone, PLACE, picture } from "../../support/pictures.js";
import { SEED } from "../../support/property.js";

const FORMATS = ["jpeg", "png", "webp", "avif"];
const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:GPSLatitude="${PLACE}"/></rdf:RDF></x:xmpmeta>`;
const pixels = (bytes) => sharp(bytes).autoOrient().raw().toBuffer();

function segment(marker, ...parts) {
  const bytes = Buffer.concat([Buffer.of(0xff, marker, 0, 0), ...parts.map((part) => Buffer.from(part))]);
  bytes.writeUInt16BE(bytes.length - 2, 2);
  return bytes;
}

function chunk(...parts) {
  const bytes = Buffer.concat([Buffer.alloc(4), ...parts.map((part) => Buffer.from(part)), Buffer.alloc(4)]);
  bytes.writeUInt32BE(bytes.length - 12);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

const inserted = (bytes, at, more) => Buffer.concat([bytes.subarray(0, at), more, bytes.subarray(at)]);

test.each(FORMATS)("a %s loses its position, and keeps its pixels, colours, way up and copyright", async (format) => {
  const source = await picture(40, 20, (made) => fromPhone(made[format]()).withIccProfile("p3").withXmp(XMP));
  const safe = withoutPosition(source);
  const [before, after] = await Promise.all([source, safe].map((bytes) => sharp(bytes).metadata()));
  expect([before.exif.includes(PLACE), before.xmp.includes(PLACE)]).toEqual([true, true]);
  expect([safe.includes(PLACE), after.xmp?.includes(PLACE) ?? false]).toEqual([false, false]);
  expect([after.exif.includes("All mine"), after.icc, after.orientation]).toEqual([
    true,
    before.icc,
    before.orientation,
  ]);
  expect([await described(safe), await pixels(safe)]).toEqual([await described(source), await pixels(source)]);
});

test.each(FORMATS)("a %s with a position in XMP alone loses it, and one with none is not touched", async (format) => {
  const placed = await picture(8, 8, (made) => made[format]().withXmp(XMP));
  expect((await sharp(withoutPosition(placed)).metadata()).xmp?.includes(PLACE) ?? false).toBe(false);
  const plain = await picture(8, 8, (made) => made[format]().withExif({ IFD0: { Model: "Box" } }));
  expect(withoutPosition(plain)).toBe(plain);
});

test("a position is found in a JPEG's thumbnail, its resources, and what follows its end", async () => {
  const [plain, placed] = await Promise.all([picture(8, 8), picture(4, 4, (made) => fromPhone(made.jpeg()))]);
  for (const source of [
    inserted(plain, 2, segment(0xe0, "JFXX\0\x10", placed)),
    inserted(plain, 2, segment(0xed, "Photoshop 3.0\0", (await sharp(placed).metadata()).exif)),
    inserted(plain, 2, segment(0xe1, "http://ns.adobe.com/xmp/extension/\0", Buffer.from(XMP, "utf16le"))),
    Buffer.concat([plain, placed]),
    Buffer.concat([plain, Buffer.from("ftypmp42 \xa9xyz+12.5-008.6/", "latin1")]),
  ])
    expect(withoutPosition(source)).toEqual(plain);
});

test("a position is found in a PNG's compressed and hexadecimal text", async () => {
  const plain = await picture(8, 8, (made) => made.png());
  const { exif } = await sharp(await picture(4, 4, (made) => fromPhone(made.jpeg()))).metadata();
  const profile = `\nexif\n     ${exif.length}\n${exif.toString("hex").replace(/.{72}/g, "$&\n")}\n`;
  for (const text of [
    chunk("zTXtRaw profile type exif\0\0", deflateSync(profile)),
    chunk("tEXtRaw profile type APP1\0", profile),
    chunk("iTXtXML:com.adobe.xmp\0\x01\0\0\0", deflateSync(XMP)),
  ])
    expect(withoutPosition(inserted(plain, plain.length - 12, text))).toEqual(plain);
});

test.each(FORMATS)(
  "the size in a %s's header is the one that it decodes to, whichever way it is turned",
  async (format) => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const bytes = await picture(31, 18, (made) =>
        made[format]({ lossless: orientation > 4 }).withMetadata({ orientation }),
      );
      const { width, height } = (await sharp(bytes).autoOrient().toBuffer({ resolveWithObject: true })).info;
      expect(factsOf(partsOf(bytes), "a.jpg").size).toEqual({ width, height });
    }
  },
);

test.each(FORMATS)("a %s that is cut off anywhere is seen to be, and no damage to one crashes", async (format) => {
  const bytes = await picture(16, 8, (made) => fromPhone(made[format]()));
  for (let end = 0; end < bytes.length - 4; end++)
    expect(factsOf(partsOf(bytes.subarray(0, end)), "a.jpg").isUnreadable, `at ${end}`).toBe(true);
  const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const survives = (some) => {
    const damaged = Buffer.from(bytes);
    for (const [at, byte] of some) damaged[at] = byte;
    const { size, fault } = factsOf(partsOf(damaged), "a.jpg");
    withoutPosition(damaged);
    return size !== undefined || fault !== undefined;
  };
  fc.assert(fc.property(changes, survives), { seed: SEED, numRuns: Number(process.env.RUNS ?? 500) });
});
