/** The keys under `markdown` that `extended` turns on. */
export const MARKDOWN_KEYS = [
  "attributes",
  "callouts",
  "tabs",
  "code",
  "definitions",
  "wikilinks",
  "math",
  "emoji",
  "mark",
  "cjk",
] as const;

export type MarkdownKey = (typeof MARKDOWN_KEYS)[number];

export type MarkdownKeys = Readonly<Partial<Record<MarkdownKey, boolean>>>;
