import { setFlagsFromString } from "node:v8";

/**
 * A short build is over before eager optimising has paid for itself, and V8 would let garbage grow to thrice what is alive.
 * By Node's version, since V8 complains of a flag that it lacks. Node 24 and 26 gain no time by these.
 */
const FLAGS: Readonly<Record<number, string>> = {
  20: "--no-turbo-inlining --heap-growing-percent=40 --interrupt-budget=600000",
  22: "--no-turbo-inlining --heap-growing-percent=40",
};

/** With the flags, a build of 40,000 posts would take half as long again. */
const MANY_FILES = 5000;

/** V8's flags are the whole process's, so this is only for one that has no other threads yet, and no other job. */
export function tuneV8(files: number): void {
  const flags = FLAGS[Number.parseInt(process.versions.node, 10)];
  if (flags && files < MANY_FILES) setFlagsFromString(flags);
}
