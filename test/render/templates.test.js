import { expect, test } from "vitest";
import { htmlOf, outputOf, page, printed, problemsOf, site } from "../support/site.js";

test("one page's values never leak into another's, and all else is found", async () => {
  const files = { "content/p/a.md": page("site: mine\nurl: mine"), "site.yaml": "x: S\nrows: [{ r: R }]" };
  const template = page(
    "sub: outer",
    "{{#site.rows}}{{#collections.p}}[{{sub}}|{{page.sub}}|{{r}}|{{site.x}}|{{url}}|{{frontMatter.url}}|{{next}}]{{/collections.p}}{{/site.rows}}",
  );
  expect(await printed(template, files)).toBe("[|outer|R|S|/p/a/|mine|]");
});

test("a layout can wrap another, and a listed page's content is still its own", async () => {
  const files = {
    "layouts/inner.html": page("layout: outer", "({{{content}}})"),
    "layouts/outer.mustache": "{{{content}}}{{#page}}{{{content}}}{{/page}}",
  };
  expect(await htmlOf(page("layout: layouts/inner.njk", "x"), files)).toBe("(<p>x</p>\n)<p>x</p>\n");
});

test("values are escaped for the type of the output", async () => {
  const source = page('v: "<\\"\\x01\\n"', "{{v}}");
  const output = await outputOf(
    Object.fromEntries(["a", "a.xml", "a.json", "a.txt"].map((name) => [`content/${name}.mustache`, source])),
  );
  expect(output).toEqual({
    "a/index.html": "&lt;&quot;\x01\n",
    "a.xml": "&lt;&quot;\n",
    "a.json": '<\\"\\u0001\\n',
    "a.txt": '<"\x01\n',
  });
});

test.each([
  ["{{v}}", "<p>&lt;i&gt;*a*_ [b](c) &amp;amp;\n\n# d</p>\n"],
  [
    '[x]({{u}}) <a title="{{u}}">',
    '<p><a href="https://example.org/a_b%20c?d&amp;e">x</a> <a title="https://example.org/a_b c?d&amp;e"></p>\n',
  ],
  ["## {{u}}", '<h2 id="httpsexampleorga_b-cde">https://example.org/a_b c?d&amp;e</h2>\n'],
  ["``` render\n{{u}}\n```", "<pre><code>https://example.org/a_b c?d&amp;e\n</code></pre>\n"],
  ["## One\n\n{{#headings}}{{text}}{{/headings}} {{readingTime}}", '<h2 id="one">One</h2>\n<p>One 1</p>\n'],
  ["{{{collections.p.0.content}}}", "<pre>\n\n*a*\n\n    b</pre>"],
])("in a body, %j", async (body, expected) => {
  const values = 'v: "<i>*a*_ [b](c) &amp;\\n\\n# d"\nu: https://example.org/a_b c?d&e';
  expect(await htmlOf(page(values, body), { "content/p/a.html": page("", "<pre>\n\n*a*\n\n    b</pre>") })).toBe(
    expected,
  );
});

test("Markdown works inside an indented shortcode", async () => {
  const box = "<div>\n\n    <section>\n\n        {{$b}}{{/b}}\n\n    </section>\n\n</div>\n";
  const html = await htmlOf("{{<box}}{{$b}}\n- one\n- two\n\n```\ncode\n```\n{{/b}}{{/box}}\n", {
    "partials/box.mustache": box,
  });
  expect(html.replaceAll("\n", "")).toBe(
    "<div><section><ul><li>one</li><li>two</li></ul><pre><code>code</code></pre></section></div>",
  );
});

test("{{#markdown}} drops shared indentation, and keeps values as text", async () => {
  expect(await printed(page("v: '*v*'", "{{#markdown}}\n    # A\n\n    *b* {{v}}\n{{/markdown}}"))).toBe(
    '<h1 id="a">A</h1>\n<p><em>b</em> *v*</p>\n',
  );
});

test.each([
  ["# T\n\n> quote\n\nFirst[^a] [here](#t).\n\nSecond.\n\n[^a]: Note.", '<p>First <a href="/p/a/#t">here</a>.</p>'],
  ["- a <!-- more --> b\n\n`<!--more-->`", "<ul>\n<li>a </li></ul>"],
  [page("summary: See *[b](../b.md)*"), '<p>See <em><a href="/b/">b</a></em></p>\n'],
])("the summary of %j", async (text, expected) => {
  expect(await printed("{{collections.p.0.summary}}", { "content/p/a.md": text, "content/b.md": "" })).toBe(expected);
});

test("words are counted in Japanese too", async () => {
  expect(
    await htmlOf(`two words — ${"お茶".repeat(400)}`, { "layouts/default.mustache": "{{wordCount}} {{readingTime}}" }),
  ).toBe("802 2");
});

test("relative links follow their targets, under a base path that is added once", async () => {
  const output = await outputOf({
    "site.yaml": "url: https://example.org/docs",
    "content/docs/a.md":
      '[1](../b.md?q#h) [2](@/b.md) [3](../docs) [4](gone.md) [5](/docs/x) <img srcset="p%20q.png 2x, //cdn/x 3x">',
    "content/docs/index.md": "",
    "content/docs/p q.png": "",
    "content/b.md": "",
  });
  expect([...output["docs/a/index.html"].matchAll(/="([^"]*)"/g)].map(([, url]) => url)).toEqual([
    "/docs/b/?q#h",
    "/docs/b/",
    "/docs/docs/",
    "gone.md",
    "/docs/docs/x",
    "/docs/docs/p%20q.png 2x, //cdn/x 3x",
  ]);
});

test.each([
  [{ "content/a.md": "x\n{% include y %}" }, /^content\/a.md:2:1: .*another generator's tag[\s\S]*mustache: false/],
  [{ "content/a.md": '{{< figure src="a" >}}' }, /^content\/a.md:1:1: [\s\S]*mustache: false/],
  [{ "content/a.md": '{{ image(path="a") }}' }, /is not a name that has a value/],
  [{ "content/a.mustache": "{{%FILTRES}}" }, /no pragma "%FILTRES".*did you mean "%FILTERS"/],
  [{ "content/a.mustache": "{{site}}" }, /"site" is a map/],
  [
    { "content/a.md": "", "content/b.md": "", "layouts/default.mustache": "{{x | uper}}" },
    /^layouts\/default.mustache:1:1: .*\(rendering content\/a.md and 1 more page\).*"upper"/,
  ],
  [
    { "content/a.md": "{{{next.content}}}", "content/b.md": "{{{previous.content}}}" },
    /content\/a.md → content\/b.md → content\/a.md/,
  ],
  [{ "content/a.md": "", "layouts/default.mustache": page("layout: default") }, /wrap one another without end/],
])("%j is refused", async (files, message) => {
  expect(await problemsOf(files)).toEqual([expect.stringMatching(message)]);
});

test.each([
  [
    "output",
    {
      ...Object.fromEntries(
        Array.from({ length: 40 }, (_, n) => [`partials/p${n}.mustache`, `{{>p${n + 1}}}{{>p${n + 1}}}`]),
      ),
      "partials/p40.mustache": "x".repeat(1000),
      "content/a.mustache": "{{>p0}}",
    },
    "256 MB",
  ],
  ["size", { "content/a.md": Buffer.alloc(65 * 2 ** 20, "a") }, "the limit is 64 MB"],
  ["Markdown nesting", { "content/a.md": `${">".repeat(20_000)} a` }, "256 deep"],
  ["section nesting", { "content/a.md": "{{#a}}".repeat(300) }, "256 deep"],
  [
    "aliases",
    {
      "content/a.md": page(
        `a0: &a0 [x]\n${Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join("\n")}`,
      ),
    },
    "aliases",
  ],
])("the limit on %s is a clear refusal, under a cap on memory", (_, files, message) => {
  const { status, stderr } = site(files).run(["build"], { node: ["--max-old-space-size=400"] });
  expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^content/a\\.\\w+.*${message}`))]);
});

test("a shortcode inside a line does not end it", async () => {
  expect(await htmlOf("## Press {{>key}}, then", { "partials/key.mustache": "<kbd>x</kbd>\n" })).toBe(
    '<h2 id="press-x-then">Press <kbd>x</kbd>, then</h2>\n',
  );
});

test("links in Markdown values of a body follow their targets", async () => {
  expect(await htmlOf(page("v: '[b](b.md)'", "{{{v | markdown}}}"), { "content/b.md": "" })).toContain('href="/b/"');
});

test("json keeps a number's spelling, and a section may ask for a spaced name", async () => {
  expect(
    await printed("{{site.l | json}}{{#Unit price}}x{{/Unit price}}", { "site.yaml": "l: [1.10, 01234, +49, 2]" }),
  ).toBe('[1.10,"01234","+49",2]');
});

test("a template with many thousands of tags renders in order", async () => {
  const numbers = Array.from({ length: 5000 }, (_, n) => n);
  expect(await printed(numbers.map((n) => `{{#slug}}${n}{{/slug}}`).join())).toBe(numbers.join());
});
