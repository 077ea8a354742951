import { readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { startDev } from "../support/dev.js";
import { folder, page, ROOT } from "../support/site.js";

const under = (at, files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [`${at}/${path}`, text]));
const PAPER = {
  "site.yaml": "colours: { ink: black, page: white }\nlinks: [a, b]",
  "layouts/base.mustache": "{{>head}}|{{{content}}}|{{$footer}}theirs{{/footer}}",
  "layouts/default.mustache": "{{<base}}{{/base}}",
  "partials/head.mustache": "their head",
  "msite.config.js": 'throw new Error("this ran")',
};
const themed = (theme, own) =>
  folder({ ...under("t", { ...PAPER, ...theme }), "site.yaml": "use: { theme: ./t }", "content/a.md": "", ...own });
const built = async (here) => {
  await here.build();
  return here.output();
};

test("the site's file of the same path wins in every folder, whatever it calls that folder", async () => {
  const output = await built(
    themed(
      {
        "partials/head.mustache": '{{data.a}} {{data.b}} {{>more}} {{"x.txt" | inline}} {{"y.txt" | inline}}',
        "partials/more.mustache": "theirs",
        ...{ "data/a.yaml": "theirs", "data/b.yaml": "theirs", "assets/x.txt": "theirs", "assets/y.txt": "theirs" },
        ...{ "public/p.txt": "theirs", "public/q.txt": "theirs", "content/t.txt": "theirs" },
      },
      {
        "site.yaml": "use: { theme: ./t }\nfolders: { partials: parts, assets: src }",
        ...{ "parts/more.html": "mine", "data/a.json": '"mine"', "src/x.txt": "mine", "public/p.txt": "mine" },
      },
    ),
  );
  expect(output).toEqual({
    "a/index.html": "mine theirs mine mine theirs||theirs",
    "p.txt": "mine",
    "q.txt": "theirs",
    "t.txt": "theirs",
  });
});

test.each([
  ["content/404.mustache", "mine", "404.html"],
  ["public/404.html", "mine", "404.html"],
  ["content/lost.mustache", page("permalink: /404.html", "mine"), "404.html"],
  ["content/README.md", page("layout: false", "mine"), "index.html"],
])("a theme's page gives way to %s", async (path, text, output) => {
  const theme = { "site.yaml": "use: { readme: true }", "content/404.md": "theirs", "content/index.md": "theirs" };
  expect((await built(themed(theme, { [path]: text })))[output]).toContain("mine");
});

test("a theme's page that gives way to a permalink is in no list", async () => {
  const own = { "content/a.md": page("permalink: /", "{{#collections.all}}{{source}} {{/collections.all}}") };
  expect((await built(themed({ "content/index.md": "" }, own)))["index.html"]).toContain("<p>a.md </p>");
});

test("settings merge key by key, and a theme cannot set folders, url or use.git", async () => {
  const here = themed(
    {
      "site.yaml": `${PAPER["site.yaml"]}\nbox: { a: 1 }\nkept: { a: 1 }\nurl: https://t.example\nfolders: { out: x }\nuse: { git: true }`,
      "partials/head.mustache":
        "{{{site.colours | json}}} {{site.links | join}} {{site.box}}{{site.kept.a}}{{site.url}}{{site.use.git}}",
    },
    { "site.yaml": "use: { theme: ./t }\ncolours: { ink: blue }\nlinks: [c]\nbox: false\nkept:" },
  );
  expect(await built(here)).toEqual({ "a/index.html": '{"page":"white","ink":"blue"} c 1||theirs' });
});

test("theme: names the file under the one that says it, through a theme of a theme", async () => {
  const here = themed(
    {},
    {
      "site.yaml": "use: { theme: ./over }",
      "over/site.yaml": "use: { theme: ../t }",
      "over/layouts/base.mustache": "{{<theme:base}}{{$footer}}over {{$note}}{{/note}}{{/footer}}{{/theme:base}}",
      "over/layouts/default.mustache": page("layout: theme:default", "[{{site.colours.ink}}]"),
      "over/partials/head.mustache": "{{>theme:head}}, over",
      "layouts/base.mustache": "{{<theme:base}}{{$note}}mine{{/note}}{{/theme:base}}",
      "partials/head.mustache": "{{>theme:head}}, mine",
    },
  );
  expect((await built(here))["a/index.html"]).toBe("their head, over, mine|[black]|over mine");
  expect(await here.check()).toEqual([]);
});

test("a package may be linked or lie above the site, and no message has a path of the machine", async () => {
  const here = folder({
    ...under("../store/paper", { ...PAPER, "assets/a.txt": "!", "partials/head.mustache": '{{"a.txt" | inline}}' }),
    "../node_modules/@x/other": "",
    "site.yaml": 'use: { theme: "@x/paper" }',
    "content/a.md": "",
  });
  symlinkSync(here.path("../store/paper"), here.path("../node_modules/@x/paper"));
  expect((await built(here))["a/index.html"]).toBe("!||theirs");
  const { stderr } = here.write({ "../store/paper/partials/head.mustache": "a {{>gone}}" }).run(["build"]);
  expect(stderr).toMatch(/^\.\.\/node_modules\/@x\/paper\/partials\/head.mustache:1:3: .*\n +a \{\{>gone\}\}/);
});

test.each([
  ["dcos", 'there is no theme "dcos" [did you mean "docs"?]'],
  ["t", 'there is no theme "t" [for the folder, write "./t"]'],
  ["./gone", 'there is no folder "./gone"'],
  ["../out", 'the theme "../out" lies outside the site'],
  ["./link", 'the theme "./link" lies outside the site'],
  [".", 'the theme "." would lie under itself'],
  ["[a]", '"theme" must be text'],
])("the theme %s is refused", async (name, message) => {
  const here = themed({}, { "site.yaml": `use: { theme: ${name} }`, "../out/site.yaml": "" });
  symlinkSync(here.path("../out"), here.path("link"));
  expect(await here.problems()).toEqual([expect.stringContaining(`site.yaml:1:8: ${message}`)]);
});

test("a fault in a theme's settings is named in that file", async () => {
  expect(await themed({ "site.yaml": "a: 1\nuse: { theme: ../t }" }).problems()).toEqual([
    expect.stringMatching(/^t\/site.yaml:2:8: the theme "..\/t" would lie under itself/),
  ]);
  expect(await themed({ "site.yaml": "a: 1\nmarkdown: { breaks: 7 }" }).problems()).toEqual([
    expect.stringMatching(/^t\/site.yaml:2:13: "breaks" must be true or false/),
  ]);
});

test("a build does not write into a theme", async () => {
  expect(await themed().problems({ out: "t" })).toEqual([expect.stringContaining("it overlaps t/")]);
});

test("check says nothing of what a theme leaves unused or unset, and still of its broken links", async () => {
  const here = themed({ "partials/idle.mustache": "", "partials/head.mustache": '{{site.logo}}<a href="/gone/">' });
  expect(await here.check()).toEqual([expect.stringMatching(/^t\/partials\/head.mustache:1:\d+: .*\/gone\//)]);
});

test("why names the files of the docs theme without a path of the machine", () => {
  const { stdout } = folder({ "site.yaml": "use: { theme: docs }", "content/a.md": "" }).run(["why", "/a/"]);
  expect(stdout).toContain("theme:docs/layouts/base.mustache");
  expect(stdout).not.toContain(ROOT);
});

test("eject lists a theme's files, copies one into the site's own folder, and never overwrites", () => {
  const here = themed({}, { "site.yaml": "use: { theme: ./t }\nfolders: { partials: parts }" });
  expect(here.run(["eject"]).stdout).toBe("layouts/base.mustache\nlayouts/default.mustache\nparts/head.mustache\n");
  expect(here.run(["eject", "partials/head.mustache"]).status).toBe(0);
  expect(readFileSync(here.path("parts/head.mustache"), "utf8")).toBe("their head");
  expect(here.run(["eject", "parts/head.mustache"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("already has"),
  });
  expect(here.run(["eject", "base"]).stderr).toContain('did you mean "layouts/base.mustache"?');
  expect(here.run(["eject", "msite.config.js"]).status).toBe(1);
});

test("dev follows a theme that appears, and edits to its templates, settings and assets", async () => {
  const here = folder({ "site.yaml": "use: { theme: ./t }", "content/a.md": "" });
  const { serves } = await startDev(here);
  await serves("/a/", "The site has errors");
  here.write(under("t", PAPER));
  await serves("/a/", "their head");
  here.write({ "t/partials/head.mustache": '{{site.colours.ink}} {{"x.txt" | inline}}', "t/assets/x.txt": "one" });
  await serves("/a/", "black one");
  here.write({ "t/site.yaml": "colours: { ink: red }" });
  await serves("/a/", "red one");
  here.write({ "t/assets/x.txt": "two" });
  await serves("/a/", "red two");
  here.write({ "assets/x.txt": "mine" });
  await serves("/a/", "red mine");
});
