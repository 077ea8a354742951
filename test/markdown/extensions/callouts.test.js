import { expect, test } from "vitest";
import { brief } from "../../support/markdown.js";

const tip = (inside, title = "Tip") => `<div class="tip"><p class="title">${title}</p>${inside}</div>`;

test.each([
  "::: tip Go on\n*b*\n:::",
  ":::tip[Go on]\n\n*b*\n\n:::  ",
  '!!! Tip inline end "Go on"\n\n    *b*',
  "!!! tip Go on\n\t*b*",
  "> [!TIP] Go on\n> *b*",
  ">[!tip|wide]Go on\n*b*",
])("%j is an alert with a title, which ends the block above it", (text) => {
  const alert = tip("<p><em>b</em></p>", "Go on");
  expect(brief(`a\n${text}\n\nc`)).toBe(`<p>a</p>${alert}<p>c</p>`);
  expect(brief(`- a\n${text}`)).toBe(`<ul><li>a</li></ul>${alert}`);
  expect(brief(`- a\n${text.replace(/^/gm, "  ").replace("\t", "    ")}\n- c`)).toBe(
    `<ul><li>a${alert}</li><li>c</li></ul>`,
  );
});

test.each([
  ["::: details\nb\n:::", '<details class="details"><summary class="title">Details</summary>'],
  ["::: details A {open}\nb\n:::", '<details class="details" open=""><summary class="title">A</summary>'],
  ["???+ faq\n    b", '<details class="faq" open=""><summary class="title">Faq</summary>'],
  ["> [!faq]- A\n> b", '<details class="faq"><summary class="title">A</summary>'],
  ['!!! 注意 ""\n    b', '<div class="注意"><p>b</p>'],
  [":::tip[A]{#b .c}\n:::", '<div class="tip c" id="b"><p class="title">A</p>'],
  ["::: tip <script>`a` <i>\n:::", "&lt;script&gt;<code>a</code> &lt;i&gt;</p>"],
])("%j gives %s", (text, html) => {
  expect(brief(text)).toContain(html);
});

test.each([
  ["::: tip\n::: tip\na\n:::\nb\n:::", tip(`${tip("<p>a</p>")}<p>b</p>`)],
  [":::: tip\n::: tip\na\n::::", tip("<p>::: tip\na</p>")],
  ["::: tip\n~~~\n:::\n~~~\n:::", tip("<pre><code>:::</code></pre>")],
  ["::: tip\n- ::: tip\n  a\n  :::\n:::", tip(`<ul><li>${tip("<p>a</p>")}</li></ul>`)],
  ["::: tip\n<div>a</div>\n:::\n*b*", `${tip("<div>a</div>")}<p><em>b</em></p>`],
  ["> [!tip]\n> > [!tip]\n> > a", tip(tip("<p>a</p>"))],
  ["!!! tip\n    !!! tip\n        a\n\n    b\nc", `${tip(`${tip("<p>a</p>")}<p>b</p>`)}<p>c</p>`],
])("%j nests", (text, html) => {
  expect(brief(text)).toBe(html);
});

test.each(["a\n::: tip\nb", "!!! Wow that is hot", "??? what", "a\n:::"])("%j is text", (text) => {
  expect(brief(text)).toBe(`<p>${text}</p>`);
});
