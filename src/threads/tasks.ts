// The work that any thread can do. It needs nothing of the site but what comes with it.
import { chmodSync, constants, copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Markdown } from "../markdown/markdown.js";
import type { MarkdownSettings } from "../site/settings.js";

export type Task =
  | { readonly kind: "markdown"; readonly settings: MarkdownSettings; readonly texts: readonly string[] }
  | {
      readonly kind: "write";
      /** Each file's path, with the length of its bytes or the path to copy it from. */
      readonly files: readonly (readonly [path: string, content: number | string])[];
      readonly bytes: Uint8Array;
    };

let engine: { key: string; markdown: Markdown } | undefined;

/** A body that fails gives `null`: the main thread renders it again, and reports it like any other fault. */
function renderAll(texts: readonly string[], settings: MarkdownSettings): (string | null)[] {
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
}

export function runTask(task: Task): (string | null)[] {
  if (task.kind === "markdown") return renderAll(task.texts, task.settings);
  let offset = 0;
  let made = "";
  for (const [path, content] of task.files) {
    const folder = dirname(path);
    if (folder !== made) mkdirSync(folder, { recursive: true });
    made = folder;
    if (typeof content === "string") {
      copyFileSync(content, path, constants.COPYFILE_FICLONE);
      // The output follows from bytes alone, and a web server must be able to read it.
      chmodSync(path, 0o644);
    } else {
      writeFileSync(path, task.bytes.subarray(offset, offset + content));
      offset += content;
    }
  }
  return [];
}
