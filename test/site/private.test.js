import { expect, test } from "vitest";
import { page, printed, site } from "../support/site.js";

async function outcome(files) {
  const here = site({ "content/index.md": "home", ...files });
  const problems = await here.problems();
  return { pages: Object.keys(here.output()).filter((path) => path !== "index.html"), problems };
}

test.each([
  ['ignore: ["notes (old)", "[wip] a.md"]', ["notes (old)/a.md", "[wip] a.md"]],
  ['ignore: ["(a|b)/**", "*.{psd,ai}"]', ["a/x.md", "b/x.md", "c.psd"]],
  ["ignore: a/**, b/**", ["a/x.md", "b/x.md"]],
  ["ignore: Smith, John", ["Smith, John/x.md"]],
  ["ignore: [“a/**”, ‘b’]", ["a/x.md", "b/x.md"]],
  ["ignore: a\\old", ["a/old/x.md"]],
  ["ignore: [a, .obsidian]", ["a/x.md"]],
  ['defaults: { "Drafts (private)/**": { draft: y } }', ["Drafts (private)/x.md"]],
  ["defaults:\n\xa0\xa0“a/**”:\n\xa0\xa0\xa0\xa0published: “false”", ["a/x.md"]],
])("%s holds back %s", async (settings, sources) => {
  const files = Object.fromEntries(sources.map((source) => [`content/${source}`, "secret"]));
  expect(await outcome({ "site.yaml": settings, ...files })).toEqual({ pages: [], problems: [] });
});

test.each(["published: n", "published: “false”", "draft: ‘yes’", "“draft”: true", "draft:\xa0true"])(
  "%s holds a page back",
  async (line) => {
    expect(await outcome({ "content/a.md": page(line) })).toEqual({ pages: [], problems: [] });
  },
);

test.each([
  ["ignore: content/notes/**", 'did you mean "notes/**"?'],
  ["ignore: [ntoes/**]", 'did you mean "notes/**"?'],
  ["ignore: a.md", 'did you mean "**/a.md"?'],
  ["ignore: notes, old", 'write several as a list: ["notes", "old"]'],
])("%s matches nothing, and says what would", async (settings, hint) => {
  const { problems } = await outcome({ "site.yaml": settings, "content/notes/a.md": "secret" });
  expect(problems).toEqual([expect.stringMatching(/^site.yaml:1:\d+: .* matches no file under content/)]);
  expect(problems[0]).toContain(hint);
});

test("a page that seems to ask not to be published, and is, gets a warning", async () => {
  const { problems } = await outcome({
    "content/a.md": page("published: flase"),
    "content/b.md": page("publish: false"),
    "content/c.md": page("published: 2024-03-01\npublish: true"),
  });
  expect(problems).toEqual([
    expect.stringContaining('content/a.md:2:1: "flase" is neither true, false nor a date, so the page is published'),
    expect.stringContaining('content/b.md:2:1: "publish" means nothing to msite'),
  ]);
});

test("taxonomies with commas are several", async () => {
  const files = { "site.yaml": "taxonomies: tags, authors", "content/a.md": page("tags: [“tea”]\nauthors: Ada") };
  expect(await printed("{{taxonomies.tags}} {{taxonomies.authors}}", files)).toBe("tea Ada");
});

test("an alias that is the page's own address in another case is passed over", async () => {
  expect(await outcome({ "content/a.md": page("aliases: [A]") })).toEqual({ pages: ["a/index.html"], problems: [] });
});

test("a warning about front matter outlasts an edit to the body", async () => {
  const here = site({ "content/a.md": page("title: Issue #12", "one") });
  const first = await here.problems();
  expect(first).toEqual([expect.stringContaining("content/a.md:2:14: YAML reads")]);
  expect(await here.write({ "content/a.md": page("title: Issue #12", "two") }).problems()).toEqual(first);
});
