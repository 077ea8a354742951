import type Picomatch from "picomatch";
import { lazy } from "../content/lazy.js";
import { didYouMean } from "../mustache/nearest.js";
import { type Problem, type Where, warning } from "../problems/problem.js";
import { unquoted } from "./reader.js";

const picomatch = lazy<typeof Picomatch>("picomatch");

export type Matcher = (source: string) => boolean;

/** The globs in a text such as `a/**, b/**`. Unless a glob plainly ends at each comma, it is one name: `Smith, John`. */
export function globsIn(written: string): string[] {
  const parts = (written.match(/(?:\{[^}]*\}|\[[^\]]*\]|\([^)]*\)|[^,])+/g) ?? []).map(unquoted).filter(Boolean);
  const isSeveral = parts.length > 1 && parts.slice(0, -1).every((part) => /[*/]$|\.\w+$/.test(part));
  return isSeveral ? parts : [unquoted(written)];
}

/** What a glob may mean: a pattern as it stands, one whose brackets are text, and one with the slashes of Windows. */
function readingsOf(glob: string): Set<string> {
  const paths = [glob, glob.replaceAll("\\", "/")].map(
    (one) => one.normalize("NFC").replace(/^\.?\/|\/$/g, "") || "**",
  );
  const patterns = paths.flatMap((path) => [path, path.replace(/(?<!\\)[()[\]{}|+@!^$]/g, "\\$&")]);
  return new Set(patterns.flatMap((pattern) => (/[*?]/.test(pattern) ? pattern : [pattern, `${pattern}/**`])));
}

function compile(globs: readonly string[]): Matcher {
  const patterns = globs
    .flatMap((glob) => [...readingsOf(glob)])
    .map((pattern) => picomatch().makeRe(pattern, { dot: true, flags: "is" }));
  return (source) => patterns.some((pattern) => pattern.test(source));
}

/**
 * Matches paths under content/, in any letter case. A glob that starts with `!` takes paths away,
 * and one without wildcards also stands for everything in the folder of that name.
 */
export function matcher(written: readonly string[]): Matcher {
  const globs = written.flatMap(globsIn);
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const includes = wanted.length === 0 && globs.length > 0 ? () => true : compile(wanted);
  const excludes = compile(globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1)));
  return (source) => includes(source) && !excludes(source);
}

/** The glob that was most likely meant by one that matches none of `sources`. */
function adviceOn(glob: string, sources: readonly string[], folder: string): string {
  const mended = [glob.replace(/^\.?\//, "").replace(`${folder}/`, ""), `**/${glob}`, `${glob}/**`, `${glob}.*`];
  const meant = mended.find((other) => sources.some(matcher([other])));
  if (meant) return `did you mean "${meant}"?`;
  if (glob.includes(","))
    return `write several as a list: [${glob
      .split(/ *, */)
      .map((one) => JSON.stringify(one))
      .join(", ")}]`;
  const depth = glob.replace(/\/[^/]*[*?].*|\/$/, "").split("/").length;
  const rest = glob.split("/").slice(depth);
  const near = new Set(sources.map((source) => [...source.split("/").slice(0, depth), ...rest].join("/")));
  return didYouMean(glob, near) ?? `write it as a path under ${folder}/, or remove it`;
}

/** Warns of each glob that matches nothing, since a slip in one publishes what it was to hold back. */
export function idleGlobs(written: string, sources: readonly string[], where: Where, folder: string): Problem[] {
  // Dotfiles are not among the sources, and are left out in any case.
  const idle = globsIn(written).filter((glob) => !/^!|(?:^|\/)\.[^./]|~$/.test(glob) && !sources.some(matcher([glob])));
  return idle.map((glob) =>
    warning("names-nothing", where, `"${glob}" matches no file under ${folder}/`, adviceOn(glob, sources, folder)),
  );
}
