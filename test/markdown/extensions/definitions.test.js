import { expect, test } from "vitest";
import { brief } from "../../support/markdown.js";

test.each([
  ["a\n*b*\n: c\n: d\ne\n: f", "<dl><dt>a</dt><dt><em>b</em></dt><dd>c</dd><dd>d</dd><dt>e</dt><dd>f</dd></dl>"],
  ["a\n: b\nlazy\n\nc\n: d\n\ne", "<dl><dt>a</dt><dd>b\nlazy</dd><dt>c</dt><dd>d</dd></dl><p>e</p>"],
  ["a\n\n:   b\n\n    - c", "<dl><dt>a</dt><dd><p>b</p><ul><li>c</li></ul></dd></dl>"],
  ["- a\n  : b\n- c", "<ul><li><dl><dt>a</dt><dd>b</dd></dl></li><li>c</li></ul>"],
  ["> a\n> : b", "<blockquote><dl><dt>a</dt><dd>b</dd></dl></blockquote>"],
  ["<!-- a -->\n\n: b", "<dl><dt><!-- a --></dt><dd><p>b</p></dd></dl>"],
  ["# a\n: b", '<h1 id="a">a</h1><p>: b</p>'],
  ["a\n:b", "<p>a\n:b</p>"],
])("%j gives %s", (text, html) => {
  expect(brief(text)).toBe(html);
});

test("a task keeps its box when its text is a term", () => {
  expect(brief("- [x] a\n  : b")).toMatch(/checked|\[x\]/);
});
