import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../content/digest.js";
import { require } from "../content/lazy.js";
import type { Settings } from "../site/settings.js";
import { sourceDigest, VERSION } from "../store/version.js";

/** The packages whose next version could read or render the same file differently. */
const SHAPING = ["marked", "prismjs", "js-yaml", "smol-toml", "papaparse", "entities", "github-slugger"];

// Not every package exports its package.json, so it is looked for where Node would look.
function versionOf(name: string): string {
  const file = require.resolve
    .paths(name)
    ?.map((folder) => join(folder, name, "package.json"))
    .find(existsSync);
  return file ? JSON.parse(readFileSync(file, "utf8")).version : "";
}

let tools: string | undefined;

/** Names all that any page may depend on without reading it. What was remembered in another epoch is discarded. */
export function epochOf({ markdown, locale, folders }: Settings, codeDigest: string): string {
  tools ??= [VERSION, sourceDigest(), ...SHAPING.map(versionOf), process.versions.icu, process.versions.tz].join();
  return digest(
    JSON.stringify([
      tools,
      markdown,
      locale,
      folders.content,
      folders.layouts,
      folders.partials,
      folders.data,
      codeDigest,
    ]),
  );
}
