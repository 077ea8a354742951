import { expect, test } from "vitest";
import { startDev } from "../support/dev.js";
import { outputOf, page, problemsOf, site } from "../support/site.js";

const inTwo = (layout, files, settings = "", fr = "") => ({
  "site.yaml": `title: Tea Room\nuse:\n  languages:\n    en:\n    fr: { title: Le Salon, ${fr} }\n${settings}`,
  "layouts/default.mustache": layout,
  ...files,
});
const SWITCHER = "{{#languages}}{{name}}={{url}}{{#isCurrent}}*{{/isCurrent}} {{/languages}}";

test("each language has its own settings, lists, family, dates, numbers and order", async () => {
  const layout =
    '{{site.title}} {{site.home}} {{source}} {{date.long}} {{date | date: "%b"}} {{1.5 | number}} {{collections.blog.length}} {{parent.url}} {{mark}}';
  const files = {
    "content/blog/2024-08-03-a.md": "",
    "content/blog/2024-08-03-a.fr.md": "",
    "content/FR/blog/b.md": "",
    "content/fr/index.md": "",
  };
  expect(await outputOf(inTwo(layout, files, 'defaults: { "blog/b.md": { mark: m } }'))).toMatchObject({
    "blog/a/index.html": "Tea Room / blog/2024-08-03-a.md August 3, 2024 Aug 1.5 1  ",
    "fr/blog/a/index.html": "Le Salon /fr/ blog/2024-08-03-a.fr.md 3 août 2024 août 1,5 2 /fr/ ",
    "fr/blog/b/index.html": "Le Salon /fr/ FR/blog/b.md   1,5 2 /fr/ m",
  });
});

test("a folder, a glob or a feed that only one language fills is no fault in another", async () => {
  const settings =
    'url: https://example.org\ncollections: { best: { from: "blog/**", where: { star: true } } }\nfeeds: { f.xml: { from: blog } }\ndefaults: { "recettes/**": { k: v } }';
  const list = page("paginate: { over: collections.blog }", "{{pagination.items.length}}");
  const here = site(
    inTwo(
      "",
      { "content/blog/a.md": page("star: true"), "content/index.mustache": list, "content/fr/recettes/r.md": "" },
      settings,
    ),
  );
  expect(await here.problems()).toEqual([]);
  expect([here.read("index.html"), here.read("fr/index.html")]).toEqual(["1", "0"]);
  expect(here.read("fr/f.xml")).toMatch(
    /xml:lang="fr".*Le Salon.*href="https:\/\/example.org\/fr\/".*href="https:\/\/example.org\/fr\/f.xml"/s,
  );
});

test("a switcher finds the same path, key, row, term or number, and otherwise the first page or home", async () => {
  const output = await outputOf(
    inTwo(SWITCHER, {
      "content/us.md": page("translationKey: us\ntags: [tea, cake]"),
      "content/fr/nous.md": page("translationKey: us\ntags: [Tea]"),
      "content/jobs.md": page("tags: tea"),
      "content/_index.md": "",
      "content/index.fr.md": "",
      "data/p.csv": "name,name_fr\nNut,Écrou\nBolt,\n",
      "content/p.md": page("each: data.p"),
      "content/t.md": page("each: taxonomies.tags\npaginate: { over: pages, size: 1 }"),
    }),
  );
  expect(output).toMatchObject({
    "index.html": "English=/* Français=/fr/ ",
    "fr/nous/index.html": "English=/us/ Français=/fr/nous/* ",
    "jobs/index.html": "English=/jobs/* Français=/fr/ ",
    "p/nut/index.html": "English=/p/nut/* Français=/fr/p/%C3%A9crou/ ",
    "fr/p/bolt/index.html": "English=/p/bolt/ Français=/fr/p/bolt/* ",
    "t/tea/page/2/index.html": "English=/t/tea/page/2/* Français=/fr/t/tea/ ",
    "t/cake/index.html": "English=/t/cake/* Français=/fr/ ",
  });
});

test("permalinks and the 404 page go under the language's code, and an alias stays where it was", async () => {
  const output = await outputOf(
    inTwo("{{collections.all.length}}", {
      "content/a.fr.md": page("permalink: /x/\naliases: /old/"),
      "content/b.fr.md": page("permalink: /fr/y.html"),
      "content/404.mustache": page("aliases: /lost/\nlayout: default"),
      "content/d.fr.json.mustache": "{}",
    }),
  );
  expect(Object.keys(output).sort()).toEqual([
    "404.html",
    "fr/404.html",
    "fr/d.json",
    "fr/x/index.html",
    "fr/y.html",
    "lost/index.html",
    "old/index.html",
  ]);
  expect(output["fr/404.html"]).toBe("2");
});

test("links stay in their language unless they name another, and each file is written once", async () => {
  const body =
    '[](../b.md) [](/b/#x) [](../c.md) [](../b.en.md "") [](/a/) <a href="/b/" hreflang="en"></a> ![](i.png) {{"/b/" | local}}';
  const here = site(
    inTwo("{{{content}}}", {
      "content/a/index.md": "[](../b.fr.md)",
      "content/a/index.fr.md": body,
      "content/a/i.png": "",
      "content/b.md": "",
      "content/b.fr.md": '<i id="x"></i>',
      "content/c.md": "",
      "content/only/index.fr.md": "![](j.png)",
      "content/only/j.png": "",
      "content/wip/index.fr.md": page("draft: true"),
      "content/wip/secret.png": "",
    }),
  );
  await here.build();
  const addresses = (path) => here.read(path).match(/(?<=")\/[^"]*|\/[\w/]+(?=<\/p)/g);
  expect(addresses("a/index.html")).toEqual(["/fr/b/"]);
  expect(addresses("fr/a/index.html")).toEqual([
    "/fr/b/",
    "/fr/b/#x",
    "/c/",
    "/fr/b/",
    "/a/",
    "/b/",
    "/a/i.png",
    "/fr/b/",
  ]);
  expect(Object.keys(here.output()).filter((path) => path.endsWith(".png"))).toEqual(["a/i.png", "fr/only/j.png"]);
  expect(await here.check()).toEqual([]);
});

test("a language's data lies over the shared data, key by key", async () => {
  const files = {
    "data/menu.yaml": "a: { b: 1, c: 2 }\nlist: [{ name: x, name_fr: y }]",
    "data/menu.fr.json": '{ "a": { "c": 3 } }',
    "data/own.fr.yaml": "z: 4",
    "content/index.mustache": "{{data.menu.a.b}}{{data.menu.a.c}}{{data.menu.list.0.name}}{{data.own.z}}",
  };
  expect(await outputOf(inTwo("", files))).toEqual({ "index.html": "12x", "fr/index.html": "13y4" });
});

test("a fallback stands in for a translation that is missing or a draft, and stays out of the sitemap", async () => {
  const files = {
    "content/a.md": "A",
    "content/b.md": "B",
    "content/b.fr.md": page("draft: true", "Bé"),
    "content/c.md": "C",
    "content/c.fr.md": "Cé",
  };
  const output = await outputOf(
    inTwo("{{isFallback}} {{translations.length}} {{{content}}}", files, "url: https://example.org", "fallback: true"),
  );
  expect(output).toMatchObject({
    "a/index.html": "false 0 <p>A</p>\n",
    "fr/a/index.html": "true 1 <p>A</p>\n",
    "fr/b/index.html": "true 1 <p>B</p>\n",
    "fr/c/index.html": "false 1 <p>Cé</p>\n",
  });
  expect(output["sitemap.xml"].match(/(?<=<loc>https:\/\/example.org)[^<]+/g)).toEqual(["/a/", "/b/", "/c/", "/fr/c/"]);
  expect(output["sitemap.xml"].match(/hreflang="\w+" href="[^"]+"/g)).toEqual(
    Array(2)
      .fill(['hreflang="en" href="https://example.org/c/"', 'hreflang="fr" href="https://example.org/fr/c/"'])
      .flat(),
  );
});

test("an edit in one language renders nothing in another, and a date keeps its language in a rebuild", async () => {
  const layout = `{{date.long}} {{#collections.all}}{{title}}{{/collections.all}} ${SWITCHER}{{{content}}}`;
  const here = site(
    inTwo(layout, {
      "content/2024-08-03-a.md": "",
      "content/b.md": "",
      "content/2024-08-03-a.fr.md": "",
      "content/b.fr.md": "",
    }),
  );
  await here.build();
  expect(await here.write({ "content/b.fr.md": "# Autre" }).build()).toMatchObject({ rendered: 2 });
  expect(await here.write({ "content/2024-08-03-a.fr.md": "Un" }).build()).toMatchObject({ rendered: 1 });
  expect(here.read("fr/a/index.html")).toContain("3 août 2024");
  const story = here.run(["why", "/fr/a/"]).stdout;
  expect(story).toContain("collections.all");
  expect(story).not.toContain("\ufffd");
});

test.each([
  [{ "site.yaml": "use:\n  languages: [en, jp]" }, /^site.yaml:2:3: "jp" is not a language's code \[did you mean "ja"/],
  [{ "site.yaml": "use:\n  languages:\n    french: {}\n    en: {}" }, /^site.yaml:3:5: "french" is not/],
  [{ "site.yaml": "use:\n  languages: [en, fr, FR]" }, /listed twice/],
  [
    { "site.yaml": "use:\n  languages:\n    en: {}\n    fr:\n      timezone: Paris" },
    /^site.yaml:5:7: "timezone" must/,
  ],
  [
    { "content/a.fr.md": "", "content/fr/a.md": "" },
    /content\/a.fr.md and content\/fr\/a.md are both this page in Français/,
  ],
  [
    { "content/b.md": page("translationKey: k"), "content/c.md": page("translationKey: k") },
    /content\/b.md and content\/c.md are both/,
  ],
  [
    { "content/b.md": page("permalink: /fr/a/"), "content/a.fr.md": "" },
    /content\/b.md and content\/a.fr.md both write fr\/a\/index.html/,
  ],
])("%j is refused", async (files, message) => {
  expect(await problemsOf(inTwo("", { "content/a.md": "", ...files }))).toEqual([expect.stringMatching(message)]);
});

test("a site in one language knows its direction and its home, unless it has its own", async () => {
  const files = { "layouts/default.mustache": '{{site.dir}} {{site.home}} {{"/a/" | local}}', "content/a.md": "" };
  expect(await outputOf({ ...files, "site.yaml": "lang: fa" })).toEqual({ "a/index.html": "rtl / /a/" });
  expect(await outputOf({ ...files, "site.yaml": "home: Porto" })).toEqual({ "a/index.html": "ltr Porto /a/" });
});

const URLS = "{{#languages}}{{url}} {{/languages}}";
const NAV = "{{#nav.items}}{{title}}={{url}} {{/nav.items}}";

test("a page with the same address is a translation, and needs no fallback", async () => {
  const files = {
    "content/a.md": "",
    "content/a/index.fr.md": "",
    "content/2024-01-01-p.md": "",
    "content/2024-02-01-p.fr.md": "",
  };
  expect(await outputOf(inTwo(`${URLS}{{isFallback}}`, files, "", "fallback: true"))).toEqual({
    "a/index.html": "/a/ /fr/a/ false",
    "fr/a/index.html": "/a/ /fr/a/ false",
    "p/index.html": "/p/ /fr/p/ false",
    "fr/p/index.html": "/p/ /fr/p/ false",
  });
});

test("a switcher leads there and back, whichever page has a key, and tells a README from an index", async () => {
  const files = {
    "content/a.md": page("translationKey: k"),
    "content/b.md": page("translationKey: one"),
    "content/b.fr.md": page("translationKey: other"),
    ...Object.fromEntries(["a.fr", "index", "index.fr", "README", "README.fr"].map((one) => [`content/${one}.md`, ""])),
  };
  expect(await outputOf(inTwo(URLS, files))).toMatchObject({
    "a/index.html": "/a/ /fr/a/ ",
    "fr/a/index.html": "/a/ /fr/a/ ",
    "b/index.html": "/b/ /fr/ ",
    "readme/index.html": "/readme/ /fr/readme/ ",
  });
});

test("the rows of one file match by number, and those of two files by address first", async () => {
  const files = {
    "data/p.csv": "name,x\nNut,1\nBolt,2\nPin,3",
    "data/p.fr.csv": "name,x\nBolt,2\nNail,0\nGoupille,3",
    "content/p.md": page("each: data.p"),
    "data/q.csv": "name,name_fr\nCake,Flan\nLoaf,Cake",
    "content/q.md": page("each: data.q"),
  };
  expect(await outputOf(inTwo(URLS, files))).toMatchObject({
    "p/nut/index.html": "/p/nut/ /fr/ ",
    "p/bolt/index.html": "/p/bolt/ /fr/p/bolt/ ",
    "p/pin/index.html": "/p/pin/ /fr/p/goupille/ ",
    "q/cake/index.html": "/q/cake/ /fr/q/flan/ ",
  });
});

test("a README that is its folder's page falls back as any other does", async () => {
  const files = { "content/README.md": "", "content/a/README.md": "", "content/a/README.fr.md": page("draft: true") };
  expect(await outputOf(inTwo("{{isFallback}}", files, "  readme: true", "fallback: true"))).toMatchObject({
    "fr/index.html": "true",
    "fr/a/index.html": "true",
  });
});

test("wikilinks and lists of files lead to where a file is written, and to the language's own first", async () => {
  const files = {
    "content/g/index.md": "",
    "content/fr/g/index.md": "![[x.png]] ![[fr/g/y.png]] [[b.fr]] {{#page | files}}<img src={{url}}>{{/page}}",
    "content/g/x.png": "",
    "content/g/y.png": "",
    "content/fr/g/y.png": "",
    "content/b.fr.md": "",
  };
  const output = await outputOf(inTwo("{{{content}}}", files, "markdown: { wikilinks: true }"));
  expect(output["fr/g/index.html"].match(/(?<=="?)\/[\w/.]+/g)).toEqual([
    "/g/x.png",
    "/fr/g/y.png",
    "/fr/b/",
    "/g/x.png",
    "/fr/g/y.png",
  ]);
});

test("a feed, and the links and words of Markdown outside a body, are the language's own", async () => {
  const layout = '{{"/f.xml" | local}} {{"/i.png" | local}} {{{summary}}}';
  const files = {
    "i18n/fr.yaml": "Note: Remarque",
    "content/a.md": "",
    "content/a.fr.md": page('summary: "> [!NOTE]\\n> [](/a/)"'),
  };
  const output = await outputOf(inTwo(layout, files, "url: https://example.org\nfeeds: { f.xml: {} }"));
  expect(output["fr/a/index.html"]).toMatch(/^\/fr\/f.xml \/i.png .*Remarque.*href="\/fr\/a\/"/s);
});

test("a shared navigation shows each translation under its own title, however it names the page", async () => {
  const files = { "content/en/a.md": "", "content/fr/a.md": "# Un", "content/b.md": "", "content/b.fr.md": "# Deux" };
  const listed = await outputOf(inTwo(NAV, { ...files, "content/c.md": "" }, "  nav: [/b/, { One: en/a.md }, c.md]"));
  expect(listed).toMatchObject({
    "a/index.html": "b=/b/ One=/a/ c=/c/ ",
    "fr/a/index.html": "Deux=/fr/b/ Un=/fr/a/ ",
  });
  const summary = { "content/SUMMARY.md": "- [Two](b.md)\n- [Three](c.md)", "content/c.md": "" };
  const here = site(inTwo(NAV, { ...files, ...summary }, "  nav: true", "fallback: true"));
  await here.build();
  expect(here.read("fr/a/index.html")).toBe("Deux=/fr/b/ Three=/fr/c/ ");
  await here.write({ "content/SUMMARY.fr.md": "- [Second](b.fr.md)" }).build();
  expect(here.read("fr/a/index.html")).toBe("Second=/fr/b/ ");
  expect(here.run(["why", "content/SUMMARY.fr.md"]).stdout).toContain("is read as the navigation");
});

test("a language may be alone in having a navigation", async () => {
  const files = { "content/a.md": "", "content/a.fr.md": "" };
  expect(await outputOf(inTwo(NAV, files, "", "use: { nav: [{ Un: a.md }] }"))).toEqual({
    "a/index.html": "",
    "fr/a/index.html": "Un=/fr/a/ ",
  });
});

test("a fault in a language's own settings is reported at its line", async () => {
  const settings = [
    "url: https://example.org",
    "lang: fr",
    "feeds: { f.xml: { from: all } }",
    "use:",
    "  languages:",
    "    en:",
    "    fr:",
    "      defaults: { nowhere.md: { a: 1 } }",
    "      feeds: { f.xml: { from: nothing } }",
    "      use:",
    "        search: true",
    "        nav: [typo.md]",
  ];
  expect(await problemsOf({ "site.yaml": settings.join("\n"), "content/a.md": "" })).toEqual(
    [
      /^site.yaml:2:1: "lang" is fr, but unmarked pages are in the first language/,
      /^site.yaml:8:19: "nowhere.md" matches no file/,
      /^site.yaml:9:25: "from" names nothing/,
      /^site.yaml:11:9: "search" is the same for every language/,
      /^site.yaml:12:15: the navigation names "typo.md"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a shared source that fails in one language says which", async () => {
  expect(await problemsOf(inTwo("", { "data/p.en.yaml": "[a]", "content/p.md": page("each: data.p") }))).toEqual([
    expect.stringContaining('"data.p", which does not exist (in Français)'),
  ]);
});

test("a name that only some rows have is no lost word in a translation", async () => {
  const files = {
    "data/p.yaml": "[{ name: a, note: b }, { name: c }]",
    "content/p.fr.md": page("each: data.p", "{{note}}"),
  };
  expect(await problemsOf(inTwo("", files))).toEqual([]);
});

test("why tells a fallback, and prints a page's language", () => {
  const here = site(inTwo("", { "content/a.md": "" }, "", "fallback: true"));
  expect(here.run(["why", "/fr/a/"]).stdout).toMatch(/^\/fr\/a\/ is made from content\/a.md for want of a translation/);
  const values = JSON.parse(here.run(["why", "/fr/a/", "--data"]).stdout);
  expect(values).toMatchObject({ lang: "fr", isFallback: true, translations: ["/a/"] });
  expect(values).not.toHaveProperty("aliases");
});

test("dev answers a missing page in its language", async () => {
  const { get } = await startDev(site(inTwo("", { "content/404.mustache": "lost in {{site.lang}}" })));
  expect(await get("/fr/a/b/")).toMatchObject({ status: 404, text: expect.stringContaining("lost in fr") });
  expect((await get("/a/b/")).text).toContain("lost in en");
});
