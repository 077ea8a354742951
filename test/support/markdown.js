import { Markdown } from "#lib/markdown/markdown.js";
import { MARKDOWN_KEYS } from "#lib/site/markdown-keys.js";

export const EXTENDED = Object.fromEntries(MARKDOWN_KEYS.map((key) => [key, true]));

const engine = new Markdown({ ...EXTENDED, highlight: true });

export const extended = (text, options) => engine.render(text, "f", options);

/** HTML on one line, with the shortest names that tell its parts apart. */
export const brief = (text) =>
  extended(text)
    .replace(/markdown-alert markdown-alert-|markdown-(?:alert-)?| dir="auto"| type="radio" name="[^"]*"/g, "")
    .replace(/(?<=>)\n|\n(?=<)/g, "");
