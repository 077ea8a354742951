// Gives a heading its old id in so many words, but only where msite would choose another.
import { headingText } from "../../html/outline.js";
import { mapLines } from "./fences.js";
import { hasMark } from "./marks.js";

export interface AnchorRules {
  /** The id for what stands between a heading's tags. */
  idOf(html: string): string;
  /** The id of a repeat, where that is not `id-1`. */
  repeat?(id: string, count: number): string;
}

/** A heading's text once `--` and `---` outside code have become dashes. */
export const textWithDashes = (html: string): string =>
  headingText(html.replace(/<code[\s\S]*?<\/code>|<[^>]*>|(---?)/g, (whole, dashes) => (dashes ? "–" : whole)));

const HASHES = /^([ \t>]*(?:(?:[-+*:]|\d+[.)])[ \t]+)*#{1,6}[ \t]+)(?=\S)/;
const UNDERLINE = /^[ \t>]*(?:=+|-+)[ \t]*$/;
const ATTRIBUTES = /[ \t]*\{:?[ \t]*((?:[#.]|[\w-]+=)[^{}]*)\}[ \t]*$/;
const OWN_ID = /\{:?(?:[^{}]*\s)?(?:#|id=["']?)([^\s{}"']+)[^{}]*\}[ \t#]*$/;
const PROBED = /<h([1-6])((?: [^>]*)?)>((?:(?!<\/h\1>)[\s\S])*?)<!--line (\d+)-->([\s\S]*?)<\/h\1>/g;

interface Heading {
  readonly line: number;
  readonly html: string;
  /** The id that msite gives it. */
  readonly id: string | undefined;
}

/** Only the parser knows which lines are headings: each that may be is numbered, and looked for in the HTML. */
function headingsIn(lines: readonly string[], render: (markdown: string) => string): Heading[] {
  const probed = mapLines(lines.join("\n"), (line, at, isFenced) => {
    const probe = `<!--line ${at}-->`;
    if (isFenced || line.trim() === "") return line;
    if (HASHES.test(line)) return line.replace(HASHES, `$1${probe}`);
    const isUnderlined = UNDERLINE.test(lines[at + 1] ?? "") && !UNDERLINE.test(line);
    return isUnderlined ? line.replace(/(?:[ \t]*\{[^{}]*\})?[ \t]*$/, `${probe}$&`) : line;
  });
  return Array.from(render(probed.join("\n")).matchAll(PROBED), ([, , attributes = "", before, line, after]) => ({
    line: Number(line),
    html: `${before}${after}`,
    id: / id="([^"]*)"/.exec(attributes)?.[1],
  }));
}

/** The id that a heading's author wrote on its line, or on a line of attributes beside it. */
function ownId(lines: readonly string[], at: number): string | undefined {
  const below = at + (HASHES.test(lines[at] as string) ? 1 : 2);
  const beside = [lines[at - 1], lines[below]].filter((line) => line && /^\s*\{[^{}]*\}\s*$/.test(line));
  return [lines[at], ...beside].map((line) => OWN_ID.exec(line ?? "")?.[1]).find(Boolean);
}

function withId(line: string, id: string): string {
  const [written, others] = ATTRIBUTES.exec(line) ?? [];
  const text = line.slice(0, line.length - (written?.length ?? 0)).replace(/[ \t]+#+[ \t]*$/, "");
  return `${text.trimEnd()} {#${id}${others ? ` ${others.trim()}` : ""}}`;
}

export function keepAnchors(body: string, rules: AnchorRules, render: (markdown: string) => string): string {
  const lines = body.split("\n");
  let headings = headingsIn(lines, render);
  const taken = new Set<string>();
  const wanted = new Map<number, string>();
  for (const { line, html } of headings) {
    const own = ownId(lines, line);
    const first = own ?? rules.idOf(html);
    let id = first;
    for (let count = 1; !own && taken.has(id); count++) id = rules.repeat?.(first, count) ?? `${first}-${count}`;
    taken.add(id);
    if (!own && id !== "") wanted.set(line, id);
  }
  // One heading's own id can change how msite numbers the repeats after it.
  for (;;) {
    const wrong = headings.filter(
      ({ line, id }) =>
        wanted.has(line) && (wanted.get(line) !== id || hasMark(lines[line] as string, ({ isPartial }) => isPartial)),
    );
    if (wrong.length === 0) return lines.join("\n");
    for (const { line } of wrong) {
      lines[line] = withId(lines[line] as string, wanted.get(line) as string);
      wanted.delete(line);
    }
    headings = headingsIn(lines, render);
  }
}
