// Removes the declarations that no entry of the package leads to. There are hundreds, and each takes a block of the disk.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

export function keepPublicTypes(root, exports) {
  const kept = new Set(Object.values(exports).flatMap(({ types }) => (types ? join(root, types) : [])));
  for (const file of kept)
    for (const [, path, kind] of readFileSync(file, "utf8").matchAll(/(?:from |import\(?\s*)"(\.[^"]*)\.(c?)js"/g))
      kept.add(join(file, "..", `${path}.d.${kind}ts`));
  for (const path of readdirSync(join(root, "lib"), { recursive: true }).map((name) => join(root, "lib", name)))
    if (/\.d\.c?ts$/.test(path) && !kept.has(path)) rmSync(path);
}
