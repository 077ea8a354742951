// The addresses and ids here are those that Hugo 0.162 gives.
import { expect, test } from "vitest";
import { imported } from "../support/imported.js";
import { page } from "../support/site.js";

const F = "```";
const BARE = 'disableKinds = ["taxonomy", "term", "rss"]\n';
const hugo = (settings, files, options) =>
  imported({ "hugo.toml": `baseURL = "https://example.org/"\ntitle = "Log"\n${settings}`, ...files }, options);

test("a page keeps the address that its name, slug or url gave it", async () => {
  const here = await hugo(BARE, {
    "content/Sub/My Post (a) C++.md": "",
    "content/Sub/2020-01-02-dated.md": "",
    "content/Sub/README.md": "",
    "content/Sub/a.md": page("slug: Hi There/You!"),
    "content/Sub/b.md": page("url: /Who/\naliases: [/team/, near]"),
  });
  expect(here.addresses()).toEqual([
    "Who/index.html",
    "index.html",
    "near/index.html",
    "sub/2020-01-02-dated/index.html",
    "sub/hi-there/you/index.html",
    "sub/index.html",
    "sub/my-post-a-c++/index.html",
    "sub/readme/index.html",
    "team/index.html",
  ]);
});

test("a pattern becomes one rule, and only a page that it does not fit has a permalink", async () => {
  const here = await hugo(`${BARE}[permalinks]\nposts = "/:year/:slug/"`, {
    "content/posts/a.md": page("# typed by hand\ntitle:   Green Tea\ndate: 2020-05-01"),
    "content/posts/b.md": page("title: C++ & Co\ndate: 2021-05-01"),
    "content/posts/c/index.md": page("title: Other\nslug: cups\ndate: 2022-05-01", "![](Cup.svg)"),
    "content/posts/c/Cup.svg": "<svg/>",
  });
  expect(here.addresses()).toEqual(expect.arrayContaining(["2020/green-tea/index.html", "2021/c-co/index.html"]));
  expect(here.source("content/posts/a.md")).toContain("title:   Green Tea\ndate: 2020-05-01\n---");
  expect(here.source("content/posts/b.md")).toContain("permalink: /2021/c-co/");
  expect(here.read("2022/cups/index.html")).toContain('src="/2022/cups/Cup.svg"');
  expect(here.read("2022/cups/Cup.svg")).toBe("<svg/>");
});

test("sections and terms keep their lists, later pages and feeds", async () => {
  const here = await hugo('[taxonomies]\ntag = "tags"\n[pagination]\npagerSize = 1', {
    "layouts/list.html": "{{ range .Paginator.Pages }}{{ end }}",
    "content/posts/a.md": page("title: A\ndate: 2020-01-01\ntags: [C++]"),
    "content/posts/b.md": page("title: B\ndate: 2020-01-02\ntags: [C++]"),
    "content/tags/c++/_index.md": page("title: The language", "It has classes."),
  });
  for (const list of ["", "posts/", "tags/c++/"])
    expect(here.addresses()).toEqual(
      expect.arrayContaining(
        ["index.html", "index.xml", "page/1/index.html", "page/2/index.html"].map((name) => list + name),
      ),
    );
  expect(here.read("tags/c++/index.html")).toMatch(/The language.*It has classes.*href="\/posts\/b\/"/s);
  expect(here.read("tags/c++/index.xml")).toContain("<link>https://example.org/posts/a/</link>");
  expect(here.read("tags/index.html")).toContain('href="/tags/c%2B%2B/"');
});

test("what Hugo withheld stays unpublished, also through cascade", async () => {
  const here = await hugo(BARE, {
    "content/draft/index.md": page("draft: true"),
    "content/draft/secret.txt": "",
    "content/later.md": page("date: 2020-01-01\npublishDate: 2999-01-01"),
    "content/over.md": page("expiryDate: 2001-01-01"),
    "content/parts/_index.md": page("cascade: { build: { render: never } }"),
    "content/parts/a.md": "",
    "content/bundle/index.md": "",
    "content/bundle/resource.md": "",
  });
  expect(here.addresses()).toEqual(["bundle/index.html", "index.html"]);
  expect(here.exists("dist/draft")).toBe(false);
  expect(here.exists("content/draft/secret.txt")).toBe(true);
});

test("headings keep their ids, and only one that would differ says so", async () => {
  const body = "## A -- b\n\n## Plain\n\n## !!\n\n## Own {#plain-1}\n\n## Plain\n\n```\n## Code\n```\n";
  const here = await hugo(BARE, { "content/a.md": body });
  expect(here.idsIn("a/index.html")).toEqual(["a--b", "plain", "heading", "plain-1", "plain-2"]);
  expect(here.source("content/a.md")).toMatch(/## A -- b \{#a--b\}\n\n## Plain\n.*## Code\n/s);
});

test("Hugo's shortcodes become links, values, fences, figures and videos", async () => {
  const here = await hugo(`${BARE}[params]\nOwner = "Ada"`, {
    "content/deep/b.md": "Text",
    "content/a.md": `{{< param owner >}} [b]({{< relref "b#x" >}})

{{< highlight go >}}
x := {{1}}
{{< /highlight >}}

{{< figure src="/cup.svg" caption="A cup" >}}

{{< youtube dQw4w9WgXcQ >}}

${F}
{{</* kept */>}}
${F}`,
    "static/cup.svg": "<svg/>",
  });
  expect(here.source("content/a.md")).toContain("{{site.Owner}} [b](deep/b.md#x)\n\n```go\nx := {{1}}\n```");
  expect(here.read("a/index.html")).toMatch(/Ada.*<figcaption>A cup.*dQw4w9WgXcQ.*\{\{&lt; kept &gt;\}\}/s);
  expect(here.notes).toBe("");
});

test("a site's own shortcode is a partial, which is converted if it only prints", async () => {
  const here = await hugo(BARE, {
    "layouts/shortcodes/box.html": '<div class="{{ .Get 0 }}">{{ .Inner | markdownify }}</div>',
    "layouts/shortcodes/key.html": "{{ if .Get 0 }}<kbd>{{ .Get 0 }}</kbd>{{ end }}",
    "content/a.md":
      "{{< box tip >}}\nPress **{{< key Ctrl >}}**.\n{{< /box >}}\n- item\n\nThen:\n\n    indented {{ code }}\n\nCosts ${{ price }}.",
  });
  expect(here.read("a/index.html")).toMatch(
    /<div class="tip">\s*<p>Press <strong>Ctrl<\/strong>.<\/p>\s*<\/div>\s*<ul>.*<code>indented \{\{ code \}\}/s,
  );
  expect(here.read("a/index.html")).toMatch(/Costs \$(?:\{|&#123;)\{ price \}\}/);
  expect(here.notes).toMatch(/partials\/key.mustache: .* write its HTML/);
});

test("a link that had the base path does not gain it twice", async () => {
  const here = await imported({
    "hugo.toml": `baseURL = "https://example.org/log/"\n${BARE}`,
    "content/a/b.md": "[in](/log/c/) [out](/shop/) [near](../c/)",
    "content/a/c.md": "",
    "content/c/index.md": "",
  });
  expect(here.read("a/b/index.html")).toContain(
    '<a href="/log/c/">in</a> <a href="https://example.org/shop/">out</a> <a href="/log/a/c/">near</a>',
  );
});

test("languages come along, marked by name or by folder", async () => {
  const here = await imported({
    "config/_default/hugo.toml": `baseURL = "https://example.org/"\n${BARE}`,
    "config/_default/languages.toml": '[en]\ntitle = "Log"\n[fr]\ntitle = "Carnet"\n[de]\ncontentDir = "german"',
    "content/a.md": "",
    "content/a.fr.md": page("slug: un\naliases: [/vieux/]"),
    "german/a.md": "",
  });
  expect(here.addresses()).toEqual(
    expect.arrayContaining([
      "a/index.html",
      "de/a/index.html",
      "en/index.html",
      "fr/un/index.html",
      "fr/vieux/index.html",
    ]),
  );
  expect(here.read("fr/un/index.html")).toContain("Carnet");
});

test("a first language that had a folder of its own keeps it", async () => {
  const here = await hugo(
    'defaultContentLanguageInSubdir = true\n[taxonomies]\ntag = "tags"\n[languages.en]\n[languages.fr]',
    {
      "content/a.md": page("tags: [tea]"),
      "content/a.fr.md": page("tags: [thé]"),
    },
  );
  expect(here.addresses()).toEqual(
    expect.arrayContaining([
      "en/a/index.html",
      "en/index.xml",
      "en/tags/tea/index.html",
      "fr/a/index.html",
      "fr/index.xml",
      "fr/tags/thé/index.html",
    ]),
  );
  expect(here.read("index.html")).toContain("url=/en/");
});

test("the Book theme's page of the whole manual still shows every page", async () => {
  const here = await hugo(`${BARE}theme = "hugo-book"`, {
    "content/docs/_index.md": page("title: All\nlayout: book"),
    "content/news/_index.md": page("title: News"),
    "content/docs/a.md": page("title: A\nweight: 2", "## Second"),
    "content/docs/b.md": page("title: B\nweight: 1", "## First"),
  });
  expect(here.idsIn("docs/index.html")).toEqual(expect.arrayContaining(["first", "second"]));
  expect(await here.check()).toEqual([]);
});

test("a page that only its template filled is listed, and a section's is not", async () => {
  const here = await hugo(BARE, { "content/a/_index.md": page("title: A"), "content/a/team.md": page("layout: team") });
  expect(here.notes).toBe(
    "content/a/team.md: this page has no text of its own, so it lacks what its old template showed",
  );
  expect(here.exists("partials/whole-chapter.mustache")).toBe(false);
});
