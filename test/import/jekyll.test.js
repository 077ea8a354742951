// The addresses and ids here are those that Jekyll 4.3 gives.
import { expect, test } from "vitest";
import { imported } from "../support/imported.js";
import { page } from "../support/site.js";

const jekyll = (settings, files) =>
  imported({ "_config.yml": `title: Log\nurl: https://example.org\n${settings}`, "index.md": page(""), ...files });

test("a post's address has its categories, and its day in the site's zone", async () => {
  const here = await jekyll("timezone: America/Los_Angeles", {
    "_posts/2018-02-25-My_Post.md": page("date: 2018-02-25 13:02:08 +0530\ncategories: News tea"),
    "blog/_posts/2019-1-2-plain.md": "No front matter.",
    "Sub/About Us.md": page(""),
  });
  expect(here.addresses()).toEqual([
    "Sub/About Us.html",
    "blog/2019/01/02/plain.html",
    "index.html",
    "news/tea/2018/02/24/My_Post.html",
  ]);
  expect(here.read("news/tea/2018/02/24/My_Post.html")).toContain("February 24, 2018");
  expect(here.source("content/posts/blog/2019-1-2-plain.md")).not.toContain("permalink");
});

test("collections, defaults and redirects keep their addresses", async () => {
  const here = await jekyll(
    "permalink: pretty\ncollections: { teas: { output: true } }\ndefaults: [{ scope: { path: help }, values: { permalink: /faq/:basename } }]",
    {
      "_teas/Green.md": page("redirect_from: [/green, /old/green/]"),
      "help/cups.md": page(""),
      "shop.md": page("redirect_to: https://example.com/shop"),
    },
  );
  expect(here.addresses()).toEqual([
    "faq/cups.html",
    "green.html",
    "index.html",
    "old/green/index.html",
    "shop/index.html",
    "teas/Green/index.html",
  ]);
  expect(here.read("shop/index.html")).toContain("url=https://example.com/shop");
});

test("what Jekyll withheld stays unpublished, and what it copied is copied", async () => {
  const here = await jekyll("exclude: [private, '*.bak']\ncollections: [people]", {
    "_posts/2999-01-01-later.md": page(""),
    "_posts/2020-01-01-off.md": page("published: false"),
    "_drafts/idea.md": page(""),
    "_people/ada.md": page(""),
    "private/key.txt": "",
    "deep/a.bak": "",
    "README.md": "# Copied",
    "shown.md": page("draft: true"),
  });
  expect(here.addresses()).toEqual(["index.html", "shown.html"]);
  expect(here.read("README.md")).toBe("# Copied");
  expect(["dist/private", "dist/deep"].filter(here.exists)).toEqual([]);
});

test("Liquid's links, values, raw blocks and includes are converted", async () => {
  const here = await jekyll("baseurl: /log\nversion: 2.1.0", {
    "_data/shop.yml": "town: Porto",
    "_includes/note.html": "<aside>{{ include.text }}</aside>",
    "_posts/2020-01-01-tea.md": page("", "Text"),
    "a.md": page(
      "",
      `[tea]({{ site.baseurl }}{% post_url 2020-01-01-tea %}) [home]({{ '/' | relative_url }}) {{ site.data.shop.town }} \`{{ site.version }}\`

{% highlight sh %}
get {{ site.version }} {% raw %}{{ kept }}{% endraw %}
{% endhighlight %}

{% comment %}Secret{% endcomment %}
{% include note.html text="Mind" %}`,
    ),
  });
  const html = here.read("a.html");
  expect(html).toContain(
    '<a href="/log/2020/01/01/tea.html">tea</a> <a href="/log/">home</a> Porto <code>2.1.0</code>',
  );
  expect(html.replace(/<\/?span.*?>/g, "")).toMatch(/get 2\.1\.0 \{\{ kept \}\}.*<aside>Mind<\/aside>/s);
  expect(html).not.toContain("Secret");
  expect(here.source("content/a.md")).toContain("```sh render\nget {{site.version}}");
  expect(here.notes).toMatch(/^partials\/note.mustache: .* not its styles$/);
});

test("a loop stays as text, and is listed at its line in the new file", async () => {
  const here = await jekyll("", { "a.md": page("layout: page", "One\n\n{% for tea in site.teas %}!{% endfor %}") });
  expect(here.read("a.html")).toContain("{% for tea in site.teas %}!{% endfor %}");
  const line =
    here
      .source("content/a.md")
      .split("\n")
      .findIndex((text) => text.startsWith("{% for")) + 1;
  expect(here.notes).toContain(`content/a.md:${line}  {% for tea in site.teas %}`);
});

test("the front page lists the posts, and feeds and archives keep their addresses", async () => {
  const here = await jekyll(
    "paginate: 1\nplugins: [jekyll-feed, jekyll-archives]\njekyll-archives: { enabled: [year, tags] }",
    {
      "index.md": page("", "Welcome\n\n{% for post in paginator.posts %}{{ post.title }}{% endfor %}"),
      "rss.xml": page("", "<rss>{% for post in site.posts %}{% endfor %}</rss>"),
      "_posts/2020-01-01-old.md": page("tags: C++ tea"),
      "_posts/2021-01-01-new.md": page(""),
    },
  );
  expect(here.read("index.html")).toMatch(/Welcome.*href="\/2021\/01\/01\/new.html"/s);
  expect(here.read("page2/index.html")).toContain("url=../page/2/");
  for (const path of ["page/2/index.html", "2020/index.html", "tag/c/index.html", "feed.xml", "rss.xml"])
    expect(here.read(path)).toContain("/2020/01/01/old.html");
  expect(here.read("2020/index.html")).not.toContain("new.html");
});

test("Markdown goes on inside and straight after HTML, as in Kramdown", async () => {
  const here = await jekyll("", {
    "a.md": page("", '<div markdown="1">\n**In**\n</div>\n```\ncode\n```\n\n## After -- it'),
  });
  expect(here.read("a.html")).toMatch(/<strong>In<\/strong>.*<pre.*code/s);
  expect(here.idsIn("a.html")).toEqual(["after--it"]);
});
