// A stylesheet or a script, with all that it imports, as one text.
import { dirname, join, posix } from "node:path";
import type * as Esbuild from "esbuild";
import { isRelative, isRootRelative } from "../../html/links.js";
import { error, type Problem, SiteError, type Where, warning } from "../../problems/problem.js";
import { decodePath } from "../../site/urls.js";
import { importOptional } from "../../store/optional-packages.js";
import type { Task } from "../../threads/thread.js";
import { Imports, isPathImport } from "./imports.js";
import { type Compiled, compileSass, SASS_PACKAGES } from "./sass.js";
import { isInPackage, type Source } from "./source.js";

interface Order extends Source {
  readonly entry: string;
  readonly minify: boolean;
}

export interface Bundle {
  /** Empty if there is an error among the problems. */
  readonly text: string;
  readonly problems: readonly Problem[];
}

// biome-ignore format: one loader a line
const LOADERS: Readonly<Record<string, Esbuild.Loader>> = {
  ".css": "css", ".scss": "css", ".sass": "css",
  ".js": "js", ".mjs": "js", ".cjs": "js", ".jsx": "jsx",
  ".ts": "ts", ".mts": "ts", ".cts": "ts", ".tsx": "tsx",
  ".json": "json",
};
const loaderOf = (path: string): Esbuild.Loader | undefined => LOADERS[posix.extname(path).toLowerCase()];

const FOR_STYLES: Esbuild.BuildOptions = {
  target: ["chrome109", "firefox115", "safari15.6"],
  conditions: ["style"],
  mainFields: ["style", "main"],
};
const FOR_SCRIPTS: Esbuild.BuildOptions = { format: "esm", target: "es2022" };

const REACH = "an import reaches the site, its theme and the packages in its node_modules/, and no hidden file";
/** esbuild only warns of these, and then takes the rest of the file to be inside the block. */
const UNCLOSED = /^Expected "." to go with/;

const refusal = (text: string, hint: string): { errors: Esbuild.PartialMessage[] } => ({
  errors: [{ text, detail: hint }],
});

/** Stands between esbuild and the disk. */
function sitePlugin(order: Order, imports: Imports, load: (path: string) => Promise<string>): Esbuild.Plugin {
  const { root, entry, find } = order;
  const isStyle = loaderOf(entry) === "css";
  const absolute = (path: string): string => join(root, path);

  async function resolveName(args: Esbuild.OnResolveArgs, build: Esbuild.PluginBuild) {
    const { kind, importer, resolveDir } = args;
    const from = imports.pathInSite(importer);
    const [, written = "", suffix = ""] = /^(#?[^?#]*)(.*)$/s.exec(args.path) ?? [];
    const name = isStyle ? decodePath(written) : written;
    const isOwn = isStyle || (isPathImport(name) && !isInPackage(from));
    const own = isOwn ? imports.file(posix.dirname(from), name, isStyle) : undefined;
    const shared = own ?? (name.startsWith("msite/") ? imports.file(order.folder, name, isStyle) : undefined);
    if (shared !== undefined) return { path: shared, suffix };
    if (isOwn && isPathImport(name)) return undefined;

    const bare = name.replace(/^~/, "");
    imports.noteLookup(find(from)?.path ?? importer, bare, isStyle);
    const { path, sideEffects, errors } = await build.resolve(bare, { kind, resolveDir, importer, pluginData: NATIVE });
    return errors.length > 0 ? undefined : { path: imports.pathInSite(path), suffix, sideEffects };
  }

  async function resolve(args: Esbuild.OnResolveArgs, build: Esbuild.PluginBuild) {
    const { path: name, kind } = args;
    if (args.pluginData === NATIVE) return undefined;
    if (kind === "entry-point") return { path: absolute(entry) };
    if (isRootRelative(name)) return { path: order.basePath() + name, external: true };
    if (name === "") return undefined;
    if (!isRelative(name) && (isStyle || /^(?:https?:|data:|\/\/)/i.test(name))) return { path: name, external: true };

    const found = await resolveName(args, build);
    if (!found || !find(found.path)) return refusal(`cannot find "${name}"`, REACH);
    const { path, suffix, sideEffects = true } = found;
    if (kind === "url-token") return { path: order.publish(path) + suffix, external: true };
    if (isStyle !== (loaderOf(path) === "css")) {
      if (isStyle) return refusal(`"${name}" is not a stylesheet`, "name a .css or .scss file");
      return refusal("a script cannot import a stylesheet", `import "${name}" in a stylesheet, with @import`);
    }
    return { path: absolute(path), sideEffects };
  }

  return {
    name: "site",
    setup(build) {
      build.onResolve({ filter: /^/ }, (args) => resolve(args, build));
      build.onLoad({ filter: /^/ }, async (args) => {
        const path = imports.pathInSite(args.path);
        const found = find(path);
        // The files that an import with a pattern matches come here without being resolved.
        if (!found) return refusal("this import reaches too far", REACH);
        const loader = loaderOf(path);
        if (!loader) return { contents: `export default ${JSON.stringify(order.publish(path))}`, loader: "js" };
        return { contents: await load(path), loader, resolveDir: dirname(found.path) };
      });
    },
  };
}

/** Marks a lookup that is esbuild's own. */
const NATIVE = Symbol("native");

async function bundle(order: Order): Promise<Bundle> {
  const { root, entry, minify, find } = order;
  const fileOf = (path: string): string => find(path)?.file ?? path;
  const isStyle = loaderOf(entry) === "css";
  const work = `building ${isStyle ? "a stylesheet" : "a script"}`;
  const esbuild = await importOptional<typeof Esbuild>("esbuild", work, { file: fileOf(entry) });
  const problems: Problem[] = [];
  const imports = new Imports(order);
  const compiled = new Map<string, Compiled>();
  const load = async (path: string): Promise<string> => {
    if (!/\.s[ac]ss$/i.test(path)) return order.text(path);
    const sheet = await compileSass(path, order, problems);
    compiled.set(path, sheet);
    return sheet.css;
  };

  const placeOf = (location: Esbuild.Location | null): Where => {
    if (!location) return { file: fileOf(entry) };
    const { file, line, lineText } = location;
    // esbuild counts bytes.
    const column = Buffer.from(lineText).toString("utf8", 0, location.column).length + 1;
    return compiled.get(file)?.origin(line, column) ?? { file: fileOf(file), line, column };
  };
  const problemOf = ({ text, detail, location, notes: [note] }: Esbuild.Message, make: typeof error): Problem => {
    if (detail instanceof SiteError) return detail.problem;
    if (UNCLOSED.test(text)) return error("asset", placeOf(note?.location ?? location), "this is never closed", text);
    return make("asset", placeOf(location), text, typeof detail === "string" ? detail : undefined);
  };

  const result: Partial<Esbuild.BuildResult> = await esbuild
    .build({
      ...(isStyle ? FOR_STYLES : FOR_SCRIPTS),
      entryPoints: [entry],
      absWorkingDir: root,
      bundle: true,
      minify,
      write: false,
      metafile: true,
      logLevel: "silent",
      // Or esbuild would read the tsconfig.json of any folder above, unnoted.
      tsconfigRaw: {},
      plugins: [sitePlugin(order, imports, load)],
    })
    .catch((thrown: Esbuild.BuildFailure) => (thrown.errors ? thrown : Promise.reject(thrown)));
  for (const [path, input] of Object.entries(result.metafile?.inputs ?? {}))
    for (const { path: pattern } of input.imports) if (pattern.includes("*")) imports.noteGlob(path, pattern);
  problems.push(
    ...(result.errors ?? []).map((message) => problemOf(message, error)),
    ...(result.warnings ?? []).map((message) => problemOf(message, warning)),
  );
  return { text: result.outputFiles?.[0]?.text ?? "", problems };
}

export const bundleTask: Task<Order, Promise<Bundle>> = {
  name: "bundle",
  packages: ["esbuild", ...SASS_PACKAGES],
  run: bundle,
};
