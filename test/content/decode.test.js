import { expect, test } from "vitest";
import { decode } from "#lib/content/decode.js";

const TEXT = "title: Café €5\n“Déjà”\n";
const windows1252 = (text) =>
  Buffer.from([...text].map((letter) => ({ "€": 0x80, "“": 0x93, "”": 0x94 })[letter] ?? letter.charCodeAt(0)));

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
  ["Windows-1252", windows1252(TEXT)],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
])("a file saved as %s reads as the clean one", (_, bytes) => {
  expect(decode(bytes, "f")).toBe(TEXT);
});

test.each([
  ["Windows-1251", Buffer.from([0x0a, 0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2]), 2, "not UTF-8, UTF-16 or Windows-1252"],
  ["UTF-8 with a stray byte", Buffer.concat([Buffer.from("Déjà vu\n\n"), Buffer.from([0xe9])]), 3, "another encoding"],
])("%s is refused with its line", (_, bytes, line, message) => {
  expect(() => decode(bytes, "f")).toThrow(
    expect.objectContaining({ problem: expect.objectContaining({ line, message: expect.stringContaining(message) }) }),
  );
});
