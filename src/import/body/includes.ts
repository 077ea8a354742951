// Another file's text in a body, as mdBook's {{#include}} and MkDocs's snippets give it.
import { rangeFinder } from "../../mustache/scan.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { codeIn, mark, quoted } from "./marks.js";
import { type Partials, startsInsideLine } from "./partials.js";

/** A part of a file: its lines, and the argument by which the `include` filter takes the same ones. */
export interface Part {
  readonly lines: readonly string[];
  readonly argument?: string;
}

export interface Inclusion {
  readonly file: string;
  /** `undefined` where the file has no such part. */
  select(lines: readonly string[]): Part | undefined;
  /** Where the old tag stands in the body, and its text. */
  readonly offset: number;
  readonly written: string;
  /** Whether it is code even though it stands outside a fence. */
  readonly isCode?: boolean;
}

/** Lines counted from 1, with both ends. */
export function linesBetween(lines: readonly string[], from: number, to: number): Part | undefined {
  const [first, last] = [Math.max(1, from), Math.min(to, lines.length)];
  return first > last ? undefined : { lines: lines.slice(first - 1, last), argument: `${first}-${last}` };
}

/**
 * Gives what takes an inclusion's place in `text`. Code stays in its file, and a whole file of Markdown becomes a partial.
 * `source` is that of the page, where `text` is a page's, and `convert` converts an included text.
 */
export function includer(
  old: OldFolder,
  partials: Partials,
  text: OldText,
  source: string | undefined,
  convert: (included: OldText) => string,
): (inclusion: Inclusion) => string {
  let codeAt: ReturnType<typeof rangeFinder> | undefined;
  return ({ file, select, offset, written, isCode }) => {
    const isHidden = /(?:^|\/)\.(?!\.\/)/.test(file);
    const whole = isHidden ? undefined : old.text(file);
    const part = whole === undefined ? undefined : select(whole.replace(/\n$/, "").split("\n"));
    if (!part) {
      const message =
        "what this includes is missing, is a dotfile or lies outside the repository, so the tag stays as text";
      text.note(message, offset, written);
      return written;
    }
    const plain = part.lines.join("\n");
    codeAt ??= rangeFinder(codeIn(text.body));
    if (isCode || codeAt(offset)) {
      // A path in a partial would count from each page that uses it.
      if (source === undefined) return plain;
      const filter = part.argument === undefined ? "include" : `include: ${quoted(part.argument)}`;
      return mark({ plain, tag: `{{${quoted(partials.include(file, source))} | ${filter}}}` });
    }
    const included: OldText = {
      ...text,
      file,
      body: plain,
      note: (message, _, shown) => old.note(message, file, undefined, shown),
    };
    if (part.argument !== undefined) return source === undefined ? plain : convert(included);
    const call = { args: {}, written: [plain] as const, isInline: startsInsideLine(text.body, offset) };
    return partials.call(file.split("/").at(-1) as string, file, call, () => convert(included));
  };
}
