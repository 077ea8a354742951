import { expect, test } from "vitest";
import { htmlOf, page, site } from "../support/site.js";

const ON = { "site.yaml": "markdown: { extended: true }" };
const hrefs = (html) => Array.from(html.matchAll(/href="([^"]*)"/g), ([, href]) => href);

test("a key beside extended wins, and one alone turns on only itself", async () => {
  const withKeys = (keys) => htmlOf("==a== :tea:", { "site.yaml": `markdown: { ${keys} }` });
  expect(await withKeys("extended: true, mark: false")).toBe("<p>==a== 🍵</p>\n");
  expect(await withKeys("mark: true")).toBe("<p><mark>a</mark> :tea:</p>\n");
});

test("title, headings and summary are what a reader sees, and follow the settings", async () => {
  const here = site({
    "layouts/default.mustache": "{{title}}|{{#headings}}{{text}}#{{id}}{{/headings}}|{{{summary}}}",
    "content/a.md": "# :tea: ==Set== [[a|up]] {#start}\n\n::: tip\nAside.\n:::\n\nOpening.",
  });
  await here.build();
  expect(here.read("a/index.html")).toMatch(/^:tea: ==Set== \[\[a\|up]] \{#start}\|/);
  await here.write(ON).build();
  expect(here.read("a/index.html")).toBe("🍵 Set up|🍵 Set up#start|<p>Opening.</p>");
});

test("tags stay literal in maths, and run in prices and titles", async () => {
  const html = await htmlOf(page("n: 5", '!!! tip "{{n}}"\n    $\\frac{{a}}{b}$ for ${{n}}-${{n}}'), ON);
  expect(html).toMatch(/>5<\/p>.*<mfrac><mi>a<\/mi>.* for \$5-\$5/s);
});

test("a wrong formula is a warning at its place, in every build", async () => {
  const here = site({
    ...ON,
    "content/a.md": page("a: 1", "x^ `$x^$` $x^2$ $x^$\n\n> $$\n> \\no\n> $$\n\n~~~math\nx^\n~~~"),
  });
  const expected = [
    /^content\/a.md:4:18: .* ends too soon/,
    /^content\/a.md:7:3: .*: \\no \[/,
    /^content\/a.md:11:1: /,
  ];
  for (const _ of [1, 2]) expect(await here.problems()).toEqual(expected.map((line) => expect.stringMatching(line)));
});

test("a wikilink finds a path, a file name, a title or a slug, in any case and the nearest first", async () => {
  const here = site({
    ...ON,
    "content/n/deep/a.md":
      "[[Tea]] [[/tea]] [[far/tea.md]] [[../../tea]] [[FAR]] [[the Pot]] [[Old cup]] [[m.pdf#page=2]]",
    "content/tea.md": "",
    "content/n/tea.md": "",
    "content/x/far/tea.md": "",
    "content/x/far/index.md": page("title: Tea"),
    "content/p.md": "# The pot",
    "content/2024-01-02-old-cup.md": "",
    "public/files/M.pdf": "",
  });
  await here.build();
  expect(hrefs(here.read("n/deep/a/index.html")).join(" ")).toBe(
    "/n/tea/ /tea/ /x/far/tea/ /tea/ /x/far/ /p/ /old-cup/ /files/M.pdf#page=2",
  );
});

test("a wikilink leads to a heading by its text, even one with an id of its own", async () => {
  const html = await htmlOf("## Here\n\n[[#Here]] [[b#Why so?]] [[b#Set up|<i>]]\n\n|a|\n|-|\n|[[b#^x1\\|c]]|", {
    ...ON,
    "content/b.md": "## Why so?\n\n## Set up {#start}\n\n[[a#here]]",
  });
  expect(hrefs(html)).toEqual(["#here", "/b/#why-so", "/b/#start", "/b/#%5Ex1"]);
  expect(html).toMatch(/>Here<\/a>.*>b › Why so\?<\/a>.*>&lt;i&gt;<\/a>.*>c<\/a>/s);
});

test("one that leads nowhere is text, which only check mentions, until its page is written", async () => {
  const here = site({ ...ON, "content/a.md": "`[[Later]]`\n[[Later|soon]]", "content/later.md": page("draft: true") });
  expect(await here.problems()).toEqual([]);
  expect(here.read("a/index.html")).toContain('<span class="wikilink-missing">soon</span>');
  expect(await here.check()).toEqual([
    'content/a.md:2:1: the wikilink "Later" leads to no page or file [content/later.md is a draft]',
  ]);
  await here.write({ "content/later.md": "Now" }).build();
  expect(here.read("a/index.html")).toContain('<a href="/later/">soon</a>');
  expect((await here.write({ "content/other.md": "", "content/later.md": "Then" }).build()).rendered).toBe(2);
});

test("check gives the line of a wikilink to a heading that is not there", async () => {
  const here = site({ ...ON, "content/a.md": "a\n\n[[b#No such|c]]", "content/b.md": "b" });
  expect(await here.check()).toEqual([
    expect.stringMatching(/^content\/a.md:3:3: the link "b#No such" names an anchor/),
  ]);
});

test("an embed is a picture, a player, a page or one section of it", async () => {
  const html = await htmlOf('![[c d.png|A "cup"|30x20]] ![[e.mp3]]\n\n## One\n\nBefore ![[b#One]]\n\n![[n/f]]', {
    ...ON,
    "content/n/c d.png": "",
    "content/n/e.mp3": "",
    "content/n/b.md": "Zero\n\n## One\n\n![](<c d.png>)[^1]\n\n### Under\n\n## Two\n\n[^1]: Note.",
    "content/n/f.md": "Whole",
  });
  expect(html).toContain(
    '<img src="/n/c%20d.png" width="30" height="20" alt="A &quot;cup&quot;"> <audio src="/n/e.mp3"',
  );
  expect(html).toMatch(
    /Before <\/p><div class="markdown-embed">\n<h2 id="one-1">.*src="\/n\/c%20d.png".*"\/n\/b\/#fn-1".*Under/s,
  );
  expect(html).toMatch(/<\/div>\n<div class="markdown-embed">\n<p>Whole<\/p>\n<\/div>\n$/);
  expect(html).not.toMatch(/Zero|Two/);
});

test("a block's id names its paragraph, its list item, or the block above it", async () => {
  const here = site({
    ...ON,
    "content/a.md": "![[b#^37066d]]\n\n![[b#^li]]\n\n![[b#^quote]]\n\n[[b#^37066d|Link]]",
    "content/b.md": "Other 2^10\n\nOne ^37066d\n\n- Other\n- Two ^li\n\n> Three\n\n^quote",
  });
  await here.build();
  expect(
    here
      .read("a/index.html")
      .match(/(?<![%\w])[A-Z]\w+/g)
      ?.join(),
  ).toBe("One,Two,Three,Link");
  expect(here.read("b/index.html")).toMatch(/2\^10.*id="\^37066d"><\/span>.*>\^quote</s);
  expect(await here.check()).toEqual([]);
});

test("pages that embed each other, or themselves, link instead", async () => {
  const html = await htmlOf("# Top\n\n![[b]] ![[#Top]]", { ...ON, "content/b.md": "![[a]]" });
  expect(hrefs(html)).toEqual(["/b/", "#top"]);
});

test("wikilinks work in a summary, and in Markdown that a layout asks for", async () => {
  const html = await htmlOf(page("summary: '[[a]]'\nnote: '[[a|b]]'"), {
    "site.yaml": "url: https://example.org/sub/\nmarkdown: { wikilinks: true }",
    "layouts/default.mustache": "{{{summary}}}{{{note | markdown}}}",
  });
  expect(html).toBe('<p><a href="/sub/a/">a</a></p>\n<p><a href="/sub/a/">b</a></p>\n');
});
