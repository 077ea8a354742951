import fc from "fast-check";
import { Marked } from "marked";
import { expect, test } from "vitest";
import { firstHeading } from "#lib/markdown/first-heading.js";
import { Markdown } from "#lib/markdown/markdown.js";
import { mask } from "#lib/markdown/mask.js";
import { holds } from "../support/property.js";

const render = (text, settings) => new Markdown({ highlight: true, breaks: false, ...settings }).render(text, "f");

test.each([
  ["# [Kettle][home] guide\n\n[home]: /", "Kettle guide"],
  ["# Kettle [![build][badge]][ci]\n\n[badge]: /b.svg\n[CI]: /ci", "Kettle"],
  ["# [Unreleased] and [1.0]\n\n[1.0]: /v1", "[Unreleased] and 1.0"],
  ["# *Tea* for {{first_name}} {{last_name}}", "Tea for {{first_name}} {{last_name}}"],
  ["# `{{a}}` &amp; tea[^1]\n\n[^1]: Green.", "{{a}} & tea"],
  ["**Tea**\n===", "Tea"],
])("the title of %j is what a reader sees", (text, title) => {
  expect(firstHeading(text)).toBe(title);
});

test.each([
  `“But I only—” she began—“*no*”—and left.`,
  `“Wait—”`,
  `The summer of ’99, the ’90s, ‘42’ and ‘99 red balloons’.`,
  `’Tis rock ’n’ roll, so get ’em.`,
  `“‘Hello,’ I said.” ‘“Yes”’`,
  `“tea”/“coffee”, note:“this”, the dogs’ (“bowl”)`,
  `他说“你好”，然后说：“再见。”`,
  `“...and so”<br>“on”`,
])("the quotes of %s face the right way", (curled) => {
  const html = render(curled.replace(/[“”]/g, '"').replace(/[‘’]/g, "'"), { smartQuotes: true });
  expect(html.replace(/<\/?em>/g, "*")).toBe(`<p>${curled}</p>\n`);
});

test.each([
  ["见 https://example.org/a。然后", "https://example.org/a"],
  ["（https://example.org/茶?a=1）", "https://example.org/茶?a=1"],
  ["‘https://example.org/Moore’s_law’", "https://example.org/Moore’s_law"],
  ["“https://example.org/b.”", "https://example.org/b"],
  ["www.example.org—the best", "www.example.org"],
  ["https://example.org/a_(b)–c.", "https://example.org/a_(b)–c"],
])("the bare address in %s ends where a reader would end it", (text, address) => {
  expect(render(text)).toContain(`">${address}</a>`);
});

test.each([
  "rust,ignore",
  "rust{1}",
  "rust:line-numbers",
  "rust[a.rs]",
  "{ .rust }",
  "{rust, echo=FALSE}",
  "rust render",
])("a fence of %s has only its language as a class", (info) => {
  expect(render(`~~~${info}\nlet\n~~~`)).toBe(
    '<pre class="language-rust"><code class="language-rust"><span class="token keyword">let</span>\n</code></pre>\n',
  );
});

test("a fence with only options has no language, and without highlighting a pre has no class", () => {
  expect(render('~~~ title="a"\nb\n~~~')).toBe("<pre><code>b\n</code></pre>\n");
  expect(render("~~~c++\nb\n~~~", { highlight: false })).toBe('<pre><code class="language-c++">b\n</code></pre>\n');
});

test("highlighting keeps every kind of space", () => {
  expect(render('~~~js\n"1\u00a0km\u2000"\n~~~')).toContain("1\u00a0km\u2000");
});

test("text straight after the summary's mark is Markdown", () => {
  expect(render("a\n<!-- more --> *b*\nc")).toBe("<p>a</p>\n<!-- more --> <p><em>b</em>\nc</p>\n");
});

test("a footnote mark follows the image or the link that holds it", () => {
  const html = render("![Sales[^1]](/i.png) [*Costs[^1]*](/c)\n\n[^1]: In euros.");
  expect(html).toMatch(/alt="Sales"><sup>.*<em>Costs<\/em><\/a><sup>.*In euros/s);
});

test("a config's extension reads a printed value, which still cannot become HTML", () => {
  const key = {
    name: "key",
    level: "inline",
    tokenizer: (source) => source.startsWith("[[") && { type: "key", raw: source, text: source.slice(2, -2) },
    renderer: ({ text }) => `<a href="/${encodeURIComponent(text)}">${text.split(" ").reverse()}</a>`,
  };
  const markdown = new Markdown({}, [{ extensions: [key] }]);
  expect(markdown.render(`[[${mask("Q&A <b>")}]]`, "f", { hasMasks: true })).toBe(
    '<p><a href="/Q%26A%20%3Cb%3E">&lt;b&gt;,Q&amp;A</a></p>\n',
  );
});

test("a quote with many lazy lines reads as marked reads it", () => {
  const lines = [
    "> a",
    "> *b*",
    "c",
    "  d e",
    "<b>j</b>",
    ">",
    "> # f",
    "> ```",
    "> <div>",
    "> |g|\n> |-|",
    "- h",
    "",
    "# i",
  ];
  holds(1500, fc.array(fc.constantFrom(...lines), { maxLength: 8 }), (ending) => {
    const text = "> a\nb\n".repeat(20) + ending.join("\n");
    expect(render(text).replace(/ id="[^"]*"/g, "")).toBe(new Marked().parse(text));
  });
});
