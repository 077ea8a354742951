// Compiles go/list.mustache and races it against html/template, as medians of five rounds. It needs `go` on the PATH.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const near = (path) => fileURLToPath(new URL(path, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "msite-bench-"));
const run = (program, ...args) => execFileSync(program, args, { cwd, stdio: "inherit" });
try {
  cpSync(near("go"), cwd, { recursive: true });
  run(process.execPath, near("../bin/msite.js"), "compile", "--lang", "go", "list.mustache", "-o", "list.go");
  run("go", "run", "main.go", "list.go");
} finally {
  rmSync(cwd, { recursive: true });
}
