import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { folder, ROOT } from "./site.js";

/** Runs a copy of msite that was installed without its optional packages. It gives a function like a folder's `run`. */
export function withoutOptionalPackages() {
  const copy = folder();
  const { files, dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const part of ["package.json", ...files.filter((one) => !/^!|^docs|^starter/.test(one))])
    cpSync(join(ROOT, part), copy.path(part), { recursive: true });
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(copy.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), copy.path(`node_modules/${name}`), "junction");
  }
  const env = { ...process.env, NODE_PATH: "" };
  return (here, args) =>
    spawnSync(process.execPath, [copy.path("bin/msite.js"), ...args], { cwd: here.root, env, encoding: "utf8" });
}
