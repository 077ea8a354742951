// How text and file names are spelt in Go. Nothing else lets either into the code.

const KEYWORDS = `break case chan const continue default defer else fallthrough for func go goto if import interface map
package range return select struct switch type var _`.split(/\s/);

// Go builds a file whose name ends in one of these only in tests, or for that system or processor.
const CONSTRAINTS =
  `test aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris
wasip1 windows zos 386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le
ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`.split(/\s/);

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" };

function escaped(letter: string): string {
  // Half a surrogate pair has no UTF-8, and JavaScript too writes it as the replacement character.
  const code = (/\p{Cs}/u.test(letter) ? 0xfffd : (letter.codePointAt(0) as number)).toString(16);
  return ESCAPES[letter] ?? (code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`);
}

export const quote = (text: string): string => `"${text.replace(/["\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, escaped)}"`;

/** gofmt turns pairs of these in a comment into curly quotes. */
export const quoteInComment = (text: string): string => quote(text).replace(/['`]/g, escaped);

export const isPackageName = (name: string): boolean =>
  /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name) && !KEYWORDS.includes(name);

/** `foo_bar` is `FooBar`. A name that cannot start with a capital letter follows `Template`. */
export function exportedName(name: string): string {
  const words = name.normalize("NFC").match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const joined = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  const letters = joined.replace(/[^\p{L}\p{Nd}]/gu, "");
  return /^\p{Lu}/u.test(letters) ? letters : `Template${letters}`;
}

/** The name of a template's Go file, such that every build includes it. */
export function fileName(name: string): string {
  const stem = name.replace(/[^\p{L}\p{M}\p{Nd}-]+/gu, "_").replace(/^[_-]+/, "") || "template";
  const [, ...endings] = stem.split("_");
  return CONSTRAINTS.includes(endings.at(-1) ?? "") ? `${stem}_mustache.go` : `${stem}.go`;
}
