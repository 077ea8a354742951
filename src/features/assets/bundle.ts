// A stylesheet or a script, with all that it imports, as one text.
import { isBuiltin } from "node:module";
import type * as Esbuild from "esbuild";
import { error, type Problem, SiteError, type Where, warning } from "../../problems/problem.js";
import { importOptional } from "../../store/optional-packages.js";
import type { Task } from "../../threads/thread.js";
import { Imports, packageOf } from "./imports.js";
import { type Compiled, compileSass, SASS_PACKAGES } from "./sass.js";
import { loaderOf, sitePlugin } from "./site-plugin.js";
import type { Source } from "./source.js";

interface Order extends Source {
  readonly entry: string;
  readonly minify: boolean;
}

export interface Bundle {
  /** Empty if there is an error among the problems. */
  readonly text: string;
  readonly problems: readonly Problem[];
}

const FOR_STYLES: Esbuild.BuildOptions = {
  target: ["chrome109", "firefox115", "safari15.6"],
  conditions: ["style"],
  mainFields: ["style", "main"],
};
const FOR_SCRIPTS: Esbuild.BuildOptions = { format: "esm", target: "es2022" };

/** esbuild only warns of these, and then takes the rest of the file to be inside the block. */
const UNCLOSED = /^Expected "." to go with/;
const UNRESOLVED = /^Could not resolve "(.*)"$/;

const hintForPackage = (name: string): string =>
  name.startsWith("node:") || isBuiltin(name)
    ? "it is a part of Node, which a browser does not have"
    : `if it is a package, run "npm install ${packageOf(name)}" in the site's folder; if a file, check its path`;

/** Each call crosses threads, and the imports of one package ask the same things many times. */
function remembering(find: Source["find"]): Source["find"] {
  const known = new Map<string, ReturnType<typeof find>>();
  return (path) => (known.has(path) ? known : known.set(path, find(path))).get(path);
}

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
    // esbuild's own advice is about its options, which a site does not have.
    const [, name] = UNRESOLVED.exec(text) ?? [];
    if (name) return make("asset", placeOf(location), `cannot find "${name}"`, hintForPackage(name));
    const hint = typeof detail === "string" ? detail : note?.location ? undefined : note?.text;
    return make("asset", placeOf(location), text, hint);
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
      plugins: [sitePlugin(entry, order, imports, load)],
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
  run: (order) => bundle({ ...order, find: remembering(order.find) }),
};
