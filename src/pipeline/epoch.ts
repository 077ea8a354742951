import { digest } from "../content/digest.js";
import type { Settings } from "../site/settings.js";
import { sourceDigest, VERSION, versionOf } from "../store/version.js";

/** The packages whose next version could read or render the same file differently. */
const SHAPING = ["marked", "prismjs", "js-yaml", "smol-toml", "papaparse", "entities", "github-slugger"];

let tools: string | undefined;

/** Names this msite with its libraries. What another one stored is discarded. */
export function toolsVersion(): string {
  const { icu, tz } = process.versions;
  tools ??= digest([VERSION, sourceDigest(), ...SHAPING.map(versionOf), icu, tz].join());
  return tools;
}

/** Names all that any step may depend on without reading it. The graph of another epoch is discarded. */
export function epochOf(
  { file, markdown, locale, use, themes, folders: { out: _, ...folders } }: Settings,
  code: string,
): string {
  const layers = themes.map(({ folder }) => folder);
  return digest(JSON.stringify([toolsVersion(), file, markdown, locale, use.values, folders, layers, code]));
}
