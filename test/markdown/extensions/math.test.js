import { expect, test } from "vitest";
import { fillPlaceholders } from "#lib/markdown/placeholders.js";
import { brief, extended } from "../../support/markdown.js";

/** Each formula as its text, in ⟨⟩, or in ⟪⟫ where it has a line to itself. */
const formulas = (text) =>
  brief(text).replace(/<math([^>]*)>(.*?)<\/math>/gs, (_, attributes, inside) => {
    const [open, close] = attributes.includes("block") ? "⟪⟫" : "⟨⟩";
    return open + inside.replace(/<[^>]*>/g, "") + close;
  });

test.each([
  ["$a_1 * b_1$ and *$c*d$*", "<p>⟨a1∗b1⟩ and <em>⟨c∗d⟩</em></p>"],
  ["the $n$th, H$_2$O, $`x`$, $5 and $y$", "<p>the ⟨n⟩th, H⟨2⟩O, ⟨x⟩, $5 and ⟨y⟩</p>"],
  ["a $$ b $$ c", "<p>a ⟪b⟫ c</p>"],
  ["a\n$$\nb\n=\nc\n- d\n$$\ne", '<p>a</p><div class="math">⟪b=c−d⟫</div><p>e</p>'],
  ["> $$\n> a\n> $$", '<blockquote><div class="math">⟪a⟫</div></blockquote>'],
  ["~~~math\na\n~~~", '<div class="math">⟪a⟫</div>'],
  ["# $x$ axis", '<h1 id="x-axis">⟨x⟩ axis</h1>'],
])("%j gives %s", (text, html) => {
  expect(formulas(text)).toBe(html);
});

test.each(["$5 and $6", "$5-$6", "US$5 or 6$", "$HOME/$USER", "$ a $", "$$\na", "$$ and $$$"])("%j is text", (text) => {
  expect(brief(text)).toBe(`<p>${text}</p>`);
});

test("a dollar in code or after a backslash pairs with no other", () => {
  expect(brief("$a `b$` \\$c$")).toBe("<p>$a <code>b$</code> $c$</p>");
});

test.each(["\\text{<img src=a>}", "\\href{javascript:a}{b}", '\\color{a"><img}{b}', "<img src=a>^"])(
  "the formula %s becomes no markup",
  (tex) => {
    expect(extended(`$$${tex}$$`)).not.toMatch(/<img|href=/);
  },
);

test("a wrong formula shows as written, and says why", () => {
  expect(fillPlaceholders(extended("$x^$"), "formula", (values, html) => `${values}|${html}`)).toBe(
    '<p>x^,it ends too soon|<code class="math-error">x^</code></p>\n',
  );
});

test("an author cannot write a placeholder", () => {
  expect(fillPlaceholders(extended(extended("$x^$")), "formula", () => "filled")).not.toContain("filled");
});
