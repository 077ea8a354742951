import type { MarkdownSettings } from "../site/settings.js";
import type { Task } from "../threads/thread.js";
import { Markdown } from "./markdown.js";

let engine: { key: string; markdown: Markdown } | undefined;

/** A body that fails gives `null`: the main thread renders it again, and reports it like any other fault. */
export const markdownTask: Task<{ settings: MarkdownSettings; texts: readonly string[] }, (string | null)[]> = {
  name: "markdown",
  run({ settings, texts }) {
    const key = JSON.stringify(settings);
    if (engine?.key !== key) engine = { key, markdown: new Markdown(settings) };
    const { markdown } = engine;
    return texts.map((text) => {
      try {
        return markdown.render(text, "");
      } catch {
        return null;
      }
    });
  },
};
