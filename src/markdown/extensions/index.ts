import type { MarkdownKey, MarkdownKeys } from "../../site/markdown-keys.js";
import type { Syntax } from "../syntax.js";
import { attributes } from "./attributes.js";
import { callouts } from "./callouts.js";
import { cjk } from "./cjk.js";
import { code } from "./code.js";
import { definitions } from "./definitions.js";
import { emoji } from "./emoji.js";
import { footnotes } from "./footnotes.js";
import { mark } from "./mark.js";
import { math } from "./math.js";
import { tabs } from "./tabs.js";
import { wikilinks } from "./wikilinks.js";

/** Where two could read the same text, the later one is asked first. */
const BY_KEY: Readonly<Record<MarkdownKey, Syntax>> = {
  cjk,
  emoji,
  mark,
  code,
  math,
  wikilinks,
  definitions,
  attributes,
  callouts,
  tabs,
};

/** Whether some key could change how a text reads. */
export const hasExtendedMark = (text: string): boolean => Object.values(BY_KEY).some(({ mark }) => mark.test(text));

/** What a site's Markdown has beyond marked's own. */
export function syntaxesOf(settings: MarkdownKeys): Syntax[] {
  const keys = Object.keys(BY_KEY) as MarkdownKey[];
  return [footnotes, ...keys.filter((key) => settings[key]).map((key) => BY_KEY[key])];
}
