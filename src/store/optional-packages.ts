// The packages that an install may leave out, and that only some features need.
import { messageOf, SiteError, type Where } from "../problems/problem.js";
import { MANIFEST, versionOf } from "./version.js";

function unusable(name: string, work: string, where: Where, why: string): SiteError {
  const range = MANIFEST.optionalDependencies[name] ?? MANIFEST.peerDependencies[name] ?? "latest";
  // "^1.6.0" as "1", since Windows' shell would swallow the caret.
  const version = /0\.\d+|\d+/.exec(range)?.[0] ?? range;
  const hint = `run "npm install --include=optional ${name}@${version}" where msite is installed`;
  return new SiteError("missing-package", where, `${work} needs the package ${name}, which ${why}`, hint);
}

/** Fails unless the package is installed. `work` starts the message, as in "resizing a picture". */
export function needPackage(name: string, work: string, where: Where): void {
  if (versionOf(name) === "") throw unusable(name, work, where, "is not installed");
}

/** Loads it from msite's own place, so that a site's folder cannot supply code to run. */
export async function importOptional<Module>(name: string, work: string, where: Where): Promise<Module> {
  needPackage(name, work, where);
  try {
    return await import(name);
  } catch (thrown) {
    throw unusable(name, work, where, `cannot be loaded: ${messageOf(thrown).split("\n")[0]}`);
  }
}
