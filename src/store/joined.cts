// Runs the files of lib/joined/. That of `msite build` runs from V8's code cache, which spares a start most of its
// parsing and compiling. The cache is kept beside the file, and so is as much to be trusted. Where that folder is
// read-only, there is none. This is CommonJS, since Node takes a while to start its loader of ES modules.
import crypto = require("node:crypto");
import fs = require("node:fs");
import path = require("node:path");
import v8 = require("node:v8");
import vm = require("node:vm");

const BUILD = path.join(__dirname, "../joined/build.cjs");
const THREAD = path.join(__dirname, "../joined/thread.cjs");
const CACHE = path.join(__dirname, "../joined/build.cache");
const SEAL_BYTES = 20;

/**
 * V8 checks only its version, its flags and the length of the source. It crashes on damaged data, and on that of another
 * build of the same Node, as where Windows and Linux share a folder. So the seal names the very program.
 */
function sealOf(source: Buffer, data: Buffer): Buffer {
  const { size, mtimeMs } = fs.statSync(process.execPath);
  const program = [process.execPath, process.version, size, mtimeMs, v8.cachedDataVersionTag()].join();
  return crypto.createHash("sha1").update(program).update(source).update(data).digest();
}

const compile = (filename: string, source: Buffer, cachedData?: Buffer): vm.Script =>
  new vm.Script(`(function (exports, require, __filename, importModule) {${source.toString("latin1")}\n})`, {
    filename,
    cachedData,
  });

function readCache(source: Buffer): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(CACHE);
    const data = bytes.subarray(SEAL_BYTES);
    return sealOf(source, data).equals(bytes.subarray(0, SEAL_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** With every function compiled, so that it serves any site. */
function writeCache(source: Buffer = fs.readFileSync(BUILD)): void {
  try {
    // Only trying tells whether a folder can be written, and compiling everything takes time.
    fs.writeFileSync(CACHE, "");
    v8.setFlagsFromString("--no-lazy");
    const script = compile(BUILD, source);
    v8.setFlagsFromString("--lazy");
    const data = script.createCachedData();
    fs.writeFileSync(CACHE, Buffer.concat([sealOf(source, data), data]));
  } catch {
    // Every start then compiles what it runs.
  }
}

function exportsOf(file: string, source: Buffer, cache?: Buffer): object {
  const exported = {};
  compile(file, source, cache).runInThisContext()(exported, require, file, (specifier: string) => import(specifier));
  return exported;
}

/** Writing the cache sets a flag of V8, so this is only for a process that has no other threads yet. */
function loadBuild(): object {
  const source = fs.readFileSync(BUILD);
  const cache = readCache(source);
  if (!cache) writeCache(source);
  return exportsOf(BUILD, source, cache);
}

const loadThread = (): object => exportsOf(THREAD, fs.readFileSync(THREAD));

export = { loadBuild, loadThread, writeCache };
