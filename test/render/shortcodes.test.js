import { expect, test } from "vitest";
import { folder, page } from "../support/site.js";

const PARTIALS = {
  "layouts/default.mustache": "{{{content}}}",
  "partials/youtube.mustache": "{{#wide}}wide {{/wide}}{{site.title}}{{id}}{{start}}",
  "partials/box.mustache": '<aside class="{{kind}}">\n\n{{{@inner}}}\n\n</aside>\n',
};

async function shown(body, files) {
  const here = folder({ ...PARTIALS, "content/index.md": page("title: '*A* <b>'", body), ...files });
  await here.build();
  return here.read("index.html").replaceAll("\n", "");
}

test("arguments and the values in @inner stay text, while its Markdown works", async () => {
  expect(await shown('{{<box kind=title}}**{{title}}** `{{x}}` {{>youtube id="_a_"}}{{/box}}')).toBe(
    '<aside class="*A* &lt;b&gt;"><p><strong>*A* &lt;b&gt;</strong> <code>{{x}}</code> _a_</p></aside>',
  );
});

test("shortcodes nest, indented, inside a list", async () => {
  const body =
    '- item\n\n  {{<box kind="a"}}\n    one\n\n    {{<box kind="b"}}\n      - two\n    {{/box}}\n  {{/box}}\n\n- last';
  expect(await shown(body)).toBe(
    '<ul><li><p>item</p><aside class="a"><p>one</p><aside class="b"><ul><li>two</li></ul></aside></aside></li><li><p>last</p></li></ul>',
  );
});

test.each(["{{#markdown}}{{{@inner}}}{{/markdown}}", "{{{@inner | markdown}}}"])(
  "%s renders the inside as Markdown",
  async (inside) => {
    const files = { "partials/tight.mustache": `<div>${inside}</div>` };
    expect(await shown("{{<tight}}**{{title}}**{{/tight}}", files)).toBe(
      "<div><p><strong>*A* &lt;b&gt;</strong></p></div>",
    );
  },
);

test("a page passed as an argument keeps its own values, and .name sees under the arguments", async () => {
  const files = {
    "content/blog/a.md": page("title: Post", "*Text*"),
    "partials/card.mustache": "{{post.title}}/{{.title}}/{{n}}{{{post.content}}}",
  };
  expect(await shown("{{#collections.blog}}\n{{>card post=. n=@number}}\n{{/collections.blog}}", files)).toContain(
    "Post/Post/1<p><em>Text</em></p>",
  );
});

test("a partial whose name is the whole text wins", async () => {
  expect(await shown("{{>youtube id=1}} {{>youtube id=2}}", { "partials/youtube id=1.mustache": "whole" })).toBe(
    "<p>whole 2</p>",
  );
});

test.each([
  [
    '{{< figure src="a" width=wide >}}',
    'write {{>figure src="a" width="wide"}}, and create partials/figure.mustache, which can print {{src}}, {{width}}',
  ],
  ["{{< youtube id=a id=b >}}", 'write {{>youtube id="b"}}'],
  ["{{< youtube abc 30 />}}", 'write {{>youtube id="abc" start=30}}'],
  ["{{% box `a b` %}}x{{% /box %}}", 'write {{<box kind="a b"}}…{{/box}}'],
  ['[a]({{< ref "a.md" >}})', "link to the page's file"],
  ["{{>youtube abc}}", 'each argument needs a name: write {{>youtube id="abc"}}'],
  ['{{>youtube "a b" start=page.order}}', 'write {{>youtube id="a b" start=page.order}}'],
  ['{{>youtube(id="a", start=3)}}', 'write {{>youtube id="a" start=3}}'],
  ["{{>vimeo abc}}", 'To pass arguments, write {{>vimeo value="abc"}}, and create partials/vimeo.mustache'],
  ['{{>youtub id="a"}}', 'did you mean "youtube"?'],
  ["{{>youtube id=https://a.example/b}}", 'id="https://a.example/b"'],
  ["{{>youtube id=abc}}", 'if it is text, write "abc"'],
  ['{% include youtube.html id="a" start=n %}', 'write {{>youtube.html id="a" start=n}}'],
  ['{% box "tip" %}x{% endbox %}', 'write {{<box kind="tip"}}…{{/box}}'],
  ["{% if a %}", "write it in Mustache"],
  ['{{ youtube(id="a") }}', 'a partial does, as in {{>youtube id="a"}}'],
])("%s is answered with what works", async (body, hint) => {
  const problems = await folder({ ...PARTIALS, "content/a.md": `\n${body}` }).problems();
  expect(problems).toEqual([expect.stringMatching(/^content\/a.md:2:/)]);
  expect(problems[0]).toContain(hint);
});

test.each(['{{< figure src="a" >}}', '{{#title}}{{< figure src="a" >}}{{/title}}'])(
  "%s in a layout is answered too",
  async (layout) => {
    const [problem] = await folder({ "layouts/default.mustache": layout, "content/a.md": "" }).problems();
    expect(problem).toMatch(
      /^layouts\/default.mustache:1:\d+: .* another generator's tag \[write \{\{>figure src="a"\}\}\]/,
    );
  },
);
