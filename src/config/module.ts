import Module from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { digest } from "../content/digest.js";
import { require } from "../content/lazy.js";
import { pathFrom } from "../content/paths.js";
import { LOCK_FILES } from "../sources/listing.js";
import { digestAt, type Imported, initialize, load, MARK, resolve } from "./import-hooks.js";

let port: MessagePort | undefined;
let loadings = 0;
const reported = new Map<string, Imported[]>();
/**
 * Local CommonJS files that a config has loaded, which Node would serve from its cache for ever.
 * One that another of them requires has the root of its site.
 */
const required = new Map<string, string | undefined>();

function tryRequire(path: string): void {
  try {
    require(path);
  } catch {
    // If the config still needs it, importing that reports the fault.
  }
}

function connect(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  // Node 26 warns of `register`. Node 20 has nothing else.
  if (Number.parseInt(process.versions.node, 10) >= 26) {
    void initialize(port2);
    (Module as unknown as { registerHooks(hooks: object): void }).registerHooks({ resolve, load });
  } else Module.register(new URL("../config/import-hooks.js", import.meta.url), { data: port2, transferList: [port2] });
  port1.unref();
  return port1;
}

/** One loading of a config file, with the local files that it has imported so far. */
export class ConfigModule {
  readonly #loading = String(++loadings);
  readonly #root: string;
  readonly #path: string;
  readonly #digests = new Map<string, string>();
  readonly #packages = new Map<string, string>();

  constructor(root: string, path: string) {
    this.#root = root;
    this.#path = path;
    // A lock file stands for the packages that local CommonJS files require.
    for (const file of [path, ...LOCK_FILES.map((name) => join(root, name))]) this.#digests.set(file, digestAt(file));
  }

  async import(): Promise<unknown> {
    port ??= connect();
    for (const path of [...required.keys(), this.#path]) delete require.cache[path];
    // Node gives `module.exports = require(…)` an empty object for a file that left its cache and is not yet back.
    for (const [path, root] of required) if (root === this.#root) tryRequire(path);
    const before = new Set(Object.keys(require.cache));
    try {
      return (await import(`${pathToFileURL(this.#path).href}?${MARK}=${this.#loading}`)).default;
    } catch (thrown) {
      // A CommonJS file that fails is in no cache, but its error starts with its path.
      const failed = /^(.+\.c?js):\d+\n/.exec((thrown instanceof Error && thrown.stack) || "")?.[1];
      if (failed && isAbsolute(failed)) this.#digests.set(failed, digestAt(failed));
      throw thrown;
    } finally {
      const fresh = Object.keys(require.cache).filter((path) => !before.has(path));
      const seen = new Set<string>();
      for (const path of [...this.files.keys(), ...fresh]) this.#noteRequired(path, seen);
    }
  }

  #noteRequired(path: string, seen: Set<string>): void {
    const loaded = require.cache[path];
    if (!loaded || seen.has(path) || pathFrom(this.#root, path).split("/").includes("node_modules")) return;
    seen.add(path);
    if (!required.has(path)) required.set(path, undefined);
    if (!this.#digests.has(path)) this.#digests.set(path, digestAt(path));
    for (const { filename } of loaded.children) {
      this.#noteRequired(filename, seen);
      if (seen.has(filename)) required.set(filename, this.#root);
    }
  }

  /** Each file's digest when it was imported; empty for one that was missing. */
  get files(): ReadonlyMap<string, string> {
    for (let next = port && receiveMessageOnPort(port); next; next = port && receiveMessageOnPort(port)) {
      const imported: Imported = next.message;
      reported.set(imported.loading, [...(reported.get(imported.loading) ?? []), imported]);
    }
    for (const { path, digest, isPackage } of reported.get(this.#loading) ?? []) {
      const digests = isPackage ? this.#packages : this.#digests;
      if (!digests.has(path)) digests.set(path, digest);
    }
    reported.delete(this.#loading);
    return this.#digests;
  }

  isCurrent(path: string): boolean {
    return path === this.#path && [...this.files].every(([file, known]) => digestAt(file) === known);
  }

  /** The same wherever the site is checked out. */
  get digest(): string {
    return digest(
      [...this.files, ...this.#packages]
        .map(([path, known]) => `${pathFrom(this.#root, path)} ${known}`)
        .sort()
        .join("\n"),
    );
  }
}
