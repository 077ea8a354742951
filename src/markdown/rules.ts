// Changes to marked's patterns. Overriding its tokenizer's methods instead would turn off its guards against slow input.
import type { Tokenizer } from "marked";

type Rules = Tokenizer["rules"];

/** Punctuation that follows an address without a space, and is no part of it. */
const AFTER_ADDRESS = "。．，、；：！？（）［］｛｝「」『』【】〔〕《》〈〉“”„‘«»…—،؛؟।";
/** An address, less GitHub's trailing punctuation. An apostrophe stays only inside a word. */
const ADDRESS = new RegExp(
  `(?:[^?!.,:;*_'"~()&’${AFTER_ADDRESS}]+|’(?=\\w)|\\([^)]*\\)|&(?![a-zA-Z0-9]+;$)|[?!.,:;*_'"~)]+(?!$))+`,
);

export function siteRules(rules: Rules): Rules {
  return { ...rules, inline: { ...rules.inline, _backpedal: ADDRESS } };
}
