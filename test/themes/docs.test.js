import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { faultsIn, hostFolder } from "../support/browser.js";
import { describeInBrowser } from "../support/needs.js";
import { folder, page, ROOT } from "../support/site.js";

const words = (count) => "Boil the water. ".repeat(count);
const SETUP = `# Setting up

## Descale

- [x] Vinegar

${"| a long heading ".repeat(8)}|\n${"|---".repeat(8)}|\n${"| 30000 ".repeat(8)}|

\`\`\`js linenums
${"boil(); ".repeat(40)}
\`\`\`

${words(300)}

## Rinse

${words(300)}`;

async function manual(settings = "", files = {}) {
  const here = folder({
    "site.yaml": `title: Kettle\naccent: "#ff0"\nfooter: By [us](/)\nlinks: [{ title: Care, url: /guide/care/ }]\n${settings || "use: { theme: docs }"}`,
    "content/README.md": "# Kettle",
    "content/guide/README.md": page("title: Guide"),
    "content/guide/2-set up.md": SETUP,
    "content/guide/care.md": page("title: Care <b>", "Dry it."),
    ...files,
  });
  await here.build();
  return here;
}

test("a page shows its title once, leaves it out of its contents, and links to its source", async () => {
  const here = await manual('use: { theme: docs }\neditUrl: "https://example.org/edit/{path}"');
  expect(await here.check()).toEqual([]);
  const [setup, care] = ["2-set-up", "care"].map((name) => here.read(`guide/${name}/index.html`));
  expect([setup, care].map((html) => html.match(/<h1.*<\/h1>/g))).toEqual([
    ['<h1 id="setting-up">Setting up</h1>'],
    ["<h1>Care &lt;b&gt;</h1>"],
  ]);
  expect(setup.match(/class="contents wide".*?<\/nav>/s)[0].match(/#\w+/g)).toEqual(["#descale", "#rinse"]);
  expect(setup).toContain('href="https://example.org/edit/guide/2-set%20up.md"');
  expect(care).not.toContain("On this page");
  expect(here.read("guide/index.html")).toMatch(/<h1>Guide<\/h1>\s*<ul><li><a href="\/guide\/2-set-up\/">/);
});

test("in a large manual, a page carries its own folder and a link to each other", async () => {
  const pages = Array.from({ length: 160 }, (_, n) => [`content/f${n % 8}/p${n}.md`, ""]);
  const html = (await manual("use: { theme: docs, search: false }", Object.fromEntries(pages))).read(
    "f0/p0/index.html",
  );
  expect(html.match(/href="\/f0\/p\d+\/"(?=[^>]*>p)/g).length).toBe(20);
  expect(html.match(/href="\/f3\/[^"]*"/g)).toEqual(['href="/f3/p3/"']);
});

test("every language has every word", () => {
  const strings = join(ROOT, "themes/docs/i18n");
  const keysOf = (name) => readFileSync(join(strings, name), "utf8").match(/^[^:\n]+/gm);
  expect(readdirSync(strings)).toHaveLength(9);
  for (const name of readdirSync(strings)) expect(keysOf(name), name).toEqual(keysOf("en.yaml"));
});

describeInBrowser("the docs theme in a browser", (openWindow) => {
  async function open(here, path, { width = 1440, ...options } = {}) {
    const tab = await (await openWindow({ viewport: { width, height: 800 }, ...options })).newPage();
    await tab.goto((await hostFolder(here.path("dist"))) + path);
    return tab;
  }

  test.each([
    [1440, "light", ""],
    [800, "dark", ""],
    [390, "light", "/ar"],
  ])("at %i pixels, in %s, under %j: nothing shifts, overflows or fails axe-core", async (width, colorScheme, home) => {
    const here = await manual("use: { theme: docs, languages: { en: {}, ar: { fallback: true } } }");
    const tab = await open(here, `${home}/guide/2-set-up/`, { width, colorScheme });
    await tab.locator(".copy").waitFor({ state: "attached" });
    const shifts = await tab.evaluate(() => {
      const observer = new PerformanceObserver(() => undefined);
      observer.observe({ type: "layout-shift", buffered: true });
      return observer
        .takeRecords()
        .flatMap(({ sources }) => sources.map(({ node }) => (node?.outerHTML ?? node?.data)?.slice(0, 80)));
    });
    expect([shifts, await tab.getAttribute("html", "dir")]).toEqual([[], home ? "rtl" : "ltr"]);
    await expect.poll(() => faultsIn(tab), { timeout: 30_000 }).toEqual([]);
  });

  test("on a phone without scripts, the drawer opens and a group folds, by keyboard", async () => {
    const tab = await open(await manual(), "/guide/care/", { width: 390, javaScriptEnabled: false });
    const link = tab.locator(".sidebar").getByText("Setting up");
    expect([await link.isVisible(), await tab.locator(".scheme").isVisible()]).toEqual([false, false]);
    await tab.locator(".menu").press("Enter");
    expect(await link.isVisible()).toBe(true);
    await tab.locator(".sidebar summary").press("Enter");
    expect(await link.isVisible()).toBe(false);
  });

  test("the switch is remembered, the contents follow the scroll, and code is copied without its numbers", async () => {
    const tab = await open(await manual(), "/guide/2-set-up/", { permissions: ["clipboard-read", "clipboard-write"] });
    await tab.getByLabel("Dark theme").click();
    await tab.reload();
    expect(await tab.evaluate("getComputedStyle(document.documentElement).colorScheme")).toBe("dark");
    await tab.getByLabel("Copy").click();
    await tab.getByLabel("Copied").waitFor();
    expect(await tab.evaluate("navigator.clipboard.readText()")).toBe("boil(); ".repeat(40));
    await tab.locator("#rinse .anchor").click();
    await tab.locator('.contents.wide [aria-current][href="#rinse"]').waitFor();
  });
});
