// Sites of made-up text, for how msite grows with a site's size and shape.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const WORDS =
  "kettle leaf water steam cup pour warm slow amber hill rain field stone path lamp note draft ink page shelf".split(
    " ",
  );

function post(number) {
  let state = number + 1;
  const words = (count) =>
    Array.from({ length: count }, () => {
      state = (state * 48271) % 2147483647;
      return WORDS[state % WORDS.length];
    }).join(" ");
  const paragraph = () =>
    `${words(30)} **${words(2)}** ${words(20)} [${words(2)}](https://example.org/${state}) ${words(25)}.`;
  const section = () =>
    `## ${words(3)}\n\n${paragraph()}\n\n${paragraph()}\n\n- ${words(6)}\n- \`${words(1)}\` ${words(6)}\n`;
  const date = new Date(Date.UTC(2000, 0, 1 + (number % 9000))).toISOString().slice(0, 10);
  return `---\ntitle: ${words(4)} ${number}\ndate: ${date}\ntags: [t${number % 40}, t${number % 23}]\n---\n${[1, 2, 3, 4].map(section).join("\n")}`;
}

/** What every page has beside its text. All but the first turn quadratic in a careless generator. */
export const SHAPES = {
  plain: "",
  "previous and next": '<a href="{{previous.url}}">{{previous.title}}</a> <a href="{{next.url}}">{{next.title}}</a>',
  "latest ten":
    '{{#collections.posts | sort: "date" | reverse | limit: 10}}<a href="{{url}}">{{title}}</a>{{/collections.posts}}',
  "tag cloud": '{{#taxonomies.tags}}<a href="{{url}}">{{name}} ({{count}})</a>{{/taxonomies.tags}}',
  "500-entry menu":
    '{{#collections.posts | limit: 500}}<a href="{{url}}"{{#isCurrent}} aria-current="page"{{/isCurrent}}>{{title}}</a>{{/collections.posts}}',
};

export const EDITED = "content/posts/0.md";

export function writeFiles(root, files) {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

export function writeSite(root, posts, shape) {
  const list = '{{#pagination.items}}<a href="{{url}}">{{title}}</a> {{date}}{{/pagination.items}}';
  writeFiles(root, [
    ["layouts/default.mustache", `<!doctype html><title>{{title}}</title><nav>${SHAPES[shape]}</nav>{{{content}}}`],
    ["content/index.mustache", `---\npaginate: { over: collections.posts, size: 20 }\n---\n${list}`],
    ["content/tag.mustache", `---\neach: taxonomies.tags\npaginate: { over: pages, size: 50 }\n---\n${list}`],
    ...Array.from({ length: posts }, (_, number) => [`content/posts/${number}.md`, post(number)]),
  ]);
}
