import { expect, test } from "vitest";
import { htmlOf, outputOf, page, printed, problemsOf, site } from "../support/site.js";

test("each kind of source gets its address", async () => {
  const output = await outputOf({
    "content/index.md": "i",
    "content/My Notes/_index.MD": "n",
    "content/My Notes/2024-03-01-C++ Tips.markdown": "t",
    "content/My Notes/Img/A.png": "png",
    "content/2024-03-02-trip/index.md": page("permalink: /Trips/v1.2\naliases: [/old/, older.htm]", "trip"),
    "content/2024-03-02-trip/map.svg": "map",
    "content/wip/index.md": page('Draft: "yes"'),
    "content/wip/secret.png": "",
    "content/cafe\u0301.md": "c",
    "content/404.md": "lost",
    "content/team.html": page("title: T", "<p>{{title}}</p>"),
    "content/raw.html": "{{title}}",
    "content/search.json.mustache": "[]",
    "content/unwritten.md": page("permalink: false"),
  });
  expect(output).toEqual({
    "index.html": "<p>i</p>\n",
    "my-notes/index.html": "<p>n</p>\n",
    "my-notes/c-plus-plus-tips/index.html": "<p>t</p>\n",
    "my-notes/Img/A.png": "png",
    "Trips/v1.2/index.html": "<p>trip</p>\n",
    "Trips/v1.2/map.svg": "map",
    "old/index.html": expect.stringContaining('content="0; url=/Trips/v1.2/"'),
    "older.htm": expect.stringContaining('href="/Trips/v1.2/"'),
    "café/index.html": "<p>c</p>\n",
    "404.html": "<p>lost</p>\n",
    "team/index.html": "<p>T</p>",
    "raw.html": "{{title}}",
    "search.json": "[]",
  });
});

test.each([
  [page("Title: Written", "# Heading"), "Written"],
  ["```\n# code\n```\n\n# The *real* `one` &amp; only #", "The real one & only"],
  ["Underlined\n===", "Underlined"],
  ["Words\n\n`code` first\n===", "code first"],
  [page("product: Tea", "# About {{product}}"), "About Tea"],
  ["## Not the top", "a"],
])("the title of %j is %s", async (text, title) => {
  expect(await htmlOf(text, { "layouts/default.mustache": "{{{title}}}" })).toBe(title);
});

test("a permalink among the defaults spares the 404 page and pages of other types", async () => {
  const output = await outputOf({
    "site.yaml": 'defaults: { "**": { permalink: "/p/{{slug}}/", layout: default } }',
    "content/a.md": "",
    "content/404.md": "",
    "content/s.txt.mustache": "",
  });
  expect(Object.keys(output)).toEqual(["404.html", "p/a/index.html", "s.txt"]);
});

test("a date is the written day in the site's zone and language, on any machine", () => {
  const here = site({
    "site.yaml": "lang: de\ntimezone: Europe/Berlin",
    "layouts/default.mustache": "{{date}} {{date.long}} {{date.iso}} {{date.rfc822}}",
    "content/a.md": page("date: 2024-03-01 00:30"),
  });
  expect(here.run(["build"], { env: { TZ: "America/Los_Angeles", LC_ALL: "tr_TR" } }).status).toBe(0);
  expect(here.read("a/index.html")).toBe(
    "2024-03-01 1. März 2024 2024-03-01T00:30:00+01:00 Fri, 01 Mar 2024 00:30:00 +0100",
  );
});

test("a key named __proto__ is a key like any other", async () => {
  const files = {
    "site.yaml": 'defaults: { "**": { __proto__: { bad: 1 } } }',
    "data/__proto__/bad.json": "1",
    "data/t.csv": "__proto__\nx",
    "data/u.toml": "[__proto__]\nbad = 1",
    "content/__proto__/a.md": page("tags: [__proto__]"),
  };
  expect(
    await printed("[{{bad}}{{data.bad}}{{data.u.bad}}] {{data.t.0.__proto__}} {{collections.__proto__.length}}", files),
  ).toBe("[] x 1");
  expect({}.bad).toBeUndefined();
});

test.each([
  [{ "content/a.md": page("permalink: /a/%2e%2e/%2e%2e/x") }, /^content\/a.md:2:1: .*outside the output folder/],
  [{ "content/a.md": page("x: 1\naliases: [/.git/hooks/x.html]") }, /^content\/a.md:3:1: .*\.git/],
  [{ "content/a.md": page('permalink: "/{{date.year}}/"') }, /"date.year" has no value/],
  [{ "content/a.md": page("permalink: /:year/:title/") }, /another generator's placeholders/],
  [{ "content/a.md": page("x: 1\nDate: 2024-02-30") }, /^content\/a.md:3:1: .*has 29 days/],
  [{ "content/a.md": page("draft: maybe") }, /"draft" must be true or false/],
  [{ "content/a.md": page("permalnk: /x/") }, /^content\/a.md:2:1: .*did you mean "permalink"/],
  [
    { "content/a.md": page("permalink: /X/"), "public/x/index.html": "" },
    /content\/a.md and public\/x\/index.html both write/,
  ],
  [{ "content/a.md": "", "public/a": "" }, /public\/a writes the file a, and content\/a.md needs a folder/],
  [{ "content/a.md": "", "data/a.json": "1", "data/a.yaml": "2" }, /data\/a.json and data\/a.yaml are both data.a/],
  [
    { "content/a.md": "", "site.yaml": 'x: 1\ndefaults:\n  "*.md":\n    layout: defualt' },
    /^site.yaml:4:5: there is no layout "defualt".*did you mean "default"/,
  ],
  [{ "content/a.md": "", "site.yaml": "taxonomys: [a]" }, /^site.yaml:1:1: .*did you mean "taxonomies"/],
  [{ "content/a.md": "", "site.yaml": "markdown:\n  breaks: often" }, /^site.yaml:2:3: "breaks" must be true or false/],
  [{ "content/a.md": "", "site.yaml": "url: example.org" }, /^site.yaml:1:1: "url" must be a web address/],
  [{ "content/a.md": "", "site.yaml": "timezone: Europe/Pari" }, /did you mean "Europe\/Paris"/],
  [{ "content/a.md": "", "site.yaml": "", "site.toml": "" }, /both site.toml and site.yaml exist/],
])("%j gets one message", async (files, message) => {
  expect(await problemsOf(files)).toEqual([expect.stringMatching(message)]);
});

test("ordinary words that look like known keys get no warning", async () => {
  expect(await problemsOf({ "content/a.md": page("publisher: P\nborder: 1\ntag: t\nplug: p") })).toEqual([]);
});

test("every broken file is reported in one run, and nothing is written", async () => {
  const here = site({
    "content/a.md": "{{#x}}",
    "content/b.md": page("a: ["),
    "content/c.md": page("date: soon"),
    "data/d.json": "{,}",
    "partials/p.mustache": "{{/x}}",
    "content/e.mustache": page("each: data.d"),
  });
  expect((await here.problems()).map((line) => line.split(":")[0])).toEqual([
    "content/a.md",
    "content/b.md",
    "content/c.md",
    "data/d.json",
    "partials/p.mustache",
  ]);
  expect(here.exists("dist")).toBe(false);
});

test("a dated permalink spares the folder's index, and keeps each post's files apart", async () => {
  const posts = [
    "2024-01-01-a/index.md",
    "2024-01-01-a/p.png",
    "2024-01-01-b/index.md",
    "2024-01-01-b/p.png",
    "index.md",
  ];
  const output = await outputOf({
    "site.yaml": 'defaults: { "blog/**": { permalink: "/{{date.year}}/{{slug}}.html" } }',
    ...Object.fromEntries(posts.map((path) => [`content/blog/${path}`, ""])),
  });
  expect(Object.keys(output)).toEqual([
    "2024/a.html",
    "2024/a/p.png",
    "2024/b.html",
    "2024/b/p.png",
    "blog/index.html",
  ]);
});
