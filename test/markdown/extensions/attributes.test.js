import { expect, test } from "vitest";
import { mask } from "#lib/markdown/mask.js";
import { brief, extended } from "../../support/markdown.js";

test.each([
  ["# Set *up* {#a_b_c .wide}", '<h1 id="a_b_c" class="wide">Set <em>up</em></h1>'],
  ["## `A`{ #v1.2 } ##", '<h2 id="v1.2"><code>A</code></h2>'],
  ["## A ## {: .b.c}", '<h2 id="a" class="b c">A</h2>'],
  ["A {#b}\n---", '<h2 id="b">A</h2>'],
  ["# B\n# A {#b}\n# A", '<h1 id="b-1">B</h1><h1 id="b">A</h1><h1 id="a">A</h1>'],
  ["# [A](/a){.b}", '<h1 id="a"><a href="/a" class="b">A</a></h1>'],
  ["![a](/b){width=300 ONerror='x()' alt='\"<c>'}", '<p><img src="/b" alt="&quot;&lt;c&gt;" width="300"></p>'],
  ["_a [b](/c){target=_blank} d_", '<p><em>a <a href="/c" target="_blank">b</a> d</em></p>'],
  ["[a](/b){download}", '<p><a href="/b" download="">a</a></p>'],
  ["![a `b`{.c}](/d)", '<p><img src="/d" alt="a b"></p>'],
  ["a\n{: .b}\nc", '<p class="b">a</p><p>c</p>'],
  ["a\n\n{: .b}\n{: #c}\n> d", '<p>a</p><blockquote class="b" id="c"><p>d</p></blockquote>'],
  ["- a\n- b\n{: .c}", '<ul class="c"><li>a</li><li>b</li></ul>'],
  ["- a\n  {: .c}", '<ul><li><p class="c">a</p></li></ul>'],
  ["|a|\n|-|\n{.b}", '<table class="b"><thead><tr><th>a</th></tr></thead></table>'],
  ["~~~x\na\n~~~\n{: .b}", '<pre class="language-x b"><code class="language-x">a</code></pre>'],
])("%j takes its attributes", (text, html) => {
  expect(brief(text)).toBe(html);
});

test.each(["a {1, 2}", "a {.b}", "{: .alone}", "# A {b}", "# {#if}", "# A \\{#b}", "`a`{b}", "a\n{:toc}", "# A {#b"])(
  "the braces of %j are text",
  (text) => {
    expect(brief(text)).toContain(text.slice(text.indexOf("{")));
  },
);

test("a printed value is one attribute's text", () => {
  const html = extended(`[a](/b){title=${mask('c" onclick=d}')}}`, { hasMasks: true });
  expect(html).toContain('<a href="/b" title="c&quot; onclick=d}">');
});
