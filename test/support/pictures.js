import sharp from "sharp";

/** Red at the top and blue at the bottom. `finish` chooses its format. */
export function picture(width, height, finish = (made) => made.jpeg(), green = 0) {
  const pixels = Buffer.alloc(width * height * 3);
  for (let at = 0; at < width * height; at++)
    pixels.set(at < (width * height) / 2 ? [255, green, 0] : [0, green, 255], at * 3);
  return finish(sharp(pixels, { raw: { width, height, channels: 3 } })).toBuffer();
}

export const PLACE = "SECRET-PLACE";

/** As a phone saves a picture: on its side, and with the place where it was taken. */
export const fromPhone = (made) =>
  made.withMetadata({ orientation: 6 }).withExifMerge({
    IFD0: { Copyright: "All mine" },
    IFD3: { GPSLatitudeRef: "N", GPSLatitude: "12/1 34/1 56/1", GPSMapDatum: PLACE },
  });

export async function described(bytes) {
  const { format, autoOrient } = await sharp(bytes).metadata();
  return `${format} ${autoOrient.width}x${autoOrient.height}`;
}
