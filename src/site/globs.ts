import type Picomatch from "picomatch";
import { lazy } from "../content/lazy.js";

const picomatch = lazy<typeof Picomatch>("picomatch");

export type Matcher = (source: string) => boolean;

/**
 * Matches paths under content/, in any letter case. A glob that starts with `!` takes paths away,
 * and one without wildcards also stands for everything in the folder of that name.
 */
export function matcher(globs: readonly string[]): Matcher {
  const compile = (some: readonly string[]): Matcher => {
    const patterns = some.flatMap((glob) => {
      const clean = glob.normalize("NFC").replace(/^\.?\/|\/$/g, "") || "**";
      return (/[*?]/.test(clean) ? [clean] : [clean, `${clean}/**`]).map((one) =>
        picomatch().makeRe(one, { dot: true, nocase: true }),
      );
    });
    return (source) => patterns.some((pattern) => pattern.test(source));
  };
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const includes = wanted.length === 0 && globs.length > 0 ? () => true : compile(wanted);
  const excludes = compile(globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1)));
  return (source) => includes(source) && !excludes(source);
}
