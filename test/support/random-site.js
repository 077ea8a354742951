// A site that uses every feature, and seeded edits to it. Each file has a function that makes a random version of it.

import { readdirSync } from "node:fs";

/**
 * Each file in random/ makes one feature's share of a site: `layoutParts` and `bodyParts` (texts), `frontMatter`,
 * `settings`, `markdown` and `use` (functions that give a line), and `required` and `optional` (files, by path).
 * It is in every site if it says `always`, and otherwise in some.
 */
const FEATURES = await Promise.all(
  readdirSync(new URL("random", import.meta.url))
    .sort()
    .map((file) => file.replace(".js", ""))
    .map(async (name) => [name, (await import(`./random/${name}.js`)).default]),
);

function featuresFor(random, wanted = process.env.FEATURES?.split(",")) {
  return FEATURES.flatMap(([name, make]) => {
    const feature = make(random);
    return feature.always || (wanted ? wanted.includes(name) : random.below(3) === 0) ? feature : [];
  });
}

export function randomFrom(seed) {
  let state = Math.imul(seed, 2654435761) + 1;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 8) % limit;
  };
  const pick = (...choices) => choices[below(choices.length)];
  return {
    below,
    pick,
    maybe: (text) => pick(text, ""),
    some: (count, ...choices) => Array.from({ length: count }, () => pick(...choices)),
  };
}

const POSTS = [
  "blog/a.md",
  "blog/b.md",
  "blog/2024-02-03-c.md",
  "blog/deep/d.md",
  "blog/trip/index.md",
  "docs/x.md",
  "docs/y.md",
  "about.md",
];
/** Enough for a list to be remembered by filters, and for its reads to be grouped. */
const MANY = Array.from({ length: 36 }, (_, n) => `many/m${n}.md`);

const LAYOUT_PARTS = [
  "{{title}} {{url}} {{date.long}} {{updated}} {{absoluteUrl}}",
  "{{subtitle}}{{extra.deep}}{{frontMatter.date}}{{zip}}",
  "{{site.title}}{{site.motto}}{{site.basePath}}{{site.links.0.name}}",
  "{{data.later.x}}{{#data.menu}}{{name}}{{#href | eq: page.url}}*{{/href}}{{/data.menu}}",
  "{{#data.people | get: author}}{{name}}{{/data.people}}{{#each data.people}}{{@key}}{{/each}}",
  "{{{data.people | json}}}{{data.stars}}",
  "{{previous.title}}|{{next.url}}|{{parent.title}}|{{#breadcrumbs}}{{slug}}{{/breadcrumbs}}",
  "{{#children}}{{title}}{{subtitle}}{{/children}}",
  "{{#collections.all}}{{#isCurrent}}[{{/isCurrent}}{{#isAncestor}}^{{/isAncestor}}{{title}}{{/collections.all}}",
  '{{#collections.all | sort: "-title" | limit: 3}}{{url}}{{/collections.all}}',
  '{{#collections.all | where: "isCurrent"}}{{source}}{{/collections.all}}{{collections.all | where: "author", author | size}}',
  '{{#collections.all | groupBy: "date.year"}}{{name}}:{{items.length}}{{/collections.all}}',
  "{{#tags}}{{.}}{{url}}{{count}}{{/tags}}{{#taxonomies.tags}}{{slug}}{{pages.0.title}}{{/taxonomies.tags}}",
  "{{#collections.best}}{{{summary}}}{{wordCount}}{{/collections.best}}",
  "{{#headings}}{{id}}{{/headings}}{{readingTime}}{{{next.summary}}}",
  '{{>nav}}{{>*kind | prepend: "kinds/"}}',
  "{{#markdown}}*{{title}}*{{/markdown}}{{{subtitle | markdown}}}{{url | absolute}}",
  "{{{page | json}}}",
];

const BODY_PARTS = [
  "Plain words.",
  'Other *words* & "quotes".',
  "# Heading",
  "## Part\n\ntext[^n]\n\n[^n]: Note.",
  "<!--more-->",
  "[a](/blog/a/) [b](b.md#part) [up](../about.md) [x](../docs/x.md) ![p](pic.png) [d](deep/d.md)",
  "{{title}} {{site.title}} {{subtitle}} {{wordCount}}",
  "{{<note}}{{$text}}**{{author}}**{{/text}}{{/note}}",
  "{{#collections.docs}}\n- [{{title}}]({{url}})\n{{/collections.docs}}",
  "{{{collections.many.0.content}}}",
  "```js\nlet a = {{b}};\n```",
];

function makers(random, wanted) {
  const { pick, maybe, some, below } = random;
  const features = featuresFor(random, wanted);
  const added = (key) => features.flatMap((feature) => feature[key] ?? []);
  const linesOf = (key) => added(key).map((make) => make());
  const body = () => some(2, ...BODY_PARTS, ...added("bodyParts")).join("\n\n");
  const frontMatter = (path) =>
    [
      maybe(`title: ${pick("Alpha", "Beta", "Gamma", "1.10")}`),
      maybe(`date: ${pick("2024-01-01", "2023-05-05 23:30 -0800", "2025-07-07T01:00")}`),
      maybe(`tags: ${pick("[Tea]", "[tea, Cake]", "C++, cake")}`),
      pick(
        "",
        "",
        `order: ${below(3)}`,
        "draft: true",
        "updated: 2026-01-01",
        "zip: 01234",
        "sitemap: false",
        "mustache: false",
      ),
      pick(
        "",
        "",
        "",
        `permalink: /moved/${path.replace(/\W/g, "")}${pick("/", ".html")}`,
        `aliases: /old/${path.replace(/\W/g, "")}/`,
        "permalink: false",
        "slug: renamed",
      ),
      pick(
        "",
        "",
        `subtitle: ${pick("One", "Two")}`,
        `extra: { deep: ${below(2)} }`,
        "summary: Short *one*",
        "star: true",
      ),
      pick("", "", `author: ${pick("ada", "bo", "cy")}`, `kind: ${pick("wide", "tall")}`),
      pick("", "", "", "layout: post", "layout: false"),
      ...linesOf("frontMatter"),
    ]
      .filter(Boolean)
      .join("\n");
  const post = (path) => () => `---\n${frontMatter(path)}\n---\n${body()}\n`;
  const parts = () => some(3, ...LAYOUT_PARTS, ...added("layoutParts")).join("\n");
  const list =
    "{{title}}{{#pagination.items}}{{title}}{{url}}{{/pagination.items}}{{pagination.next.url}}{{#pagination.pages}}{{number}}{{/pagination.pages}}";

  const required = {
    "site.yaml": () =>
      [
        `title: ${pick("One", "Two")}\nurl: ${pick("https://example.org", "https://example.org", "https://example.net/sub/")}`,
        `collections: { best: { where: { star: true }, sort: ${pick("title", "-date")}, limit: ${pick(2, 3)} } }`,
        `feeds: { feed.xml: { format: ${pick("atom", "rss")}, limit: 3 }${maybe(", feed.json: { from: best }")} }`,
        pick("", "", "", "lang: fr", "timezone: Asia/Tokyo", "ignore: [docs/y.md]", "taxonomies: [tags, author]"),
        maybe("motto: m"),
        maybe(`links: [{ name: ${pick("p", "q")} }]`),
        maybe(`defaults: { "blog/**/*.md": { ${pick("layout: post", "subtitle: Default", "mustache: false")} } }`),
        ...linesOf("settings"),
        `markdown: { ${[pick("", "", "", "smartQuotes: true"), ...linesOf("markdown")].filter(Boolean).join(", ")} }`,
        `use: { ${linesOf("use").filter(Boolean).join(", ")} }`,
      ].join("\n"),
    "layouts/base.mustache": () => `<html>${parts()}{{$main}}{{/main}}</html>`,
    "layouts/post.mustache": () =>
      pick(
        `{{<base}}{{$main}}${parts()}{{{content}}}{{/main}}{{/base}}`,
        `---\nlayout: default\n---\n${parts()}{{{content}}}`,
      ),
    "layouts/nav.mustache": () => `from layouts ${below(2)}`,
    "partials/note.mustache": () => `<aside class="n${below(2)}">\n\n  {{$text}}{{/text}}\n\n</aside>\n`,
    "partials/kinds/wide.mustache": () => `wide ${pick("{{slug}}", "{{date}}")}`,
    "partials/kinds/tall.mustache": () => `tall ${below(2)}`,
    "data/parts.csv": () =>
      `id,name,price,tags\n${["a", "b", "c"]
        .slice(below(2))
        .map((id) => `${id},${pick("Nut", "Bolt")},${below(2)},${maybe("tea")}`)
        .join("\n")}`,
    ...Object.assign({}, ...added("required")),
  };
  const optional = {
    ...Object.fromEntries(POSTS.map((path) => [`content/${path}`, post(path)])),
    "layouts/default.mustache": () =>
      `{{<base}}{{$main}}${parts()}${pick("{{{content}}}", "{{{content}}}", "")}{{/main}}{{/base}}`,
    "partials/nav.mustache": () => `from partials ${pick("{{site.title}}", "{{data.menu.length}}")}`,
    "content/index.md": () => `---\ntitle: ${pick("Home", "Start")}\n---\nWelcome`,
    "content/docs/index.html": () => `${maybe("---\ntitle: Docs\n---\n")}<h1>Docs</h1><a href="x.md">x</a>`,
    "content/404.md": () => pick("Lost", "Gone"),
    "content/blog/index.mustache": () =>
      `---\npaginate: { over: ${pick("collections.blog", "children")}, size: ${pick(1, 2)} }\n---\n${list}`,
    "content/tag.mustache": () =>
      `---\neach: taxonomies.tags\npermalink: /${pick("tags", "t")}/{{slug}}/\ntitle: "{{name}}"\npaginate: { over: pages, size: 2 }\n---\n${list}`,
    "content/parts/part.md": () =>
      `---\neach: data.parts\npermalink: /parts/{{id}}/\n---\n${pick("{{name}}", "{{item.price}}", "plain")}`,
    "content/search.json.mustache": () =>
      `[{{#collections.blog}}"{{${pick("title", "content", "summary")}}}",{{/collections.blog}}0]`,
    "content/blog/pic.png": () => `png ${below(2)}`,
    "content/blog/trip/pic.png": () => `png ${below(2)}`,
    "data/menu.json": () =>
      JSON.stringify(some(below(3), { name: "A", href: "/about/" }, { name: "B" }, { href: "/" })),
    "data/people.yaml": () => `${maybe("ada: { name: Ada }")}\nbo: { name: ${pick("Bo", "Bob")} }\n${maybe("cy: [1]")}`,
    "data/later.toml": () => `x = ${below(2)}`,
    "public/style.css": () => `a{order:${below(2)}}`,
    "public/files": () => "a file",
    "public/files/inner.txt": () => "in a folder",
    "public/sitemap.xml": () => "own",
    ...Object.assign({}, ...added("optional")),
  };
  const many = Object.fromEntries(
    MANY.map((path, n) => [
      `content/${path}`,
      () =>
        `---\ntitle: M${below(99)}\nauthor: ${pick("ada", "bo")}\ndate: 202${below(3)}-01-01\nlayout: ${n < 3 ? "default" : false}\n---\nM ${below(9)}`,
    ]),
  );
  return { body, required, optional, all: { ...required, ...optional, ...many } };
}

const BROKEN = {
  md: "---\ntitle: [\n---\n",
  mustache: "{{>nowhere}}{{#open}}",
  yaml: "a: [",
  json: "{,}",
  csv: 'a\n"',
  toml: "=",
  mjs: "export default {",
  js: "export {",
};

/** Gives the site's first files, and then one edit after another. In an edit, `null` removes a file. `wanted` names the features. */
export function randomSite(random, wanted) {
  const { pick, below } = random;
  const { body, required, optional, all } = makers(random, wanted);
  const files = new Map();
  let mend;

  const apply = (changes) => {
    // One of these is a file where the other needs a folder.
    if (changes["public/files"]) changes = { "public/files/inner.txt": null, ...changes };
    if (changes["public/files/inner.txt"] && files.has("public/files")) changes = { "public/files": null, ...changes };
    for (const [path, text] of Object.entries(changes)) text === null ? files.delete(path) : files.set(path, text);
    return changes;
  };
  const first = apply(
    Object.fromEntries(
      Object.keys(all)
        .filter((path) => !/^public\/(?:files|sitemap)/.test(path) && (!(path in optional) || below(5) > 0))
        .map((path) => [path, all[path]()]),
    ),
  );

  function edit() {
    if (mend && below(3) > 0) {
      const mending = mend;
      mend = undefined;
      return apply(mending());
    }
    const path = pick(...Object.keys(below(6) === 0 ? all : { ...required, ...optional }));
    const kind = below(20);
    const post = `content/${pick(...POSTS)}`;
    const broken = BROKEN[path.split(".").at(-1)];
    if (kind === 0 && broken && !mend) {
      mend = () => ({ [path]: all[path]() });
      return apply({ [path]: broken });
    }
    if (kind < 3 && path in optional && files.has(path)) return apply({ [path]: null });
    if (kind < 8 && files.has(post)) {
      const text = files.get(post);
      const other = `content/${pick(...POSTS)}`;
      if (kind === 3 && other !== post) return apply({ [post]: null, [other]: text });
      // Only the body, which leaves the model as it was.
      return apply({
        [post]: text.replace(/(\n---\n)[\s\S]*/, (_, end) => end + body()),
      });
    }
    return apply({ [path]: all[path]() });
  }
  return { first, edit };
}
