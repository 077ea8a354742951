// Changes to marked's patterns. Overriding its tokenizer's methods instead would turn off its guards against slow input.
import type { Tokenizer } from "marked";

export type Rules = Tokenizer["rules"];

/** Punctuation that follows an address without a space, and is no part of it. */
const AFTER_ADDRESS = "。．，、；：！？（）［］｛｝「」『』【】〔〕《》〈〉“”„‘«»…—،؛؟।";
/** An address, less GitHub's trailing punctuation. An apostrophe stays only inside a word. */
const ADDRESS = new RegExp(
  `(?:[^?!.,:;*_'"~()&’${AFTER_ADDRESS}]+|’(?=\\w)|\\([^)]*\\)|&(?![a-zA-Z0-9]+;$)|[?!.,:;*_'"~)]+(?!$))+`,
);

/** Wherever a quote ends the block above it, so does a line that starts with one of `starts`. */
function withInterrupts({ block, other, inline }: Rules, starts: readonly RegExp[]): Rules {
  const anyStart = `(?:>|${starts.map(({ source }) => source).join("|")})`;
  const widen = (rule: RegExp): RegExp =>
    new RegExp(
      rule.source.replace(/(?<= \{0,\d\})>(?=\||$)/g, () => anyStart),
      rule.flags,
    );
  const inItems: RegExp[] = [];
  const { paragraph, lheading, blockquote, table } = block;
  return {
    inline,
    block: {
      ...block,
      paragraph: widen(paragraph),
      lheading: widen(lheading),
      blockquote: widen(blockquote),
      // Without GitHub's extensions, marked has a stub in place of this pattern.
      table: table instanceof RegExp ? widen(table) : table,
    },
    other: {
      ...other,
      blockquoteBeginRegex: (indent) => (inItems[indent] ??= widen(other.blockquoteBeginRegex(indent))),
    },
  };
}

export function siteRules(rules: Rules, interrupts: readonly RegExp[]): Rules {
  const own = { ...rules, inline: { ...rules.inline, _backpedal: ADDRESS } };
  return interrupts.length > 0 ? withInterrupts(own, interrupts) : own;
}
