// Runs a file of lib/joined/ from V8's code cache, which spares a start most of its parsing and compiling.
// The cache is kept beside the file, and so is as much to be trusted. Where that folder is read-only, there is none.
// This is CommonJS, since Node takes a while to start its loader of ES modules.
import crypto = require("node:crypto");
import fs = require("node:fs");
import path = require("node:path");
import v8 = require("node:v8");
import vm = require("node:vm");

const NAMES = ["build", "thread"] as const;
type Name = (typeof NAMES)[number];

const FOLDER = path.join(__dirname, "../joined");
const SEAL_BYTES = 20;

const fileOf = (name: Name): string => path.join(FOLDER, `${name}.cjs`);

/** The tag stands for V8's version and flags. */
const cacheOf = (name: Name): string => path.join(FOLDER, `${name}-${process.arch}-${v8.cachedDataVersionTag()}.cache`);

/** V8 checks only the length of the source, and may crash on damaged data. */
const sealOf = (source: Buffer, data: Buffer): Buffer => crypto.createHash("sha1").update(source).update(data).digest();

const compile = (name: Name, source: Buffer, cachedData?: Buffer): vm.Script =>
  new vm.Script(`(function (exports, require, __filename, importModule) {${source.toString("latin1")}\n})`, {
    filename: fileOf(name),
    cachedData,
  });

function readCache(name: Name, source: Buffer): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(cacheOf(name));
    const data = bytes.subarray(SEAL_BYTES);
    return sealOf(source, data).equals(bytes.subarray(0, SEAL_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** With every function compiled, so that it serves any site. */
function writeCache(name: Name): void {
  const source = fs.readFileSync(fileOf(name));
  v8.setFlagsFromString("--no-lazy");
  const script = compile(name, source);
  v8.setFlagsFromString("--lazy");
  const data = script.createCachedData();
  fs.writeFileSync(cacheOf(name), Buffer.concat([sealOf(source, data), data]));
}

function writeCaches(): void {
  try {
    // Only trying tells whether a folder can be written, and compiling everything takes time.
    fs.writeFileSync(cacheOf("build"), "");
    for (const name of NAMES) writeCache(name);
  } catch {
    // Every start then compiles what it runs.
  }
}

/** Gives the file's exports. */
function load(name: Name): object {
  const source = fs.readFileSync(fileOf(name));
  const cache = readCache(name, source);
  // V8's flags are the whole process's, so they are changed only before it has other threads.
  if (!cache && name === "build") writeCaches();
  const exported = {};
  const run = compile(name, source, cache).runInThisContext();
  run(exported, require, fileOf(name), (specifier: string) => import(specifier));
  return exported;
}

export = { load, writeCaches };
