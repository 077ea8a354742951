import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { indexedText } from "#lib/features/search/indexed-text.js";
import { indexTask } from "#lib/features/search/pagefind.js";
import { startDev } from "../support/dev.js";
import { describeInBrowser } from "../support/needs.js";
import { page, site } from "../support/site.js";
import { withoutOptionalPackages } from "../support/without-packages.js";

const layout = (more = "") =>
  `<!doctype html><html lang="{{site.lang}}"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
  <title>{{title}}</title><header>{{>search}}${more}</header><main><h1>{{title}}</h1>{{{content}}}</main>`;

const library = (files) =>
  site({
    "site.yaml": "use: { search: true }",
    "layouts/default.mustache": layout(),
    "content/index.md": page("title: Home", "Welcome"),
    "content/tea.md": page("title: Tea", "Leaves.\n\n## Hot water\n\nWe boiled it in a [samovar](/)."),
    ...files,
  });

/** The pages of an index in the output, as its files hold them. */
function indexed(here, folder = "pagefind") {
  return Object.keys(here.output())
    .filter((path) => path.startsWith(`${folder}/fragment/`))
    .map((path) => JSON.parse(gunzipSync(readFileSync(here.path(`dist/${path}`))).subarray("pagefind_dcd".length)))
    .sort((a, b) => (a.url < b.url ? -1 : 1));
}

function countIndexing() {
  const run = vi.spyOn(indexTask, "run");
  onTestFinished(() => run.mockRestore());
  return () => run.mock.calls.length;
}

test.each([
  ["<p>A <b>bo</b>ld<br>line</p><ul><li>one<li>two</ul>", "<p>A bold</p><p>line</p><p>one</p><p>two</p>"],
  [
    '<h1 id="t">T</h1><h2 id="a&quot;" class="x">A<br>&lt;b&gt;</h2>b < c',
    '<h2 id="a&quot;">A &lt;b&gt;</h2><p>b &lt; c</p>',
  ],
  ["a<script>x</script><svg><svg/><text>x</text></svg><!-- x -->", "<p>a</p>"],
  ["<div data-pagefind-ignore><div>x</div>x</div><img aria-hidden=true>a", "<p>a</p>"],
  ['a<sup><a href="#fn-1" role="doc-noteref">1</a></sup>', "<p>a</p>"],
])("of %j, only the prose is indexed", (body, expected) => {
  expect(indexedText("T", body)).toBe(`<h1 data-pagefind-meta="title">T</h1>${expected}`);
});

test("the index has the title and body of Markdown and HTML pages, and nothing else", async () => {
  const here = library({
    "site.yaml": 'use: { search: true }\ndefaults: { "private/**": { search: false } }',
    "layouts/default.mustache": layout("from the layout"),
    "content/team.html": page("title: A & B", "<p>People</p>"),
    "content/list.md": page("paginate: { over: collections.all, size: 1 }", "List"),
    "content/404.md": "Lost",
    "content/private/a.md": "Private",
    "content/draft.md": page("draft: true", "Draft"),
    "content/unwritten.md": page("permalink: false", "Unwritten"),
    "content/archive.mustache": "Archive",
  });
  await here.build();
  expect(indexed(here).map(({ url, meta, content }) => [url, meta.title, content])).toEqual([
    ["/", "Home", "Home. Welcome."],
    ["/list/", "list", "list. List."],
    ["/tea/", "Tea", "Tea. Leaves. Hot water. We boiled it in a samovar."],
    ["/team/", "A & B", "A & B. People."],
  ]);
  expect(await here.check()).toEqual([]);
});

test("each language has its own index, and its own words", async () => {
  const here = library({
    "site.yaml": "use: { search: true, languages: [en, fr, de] }",
    "content/tea.fr.md": "Thé",
    "i18n/fr.yaml": "Search: Chercher",
  });
  await here.build();
  const urls = (folder) => indexed(here, folder).map(({ url }) => url);
  expect([urls("pagefind"), urls("pagefind/fr"), urls("pagefind/de")]).toEqual([["/", "/tea/"], ["/fr/tea/"], []]);
  expect(here.read("fr/tea/index.html")).toMatch(/>Chercher<.*data-index="\/pagefind\/fr\/"/);
});

test("the index is made again only when indexed text has changed", async () => {
  const [here, count] = [library(), countIndexing()];
  await here.build();
  const tea = readFileSync(here.path("content/tea.md"), "utf8");
  for (const edit of [
    { "layouts/default.mustache": layout("more") },
    { "content/tea.md": tea.replace("(/)", "(/tea/)").replace("Leaves", "*Leaves*") },
    { "site.yaml": "use: { search: true }\nurl: https://example.org/docs/" },
    { "msite.config.js": "export default {}", dist: null },
  ])
    await here.write(edit).build();
  expect([count(), indexed(here).length]).toEqual([1, 2]);
  await here.write({ "content/tea.md": tea.replace("title: Tea", "title: Chai") }).build();
  expect([count(), indexed(here)[1].meta.title]).toEqual([2, "Chai"]);
});

test("dev makes the index only when it is asked for", async () => {
  const [here, count] = [library(), countIndexing()];
  const { serves } = await startDev(here);
  here.write({ "content/cake.md": "Marzipan" });
  await serves("/cake/", "Marzipan");
  expect(count()).toBe(0);
  await serves("/pagefind/pagefind-entry.json", '"page_count":3');
  await serves("/pagefind/pagefind.js", "createInstance");
  expect(count()).toBe(1);
});

test("the site's own partial wins, and the built-in one is empty where search is turned off", async () => {
  const here = library({
    "layouts/default.mustache": "[{{>search}}]",
    "partials/search.mustache": '<script src="{{searchIndex}}pagefind-ui.js"></script>',
  });
  await here.build();
  expect(here.read("index.html")).toBe('[<script src="/pagefind/pagefind-ui.js"></script>]');
  expect([here.exists("dist/pagefind/pagefind-ui.js"), await here.check()]).toEqual([true, []]);
  await here.write({ "partials/search.mustache": null, "site.yaml": "use: { search: false }" }).build();
  expect(here.output()).toEqual({ "index.html": "[]", "tea/index.html": "[]" });
  expect(await here.write({ "site.yaml": null }).problems()).toEqual([
    expect.stringContaining("use: { search: true }"),
  ]);
});

test("a wrong setting is named, and so is a missing Pagefind", async () => {
  expect(await library({ "site.yaml": "use:\n  search: maybe" }).problems()).toEqual([
    expect.stringMatching(/^site.yaml:2:\d+: .*true or false/),
  ]);
  const { status, stderr } = withoutOptionalPackages()(library(), ["build"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^site.yaml:1:.*npm install .*pagefind@/s)]);
});

describeInBrowser("the search dialog", (openWindow) => {
  async function visit(here, path = "", options = {}) {
    const tab = await (await openWindow(options)).newPage();
    const asked = [];
    tab.on("request", (request) => asked.push(request.url()));
    await tab.goto((await startDev(here)).server.url + path);
    const find = async (query, status) => {
      if (!(await tab.locator("dialog[open]").count())) await tab.keyboard.press("Control+k");
      await tab.locator("dialog input").fill(query);
      await tab.getByRole("status").filter({ hasText: status }).waitFor();
    };
    return {
      tab,
      asked,
      find,
      focused: () => tab.evaluate("document.activeElement.href ?? document.activeElement.tagName"),
    };
  }

  test("fetches nothing until it is opened, and leads by keyboard to a heading under a base path", async () => {
    const here = library({ "site.yaml": "use: { search: true }\nurl: https://example.org/docs/" });
    const { tab, asked, find, focused } = await visit(here);
    expect(asked.filter((url) => url.includes("pagefind"))).toEqual([]);
    await tab.keyboard.press("Tab");
    await tab.keyboard.press("Enter");
    await find("boiling", "Results: 1");
    expect(await tab.locator("dialog a").allTextContents()).toEqual(["Tea", "Hot water We boiled it in a samovar."]);
    await tab.keyboard.press("ArrowDown");
    expect(await focused()).toMatch(/\/docs\/tea\/$/);
    await tab.keyboard.press("Escape");
    expect(await focused()).toBe("BUTTON");
    await tab.keyboard.press("Control+k");
    await tab.keyboard.type("samovar");
    await tab.keyboard.press("Enter");
    await tab.waitForURL("**/docs/tea/#hot-water");
  });

  test("shows the latest edit, keeps markup as text, and gives more results on request", async () => {
    const here = library({ "layouts/default.mustache": layout("<div hidden>{{>search}}</div>") });
    const { tab, find, focused } = await visit(here);
    await find("marzipan", "No results");
    await tab.getByRole("button", { name: "Close" }).click();
    const cake = page("title: <img id=bad>", "`<img id=bad>` marzipan");
    here.write(Object.fromEntries(Array.from({ length: 10 }, (_, n) => [`content/cake${n}.md`, cake])));
    await expect.poll(async () => (await tab.request.get(`${tab.url()}cake9/`)).status()).toBe(200);
    await find("marzipan", "Results: 10");
    expect([await tab.locator("#bad").count(), await tab.locator("dialog li").count()]).toEqual([0, 8]);
    expect(await tab.locator("dialog li span").first().textContent()).toContain("<img id=bad> marzipan");
    await tab.getByRole("button", { name: "More results" }).click();
    await expect.poll(focused).toContain("/cake");
    expect(await tab.locator("dialog li").count()).toBe(10);
  });

  test("finds a word inside Chinese and Japanese text", async () => {
    const here = library({
      "site.yaml": "use: { search: true, languages: [zh, ja] }",
      "content/index.md": "我们每天都喜欢喝绿茶和咖啡。",
      "content/index.ja.md": "私たちは毎日緑茶を飲みます。",
    });
    const { tab, find } = await visit(here);
    await find("咖啡", "Results: 1");
    await tab.goto(`${tab.url()}ja/`);
    await find("緑茶", "Results: 1");
    expect(await tab.locator("dialog a").getAttribute("href")).toBe("/ja/");
  });

  test("says so when the index cannot be loaded", async () => {
    const { tab, find } = await visit(library());
    await tab.route("**/pagefind-entry.json*", (route) => route.abort());
    await find("tea", "could not be loaded");
    expect(await tab.locator("dialog li").count()).toBe(0);
  });

  test.each(["light", "dark"])("fits a phone and passes axe-core, in %s", async (colorScheme) => {
    const { tab, find } = await visit(library(), "", { colorScheme, viewport: { width: 360, height: 640 } });
    await tab.evaluate(createRequire(import.meta.url)("axe-core").source);
    const faults = () => tab.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))");
    expect(await faults()).toEqual([]);
    await find("samovar", "Results: 1");
    await tab.keyboard.press("ArrowUp");
    expect(await faults()).toEqual([]);
    const { x, width } = await tab.locator("dialog").boundingBox();
    expect([x >= 0, x + width <= 360]).toEqual([true, true]);
  });
});
