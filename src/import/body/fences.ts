import { rangeFinder } from "../../mustache/scan.js";
import { escapeHtml } from "../../mustache/values.js";
import { codeIn, hasMark, isFence } from "./marks.js";

/** What stands on a line before `offset`. */
export const lineBefore = (text: string, offset: number): string =>
  text.slice(offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1, offset);

const marksAround = (code: string, least: number): string =>
  "`".repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

/** A fence whose first line is already indented by `indent`. */
export function fence(code: string, info: string, indent = ""): string {
  const lines = code.replace(/^\s*\n|\s+$/g, "").split("\n");
  const isIndented = lines.every((line) => line.startsWith(indent) || line.trim() === "");
  const marks = marksAround(code, 3);
  const inside = lines.map((line) => (isIndented || line === "" ? line : indent + line));
  return [marks + info, ...inside, indent + marks].join("\n");
}

/** Takes the place of a highlighting tag that stood from `start` to `end` of a body. */
export function highlighted(
  code: string,
  info: string,
  { body, file }: { readonly body: string; readonly file: string },
  start: number,
  end: number,
): string {
  if (/\.html?$/i.test(file))
    return `<pre><code class="language-${escapeHtml(info.split(" ")[0] ?? "")}">${escapeHtml(code.replace(/^\s*\n|\s+$/g, ""))}</code></pre>`;
  const before = lineBefore(body, start);
  const startsLine = before.trim() === "";
  if (!startsLine && !code.includes("\n")) return marksAround(code, 1) + code.trim() + marksAround(code, 1);
  // Straight under a line of HTML, a fence would be part of that HTML.
  const isUnderHtml = />\s*$/.test(lineBefore(body, Math.max(0, start - before.length - 1)));
  const above = !startsLine ? "\n\n" : isUnderHtml ? `\n${before}` : "";
  return (
    above + fence(code, info, startsLine ? before : "") + (/^[ \t]*\S/.test(body.slice(end, end + 80)) ? "\n" : "")
  );
}

/** Maps the lines of a Markdown text, telling of each whether it is part of a fence. */
export function mapLines(markdown: string, map: (line: string, at: number, isFenced: boolean) => string): string[] {
  const fenceAt = rangeFinder(codeIn(markdown).filter((range) => isFence(markdown.slice(...range))));
  let end = -1;
  return markdown.split("\n").map((line, at) => {
    end += line.length + 1;
    return map(line, at, line !== "" && fenceAt(end - 1) !== undefined);
  });
}

const INDENTED = /^[ >]*(?: {4}|\t)\s*\S/;

/** In a body that uses a partial, indentation makes no code, and in any template it shields no braces. So such code gets a fence. */
export function fenceIndentedCode(body: string, render: (markdown: string) => string): string {
  const hasPartials = hasMark(body, ({ isPartial }) => isPartial);
  const lines = body.split("\n");
  if (!hasMark(body) || !lines.some((line) => INDENTED.test(line))) return body;
  // Only the parser knows which indented lines are code: each is numbered, and looked for in the HTML.
  const probe = (line: string, at: number, isCode: boolean): string =>
    INDENTED.test(line) && !isCode && !/^\s*(?:!!!|\?\?\?|===|:::)/.test(line) ? `${line}\ufffa${at}` : line;
  const html = render(mapLines(body, probe).join("\n"));
  const blocks = [...html.matchAll(/<pre><code>([^<]*)<\/code>/g)].reverse();
  for (const [, code = ""] of blocks) {
    const shown = code.trimEnd().split("\n");
    const probed = shown.findIndex((line) => line.includes("\ufffa"));
    const first = Number(shown[probed]?.split("\ufffa")[1]) - probed;
    const source = lines
      .slice(first, first + shown.length)
      .map((line) => line.replace(/^\t+/, (tabs) => "    ".repeat(tabs.length)));
    const text = source.join("\n");
    if (probed < 0) continue;
    if (hasMark(text, ({ isPartial }) => isPartial) || !(hasPartials || /\{[{%]/.test(text))) continue;
    const lead = (line = ""): number => /^[ >]*/.exec(line.replaceAll("&gt;", ">"))?.[0].length ?? 0;
    const prefix = source[0]?.slice(0, Math.max(0, lead(source[0]) - lead(shown[0]) - 4)) ?? "";
    const marks = prefix + marksAround(text, 3);
    lines.splice(
      first,
      source.length,
      marks,
      ...source.map((line) => (prefix + line.slice(prefix.length + 4)).trimEnd()),
      marks,
    );
  }
  return lines.join("\n");
}
