import { expect, test } from "vitest";
import { page, site } from "../support/site.js";

const check = (body, files) => site({ "content/a.md": page("mustache: false", body), ...files }).check();

test.each([
  ["{% include a.html %}", "Mustache"],
  ['{{< figure src="a.png" >}}', "Mustache"],
  ["::: tip Mind\nthe step\n:::", "callouts"],
  ['!!! note "It\'s hot"\n    Mind.', "callouts"],
  ["> [!faq]- Why\n> Because.", "callouts"],
  ['=== "Linux"\n\n    apt', "tabs"],
  ["::: code-group\n\n:::", "tabs"],
  ["## Tea {#tea .wide}", "attributes"],
  ["[a](/a/){target=_blank}", "attributes"],
  ["Tea {: .note}", "attributes"],
  ["See [[Green tea|this]].", "wikilinks"],
  ["$$\na_1 + b_1\n$$", "math"],
  ["So $\\alpha + 1$ is.", "math"],
  ["It is ==very hot==.", "mark"],
  ["Tea: a drink\n: Hot, mostly.", "definitions"],
  ["Done :tada:", "emoji"],
  ["**重要。**次", "cjk"],
  ["[TOC]", "headings"],
  ["Tea. %%Ask about the price.%%", "Obsidian"],
])("%j is named, but not in code or with its key on", async (mark, hint) => {
  const settings = { "site.yaml": "markdown: { smartQuotes: true }" };
  expect(await check(mark, settings)).toEqual([expect.stringMatching(`^content/a.md:[45]:.*left as text.*${hint}`)]);
  if (!/Mustache|headings|Obsidian/.test(hint))
    expect(await check(mark, { "site.yaml": "markdown: { extended: true }" })).not.toContainEqual(
      expect.stringContaining("left as text"),
    );
  expect(await check(`~~~\n${mark}\n~~~\n\n${mark.replace(/^/gm, "    ")}\n\n<!-- ${mark} -->`)).toEqual([]);
});

test("a picture or a link whose address has a bare space is named", async () => {
  const files = { "content/IMG 2 (1).svg": "<svg/>" };
  expect(await check("![Bridge](<IMG 2 (1).svg>) and ![Bridge](IMG 2 (1).svg)", files)).toEqual([
    expect.stringMatching(/^content\/a.md:\d+:32:.*!\[Bridge\]\(IMG 2 \(1\).svg\) is left as text.*angle brackets/),
  ]);
  expect(await check('![Bridge](<IMG 2 (1).svg>), [a](/a/ "a b.md") and `![a](a b.jpg)`', files)).toEqual([]);
});

test("prose that only looks like a mark is left in peace", async () => {
  const prose = [
    "From $5 to $6, or $$ to $$$, at 10:30:15, in std::thread::spawn, as :user: says.",
    "If a == b and c == d, then [[1, 2], [3, 4]] and m[[i]] are {#1}.",
    "\\[[Escaped]] and \\{% this %}, with [[a link]](/a/). **重要。** 次",
    "> [!NOTE]\n> Read.",
    "!!! wow that was fast",
  ];
  expect(await check(prose.join("\n\n"))).toEqual([]);
});

test("a mark that something else reads is not named", async () => {
  const layout = '<script src="https://cdn.example/katex.js"></script>{{{content}}}';
  const config = 'export default { transforms: [(html) => html.replace("[TOC]", "")] }';
  expect(await check("$$x^2$$\n\n[TOC]", { "layouts/default.mustache": layout, "msite.config.js": config })).toEqual(
    [],
  );
});
