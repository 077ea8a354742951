// One blog, written for msite and for Hugo, each in its own way: posts with a layout that inherits, a menu from data,
// an index in pages of 20, 50 tag pages, highlighted code, a feed of the newest 20 and a sitemap.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "./sites.js";

const FRONT_MATTER = /^(---|\+\+\+)\r?\n.*?\n\1\r?\n/s;

/** The bodies of the Markdown files under a folder. Braces are parted, as each generator would read them differently. */
export function bodiesIn(folder) {
  const bodies = readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".md"))
    .sort()
    .map((path) => readFileSync(join(folder, path), "utf8").replace(FRONT_MATTER, ""))
    .filter((body) => body.trim() !== "");
  return bodies.map((body) => body.replace(/\{(?=[{%])/g, "{ "));
}

const MENU = JSON.stringify(Array.from({ length: 10 }, (_, n) => ({ label: `Part ${n}`, to: `/tags/topic-${n}/` })));
const frame = (title, menu, main) =>
  `<!doctype html><html lang="en"><title>${title}</title><nav>${menu}</nav><main>${main}</main></html>\n`;

const ENTRY = '<p><a href="{{url}}">{{title}}</a> {{date}} {{description}}</p>';
const HUGO_ENTRY = '<p><a href="{{.RelPermalink}}">{{.Title}}</a> {{.Date.Format "2006-01-02"}} {{.Description}}</p>';
const inFrame = (main) => `{{<frame}}{{$main}}${main}{{/main}}{{/frame}}`;
const inHugoFrame = (main) => `{{define "main"}}${main}{{end}}`;

const TEMPLATES = {
  msite: {
    "site.yaml": `title: Notes
url: https://example.org/
feeds: { index.xml: { from: posts, format: rss } }
defaults: { "posts/*.md": { layout: post } }
`,
    "partials/menu.mustache": '{{#data.menu}}<a href="{{to}}">{{label}}</a>{{/data.menu}}',
    "layouts/frame.mustache": frame("{{title}}: {{site.title}}", "{{>menu}}", "{{$main}}{{/main}}"),
    "layouts/post.mustache": inFrame(
      '<h1>{{title}}</h1>{{date}}{{#tags}} <a href="{{url}}">{{name}}</a>{{/tags}}{{{content}}}',
    ),
    "content/index.mustache": `---\npaginate: { over: collections.posts, size: 20 }\n---\n${inFrame(`{{#pagination.items}}${ENTRY}{{/pagination.items}}`)}`,
    "content/tag.mustache": `---\neach: taxonomies.tags\npermalink: /tags/{{slug}}/\n---\n${inFrame(`{{#pages}}${ENTRY}{{/pages}}`)}`,
  },
  hugo: {
    "hugo.yaml": `title: Notes
baseURL: https://example.org/
publishDir: dist
taxonomies: { tag: tags }
disableKinds: [section, taxonomy, "404"]
outputs: { term: [html] }
markup: { highlight: { noClasses: false }, goldmark: { renderer: { unsafe: true } } }
`,
    "layouts/_partials/menu.html": '{{range site.Data.menu}}<a href="{{.to}}">{{.label}}</a>{{end}}',
    "layouts/baseof.html": frame(
      "{{.Title}}: {{site.Title}}",
      '{{partialCached "menu.html" .}}',
      '{{block "main" .}}{{end}}',
    ),
    "layouts/page.html": inHugoFrame(
      '<h1>{{.Title}}</h1>{{.Date.Format "2006-01-02"}}{{range .Params.tags}} <a href="/tags/{{.}}/">{{.}}</a>{{end}}{{.Content}}',
    ),
    "layouts/home.html": inHugoFrame(`{{range (.Paginate site.RegularPages 20).Pages}}${HUGO_ENTRY}{{end}}`),
    "layouts/term.html": inHugoFrame(`{{range .Pages}}${HUGO_ENTRY}{{end}}`),
    "layouts/home.rss.xml":
      "<rss><channel>{{range first 20 site.RegularPages}}<item><title>{{.Title}}</title><link>{{.Permalink}}</link>" +
      "<description>{{transform.XMLEscape .Content | safeHTML}}</description></item>{{end}}</channel></rss>",
  },
};

/** The newest post, which is also in the feed. */
export const NEWEST = { source: "content/posts/0.md", outputs: ["dist/posts/0/index.html", "dist/index.xml"] };

/** The bodies take turns, and each post has a line of its own, so that no two are the same. */
export function writeBlog(root, generator, posts, bodies) {
  const post = (number) => `---
title: Post ${number}
date: ${new Date(Date.UTC(2020, 0, 1 - number)).toISOString().slice(0, 10)}
description: What post ${number} is about, in a sentence.
tags: [topic-${number % 50}, topic-${(number + 1 + (number % 7)) % 50}]
---
This is post ${number}.

${bodies[number % bodies.length]}`;
  writeFiles(root, [
    ...Object.entries(TEMPLATES[generator]),
    ["data/menu.json", MENU],
    ...Array.from({ length: posts }, (_, number) => [`content/posts/${number}.md`, post(number)]),
  ]);
}
