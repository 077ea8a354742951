import fc from "fast-check";
import { Marked } from "marked";
import { expect, test } from "vitest";
import { codeRanges } from "#lib/markdown/code-ranges.js";
import { Markdown } from "#lib/markdown/markdown.js";
import { holds, soup } from "../support/property.js";

const PLAIN = { highlight: false, smartQuotes: false, breaks: false };
const render = (text, settings) => new Markdown({ ...PLAIN, ...settings }).render(text, "f");

test("a body gives what marked alone would, heading ids and fences' classes aside", () => {
  const bare = (html) => html.replace(/(<h\d|<code) (?:id|class)="[^"]*"/g, "$1");
  const [ours, theirs] = [new Markdown(PLAIN), new Marked()];
  const words = [
    "tea",
    "a b",
    " ",
    " ",
    " ",
    "*em*",
    "**b c**",
    "`x_y`",
    "[l](/u_v)",
    "[l](https://a.b/*)",
    "snake_case",
    "é",
    "\n",
    "\n\n",
  ];
  const marks = [
    ...'*_`[]()!<>&\\~@:.,|#-=\t"',
    "  \n",
    "&#35;",
    "&amp;",
    "www.a.b",
    "http://a.b",
    "a@b.c",
    "<a>",
    "</a>",
    "<code>",
    "\n---\n",
    "\n|-|-|\n",
    "\n-|-",
    "\n  ===",
    "- ",
    "> ",
    "[r]: /x\n",
    "[r]",
    "```",
  ];
  holds(5000, soup([...words, ...words, ...words, ...marks], 12), (text) => {
    expect(bare(ours.render(text, "f"))).toBe(bare(theirs.parse(text)));
  });
});

test("nothing carries over from one text to the next", () => {
  const markdown = new Markdown({ ...PLAIN, highlight: true });
  const text = "# A\n\nx[^1]\n\n[^1]: N\n\n```html\n<style>a{}</style><script>let a</script>\n```";
  const first = markdown.render(text, "f");
  markdown.render("# A\n\n[^1][^2]\n\n[^2]: O\n\n```php\n<?php\n```\n\n```jsx\n<a/>\n```", "f");
  expect(markdown.render(text, "f")).toBe(first);
  expect(first).toContain('<span class="token keyword">let</span>');
});

test("footnotes are numbered by first use, and may hold blocks and other notes", () => {
  const html = render(
    "a[^y] b[^X] c[^y] [^none]\n[^x]: X\nlazy\n[^y]: Y[^z]\n\n    more\n\n[^z]: Z\n[^unused]: U\n\nafter",
  );
  const text = html
    .replace(/ <a href="#fnref[^>]*>[^<]*<\/a>/g, "↩")
    .replace(/<[^>]*>/g, "")
    .replace(/\s+/g, " ");
  expect(text).toBe("a1 b2 c1 [^none] after Y3 more↩↩ X lazy↩ Z↩ ");
  expect(html).toContain('id="fnref-1-2"');
});

test.each([
  [
    "> [!tip]\n> Hot",
    '<div class="markdown-alert markdown-alert-tip">\n<p class="markdown-alert-title">Tip</p>\n<p>Hot</p>\n</div>\n',
  ],
  ["> [!TIP] not one", "<blockquote>\n<p>[!TIP] not one</p>\n</blockquote>\n"],
  ["# Q & `A`\n# Q & `A`", '<h1 id="q--a">Q &amp; <code>A</code></h1>\n<h1 id="q--a-1">Q &amp; <code>A</code></h1>\n'],
  [
    "```constructor\n<x>\n```",
    '<pre class="language-constructor"><code class="language-constructor">&lt;x&gt;\n</code></pre>\n',
  ],
  ['"*It\'s*" `"a"` \\" the \'90s', "<p>“<em>It’s</em>” <code>&quot;a&quot;</code> &quot; the ’90s</p>\n"],
])("%j", (text, html) => {
  expect(render(text, { highlight: true, smartQuotes: true })).toBe(html);
});

const isInCode = (text) =>
  codeRanges(text).some(([start, end]) => start <= text.indexOf("@") && text.indexOf("@") < end);

test("the scan for code agrees with marked on documents made of ordinary blocks", () => {
  const blocks = fc.constantFrom(
    "a `b` X",
    "a `X` b",
    "``a ` X``",
    "`a\nX`",
    "\\`X`",
    "a ` X",
    "# `X`",
    "```js\nX\n```",
    "~~~\n```\nX\n~~~",
    "````\n```\n````\nX",
    "<div>\n`X`\n</div>",
    '<b title="`">X`',
    "|a|\n|-|\n|`X`|",
    "`a\n\nX`",
    "```\nX",
  );
  const wrap = {
    none: (text) => text,
    quote: (text) => text.replace(/^/gm, "> "),
    item: (text) => `- ${text.replaceAll("\n", "\n  ")}`,
    number: (text) => `10. ${text.replaceAll("\n", "\n    ")}`,
  };
  const wrapped = fc
    .tuple(blocks, fc.array(fc.constantFrom(...Object.keys(wrap)), { maxLength: 3 }))
    .map(([text, kinds]) => kinds.reduce((inner, kind) => wrap[kind](inner), text));
  holds(2000, fc.array(wrapped, { maxLength: 2 }), wrapped, (before, last) => {
    const text = [...before.map((block) => block.replace("X", "x")), last.replace("X", "@")].join("\n\n***\n\n");
    expect(isInCode(text), text).toBe(/<code[^>]*>[^<]*@/.test(new Marked().parse(text)));
  });
});

test("fuzz: the scan for code gives ranges in order, inside the text", () => {
  holds(
    3000,
    soup(
      [..."`~>-*#|\\\t\n\n <", "```", "1. ", "    ", "{{", "}}", "{{#a}}", "<div>", "<!--", "-->", "render", "a"],
      40,
    ),
    (text) => {
      const edges = [0, ...codeRanges(text).flat(), text.length];
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
    },
  );
});
