// `"../src/a.rs" | include`: a file's text, or some of its lines.
import { posix } from "node:path";
import { checkSize, decode } from "../content/decode.js";
import { isAbsent } from "../mustache/compare.js";
import { asText } from "../mustache/filter-operands.js";
import { didYouMean } from "../mustache/nearest.js";
import type { Context } from "../render/context.js";
import type { Feature } from "../render/feature.js";
import { besideNearestPage } from "../render/nearest-page.js";

/** mdBook's marks, and those that editors fold by. */
const MARK = /\bANCHOR(_END)?:\s*([\w.-]*\w)|(?:^|[\s/*#;<!-])#\s?(end)?region\b[ \t]*([\w.-]*\w)?/;

function linesOf(lines: readonly string[], part: string, path: string): readonly string[] | undefined {
  const [, from, dash, to] = /^(\d*)\s*(-?)\s*(\d*)$/.exec(part) ?? [];
  if (!from && !to) return undefined;
  const first = Number(from || 1);
  const last = dash ? Number(to || lines.length) : first;
  if (first < 1 || first > last || first > lines.length)
    throw new Error(`${path} has ${lines.length} lines, counted from 1, and so no lines ${part}`);
  return lines.slice(first - 1, last);
}

/** The lines between a region's marks, without the marks of regions inside it. */
function regionOf(lines: readonly string[], name: string, path: string): string[] {
  const open: (string | undefined)[] = [];
  const names = new Set<string>();
  const kept = lines.filter((line) => {
    const mark = MARK.exec(line);
    if (!mark) return open.includes(name);
    const its = mark[2] ?? mark[4];
    if (!mark[1] && !mark[3]) open.push(its);
    else if (its === undefined || open.includes(its)) open.splice(its === undefined ? -1 : open.lastIndexOf(its), 1);
    if (its !== undefined && open.includes(its)) names.add(its);
    return false;
  });
  if (names.has(name)) return kept;
  throw new Error(
    `${path} has no region "${name}"; ${didYouMean(name, [...names]) ?? `mark one with "ANCHOR: ${name}" and "ANCHOR_END: ${name}"`}`,
  );
}

function textAt(written: string, context: Context): { path: string; text: string } {
  const slashed = written.replaceAll("\\", "/");
  const path = posix.normalize(
    slashed.startsWith("/")
      ? `.${slashed}`
      : `${context.settings.folders.content}/${besideNearestPage(slashed, context)}`,
  );
  const name = path.replace(/^(?:\.\.\/)+/, "");
  if (/(?:^|\/)\./.test(name)) throw new Error(`${path} is a hidden file, and those are never included`);
  const file = context.file(path);
  if (!file) throw new Error(name === path ? `there is no file ${path}` : `${path} is outside the site`);
  checkSize(file.size, path);
  return { path, text: decode(file.bytes(), path) };
}

export const include: Feature = {
  filters: (context) => ({
    include(written, ...args) {
      if (args.length > 1) throw new Error('it takes lines or a region, as in include: "3-9" or include: "setup"');
      if (isAbsent(written)) return null;
      const { path, text } = textAt(asText(written), context);
      // In a fence, the tag's own line already ends the last one.
      if (args.length === 0) return context.jobs.job.target === "markdown" ? text.replace(/\n$/, "") : text;
      const lines = text.replace(/\n$/, "").split("\n");
      const part = asText(args[0]).trim();
      return (linesOf(lines, part, path) ?? regionOf(lines, part, path)).join("\n");
    },
  }),
};
