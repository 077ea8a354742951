import { existsSync, readFileSync } from "node:fs";
import { register } from "node:module";
import { join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { digest } from "../content/digest.js";
import { require } from "../content/lazy.js";
import { type Imported, MARK } from "./config-hooks.js";
import { LOCK_FILES } from "./listing.js";

let port: MessagePort | undefined;
let loadings = 0;
const reported = new Map<string, Imported[]>();
/** Local CommonJS files that a config has loaded. Node would serve them from its cache for ever. */
const required = new Set<string>();

function connect(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  register(new URL("../build/config-hooks.js", import.meta.url), { data: port2, transferList: [port2] });
  port1.unref();
  return port1;
}

const digestAt = (path: string): string => (existsSync(path) ? digest(readFileSync(path)) : "");

/** One loading of a config file, with the local files that it has imported so far. */
export class ConfigModule {
  readonly #loading = String(++loadings);
  readonly #root: string;
  readonly #path: string;
  readonly #digests = new Map<string, string>();

  constructor(root: string, path: string) {
    this.#root = root;
    this.#path = path;
    // A lock file stands for the packages that the config imports.
    for (const file of [path, ...LOCK_FILES.map((name) => join(root, name))]) this.#digests.set(file, digestAt(file));
  }

  async import(): Promise<unknown> {
    port ??= connect();
    for (const path of [...required, this.#path]) delete require.cache[path];
    const before = new Set(Object.keys(require.cache));
    try {
      return (await import(`${pathToFileURL(this.#path).href}?${MARK}=${this.#loading}`)).default;
    } finally {
      for (const path of Object.keys(require.cache)) {
        if (before.has(path) || path.includes(`${sep}node_modules${sep}`)) continue;
        required.add(path);
        if (!this.#digests.has(path)) this.#digests.set(path, digestAt(path));
      }
    }
  }

  /** Each file's digest when it was imported; empty for one that was missing. */
  get files(): ReadonlyMap<string, string> {
    for (let next = port && receiveMessageOnPort(port); next; next = port && receiveMessageOnPort(port)) {
      const imported: Imported = next.message;
      reported.set(imported.loading, [...(reported.get(imported.loading) ?? []), imported]);
    }
    for (const { path, digest } of reported.get(this.#loading) ?? [])
      if (!this.#digests.has(path)) this.#digests.set(path, digest);
    reported.delete(this.#loading);
    return this.#digests;
  }

  isCurrent(path: string): boolean {
    return path === this.#path && [...this.files].every(([file, known]) => digestAt(file) === known);
  }

  /** The same wherever the site is checked out. */
  get digest(): string {
    return digest(
      Array.from(this.files, ([path, known]) => `${relative(this.#root, path)} ${known}`)
        .sort()
        .join("\n"),
    );
  }
}
