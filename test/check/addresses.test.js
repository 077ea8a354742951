import { expect, test } from "vitest";
import { check } from "#lib/index.js";
import { lines, page, site } from "../support/site.js";

async function warningsOf(files) {
  const { problems } = await check({ root: site(files).root });
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return lines(problems);
}

test("a dead address in a social tag, a style or a copied file is a warning where it was written", async () => {
  const problems = await warningsOf({
    "site.yaml": "url: https://example.org/sub",
    "layouts/default.mustache": `<meta property="og:image" content="{{image | absolute}}">
<p style="background: url('{{site.basePath}}/b.png')"><style>
a { background: url(/ok.png) }</style>`,
    "content/a.md": page("image: a.png"),
    "content/b.md": page("image: /ok.png"),
    "content/t.css.mustache": '@import "t2.css";',
    "public/ok.png": "",
    "public/css/s.css": "a { background: url(../ok.png) }\nb { background: url(ok.png) }",
    "public/old.html": '<a href="a/"></a>\n<img srcset="c.png 1x, d.png 2x">\n<a href="a/#no">',
  });
  expect(problems).toEqual([
    expect.stringMatching(/^content\/a.md:2:8: the address "a.png" leads to no page/),
    expect.stringMatching(/^content\/t.css.mustache:1:10: .*"t2.css"/),
    expect.stringMatching(/^layouts\/default.mustache:2:\d+: .*"\/b.png"/),
    expect.stringMatching(/^layouts\/default.mustache:3:21: .*leads out of the site.*start it with \/sub\//),
    expect.stringMatching(/^public\/css\/s.css:2:21: .*"ok.png"/),
    expect.stringMatching(/^public\/old.html:2:1: .*"c.png"/),
    expect.stringMatching(/^public\/old.html:2:1: .*"d.png"/),
    expect.stringMatching(/^public\/old.html:3:1: .*anchor/),
  ]);
});

test("addresses that work, or that only a script could judge, are left in peace", async () => {
  expect(
    await warningsOf({
      "layouts/default.mustache": `<meta property="og:image" content=""><meta property="og:image:alt" content="Tea">
<meta name="twitter:image" content="https://cdn.example/a.png"><meta property="og:url" content="{{absoluteUrl}}">{{{content}}}`,
      "content/a.md": page("aliases: /old/", "[app](/app)"),
      "public/app.html": '<a href="#route"></a><a href="/old/"></a><img src="{{photo}}">',
      "public/broken.css": Buffer.from([0, 255, 0, 0, 254]),
    }),
  ).toEqual([]);
});

test("a repeated id is named once where it was written, but not one in an icon or a template", async () => {
  const icon = '<svg><g id="g"/></svg><template><p id="row"></template>';
  expect(
    await warningsOf({
      "layouts/default.mustache": `${icon}${icon}\n<input id="search">{{{content}}}`,
      "content/a.md": "## Search",
      "content/b.md": "## Search",
      "content/c.md": '<p id=x></p>\n\n<a id="x" name="x"></a>',
    }),
  ).toEqual([
    expect.stringMatching(/^content\/c.md:3:8: the id "x" is repeated on \/c\/,/),
    expect.stringMatching(/^layouts\/default.mustache:2:12: the id "search" is repeated on \/a\/ and 1 more page/),
  ]);
});

test("a broken link is found on a page that uses a built-in partial", async () => {
  const here = site({
    "site.yaml": "use: { search: true }",
    "layouts/default.mustache": "{{>search}}{{{content}}}",
    "content/a.md": "[b](b.md)",
  });
  expect(await here.check()).toEqual([expect.stringContaining('content/a.md:1:5: the link "b.md"')]);
});
