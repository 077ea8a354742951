// Module hooks, which give each loading of a config file fresh copies of the local files that it imports, and say
// which files those are. Node 26 runs them on the main thread, and earlier ones on a thread of their own.
import { existsSync, readFileSync } from "node:fs";
import type { InitializeHook, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { digest } from "../content/digest.js";

export const MARK = "msite-config";

/** A file that a config imported, or tried to: then its digest is empty. */
export interface Imported {
  readonly loading: string;
  readonly path: string;
  readonly digest: string;
  /** Whether it describes an installed package, which a process loads once and for all. */
  readonly isPackage: boolean;
}

const OWN = new URL("..", import.meta.url).href;
const ENTRY_POINTS = new Map([
  ["msite", "index.js"],
  ["msite/mustache", "mustache/index.js"],
  ["msite/mustache/node", "mustache-node/index.js"],
]);
let port: MessagePort;

const loadingOf = (url: string | undefined): string | null =>
  url?.startsWith("file:") ? new URL(url).searchParams.get(MARK) : null;

export const digestAt = (path: string): string => (existsSync(path) ? digest(readFileSync(path)) : "");

function report(loading: string, url: URL): void {
  const path = fileURLToPath(url);
  port.postMessage({ loading, path, digest: digestAt(path), isPackage: false } satisfies Imported);
}

const packagesAsLoaded = new Map<string, string>();

/** A package is known by its manifest, and what it depends on by npm's list of what is installed. */
function reportPackage(loading: string, url: string): void {
  const [, modules, name] = /^(.*\/node_modules\/)((?:@[^/]+\/)?[^/]+)/.exec(url) ?? [];
  for (const path of [`${modules}${name}/package.json`, `${modules}.package-lock.json`].map((one) =>
    fileURLToPath(one),
  )) {
    if (!packagesAsLoaded.has(path)) packagesAsLoaded.set(path, digestAt(path));
    port.postMessage({
      loading,
      path,
      digest: packagesAsLoaded.get(path) as string,
      isPackage: true,
    } satisfies Imported);
  }
}

export const initialize: InitializeHook<MessagePort> = (given) => {
  port = given;
};

/** Node's own next step, which gives a promise only on the hooks' own thread. */
type Next<Context, Result> = (name: string, context: Context) => Result | Promise<Result>;

/** The address that a config's import gets, with its loading's mark where it is local. */
function marked(specifier: string, resolved: ResolveFnOutput, loading: string): ResolveFnOutput {
  if (!resolved.url.startsWith("file:")) return resolved;
  if (resolved.url.includes("/node_modules/") && !specifier.startsWith(".")) {
    reportPackage(loading, resolved.url);
    return resolved;
  }
  const url = new URL(resolved.url);
  url.searchParams.set(MARK, loading);
  report(loading, url);
  return { ...resolved, url: url.href };
}

export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
): ResolveFnOutput | Promise<ResolveFnOutput> {
  const { parentURL, conditions } = context;
  const loading = loadingOf(parentURL);
  // Hooks on the main thread also hear of `require`, which has a cache of its own.
  if (loading === null || ![...conditions].includes("import")) return next(specifier, context);
  // The msite that is running, whether or not the site has one installed.
  if (ENTRY_POINTS.has(specifier)) return next(OWN + ENTRY_POINTS.get(specifier), context);
  const onFound = (resolved: ResolveFnOutput) => marked(specifier, resolved, loading);
  const onMissing = (thrown: unknown): never => {
    if (/^\.\.?\/.*\.\w+$/.test(specifier)) report(loading, new URL(specifier, parentURL));
    throw thrown;
  };
  try {
    const resolved = next(specifier, context);
    return resolved instanceof Promise ? resolved.then(onFound).catch(onMissing) : onFound(resolved);
  } catch (thrown) {
    return onMissing(thrown);
  }
}

/** A config is an ES module where it is written as one, whatever the site's package.json says. */
export function load(url: string, context: LoadHookContext, next: Next<LoadHookContext, unknown>): unknown {
  const isScript = loadingOf(url) !== null && new URL(url).pathname.endsWith(".js");
  const isModule = isScript && /^\s*(?:export\s|import[\s{*"'])/m.test(readFileSync(new URL(url), "utf8"));
  return next(url, isModule ? { ...context, format: "module" } : context);
}
