import { expect, test } from "vitest";
import { page, site } from "../support/site.js";

const check = (files) => site(files).check();
const places = (problems) => problems.map((line) => line.split(": ")[0]);

test("what is fine is not reported, and nothing is written", async () => {
  const links = [
    "/old/#top",
    "/old/#é",
    "/b",
    "/b/?q=1#%C3%A9",
    "b.md#é",
    "/%E8%8C%B6/",
    "/茶/",
    "/f.pdf#page=2",
    "/raw.html#here",
    "https://example.net/x",
    "mailto:a@b.c",
    "#",
    "/sitemap.xml",
    "https://example.org/other-site/",
  ];
  const here = site({
    "site.yaml": 'url: https://example.org/sub\nschema: { "**": { cover: string? } }',
    "layouts/default.mustache":
      '{{subtitle}}{{cover}}{{soon}}{{next.title}}{{x | default: ""}}{{#draft}}{{/draft}}<form action="/send"></form>{{{content}}}{{content | stripHtml}}',
    "content/a.md": page("subtitle: S", links.map((link) => `[x](${link})`).join("\n")),
    "content/b.md": page("aliases: /old/", "## É\n\n`[x](/nope)`"),
    "content/茶.md": "",
    "content/wip.md": page("draft: true\nsoon: 1\nlayout: later"),
    "layouts/later.mustache": "",
    "public/f.pdf": "",
    "public/raw.html": '<a name="here">',
  });
  expect(await here.check()).toEqual([]);
  expect([here.exists("dist"), here.exists(".msite")]).toEqual([false, false]);
});

test("a broken link is reported once, where it was written", async () => {
  const problems = await check({
    "site.yaml": "url: https://example.org/sub",
    "layouts/default.mustache":
      '<a href="/tags/{{slug}}/"></a>\n<img src="{{cover}}">{{#data.menu}}<a href="{{.}}"></a>{{/data.menu}}{{{content}}}',
    "data/menu.yaml": "- /a/\n- /gone/",
    "content/a.md": page("cover: /no.png", "`[x](/abuot/)`\n\n[x](/abuot/) [y](about.md#nope)\n[w](wip.md)"),
    "content/about.md": "{{#collections.all | where: 'slug', 'a'}}{{{summary}}}{{/collections.all}}",
    "content/wip.md": page("draft: true"),
  });
  expect(places(problems)).toEqual([
    "content/a.md:2:8",
    "content/a.md:6:5",
    "content/a.md:6:18",
    "content/a.md:7:5",
    "data/menu.yaml:2:3",
    "layouts/default.mustache:1:10",
  ]);
  expect([problems[1], problems[3]]).toEqual([
    expect.stringContaining('did you mean "/about/"'),
    expect.stringContaining("content/wip.md is a draft"),
  ]);
});

test("names that never resolve are found, with the nearest real one", async () => {
  const layout =
    "{{site.titel}}\n{{date.yaer}}\n{{#collections.all}}{{tilte}}{{/collections.all}}\n{{#tgas}}{{/tgas}}\n{{content}}";
  expect(
    await check({
      "site.yaml": "title: T",
      "layouts/default.mustache": layout,
      "content/2024-01-01-a.md": page("tags: [a]"),
    }),
  ).toEqual([
    expect.stringMatching(/:1:1: .*"site.title"/),
    expect.stringMatching(/:2:1: .*"date.year"/),
    expect.stringMatching(/:3:21: .*"title"/),
    expect.stringMatching(/:4:1: .*"tags"/),
    expect.stringMatching(/:5:1: .*\{\{\{content\}\}\}/),
  ]);
});

test("front matter is held to the schema, and hidden values and unused templates are told", async () => {
  const problems = await check({
    "site.yaml": 'schema: { "*.md": { author: string, n: number, level: [easy, hard], when: date?, on: boolean? } }',
    "content/a.md": page('auther: A\nn: "3"\nlevel: eazy\nwhen: soon\non: true\nurl: /x'),
    "partials/unused.mustache": "",
    "layouts/default.mustache": "{{^title}}{{>gone}}{{/title}}",
  });
  expect(places(problems)).toEqual([
    "content/a.md:2:1",
    "content/a.md:3:1",
    "content/a.md:4:1",
    "content/a.md:5:1",
    "content/a.md:7:1",
    "layouts/default.mustache:1:11",
    "partials/unused.mustache",
  ]);
});

test("a tag in front matter that is no template is named, and a sentence about tags is not", async () => {
  const problems = await check({
    "data/p.csv": "name\nTea",
    "content/a.md": page('title: "Why {{mustache}} and `{{title}}` work"\nseo:\n  image: "{{ base_url }}/a.png"'),
    "content/b.md": page('description: "News from {{site.title}}"'),
    "content/c.md": page('mustache: false\ndescription: "{{title}}"'),
    "content/p.md": page('each: data.p\ntitle: "{{name}}"\npermalink: "/{{name}}/"\nkey: "the {{name}}"'),
  });
  expect(places(problems)).toEqual(["content/a.md:4:3", "content/b.md:2:1", "content/p.md:5:1"]);
});
