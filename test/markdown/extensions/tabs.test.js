import { expect, test } from "vitest";
import { brief, extended } from "../../support/markdown.js";

const tab = (title, inside, checked = "") =>
  `<label class="tab"><input${checked}>${title}</label><div class="tab-panel">${inside}</div>`;
const set = (...tabs) => `<div class="tabs">${tabs.join("")}</div>`;

test("tabs that follow one another are one set, until one starts another", () => {
  expect(brief('=== "`A`"\n\n    a\n\n===+ "<B>"\n    b\n===! "C"\n    c\n\nd')).toBe(
    `${set(tab("<code>A</code>", "<p>a</p>"), tab("&lt;B&gt;", "<p>b</p>", " checked"))}${set(tab("C", "<p>c</p>", " checked"))}<p>d</p>`,
  );
});

test("a group of fences names its tabs by their titles, and loses no other text", () => {
  const code = '<pre class="language-x"><code class="language-x">a</code></pre>';
  expect(brief("::: code-group\nb\n~~~x [[id].js]\na\n~~~\nc\n~~~x\na\n~~~\n:::")).toBe(
    `<p>b</p>${set(tab("[id].js", `${code}<p>c</p>`, " checked"), tab("x", code))}`,
  );
});

test("no two sets share a name, in one body or in two", () => {
  const html = extended('=== "A"\n    === "A"\n\na\n\n=== "A"\n\na\n\n=== "A"') + extended('=== "B"');
  expect(new Set(html.match(/name="[^"]*"/g)).size).toBe(5);
});
