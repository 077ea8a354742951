// The one way in for every text file: bytes → text.
import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { MAX_FILE_BYTES, MEGABYTE } from "../problems/limits.js";
import { SiteError } from "../problems/problem.js";
import { explainSystemError } from "../problems/system-error.js";

const SAVE_AS_UTF8 = "save the file as UTF-8";
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

export function checkSize(size: number, file: string): void {
  if (size <= MAX_FILE_BYTES) return;
  const message = `this file has ${Math.ceil(size / MEGABYTE)} MB, and the limit is ${MAX_FILE_BYTES / MEGABYTE} MB`;
  throw new SiteError("limit", { file }, message, "split it, or put it in public/ to have it copied as it is");
}

/** The bytes of a text file. `file` is its name in messages. */
export function readBytes(path: string, file: string): Buffer {
  try {
    checkSize(statSync(path).size, file);
    return readFileSync(path);
  } catch (thrown) {
    throw explainSystemError(thrown, "read it", file);
  }
}

const shared = Buffer.allocUnsafeSlow(1 << 18);

/** As `readBytes`, but a small file's bytes last only until the next call. Thousands of buffers would cost more than the reading. */
export function borrowBytes(path: string, file: string, expectedSize: number): Buffer {
  if (expectedSize >= shared.length) return readBytes(path, file);
  let size: number;
  try {
    const handle = openSync(path, "r");
    try {
      size = readSync(handle, shared, 0, shared.length, 0);
    } finally {
      closeSync(handle);
    }
  } catch (thrown) {
    throw explainSystemError(thrown, "read it", file);
  }
  return size === expectedSize ? shared.subarray(0, size) : readBytes(path, file);
}

/** UTF-16 shows by its mark, or else by a zero in every other byte of Latin text. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 200);
  if (bytes.length % 2 !== 0 || !start.includes(0)) return undefined;
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  return zeros(1) > start.length / 8 && zeros(0) === 0
    ? "utf-16le"
    : zeros(0) > start.length / 8 && zeros(1) === 0
      ? "utf-16be"
      : undefined;
}

/** Bytes that are not UTF-8 are Windows-1252, unless they look like something that this would garble. */
function decodeLegacy(bytes: Buffer, file: string, isMarkedUtf8: boolean): string {
  const raw = bytes.toString("latin1");
  const stray = raw.replace(UTF8_LETTER, (letter) => " ".repeat(letter.length));
  const count = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, "").length;
  const high = count(raw, /[\x80-\xff]+/g);
  const where = { file, line: count(stray.slice(0, stray.search(/[\x80-\xff]/)), /\n/g) + 1 };
  if (isMarkedUtf8 || count(stray, /[\x80-\xff]+/g) <= high / 2) {
    throw new SiteError(
      "encoding",
      where,
      "this file is UTF-8, but this line has a letter in another encoding",
      "type the line again",
    );
  }
  if (/[\x81\x8d\x8f\x90\x9d]/.test(raw) || count(raw, /[\x80-\xff]{4,}/g) > high / 2) {
    throw new SiteError("encoding", where, "the encoding is not UTF-8, UTF-16 or Windows-1252", SAVE_AS_UTF8);
  }
  // Node 20 reads 0x80 to 0x9F as Latin-1 unless it is streaming.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

/** A file's text without its byte-order mark, with the line endings that it has. */
export function decodeKeepingLineEnds(bytes: Buffer, file: string): string {
  const order = utf16Order(bytes);
  const isMarkedUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = order
    ? new TextDecoder(order).decode(bytes)
    : isUtf8(bytes)
      ? bytes.toString()
      : decodeLegacy(bytes, file, isMarkedUtf8);
  if (text.slice(0, 8).includes("\0"))
    throw new SiteError("encoding", { file }, "this is not text in UTF-8, UTF-16 or Windows-1252", SAVE_AS_UTF8);
  return text.charCodeAt(0) === 0xfeff ? text.replace(/^\ufeff+/, "") : text;
}

/** A file's text, with `\n` at the end of each line. */
export function decode(bytes: Buffer, file: string): string {
  const text = decodeKeepingLineEnds(bytes, file);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

export const readText = (path: string, file = path): string => decode(readBytes(path, file), file);
