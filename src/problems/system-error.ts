import { SiteError } from "./problem.js";

const PERMISSION = ["permission is denied", "check who owns it, and its permissions"] as const;
const EXPLANATIONS: Readonly<Record<string, readonly [string, string]>> = {
  EACCES: PERMISSION,
  EPERM:
    process.platform === "win32"
      ? ["another program has it open, or permission is denied", "close that program, or check the permissions"]
      : PERMISSION,
  EBUSY: ["another program has it open", "close that program, then try again"],
  EROFS: ["the file system is read-only", "write somewhere else, as with --out"],
  ENOSPC: ["the disk is full", "free some space, then try again"],
  EDQUOT: ["the disk quota is used up", "free some space, then try again"],
  EFBIG: ["the file would be larger than the system allows", "raise the limit on file size"],
  ENOENT: ["there is no such file or folder", "check the path"],
  EISDIR: ["it is a folder", "name a file"],
  ENOTDIR: ["a file stands where a folder is needed", "move that file away"],
  EEXIST: ["a file stands where a folder is needed", "move that file away"],
  ENAMETOOLONG: ["the name is too long", "shorten it"],
};

export const isSystemError = (thrown: unknown): thrown is NodeJS.ErrnoException =>
  thrown instanceof Error && "syscall" in thrown;

/** An error of the operating system in a user's words. Anything else comes back as it is. */
export function explainSystemError(thrown: unknown, action: string, file: string): unknown {
  if (!isSystemError(thrown)) return thrown;
  const [reason, hint] = EXPLANATIONS[thrown.code ?? ""] ?? [thrown.message];
  return new SiteError("file-system", { file }, `cannot ${action}: ${reason}`, hint);
}
