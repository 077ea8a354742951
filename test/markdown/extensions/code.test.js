import { expect, test } from "vitest";
import { brief, extended } from "../../support/markdown.js";

const linesOf = (info) =>
  Array.from(extended(`~~~${info}\na\n\nc\n~~~`).matchAll(/class="line( marked)?"(?: data-line="(\d+)")?/g))
    .map(([, marked, number = "-"]) => number + (marked ? "*" : ""))
    .join(" ");

test.each([
  ["js{1,3}", "-* - -*"],
  ['js hl_lines="2-999999999999"', "- -* -*"],
  ["js linenums", "1 2 3"],
  ['{ .js linenums="9" hl_lines="1" }', "9* 10 11"],
  ["js:line-numbers=5 {2}", "5 6* 7"],
  ['go {linenos=table,hl_lines=[1,"3-4"],linenostart=7}', "7* 8 9*"],
  ["js:no-line-numbers", ""],
  ['js title="linenums {1}"', ""],
])("a fence of %s has the lines %j", (info, lines) => {
  expect(linesOf(info)).toBe(lines);
});

test("a token that runs over lines is closed on each", () => {
  expect(extended("~~~js {2}\n/* a\nb */\n~~~")).toContain(
    '<span class="line"><span class="token comment">/* a</span></span>\n<span class="line marked"><span class="token comment">b */</span></span>\n</code>',
  );
});

test.each(['title="<a> b"', "[<a> b]", "x title='<a> b'"])("a fence of %s has a caption, as text", (info) => {
  expect(brief(`~~~ ${info}\na\n~~~`)).toMatch(/^<figure class="code"><figcaption>&lt;a&gt; b<\/figcaption><pre/);
});

test("a diagram keeps its source as text", () => {
  expect(brief("~~~mermaid\nA-->B\n~~~")).toBe('<pre class="mermaid">A--&gt;B</pre>');
});
