// Comments and strings are matched too, so that what only looks like an address in one is passed over.
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'`;
const PART = new RegExp(
  [
    String.raw`/\*.*?(?:\*/|$)`,
    // An address in a custom property counts from where the property is used, and that of a namespace is only a name.
    String.raw`(?:(?<![\w-])--[\w-]+\s*:\s*url\((?!\s*["']?/)|@namespace)[^;}]*`,
    String.raw`(?<![\w-])url\(\s*(?!\s)(?<url>${STRING}|[^\s()"'\\]*(?:\\.[^\s()"'\\]*)*)\s*\)`,
    String.raw`(?:@import|image-set\(|(?<=\dx\s{0,9}),)\s*(?<quoted>${STRING})`,
    STRING,
  ].join("|"),
  "gisd",
);

const unescaped = (text: string): string =>
  text.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, code: string | undefined, letter: string) =>
    code ? String.fromCodePoint(Math.min(Number.parseInt(code, 16), 0x10ffff)) : letter,
  );

/** The addresses in a stylesheet or a `style` attribute, each with its offset. */
export function addressesInCss(css: string): { url: string; offset: number }[] {
  return Array.from(css.matchAll(PART)).flatMap(({ indices }) => {
    const [start, end] = indices?.groups?.url ?? indices?.groups?.quoted ?? [0, 0];
    const quotes = /["']/.test(css.charAt(start)) ? 1 : 0;
    const url = end > start ? unescaped(css.slice(start + quotes, end - quotes)).trim() : "";
    return url === "" || /^(?:#|data:)/i.test(url) ? [] : { url, offset: start + quotes };
  });
}
