import { Markdown, type MarkdownOptions } from "../markdown/markdown.js";
import type { MarkdownSettings } from "../site/settings.js";
import type { Found } from "../sources/discover.js";
import type { Task } from "../threads/thread.js";

/** What another thread needs to read Markdown as the main one does. */
export interface Recipe {
  readonly settings: MarkdownSettings;
  /** The config file, where it has extensions. Code cannot be sent to a thread, so each loads it anew. */
  readonly config: { readonly root: string; readonly file: Found; readonly digest: string } | undefined;
}

export type MarkdownText = readonly [text: string, options?: MarkdownOptions];

/** A body that fails gives `null`: the main thread renders it again, and reports it like any other fault. */
export const renderEach = (markdown: Markdown, texts: readonly MarkdownText[]): (string | null)[] =>
  texts.map(([text, options]) => {
    try {
      return markdown.render(text, "", options);
    } catch {
      return null;
    }
  });

async function follow({ settings, config }: Recipe): Promise<Markdown> {
  if (!config) return new Markdown(settings);
  const { ConfigLoader } = await import("../config/loader.js");
  const code = await new ConfigLoader(config.root).load(config.file, []);
  if (code.digest !== config.digest) throw new Error("the config is not the one that the main thread has");
  return new Markdown(settings, code.markdown);
}

/** A thread lasts for one build, and so meets one recipe. */
let engine: Promise<Markdown> | undefined;

export const markdownTask: Task<{ recipe: Recipe; texts: readonly MarkdownText[] }, Promise<(string | null)[]>> = {
  name: "markdown",
  prepare: ({ recipe }) => (engine ??= follow(recipe)),
  run: async ({ texts }) => renderEach(await (engine as Promise<Markdown>), texts),
};
