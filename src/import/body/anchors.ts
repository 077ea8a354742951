// Gives a heading its old id in so many words, but only where msite would choose another.
import { headingText } from "../../html/outline.js";
import { mapLines } from "./fences.js";
import { hasMark } from "./marks.js";

export interface AnchorRules {
  /** The id for what stands between a heading's tags. */
  idOf(html: string): string;
  /** The id of a repeat, where that is not `id-1`. */
  repeat?(id: string, count: number): string;
  /** Whether the terms of definitions had ids too. */
  readonly hasTerms?: boolean | undefined;
}

/** A heading's text once `--` and `---` outside code have become dashes. */
export const textWithDashes = (html: string): string =>
  headingText(html.replace(/<code[\s\S]*?<\/code>|<[^>]*>|(---?)/g, (whole, dashes) => (dashes ? "–" : whole)));

const HASHES = /^([ \t>]*(?:(?:[-+*:]|\d+[.)])[ \t]+)*#{1,6}[ \t]+)(?=\S)/;
const UNDERLINE = /^[ \t>]*(?:=+|-+)[ \t]*$/;
const ATTRIBUTES = /[ \t]*\{:?[ \t]*((?:[#.]|[\w-]+=)[^{}]*)\}[ \t]*$/;
const OWN_ID = /\{:?(?:[^{}]*\s)?(?:#|id=["']?)([^\s{}"']+)[^{}]*\}[ \t#]*$/;
const PROBED = /<(h[1-6]|dt)((?: [^>]*)?)>((?:(?!<\/\1>)[\s\S])*?)<!--line (\d+)-->([\s\S]*?)<\/\1>/g;

type Render = (markdown: string) => string;

interface Heading {
  readonly line: number;
  readonly html: string;
  readonly isTerm: boolean;
  /** The id that msite gives it. */
  readonly id: string | undefined;
}

/** Only the parser knows which lines are headings: each that may be is numbered, and looked for in the HTML. */
function headingsIn(lines: readonly string[], render: Render): Heading[] {
  const probed = mapLines(lines.join("\n"), (line, at, isFenced) => {
    const probe = `<!--line ${at}-->`;
    if (isFenced || line.trim() === "") return line;
    if (HASHES.test(line)) return line.replace(HASHES, `$1${probe}`);
    const isUnderlined = UNDERLINE.test(lines[at + 1] ?? "") && !UNDERLINE.test(line);
    const isTerm = /^\s*: /.test(lines[at + 1] || (lines[at + 2] ?? ""));
    return isUnderlined || isTerm ? line.replace(/(?:[ \t]*\{[^{}]*\})?[ \t]*$/, `${probe}$&`) : line;
  });
  return Array.from(render(probed.join("\n")).matchAll(PROBED), ([, name, attributes = "", before, line, after]) => ({
    line: Number(line),
    isTerm: name === "dt",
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

/** `renderAsOld` leaves an emoji's name as it is: the old generators made the id before the picture. */
export function keepAnchors(body: string, rules: AnchorRules, render: Render, renderAsOld: Render): string {
  const lines = body.split("\n");
  let headings = headingsIn(lines, render);
  const hasEmoji = headings.some(({ line }) => /:[\w+-]+:/.test(lines[line] as string));
  const taken = new Set<string>();
  const wanted = new Map<number, string>();
  for (const { line, html, isTerm } of hasEmoji ? headingsIn(lines, renderAsOld) : headings) {
    if (isTerm && !rules.hasTerms) continue;
    const own = ownId(lines, line);
    const first = own ?? rules.idOf(html);
    let id = first;
    for (let count = 1; !own && taken.has(id); count++) id = rules.repeat?.(first, count) ?? `${first}-${count}`;
    taken.add(id);
    // What a partial prints was part of the id, and will be again.
    if (!own && id !== "" && !hasMark(lines[line] as string, ({ isPartial }) => isPartial)) wanted.set(line, id);
  }
  // One heading's own id can change how msite numbers the repeats after it.
  for (;;) {
    const wrong = headings.filter(({ line, id }) => wanted.has(line) && wanted.get(line) !== id);
    if (wrong.length === 0) return lines.join("\n");
    for (const { line, isTerm } of wrong) {
      const [text, id] = [lines[line] as string, wanted.get(line) as string];
      lines[line] = isTerm ? `${text.trimEnd()} <a id="${id}"></a>` : withId(text, id);
      wanted.delete(line);
    }
    headings = headingsIn(lines, render);
  }
}
