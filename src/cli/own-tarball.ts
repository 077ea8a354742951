// msite is not in a registry, and the copy that is running may be in npx's cache, which does not last. So a new
// site gets this very msite as a tarball of its own, which also works on another machine and in CI.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { PACKAGE_ROOT } from "../store/version.js";

const BLOCK = 512;
const PARTS = ["bin", "lib", "assets", "docs", "starter", "starter-docs", "themes", "README.md", "LICENSE"];

/** The files of the package under `path`, without what building leaves there. */
export function packageFiles(path: string): string[] {
  const full = join(PACKAGE_ROOT, path);
  if (!existsSync(full) || /^starter(?:-docs)?\/(?:dist|\.msite|node_modules)$|^lib\/.*\.cache$/.test(path)) return [];
  return statSync(full).isDirectory()
    ? readdirSync(full)
        .sort()
        .flatMap((name) => packageFiles(`${path}/${name}`))
    : [path];
}

/** One file in the POSIX ustar format. */
function entry(path: string, content: Buffer): Buffer[] {
  const header = Buffer.alloc(BLOCK);
  const octal = (number: number, offset: number, length: number): number =>
    header.write(number.toString(8).padStart(length - 1, "0"), offset);
  header.write(path, 0, 100);
  octal(path.startsWith("bin/") ? 0o755 : 0o644, 100, 8);
  octal(0, 108, 8);
  octal(0, 116, 8);
  octal(content.length, 124, 12);
  octal(0, 136, 12);
  header.write(`${" ".repeat(8)}0`, 148);
  header.write("ustar\x0000", 257);
  header.write("package", 345);
  octal(
    header.reduce((sum, byte) => sum + byte, 0),
    148,
    7,
  );
  header[154] = 0;
  return [header, content, Buffer.alloc(-content.length & (BLOCK - 1))];
}

export function ownTarball(): Buffer {
  const {
    scripts: _,
    devDependencies: __,
    ...manifest
  } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  const files = PARTS.flatMap(packageFiles).flatMap((path) => entry(path, readFileSync(join(PACKAGE_ROOT, path))));
  return gzipSync(
    Buffer.concat([
      ...entry("package.json", Buffer.from(JSON.stringify(manifest, null, 2))),
      ...files,
      Buffer.alloc(2 * BLOCK),
    ]),
  );
}
