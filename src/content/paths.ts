import { relative, sep } from "node:path";

/** A path as messages, globs and the cache have it: with forward slashes, on Windows too. */
export const withSlashes = (path: string): string => (sep === "/" ? path : path.replaceAll(sep, "/"));

export const pathFrom = (folder: string, path: string): string => withSlashes(relative(folder, path));

/** What two names share if they are one file on macOS or Windows. */
export const foldName = (path: string): string => path.toLowerCase().normalize("NFC");
