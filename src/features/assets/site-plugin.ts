// Stands between esbuild and the disk.
import { dirname, join, posix } from "node:path";
import type * as Esbuild from "esbuild";
import { isRelative, isRootRelative } from "../../html/links.js";
import { decodePath } from "../../site/urls.js";
import { type Imports, isPathImport } from "./imports.js";
import { isInPackage, type Source } from "./source.js";

// biome-ignore format: one loader a line
const LOADERS: Readonly<Record<string, Esbuild.Loader>> = {
  ".css": "css", ".scss": "css", ".sass": "css",
  ".js": "js", ".mjs": "js", ".cjs": "js", ".jsx": "jsx",
  ".ts": "ts", ".mts": "ts", ".cts": "ts", ".tsx": "tsx",
  ".json": "json",
};
export const loaderOf = (path: string): Esbuild.Loader | undefined => LOADERS[posix.extname(path).toLowerCase()];

const REACH = "an import reaches the site, its theme and the packages in its node_modules/, and no hidden file";

const refusal = (text: string, hint: string): { errors: Esbuild.PartialMessage[] } => ({
  errors: [{ text, detail: hint }],
});

/** `textOf` gives a file as CSS, or as a script. */
export function sitePlugin(
  entry: string,
  source: Source,
  imports: Imports,
  textOf: (path: string) => Promise<string>,
): Esbuild.Plugin {
  const isStyle = loaderOf(entry) === "css";

  /** `undefined` leaves it to esbuild. */
  function resolve({ path: written, kind, importer }: Esbuild.OnResolveArgs): Esbuild.OnResolveResult | undefined {
    if (kind === "entry-point") return { path: join(source.root, entry) };
    if (isRootRelative(written)) return { path: source.basePath() + written, external: true };
    const isRemote = isStyle ? !isRelative(written) : /^(?:https?:|data:|\/\/)/i.test(written);
    if (isRemote) return { path: written, external: true };

    const from = imports.pathInSite(importer);
    const [, stem = "", suffix = ""] = /^(#?[^?#]*)(.*)$/s.exec(written) ?? [];
    const name = isStyle ? decodePath(stem) : stem;
    const isOwn = isStyle || (isPathImport(name) && !isInPackage(from));
    let path = isOwn ? imports.beside(from, name, isStyle) : undefined;
    if (name.startsWith("msite/")) path ??= imports.file(source.folder, name, isStyle);
    if (path === undefined && !(isOwn && isPathImport(name))) {
      const inPackage = imports.noteLookup(from, name.replace(/^~/, ""), isStyle);
      if (kind !== "url-token" && !name.startsWith("~")) return undefined;
      path = inPackage;
    }
    if (path === undefined) return refusal(`cannot find "${written}"`, `check its path; ${REACH}`);
    if (kind === "url-token") return { path: source.publish(path) + suffix, external: true };
    return { path: join(source.root, path) };
  }

  async function load({ path: absolute }: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult | undefined> {
    const path = imports.pathInSite(absolute);
    const found = source.find(path);
    if (!found) return refusal("this import leads outside the site, or to a hidden file", REACH);
    const loader = loaderOf(path);
    if (isStyle && loader !== "css") return refusal(`${path} is not a stylesheet`, "name a .css or .scss file");
    if (!isStyle && loader === "css")
      return refusal("a script cannot import a stylesheet", `bring ${path} into a stylesheet, with @import`);
    if (!loader) return { contents: `export default ${JSON.stringify(source.publish(path))}`, loader: "js" };
    // A package may say that a file of its own is empty in a browser, which only esbuild knows.
    if (loader === "js" && isInPackage(path) && found.path === absolute) return undefined;
    return { contents: await textOf(path), loader, resolveDir: dirname(found.path) };
  }

  return {
    name: "site",
    setup(build) {
      build.onResolve({ filter: /^/ }, resolve);
      build.onLoad({ filter: /^/, namespace: "file" }, load);
    },
  };
}
