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
  /** More objects of this shape. They apply first, so the config's own names win. */
  readonly plugins?: readonly Config[];
}

/** A config with its plugins folded in. */
export type Code = Required<Omit<Config, "plugins">> & { readonly file: string };

/** Gives an editor the types of a config. */
export const defineConfig = (config: Config): Config => config;
