import { expect, test } from "vitest";
import { extended } from "../../support/markdown.js";

test.each([
  "[[1]](/a)",
  "[[1]]\n\n[1]: /a",
  "[[ -f a ]]",
  "[[toc]]",
  "[[1, 2], [3]]",
  "`[[a]]`",
  "\\[[a]]",
  "[[a",
  "[[#]]",
])("%j is no wikilink", (text) => {
  expect(extended(text)).not.toContain("wikilink");
});

test("marks in a wikilink's name pair with none outside it", () => {
  expect(extended("*a [[b*c]] d*").replace(/<!--.*?-->/g, "")).toBe("<p><em>a b*c d</em></p>\n");
});
