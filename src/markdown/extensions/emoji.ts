// GitHub's names for emoji, as in `:tada:`.
import { lazy } from "../../content/lazy.js";
import { characterBefore, inlineRule, type Syntax } from "../syntax.js";

const gemoji = lazy<{ nameToEmoji: Record<string, string> }>("gemoji");

/** Not inside a word, a time or a path such as `std::thread::spawn`. */
const NAME = /:(?<![A-Za-z\d:]:)(?!--)[a-z\d_+-]{1,60}:(?![A-Za-z\d])/;
const AT_START = new RegExp(`^${NAME.source}`);

export const emoji: Syntax = {
  mark: NAME,
  isInline: true,
  extension: () => ({
    extensions: [
      {
        ...inlineRule("emoji", NAME, (source, _, earlier) => {
          const raw = AT_START.exec(source)?.[0];
          if (!raw || (earlier.at(-1)?.type !== "emoji" && /[A-Za-z\d:]/.test(characterBefore(earlier))))
            return undefined;
          const { nameToEmoji } = gemoji();
          const name = raw.slice(1, -1);
          return Object.hasOwn(nameToEmoji, name) ? { type: "emoji", raw, text: nameToEmoji[name] } : undefined;
        }),
        renderer: ({ text }) => text,
      },
    ],
  }),
};
