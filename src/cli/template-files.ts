// How `render`, `compile` and `inspect` read templates and write results.
import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { decodeKeepingLineEnds, readBytes } from "../content/decode.js";
import { splitFrontMatter, startsWithFrontMatter } from "../content/front-matter.js";
import type { Values } from "../content/values.js";
import { openTemplate } from "../mustache-node/files.js";
import { attempt, SiteError } from "../problems/problem.js";
import { explainSystemError } from "../problems/system-error.js";
import { patiently } from "../store/patience.js";
import type { Arguments, Command } from "./command.js";

export const PARTIALS_FLAG = {
  partials: { value: "DIR", help: "where to look for a partial that is not beside the file that names it" },
} satisfies Command["flags"];

export const RENDERING_FLAGS = {
  ...PARTIALS_FLAG,
  strict: { help: "make an error of a missing value or partial, and of a map printed as text" },
  "no-escape": { help: "do not escape for HTML" },
} satisfies Command["flags"];

/**
 * Opens a template named on the command line. Unless its front matter `isTheData`, a block at its top counts
 * only if it is valid and holds no tags: it may as well be the start of the YAML that the template prints.
 */
export function open(
  file: string,
  args: Arguments,
  isTheData = false,
): ReturnType<typeof openTemplate> & { frontMatter: Values } {
  const partials = args.text("partials");
  if (partials !== undefined && !existsSync(partials))
    throw new SiteError("file-system", { file: partials }, "there is no such folder", "check --partials");
  let frontMatter: Values = {};
  const opened = openTemplate(
    file,
    { partials, strict: args.has("strict"), escape: args.has("no-escape") ? false : undefined },
    (path) => {
      const text = decodeKeepingLineEnds(readBytes(path, path), path);
      if (path !== file || !startsWithFrontMatter(text)) return { text };
      const split = isTheData ? splitFrontMatter(text, path) : attempt([], () => splitFrontMatter(text, path));
      if (!split || (!isTheData && text.slice(0, split.bodyOffset).includes("{{"))) return { text };
      frontMatter = split.frontMatter ?? {};
      return { text: text.slice(split.bodyOffset), firstLine: split.bodyLine };
    },
  );
  return { ...opened, frontMatter };
}

/** Writes to a file, whole or not at all, or else to stdout. */
export async function writeOut(file: string | undefined, pieces: Iterable<string>): Promise<void> {
  if (file === undefined || file === "-") {
    for (const piece of pieces)
      if (!process.stdout.write(piece)) await new Promise((drained) => process.stdout.once("drain", drained));
    return;
  }
  const existing = existsSync(file) ? statSync(file) : undefined;
  const target = existing?.isFile() ? realpathSync(file) : file;
  // A device or a pipe cannot be replaced by another file.
  const partial = existing && !existing.isFile() ? file : `${target}.${randomUUID()}.tmp`;
  try {
    mkdirSync(dirname(target), { recursive: true });
    await pipeline(Readable.from(pieces), createWriteStream(partial, { mode: existing?.mode }));
    if (partial !== file) patiently(() => renameSync(partial, target));
  } catch (thrown) {
    if (partial !== file && existsSync(partial)) rmSync(partial);
    throw explainSystemError(thrown, "write it", file);
  }
}
