import { cpSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { load } from "js-yaml";
import sirv from "sirv";
import { expect, onTestFinished, test } from "vitest";
import { describeInBrowser } from "./support/needs.js";
import { contents, folder, page, ROOT } from "./support/site.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const LANGUAGES = ["en", "fr", "de", "es", "pt", "ru", "ja", "zh", "ar"];
const PHONE = { width: 360, height: 700 };

const own = (path) => readFileSync(join(ROOT, "starter", path), "utf8");
const inLanguages = (list) => ({ "site.yaml": own("site.yaml").replace(/# languages: .*/, `languages: ${list}`) });
const linksIn = (html) => Array.from(html.matchAll(/<a href="([^"]*)"/g), ([, href]) => href);

function starter(files = {}) {
  const here = folder();
  cpSync(join(ROOT, "starter"), here.root, { recursive: true, filter: (path) => !/[/\\](?:dist|\.msite)$/.test(path) });
  return here.write(files);
}

async function built(files) {
  const here = starter(files);
  expect((await here.build()).problems).toEqual([]);
  return here;
}

test("the starter passes check, also without its guide, and builds without its sample posts", async () => {
  const here = starter();
  expect(await here.check()).toEqual([]);
  here.write({ "content/guide": null, "data/menu.yaml": own("data/menu.yaml").replace(/.*\/guide\/.*\n/, "") });
  expect(await here.check()).toEqual([]);
  for (const name of readdirSync(here.path("content/blog")))
    if (!name.endsWith(".mustache")) here.write({ [`content/blog/${name}`]: null });
  expect((await here.build()).problems).toEqual([]);
  expect(here.read("archive/index.html")).toContain("0 posts");
});

test("a cover shows on its post and in lists, and its og:image is a file of the site", async () => {
  const here = await built({ "content/blog/2020-01-01-far.md": page("image: https://example.com/a.png", "Far.") });
  const preview = (path) => /property="og:image" content="([^"]*)"/.exec(here.read(path))?.[1];
  expect(here.exists(`dist${new URL(preview("blog/pictures/index.html")).pathname}`)).toBe(true);
  expect(preview("blog/far/index.html")).toBe("https://example.com/a.png");
  expect(preview("blog/hello/index.html")).toBeUndefined();
  expect(here.read("blog/pictures/index.html")).toMatch(/<img class="cover" src="[^"]*hills[^>]* alt="Rows of/);
  expect(here.read("blog/index.html")).toMatch(/<img src="[^"]*hills/);
});

test("a post leads to those that share its tags, and the archive has every post under its year", async () => {
  const here = await built({ "content/blog/2020-01-01-old.md": page("tags: [Pictures]", "# Old\n\nWords.") });
  const old = here.read("blog/old/index.html");
  expect(linksIn(/Related posts.*<\/main>/s.exec(old)[0])).toEqual(["/blog/pictures/"]);
  expect(old.match(/<h1/g)).toHaveLength(1);
  expect(here.read("archive/index.html")).toMatch(/5 posts.*<h2>2026.*\/blog\/hello\/.*<h2>2020.*\/blog\/old\//s);
});

test("figure and video keep their arguments as text", async () => {
  const here = await built({
    "content/a.md": String.raw`{{>figure src="/icon.svg" alt="A 5\" <b>" caption="*Tea* & \"cake\""}}

{{>video youtube="a?b" title="\"Live\""}}

{{>video vimeo=76979871}}`,
  });
  const html = here.read("a/index.html");
  expect(html).toContain('alt="A 5&quot; &lt;b&gt;"');
  expect(html).toContain("<figcaption>*Tea* &amp; &quot;cake&quot;</figcaption>");
  expect(html).toContain('src="https://www.youtube-nocookie.com/embed/a%3Fb" title="&quot;Live&quot;"');
  expect(html).toContain('src="https://player.vimeo.com/video/76979871?dnt=1" title="a"');
});

test("the guide's sidebar keeps nested folders together, and its pager stays inside the guide", async () => {
  const here = await built({
    "content/guide/more/index.md": page("title: More\norder: 4"),
    "content/guide/more/b.md": page("order: 1"),
    "content/guide/more/a.md": page("order: 2"),
  });
  const part = (path, name) => new RegExp(`<nav class="${name}".*?</nav>`, "s").exec(here.read(path))[0];
  expect(linksIn(part("guide/more/a/index.html", "sidebar"))).toEqual(
    ["", "writing/", "templates/", "publishing/", "more/", "more/b/", "more/a/"].map((end) => `/guide/${end}`),
  );
  expect(linksIn(part("guide/more/a/index.html", "pager"))).toEqual(["/guide/more/b/"]);
  expect(linksIn(part("guide/index.html", "pager"))).toEqual(["/guide/writing/"]);
  expect(here.read("about/index.html")).not.toContain('class="sidebar"');
});

test("every language has the same words, and none is missing", async () => {
  const wordsOf = (code) => Object.keys(load(own(`i18n/${code}.yaml`)));
  for (const code of LANGUAGES) expect(wordsOf(code), code).toEqual(wordsOf("en"));
  expect(await starter(inLanguages("{ en: {}, ar: { fallback: true }, fr: {} }")).check()).toEqual([]);
});

test("with languages, a page names its translations, and its links stay in its language", async () => {
  const here = await built({ ...inLanguages("[en, fr]"), "content/about.fr.md": page("title: À propos") });
  const html = here.read("fr/about/index.html");
  expect(html).toContain('<link rel="alternate" hreflang="fr" href="https://example.org/fr/about/">');
  expect(html).toContain('<link rel="alternate" hreflang="en" href="https://example.org/about/">');
  expect(html).toContain('<a href="/about/" lang="en" hreflang="en">English</a>');
  expect(linksIn(html)).toEqual(expect.arrayContaining(["/fr/blog/", "/fr/tags/", "/fr/feed.xml"]));
  expect(here.read("fr/archive/index.html")).toContain("<title>Archives · Field Notes</title>");
});

describeInBrowser("the starter in a browser", (openWindow) => {
  /** Builds and serves the starter, and gives a tab and the address of the host. */
  async function visit({ files, basePath = "", ...options }) {
    const here = starter(files);
    await here.build({ url: `https://example.org${basePath}`, out: `www${basePath}` });
    const server = createServer(sirv(here.path("www"))).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    const tab = await (await openWindow(options)).newPage();
    return { here, tab, origin: `http://127.0.0.1:${server.address().port}` };
  }

  test.each([
    ["", "light"],
    ["/under/here", "dark"],
  ])(
    "at %j, in %s: no failed request, no sideways scroll, no axe violation",
    async (basePath, colorScheme) => {
      const { here, tab, origin } = await visit({ basePath, colorScheme });
      const faults = [];
      tab.on("response", (response) => response.ok() || faults.push(response.url()));
      tab.on("request", (request) => {
        if (!request.url().startsWith(`${origin}${basePath}/`) && !request.url().startsWith("data:"))
          faults.push(request.url());
      });

      const pages = Object.keys(contents(here.path("www"))).filter((path) => path.endsWith(".html"));
      expect(pages.length).toBeGreaterThan(10);
      for (const path of pages) {
        await tab.setViewportSize(PHONE);
        await tab.goto(`${origin}/${path}`);
        if (await tab.evaluate("document.documentElement.scrollWidth > innerWidth")) faults.push(`${path} scrolls`);
        await tab.setViewportSize({ width: 1200, height: 700 });
        const { violations } = await tab.evaluate(`${AXE};axe.run({ preload: false })`);
        faults.push(...violations.map(({ id, nodes }) => `${path}: ${id} ${nodes[0].html}`));
      }
      expect(faults).toEqual([]);
    },
    180_000,
  );

  test("on a phone an iframe fits, and a wide table keeps its words whole and scrolls by keyboard", async () => {
    const table = ["| Temperature ", "|---", "| 30000 "].map((cell) => `${cell.repeat(8)}|`).join("\n");
    const files = { "content/a.md": `<iframe title="Film" width="560" height="315"></iframe>\n\n${table}` };
    const { tab, origin } = await visit({ files, viewport: PHONE });
    await tab.goto(`${origin}/a/`);
    expect(await tab.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(PHONE.width);
    expect((await tab.locator("th").first().boundingBox()).height).toBeLessThan(50);
    await tab.locator('table[tabindex="0"]').press("ArrowRight");
    await expect.poll(() => tab.evaluate('document.querySelector("table").scrollLeft')).toBeGreaterThan(0);
  });

  test("the choice of dark holds on the next page before its script has come, and search finds a post", async () => {
    const { tab, origin } = await visit({ colorScheme: "light" });
    await tab.goto(`${origin}/`);
    await tab.getByRole("button", { name: "Dark theme", pressed: false }).press("Enter");
    await tab.route("**/assets/site-*.js", (route) => route.abort());
    await tab.goto(`${origin}/about/`);
    expect(await tab.evaluate("getComputedStyle(document.body).colorScheme")).toBe("dark");

    await tab.keyboard.press("Control+k");
    await tab.locator("input:focus").fill("postcard");
    expect(await tab.locator("dialog[open] a").first().getAttribute("href")).toContain("/blog/small-notes/");
  });

  test("the layout turns for Arabic, and without scripts shows no button that would do nothing", async () => {
    const { tab, origin } = await visit({ files: inLanguages("[en, ar]"), javaScriptEnabled: false });
    const isBrandFirst = async (path) => {
      await tab.goto(origin + path);
      const [brand, menu] = await Promise.all([".brand", ".menu"].map((one) => tab.locator(one).boundingBox()));
      return brand.x < menu.x;
    };
    expect([await isBrandFirst("/"), await isBrandFirst("/ar/")]).toEqual([true, false]);
    expect(await tab.getByRole("button").count()).toBe(0);
  });
});
