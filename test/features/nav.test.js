import { expect, test } from "vitest";
import { folder, outputOf, page } from "../support/site.js";

const ITEM =
  "{{title}}{{#isCurrent}}*{{/isCurrent}}{{#isAncestor}}^{{/isAncestor}}{{#isGroup}}({{#children}}{{>item}}{{/children}}){{/isGroup}} ";
const FOLDED = "{{title}}={{firstUrl}}{{#isOpen}}({{#children}}{{>item}}{{/children}}){{/isOpen}} ";

const under = (pages) => Object.fromEntries(Object.entries(pages).map(([path, text]) => [`content/${path}`, text]));
const manual = (nav, pages, files) =>
  folder({
    "site.yaml": `use:\n  readme: true\n  nav: ${nav}`,
    "layouts/default.mustache": "{{#nav.items}}{{>item}}{{/nav.items}}",
    "partials/item.mustache": ITEM,
    ...under(pages),
    ...files,
  });
const shown = async (here, path, options) => {
  await here.build(options);
  return here.read(`${path}index.html`).replaceAll(" )", ")").trim();
};
const ABC = { "a.md": "# A", "b.md": "# B", "c.md": "# C" };

test("folders go by order, then by name with numbers as numbers, after the home page", async () => {
  const here = manual(true, {
    "index.md": page("title: Home\norder: 9"),
    "10-ten.md": "# Ten",
    "2-two.md": "# Two",
    "z/README.md": page("title: First\norder: 1"),
    "z/a.md": page("title: A long title\nnavTitle: Short"),
    "03-getting_started/deep/x.md": "# X",
    "hidden.md": page("inNav: false"),
    "404.md": "# Lost",
    "feed.txt.mustache": "",
  });
  expect(await shown(here, "03-getting_started/deep/x/")).toBe("Home First(Short) Two Getting started^(Deep^(X*)) Ten");
});

test("a page that its permalink makes the home page comes first", async () => {
  expect(await shown(manual(true, { ...ABC, "z/start.md": page("title: Start\npermalink: /") }), "a/")).toBe(
    "Start A* B C",
  );
});

test("later pages of a pagination stand where the first does, and pages of terms are left out", async () => {
  const here = manual(true, {
    "a.md": page("title: A\ntags: [t]"),
    "list.md": page("title: List\npaginate: { over: collections.all, size: 1 }"),
    "tag.md": page("each: taxonomies.tags\npermalink: /tags/{{slug}}/"),
  });
  expect(await shown(here, "list/page/2/")).toBe("A List*");
  expect(await shown(here, "tags/t/")).toBe("A List");
});

test("previous, next and breadcrumbs read through the tree, past groups and other sites", async () => {
  const layout =
    "{{nav.previous.title}}|{{nav.next.url}}|{{#nav.breadcrumbs}}{{title}}:{{firstUrl}}{{/nav.breadcrumbs}}";
  const here = manual(
    '[c.md, { Out: "https://example.org/" }, { Group: [b.md, a.md] }]',
    { ...ABC, "d.md": "" },
    { "layouts/default.mustache": layout },
  );
  expect(await shown(here, "c/")).toBe("|/b/|");
  expect(await shown(here, "b/")).toBe("C|/a/|Group:/b/");
  expect(await shown(here, "a/")).toBe("B||Group:/b/");
  expect(await shown(here, "d/")).toBe("||");
});

test("a list names pages, folders, parts of pages, files and URLs, and its titles are text", async () => {
  const here = manual(
    '[{ "<b> & {{x}}": a.md }, ref/, { Named: ref }, "b.md#part", plan.pdf, /c/, { Api: /api/ }, draft.md]',
    { ...ABC, "ref/x.md": "# X", "plan.pdf": "", "draft.md": page("draft: true") },
    { "partials/item.mustache": FOLDED },
  );
  expect(await shown(here, "c/")).toBe(
    "&lt;b&gt; &amp; {{x}}=/a/ Ref=/ref/x/ Named=/ref/x/ B=/b/#part plan.pdf=/plan.pdf C=/c/() Api=/api/",
  );
});

test("a line that names nothing is an error at its place", async () => {
  const here = manual("\n    - a.md\n    - Group:\n      - b.md\n      - Sea: cc.md\n    - 7", ABC);
  expect(await here.problems()).toEqual([
    'site.yaml:7:9: the navigation names "cc.md", which does not exist [did you mean "c.md"?]',
    expect.stringMatching(/^site.yaml:8:7: a line of the navigation must name a page/),
  ]);
  expect(await manual("sometimes", ABC).problems()).toEqual([expect.stringMatching(/^site.yaml:3:3: "nav" must be/)]);
});

test("SUMMARY.md gives the order, the parts and the titles, and is no page", async () => {
  const summary = `# Summary

[Start](README.md)

# Part *one*

- [\`c\` & co](./c.md)
  - [Bee](<b b.md>)
  - [Not written]()
- Plain
  * [A](a.md)

---

[End](b%20b.md)`;
  const here = manual(true, { ...ABC, "README.md": "", "b b.md": "", "SUMMARY.md": summary });
  expect(await shown(here, "a/")).toBe("Start Part one^(c &amp; co(Bee) Plain^(A*)) End");
  expect(here.exists("dist/summary")).toBe(false);
  here.write({ "content/SUMMARY.md": "- [A](a.md)\n  - [A](a.md)\n- [D](d.md)\n- [B](b b.md)" });
  expect(await here.problems()).toEqual([
    expect.stringMatching(/^content\/SUMMARY.md:3:3: the navigation names "d.md"/),
    expect.stringMatching(/^content\/SUMMARY.md:4:3: this is not a link/),
  ]);
});

test("a change inside a closed group renders only the pages that show it", async () => {
  const pages = { "one/a.md": "# A", "one/b.md": "# B", "two/c.md": "# C", "two/d.md": "# D" };
  const here = manual(true, pages, { "partials/item.mustache": FOLDED });
  expect(await shown(here, "one/b/")).toBe("One=/one/a/(A=/one/a/ B=/one/b/()) Two=/two/c/");
  expect((await here.write({ "content/two/d.md": "# Dee" }).build()).rendered).toBe(2);
  expect((await here.write({ "content/two/e.md": "# E" }).build()).rendered).toBe(3);
  expect((await here.write({ "content/two/e.md": "# E\n\nMore." }).build()).rendered).toBe(0);
});

test("why says what a page read of the navigation", () => {
  const layout = "{{#nav.items}}{{title}}{{isCurrent}}{{/nav.items}}{{nav.next.url}}";
  const { stdout } = manual(true, ABC, { "layouts/default.mustache": layout }).run(["why", "/a/"]);
  expect(stdout).toMatch(/It read\n +nav.items .*\n +nav.items.\*.title *\n +nav.next.url +"\/b\/"/);
});

test("a manual is large from 151 entries", async () => {
  const pages = Object.fromEntries(Array.from({ length: 150 }, (_, n) => [`p${n}.md`, ""]));
  const here = manual(true, pages, { "layouts/default.mustache": "{{nav.isLarge}}" });
  expect(await shown(here, "p0/")).toBe("false");
  expect(await shown(here.write({ "content/more.md": "" }), "p0/")).toBe("true");
});

test("without use.nav, the name and SUMMARY.md are the site's own", async () => {
  const output = await outputOf({ "content/SUMMARY.md": "{{^nav}}none{{/nav}}" });
  expect(output["summary/index.html"]).toContain("none");
});
