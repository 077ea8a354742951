// Which file an import means. The site's own files are looked for here, so that a theme's show through. Packages are
// left to esbuild, which knows their many rules but does not say where it looked, so those places are noted here.
import { dirname, posix } from "node:path";
import { pathFrom } from "../../content/paths.js";
import { foldersAbove, type Source } from "./source.js";

/** In the order in which esbuild tries them. */
const SCRIPT_ENDINGS = [".tsx", ".ts", ".jsx", ".js", ".json"];

function candidates(path: string, isStyle: boolean): string[] {
  const endings = isStyle ? [".css"] : SCRIPT_ENDINGS;
  // TypeScript imports a file by the name that it will have when compiled.
  const uncompiled = [path.replace(/\.([mc]?)js(x?)$/, ".$1ts$2"), path.replace(/\.js$/, ".tsx")];
  return [
    path,
    ...endings.map((ending) => path + ending),
    ...uncompiled,
    ...endings.map((ending) => posix.join(path, `index${ending}`)),
  ];
}

export const isPathImport = (name: string): boolean => /^\.\.?(?:\/|$)/.test(name);

export const packageOf = (name: string): string => /^(?:@[^/]+\/)?[^/]*/.exec(name)?.[0] ?? name;

export class Imports {
  readonly #source: Source;
  /** By the real folder of each package that was imported, its path in the site. They differ where it is a link. */
  readonly #packages = new Map<string, string>();

  constructor(source: Source) {
    this.#source = source;
  }

  /** The file that a name means in a folder. */
  file(folder: string, name: string, isStyle: boolean): string | undefined {
    return candidates(posix.join(folder, name), isStyle).find((path) => this.#source.find(path));
  }

  /** The file that a name means beside another. That may be a theme's, which has neighbours of its own. */
  beside(importer: string, name: string, isStyle: boolean): string | undefined {
    const { file = importer } = this.#source.find(importer) ?? {};
    return this.file(posix.dirname(importer), name, isStyle) ?? this.file(posix.dirname(file), name, isStyle);
  }

  /** Notes what decides where esbuild finds a name that a file imports. Gives the file, if the name is its plain path. */
  noteLookup(importer: string, name: string, isStyle: boolean): string | undefined {
    const { root, find } = this.#source;
    for (const folder of foldersAbove(importer)) find(posix.join(folder, "package.json"));
    if (isPathImport(name)) return this.file(posix.dirname(importer), name, isStyle);
    // pnpm puts what a package needs beside its real folder.
    for (const above of foldersAbove(pathFrom(root, find(importer)?.path ?? root))) {
      const modules = posix.join(above, "node_modules");
      const folder = posix.join(modules, packageOf(name));
      const [manifest, file] = [find(`${folder}/package.json`), this.file(modules, name, isStyle)];
      if (manifest) this.#packages.set(dirname(manifest.path), folder);
      if (manifest ?? file) return file;
    }
    return undefined;
  }

  /** Notes the files that an import such as `./pages/${name}.js` chooses among. */
  noteGlob(importer: string, pattern: string): void {
    this.#source.list(posix.join(posix.dirname(importer), posix.dirname(pattern.replace(/\*.*/, "*"))));
  }

  /** The path from the site's folder of a path that esbuild gave. */
  pathInSite(absolute: string): string {
    for (let folder = dirname(absolute); folder !== dirname(folder); folder = dirname(folder)) {
      const known = this.#packages.get(folder);
      if (known) return `${known}/${pathFrom(folder, absolute)}`;
    }
    return pathFrom(this.#source.root, absolute);
  }
}
