// Sass → CSS. Sass gets its files from the site alone, and never looks at the disk itself.
import { SourceMap, type SourceMapPayload, type SourceMapping } from "node:module";
import { posix } from "node:path";
import type * as Sass from "sass-embedded";
import { addressesInCss } from "../../html/css.js";
import { isRelative } from "../../html/links.js";
import { locator } from "../../mustache/scan.js";
import { type Problem, SiteError, type Where, warning } from "../../problems/problem.js";
import { decodePath, encodePath } from "../../site/urls.js";
import { importOptional } from "../../store/optional-packages.js";
import { versionOf } from "../../store/version.js";
import { foldersAbove, isInPackage, type Source } from "./source.js";

export const SASS_PACKAGES = ["sass-embedded", "sass"] as const;

export interface Compiled {
  readonly css: string;
  /** Where a place in `css` was written. */
  origin(line: number, column: number): Where;
}

// The site lies one folder down, so that a ".." too many leaves it instead of stopping at its top.
const urlOf = (path: string): URL => new URL(`msite:/site/${encodePath(path)}`);
const pathOf = (url: URL | string): string => posix.relative("/site", decodePath(new URL(url).pathname));

/** Sass's rules: a name may lack its underscore and its extension, or be that of a folder with an index. */
function findSheet(path: string, source: Source): string | undefined {
  const names = /\.(?:s[ac]|c)ss$/.test(path)
    ? [path]
    : [path, `${path}/index`].flatMap((stem) => [".scss", ".sass", ".css"].map((ending) => stem + ending));
  return names.flatMap((name) => [name, name.replace(/[^/]*$/, "_$&")]).find((name) => source.find(name));
}

/** The sheet that a package's name alone stands for. */
function mainSheet(folder: string, source: Source): string | undefined {
  const manifest = `${folder}/package.json`;
  const { sass, style } = source.find(manifest) ? JSON.parse(source.text(manifest)) : ({} as Record<string, unknown>);
  const main = sass ?? style;
  return typeof main === "string" ? findSheet(posix.join(folder, main), source) : undefined;
}

function importerFor(entry: string, source: Source): Sass.Importer<"async"> {
  /** Sass first asks for a name beside the file that uses it, as a URL, and then for the name as written. */
  function find(name: string, user: string): string | undefined {
    if (name.startsWith("msite:")) return findSheet(pathOf(name), source);
    const bare = decodePath(name).replace(/^(?:pkg:|~)/, "");
    const inPackages = foldersAbove(user).map((folder) => posix.join(folder, "node_modules", bare));
    for (const path of bare.startsWith(".") ? [] : [posix.join(source.folder, bare), ...inPackages]) {
      const found = findSheet(path, source) ?? mainSheet(path, source);
      if (found) return found;
    }
    return undefined;
  }
  return {
    canonicalize(name, { containingUrl }) {
      const path = find(name, containingUrl ? pathOf(containingUrl) : entry);
      return path === undefined ? null : urlOf(path);
    },
    load: (url) => ({ contents: source.text(pathOf(url)), syntax: syntaxOf(url.pathname), sourceMapUrl: url }),
  };
}

const syntaxOf = (path: string): Sass.Syntax =>
  path.endsWith(".css") ? "css" : path.endsWith(".sass") ? "indented" : "scss";

/** Sass leaves `url()` as written. One that names a file beside the partial that holds it is made to count from `entry`. */
function rebased(css: string, entry: string, sheetAt: (offset: number) => string, source: Source): string {
  const addresses = addressesInCss(css).map((one) => ({ ...one, folder: posix.dirname(sheetAt(one.offset)) }));
  return addresses.reduceRight((text, { url, offset, folder }) => {
    if (!isRelative(url) || !source.find(posix.join(folder, decodePath(url.replace(/[?#].*/s, ""))))) return text;
    const way = posix.relative(`/${posix.dirname(entry)}`, `/${folder}`);
    return way === "" ? text : `${text.slice(0, offset)}${encodePath(way)}/${text.slice(offset)}`;
  }, css);
}

/** Starting one takes longer than most sheets do. It ends with the thread. */
let compiler: Promise<Sass.AsyncCompiler> | undefined;

export async function compileSass(entry: string, source: Source, problems: Problem[]): Promise<Compiled> {
  const place = (url: URL | string | undefined, line?: number, column = 0): Where => ({
    file: source.find(url ? pathOf(url) : entry)?.file ?? entry,
    ...(line !== undefined && { line: line + 1, column: column + 1 }),
  });
  const placeOf = (span?: Sass.SourceSpan): Where => place(span?.url, span?.start.line, span?.start.column);
  const name = SASS_PACKAGES.find((one) => versionOf(one) !== "") ?? SASS_PACKAGES[0];
  const sass = await importOptional<typeof Sass>(name, "compiling Sass", placeOf());
  compiler ??= sass.initAsyncCompiler();
  const importer = importerFor(entry, source);
  const logger: Sass.Logger = {
    debug: () => undefined,
    warn(message, { span, deprecation }) {
      const [first = "", ...rest] = message.split(/\n+/);
      // What a package does that Sass frowns on is not the site's to mend.
      if (deprecation ? span?.url && !isInPackage(span.url.pathname) : !/repetitive deprecation/.test(first))
        problems.push(warning("asset", placeOf(span), first, rest.join("\n") || undefined));
    },
  };
  const options = { url: urlOf(entry), syntax: syntaxOf(entry), importer, importers: [importer], logger };
  const { css, sourceMap } = await (await compiler)
    .compileStringAsync(source.text(entry), { ...options, sourceMap: true, charset: false })
    .catch((thrown: Sass.Exception) => {
      if (thrown.sassMessage !== undefined) throw new SiteError("asset", placeOf(thrown.span), thrown.sassMessage);
      compiler = undefined;
      throw thrown;
    });

  const map = new SourceMap(sourceMap as unknown as SourceMapPayload);
  const mapped = (line: number, column: number): Partial<SourceMapping> => map.findEntry(line - 1, column - 1);
  const positionAt = locator(css, 1);
  const sheetAt = (offset: number): string => {
    const { line, column } = positionAt(offset);
    return pathOf(mapped(line, column).originalSource ?? urlOf(entry));
  };
  return {
    css: rebased(css, entry, sheetAt, source),
    origin(line, column) {
      const { originalSource, originalLine, originalColumn } = mapped(line, column);
      return place(originalSource, originalLine, originalColumn);
    },
  };
}
