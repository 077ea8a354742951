// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.

/** A name fit for a URL, which depends on its own text alone. */
export function slugify(text: string): string {
  if (text.length < 200 && /^[a-z0-9_]+(?:-[a-z0-9_]+)*$/.test(text)) return text;
  const slug = text
    .toLowerCase()
    .normalize("NFC")
    .replace(/['’ʼ]/g, "")
    .replace(/\+/g, " plus ")
    .replace(/#/g, " sharp ")
    .match(/[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*(?:\.[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*)*/gu)
    ?.join("-");
  return slug ?? Array.from(text.trim().normalize("NFC"), (letter) => letter.codePointAt(0)?.toString(16)).join("-");
}
