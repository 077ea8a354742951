import type { MarkedExtension } from "marked";
import type { LambdaTools } from "../mustache/runtime.js";

/** A page as config code gets it: what a template sees, read-only. */
export interface PageValues {
  readonly title: string;
  readonly url: string;
  readonly absoluteUrl: string;
  readonly slug: string;
  readonly source: string;
  readonly content: string;
  readonly summary: string;
  readonly frontMatter: Readonly<Record<string, unknown>>;
  readonly [name: string]: unknown;
}

// Methods take any narrower type of argument, which lets a filter say what it expects.
export type ConfigFilter = { filter(value: unknown, ...args: unknown[]): unknown }["filter"];
export type Lambda = (source: string, tools: LambdaTools) => unknown;
export type Transform = (html: string, page: PageValues) => string;

/** A page that is in no file. */
export interface PageSource {
  /** Its path under content/, such as `blog/launch.md`. */
  readonly path: string;
  readonly frontMatter?: Readonly<Record<string, unknown>>;
  readonly body?: string;
}

/** A site as an output gets it: what a template sees, read-only. */
export interface SiteValues {
  readonly site: Readonly<Record<string, unknown>>;
  readonly data: Readonly<Record<string, unknown>>;
  readonly collections: { readonly all: readonly PageValues[] } & Readonly<Record<string, readonly PageValues[]>>;
  readonly taxonomies: Readonly<Record<string, readonly Readonly<Record<string, unknown>>[]>>;
}

export type PagesFunction = () => Iterable<PageSource> | Promise<Iterable<PageSource>>;
export type OutputFunction = (values: SiteValues) => string | Uint8Array | Promise<string | Uint8Array>;

/** What `msite.config.js` exports. */
export interface Config {
  readonly filters?: Readonly<Record<string, ConfigFilter>>;
  readonly lambdas?: Readonly<Record<string, Lambda>>;
  /** Values for `data.<name>`. A function runs on every build, and may be async. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** Extensions for marked. */
  readonly markdown?: readonly MarkedExtension[];
  /** Each one changes every HTML page, after its layouts. */
  readonly transforms?: readonly Transform[];
  /** Gives pages that are in no file. It runs on every build. */
  readonly pages?: PagesFunction;
  /** More files, by their paths in the output. Each runs again only when something that it read has changed. */
  readonly outputs?: Readonly<Record<string, OutputFunction>>;
  /** More objects of this shape. They apply first, so the config's own names win. */
  readonly plugins?: readonly Config[];
}

/** A config with its plugins folded in. */
export interface Code extends Required<Omit<Config, "plugins" | "pages">> {
  readonly pages: readonly PagesFunction[];
  readonly file: string;
  /** Stands for the config file and all that it imports. */
  readonly digest: string;
}

/** Gives an editor the types of a config. */
export const defineConfig = (config: Config): Config => config;
