import { lstatSync, type Stats } from "node:fs";

/** What says, without reading a file, that it has not changed. */
export const stampOf = ({ size, ino, mtimeMs, ctimeMs }: Stats): string =>
  `${size} ${ino} ${Math.round(mtimeMs * 1000)} ${Math.round(ctimeMs * 1000)}`;

/** A file changed within one tick of its clock could change again and keep its stamp. */
export function isSettled({ ctimeMs }: Stats, now: number): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 25;
  return Math.abs(now - ctimeMs) > tick;
}

/** What stands at a path, without following a link there. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
    throw thrown;
  }
}
