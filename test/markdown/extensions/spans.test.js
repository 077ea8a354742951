import { expect, test } from "vitest";
import { brief } from "../../support/markdown.js";

test.each([
  [":tada::+1: (:tea:) 好:tea:好", "🎉👍 (🍵) 好🍵好"],
  ["_a :white_check_mark: b_", "<em>a ✅ b</em>"],
  ["see https://a.b/:tea: :tea:", 'see <a href="https://a.b/:tea">https://a.b/:tea</a>: 🍵'],
  ["==a *b* `==`== ==c = d==", "<mark>a <em>b</em> <code>==</code></mark> <mark>c = d</mark>"],
  ["![==a== :tea:](/b)", '<img src="/b" alt="a 🍵">'],
  ["**重要。**次", "<strong>重要。</strong>次"],
  ["次**「重要」**と**「次」**です", "次<strong>「重要」</strong>と<strong>「次」</strong>です"],
  ["这是**“重要”**的，*a*", "这是<strong>“重要”</strong>的，<em>a</em>"],
  ["**스크립트(script)**는", "<strong>스크립트(script)</strong>는"],
  ["**注意：**Node", "<strong>注意：</strong>Node"],
  ["~~旧。~~新 ~a~", "<del>旧。</del>新 <del>a</del>"],
])("%j gives %s", (text, html) => {
  expect(brief(text)).toBe(`<p>${html}</p>`);
});

test.each([
  "std::thread::spawn ::thread:: 10:100:1 :constructor: :no_such_name:",
  "a == b, c==d and e==f, ==g, ===",
  "9~11, 1~3, 5%~6% and ~5 or 1~2",
  "**a.**b",
  "<code>:tea: ==a==</code>",
])("%j is text", (text) => {
  expect(brief(text)).toBe(`<p>${text}</p>`);
});

test("a mark is found however far into a paragraph it stands", () => {
  const words = "tea and  \nmilk &#35; www.a.b ".repeat(40);
  expect(brief(`${"a ".repeat(500)}==b== ${words}`)).toBe(
    `<p>${"a ".repeat(500)}<mark>b</mark> ${brief(words).slice(3)}`,
  );
});
