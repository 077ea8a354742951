// Where an asset is written. Its name follows from its bytes, so a browser may keep it for ever.
import { posix } from "node:path";
import type { Context } from "../../render/context.js";
import type { FileKind } from "../../render/feature.js";
import type { SourceFile } from "../../render/inputs.js";
import { encodePath } from "../../site/urls.js";

const HASH_LENGTH = 10;

/** Emits the output of a kind whose key is `path`, and gives its URL without the base path. */
export function publish(
  kind: FileKind,
  path: string,
  { file, digest, extension }: { file: string; digest: string; extension?: string | undefined },
  context: Context,
): string {
  const inFolder = posix.relative(`/${context.settings.folders.assets}`, `/${path}`);
  // A font from a package would otherwise be published under node_modules/, which some hosts leave out.
  const { dir, name, ext } = posix.parse(inFolder.startsWith("../") ? posix.basename(path) : inFolder);
  const hash = Buffer.from(digest, "base64url").toString("hex").slice(0, HASH_LENGTH);
  const written = posix.join("assets", dir, `${name}-${hash}${extension ?? ext}`).normalize("NFC");
  context.emit({ path: written, kind: kind.name, key: path, file });
  return `/${encodePath(written)}`;
}

export const copiedAsset: FileKind = {
  name: "copied asset",
  compute: (path, context) => context.file(path) as SourceFile,
  explain: ({ file }) => `is a copy of ${file}, named by its content`,
};
