import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

// Paths from `import.meta.url` lead up to lib/ first, so that they hold in a module that scripts/join.js has joined.

/** The folder that holds msite's own package.json. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const MANIFEST: {
  readonly version: string;
  readonly optionalDependencies: Readonly<Record<string, string>>;
  readonly peerDependencies: Readonly<Record<string, string>>;
} = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));

export const VERSION = MANIFEST.version;

/** The digest of the sources that this msite was compiled from, which tells two builds of one version apart. */
export function sourceDigest(): string {
  const file = join(PACKAGE_ROOT, "lib/digest.txt");
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

const versions = new Map<string, string>();

/** The version of an installed package; empty where it is missing. */
export function versionOf(name: string): string {
  // One that was missing may be installed while `dev` runs.
  if (!versions.get(name)) {
    // Not every package exports its package.json, so it is looked for where Node would look.
    const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
    const file = folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
    versions.set(name, file ? JSON.parse(readFileSync(file, "utf8")).version : "");
  }
  return versions.get(name) as string;
}
