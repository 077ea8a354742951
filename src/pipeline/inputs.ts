import { digest } from "../content/digest.js";
import type { Inputs, Model } from "../render/context.js";
import type { Settings } from "../site/settings.js";
import type { Loaded } from "../sources/sources.js";
import type { BuildCache } from "./build-cache.js";
import type { MarkdownAhead } from "./markdown-ahead.js";
import type { Stopwatch } from "./profile.js";

interface Parts {
  readonly settings: Settings;
  readonly model: Model;
  readonly loaded: Loaded;
  readonly memory: BuildCache;
  readonly prefetch: MarkdownAhead;
  readonly stopwatch: Stopwatch | undefined;
}

/** What one build hands to the renderer, in place of the disk. */
export function inputsFor({ settings, model, loaded, memory: { sources, pack }, prefetch, stopwatch }: Parts): Inputs {
  return {
    settings,
    model,
    templates: loaded.templates,
    digestOf: (file) => sources.digestOf(file),
    bodyOf: (document) => sources.bodyOf(document),
    prepared: (document) => prefetch.take(document),
    recall: (name) => pack?.get(name)?.toString(),
    keep: (html) => pack?.add(html) ?? digest(html),
    keepsBodies: pack !== undefined,
    measure: stopwatch && ((name, work) => stopwatch.measure(name, work)),
  };
}
