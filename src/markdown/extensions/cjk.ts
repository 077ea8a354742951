// Chinese, Japanese and Korean put no space beside emphasis, where CommonMark needs one if punctuation stands inside it.
// They also write ranges with a tilde, which GitHub would strike through.
import { Tokenizer } from "marked";
import type { Syntax } from "../syntax.js";

const WIDE = "[\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Hangul}\\u3001-\\u303f\\uff01-\\uff65]";
const PUNCTUATION = "(?![*~_])[\\p{P}\\p{S}]";
/** Punctuation that keeps the delimiter after it from closing, or the one before it from opening. */
const BEFORE_CLOSER = `${PUNCTUATION}(?<!\\p{Ps}|\\p{Pi})(?:(?=(?:\\*+|~~)${WIDE})|(?<=${WIDE})(?=(?:\\*+|~~)[\\p{L}\\p{N}]))`;
const AFTER_OPENER = `(?=\\p{Ps}|\\p{Pi})(?:(?<=${WIDE}\\*+)|(?<=[\\p{L}\\p{N}]\\*+)(?=${WIDE})).`;
const RANGE = "(?<!~)~(?=[\\p{L}\\p{N}$€£¥(])(?<=\\S~)";
const TWO_TILDES = /~(?<!~~)(?![~\s])(?:[^~\n]|~~|\n(?!\n)){1,5000}(?<!\s)~(?!~)/;
const BESIDE_WIDE = /[*~](?:[\u1100-\u11ff\u2e80-\uffef]|(?<=[\u1100-\u11ff\u2e80-\uffef][*~]))/;

export const cjk: Syntax = {
  mark: new RegExp(`${TWO_TILDES.source}|${BESIDE_WIDE.source}`),
  extension() {
    const inTheWay = new RegExp(`${BEFORE_CLOSER}|${AFTER_OPENER}|${RANGE}`, "gu");
    const wide = new RegExp(WIDE, "u");
    const wideInside = new RegExp(`^(?:\\*+|~~)${WIDE}`, "u");
    /** marked lets a delimiter open before punctuation only if it follows a space or punctuation. */
    const asSpace = (source: string, before = ""): string =>
      source[0] !== "_" && before !== source[0] && (wide.test(before) || wideInside.test(source)) ? " " : before;
    return {
      hooks: { emStrongMask: (source) => source.replace(inTheWay, (found) => "a".repeat(found.length)) },
      tokenizer: {
        emStrong(source, masked, before) {
          if (source[0] !== "*") return false;
          return Tokenizer.prototype.emStrong.call(this, source, masked, asSpace(source, before));
        },
        del(source, masked, before = "") {
          if (source.startsWith("~~"))
            return Tokenizer.prototype.del.call(this, source, masked, asSpace(source, before));
          return before.trim() === "" ? false : undefined;
        },
      },
    };
  },
};
