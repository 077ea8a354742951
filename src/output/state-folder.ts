// Where a site's cache, its record of written files and its staging are kept.
import { existsSync, lstatSync, mkdirSync, mkdtempSync, rmdirSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, isAbsolute, join } from "node:path";
import { digest } from "../content/digest.js";
import { ownFolder } from "../store/checked-files.js";
import { patiently } from "../store/patience.js";
import { STATE_FOLDER } from "./out-path.js";

/** A folder that is missing and cannot be made gives ENOENT. */
const READ_ONLY = ["EACCES", "EPERM", "EROFS", "ENOENT", "ENOTDIR"];

/** `undefined` if the folder cannot be written. Only trying tells, on Windows and on network disks. */
function ifWritable(make: () => string): string | undefined {
  try {
    const folder = make();
    const probe = mkdtempSync(join(folder, "probe-"));
    patiently(() => rmdirSync(probe));
    return folder;
  } catch (thrown) {
    if (READ_ONLY.includes((thrown as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw thrown;
  }
}

function cacheHome(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === "win32") return LOCALAPPDATA || join(homedir(), "AppData", "Local");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

/** Others can write in the temporary folder, so one that is there already serves only if it is this user's alone. */
function temporaryHome(): string {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `msite-${user ?? "cache"}`);
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = lstatSync(folder);
  return user === undefined || (uid === user && (mode & 0o077) === 0) ? folder : mkdtempSync(`${folder}-`);
}

/**
 * A folder for a site's state outside the site: in the user's cache folder, or the temporary one for a user who has none.
 * `root` is a real path.
 */
export function outsideStateFolder(root: string, name: string): string {
  const label = basename(root).replace(/\W+/g, "-").slice(0, 40);
  const under = (home: string): string => {
    const folder = join(home, `${label}-${digest(root)}`, name);
    // It holds drafts.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return folder;
  };
  return ifWritable(() => under(join(cacheHome(), "msite"))) ?? under(temporaryHome());
}

function insideStateFolder(root: string, name: string): string {
  const top = ownFolder(join(root, STATE_FOLDER));
  if (!existsSync(join(top, ".gitignore"))) {
    try {
      writeFileSync(join(top, ".gitignore"), "*\n", { flag: "wx" });
    } catch {
      // Another build was quicker, or the next write meets the same fault.
    }
  }
  return ownFolder(join(top, name));
}

/** A folder under the site's .msite/, or outside the site where that is read-only. */
export const stateFolder = (root: string, name: string): string =>
  ifWritable(() => insideStateFolder(root, name)) ?? outsideStateFolder(root, name);
