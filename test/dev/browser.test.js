import fc from "fast-check";
import { expect, test } from "vitest";
import { startDev } from "../support/dev.js";
import { describeInBrowser } from "../support/needs.js";
import { site } from "../support/site.js";

const FILES = {
  "site.yaml": "url: https://example.org/sub",
  "layouts/default.mustache":
    '<!doctype html><html><head><title>{{title}}</title><link rel="stylesheet" href="/s.css"><script src="/s.js"></script></head><body>{{{content}}}<input><textarea></textarea><input type="checkbox"><div class="tall"></div></body></html>',
  "public/s.css": ".tall { height: 5000px } p { color: rgb(1, 1, 1) }",
  "public/s.js": "window.version = 1;",
  "content/a.md": "First",
  "content/b.md": "Other",
};
const soon = (read) => expect.poll(read, { timeout: 15_000 });

describeInBrowser("live reload", (openWindow) => {
  /** Each tab is marked, and the mark lasts until it reloads. */
  const start = (...paths) => startWith({}, ...paths);
  async function startWith(files, ...paths) {
    const here = site({ ...FILES, ...files });
    const { server } = await startDev(here);
    const context = await openWindow();
    const tabs = [];
    for (const path of paths) {
      const tab = await context.newPage();
      await tab.goto(server.url + path);
      await tab.evaluate("window.mark = true");
      tabs.push(tab);
    }
    return { here, server, tabs, tab: tabs[0] };
  }
  const colourOf = (tab) => tab.evaluate('getComputedStyle(document.querySelector("p")).color');

  test("an edit appears with the scroll position and typed text kept", async () => {
    const { here, tab } = await start("a/");
    await tab.fill("input", "typed");
    await tab.check("[type=checkbox]");
    await tab.fill("textarea", "and focused");
    await tab.evaluate("scrollTo(0, 1234)");
    here.write({ "content/a.md": "# New\n\nSecond\n\nThird" });
    await soon(() => tab.textContent("p")).toBe("Second");
    const state =
      '[mark, scrollY, document.title, ...[...document.querySelectorAll("input, textarea")].map((one) => one.checked || one.value)]';
    expect(await tab.evaluate(state)).toEqual([true, 1234, "New", "typed", "and focused", true]);
  });

  test("a stylesheet swaps without a reload, and a script reloads", async () => {
    const { here, tab } = await start("a/");
    here.write({ "public/s.css": "p { color: rgb(2, 2, 2) }" });
    await soon(() => colourOf(tab)).toBe("rgb(2, 2, 2)");
    here.write({ "content/a.md": "Second" });
    await soon(() => tab.textContent("p")).toBe("Second");
    expect([await colourOf(tab), await tab.evaluate("mark"), await tab.locator("link").count()]).toEqual([
      "rgb(2, 2, 2)",
      true,
      1,
    ]);
    here.write({ "public/s.js": "window.version = 2;" });
    await soon(() => tab.evaluate("window.version").catch(() => 0)).toBe(2);
  });

  const layout = (body, script = "", head = "") => ({
    "layouts/default.mustache": `<!doctype html><html><head>${head}</head>${body}<script>${script}</script></body></html>`,
  });

  test("what a script made stays, and what the edit changed changes around it", async () => {
    const script = `document.documentElement.dataset.theme = "dark";
      document.body.classList.add("ready"); document.body.style.margin = "1px";
      document.querySelector("main").prepend(document.createElement("nav"));
      for (const one of document.querySelectorAll("h2, pre")) one.append(document.createElement("button"));`;
    const files = (name, text) => ({
      ...layout(
        `<body class="${name}" style="color: ${name}"><main>{{{content}}}</main>`,
        script,
        "<noscript><img src=x></noscript>",
      ),
      "content/a.md": text,
    });
    const { here, tab } = await startWith(files("red", "## One\n\nGone\n\n    code\n\n## Two\n\nKept"), "a/");
    here.write(files("blue", "New\n\n## One!\n\n    more code\n\n## Two\n\nKept\n\nLast"));
    await soon(async () => (await tab.innerHTML("main")).replaceAll("\n", "")).toBe(
      '<nav></nav><p>New</p><h2 id="one">One!<button></button></h2><pre><code>more code</code><button></button></pre>' +
        '<h2 id="two">Two<button></button></h2><p>Kept</p><p>Last</p>',
    );
    await soon(() => tab.getAttribute("body", "class")).toBe("ready blue");
    const state = "[mark, document.documentElement.dataset.theme, document.body.style.cssText, document.images.length]";
    expect(await tab.evaluate(state)).toEqual([true, "dark", "color: blue; margin: 1px;", 0]);
  });

  test("an edit to what a script has replaced reloads, and an edit beside it does not", async () => {
    const script =
      'for (const one of document.querySelectorAll("em")) one.outerHTML = "<b>" + one.textContent + "</b>"';
    const { here, tab } = await startWith({ ...layout("<body>{{{content}}}", script), "content/a.md": "a *x*" }, "a/");
    here.write({ "content/a.md": "b *x*" });
    await soon(() => tab.innerHTML("p")).toBe("b <b>x</b>");
    expect(await tab.evaluate("window.mark")).toBe(true);
    here.write({ "content/a.md": "b *y*" });
    await soon(() => tab.innerHTML("p").catch(() => "")).toBe("b <b>y</b>");
  });

  test("a form that a layout wraps anew keeps its text and its focus", async () => {
    const { here, tab } = await startWith(layout("<body><form><input></form>"), "a/");
    await tab.fill("input", "typed");
    here.write(layout("<body><section><form><input></form></section>"));
    await soon(() => tab.locator("section input:focus").count()).toBe(1);
    expect(await tab.inputValue("input")).toBe("typed");
  });

  test("any page patches into any other", async () => {
    const { tab } = await start("a/");
    const { node } = fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", "b", "\n", "<hr>", "<!--c-->", "<template>t</template>", "<template>u</template>"),
        fc
          .tuple(
            fc.constantFrom("div", "span"),
            fc.constantFrom("", " id=x", ' class="a b"'),
            fc.array(tie("node"), { maxLength: 4 }),
          )
          .map(([name, attributes, inside]) => `<${name}${attributes}>${inside.join("")}</${name}>`),
      ),
    }));
    const bodies = fc
      .sample(fc.array(node, { maxLength: 8 }), { seed: 1, numRuns: 500 })
      .map((nodes) => nodes.join(""));
    const shown = await tab.evaluate(`(async (bodies) => {
      const { patchPage } = await import("/__msite/patch.js");
      const parse = (body) => new DOMParser().parseFromString("<body>" + body, "text/html");
      document.documentElement.replaceChildren(document.createElement("head"), document.createElement("body"));
      const wrong = [];
      for (const [at, body] of bodies.entries()) {
        const isDone = await patchPage(parse(bodies[at - 1] ?? ""), parse(body));
        if (!isDone || document.body.innerHTML !== parse(body).body.innerHTML) wrong.push([bodies[at - 1], body]);
      }
      return wrong;
    })(${JSON.stringify(bodies)})`);
    expect(shown).toEqual([]);
  });

  test("a stylesheet with a new name takes over with no moment unstyled", async () => {
    const styled = (n) => ({
      ...layout("<body>{{{content}}}", "", `<link rel="stylesheet" href="/s-${n}.css">`),
      [`public/s-${n}.css`]: `p { color: rgb(${n}, ${n}, ${n}) }`,
      [`public/s-${n - 1}.css`]: null,
    });
    const { here, tab } = await startWith(styled(1), "a/");
    await tab.route("**/s-2.css", (route) => setTimeout(() => route.continue(), 300));
    await tab.evaluate(
      'seen = new Set(); setInterval(() => seen.add(getComputedStyle(document.querySelector("p")).color))',
    );
    here.write(styled(2));
    await soon(() => tab.evaluate("[...seen]")).toEqual(["rgb(1, 1, 1)", "rgb(2, 2, 2)"]);
    await soon(() => tab.locator("link").count()).toBe(1);
  });

  test("a tab follows its page to another base path", async () => {
    const { here, server, tab } = await start("a/?q#part");
    for (const base of ["/sub/deep", "", "/other"]) {
      here.write({ "site.yaml": `url: https://example.org${base}` });
      await soon(() => tab.url()).toBe(`http://localhost:${server.port}${base}/a/?q#part`);
      expect(await tab.textContent("p")).toBe("First");
    }
  });

  test("ten tabs all follow, and another page's stays still", async () => {
    const { here, tabs } = await start("b/", ...Array(10).fill("a/"));
    const requests = [];
    tabs[0].on("request", (request) => requests.push(request.url()));
    here.write({ "content/a.md": "Second" });
    for (const tab of tabs.slice(1)) await soon(() => tab.textContent("p")).toBe("Second");
    expect([requests, await tabs[0].evaluate("mark")]).toEqual([[], true]);
  });

  test("an error shows as text over the last good page, and clears itself", async () => {
    const { here, tab } = await start("a/");
    here.write({ "content/a.md": "<img src=x> {{#open}}" });
    await soon(() => tab.getByRole("alert").allTextContents()).toEqual([
      expect.stringMatching(/content\/a.md:1:13.*never closed<img src=x>/),
    ]);
    expect([await tab.textContent("body > p"), await tab.locator("img").count()]).toEqual(["First", 0]);
    here.write({ "content/a.md": "First" });
    await soon(() => tab.getByRole("alert").count()).toBe(0);
  });

  test("a missing page appears when it is written", async () => {
    const { here, tab } = await start("c/");
    here.write({ "content/c.md": "Here now" });
    await soon(() => tab.textContent("body").catch(() => "")).toContain("Here now");
  });

  test("a tab reconnects after a restart, and catches up", async () => {
    const { here, server, tab } = await start("a/");
    await server.close();
    here.write({ "content/a.md": "While away" });
    await startDev(here, { port: server.port });
    await soon(() => tab.textContent("p").catch(() => "")).toBe("While away");
    here.write({ "content/a.md": "And after" });
    await soon(() => tab.textContent("p").catch(() => "")).toBe("And after");
  });
});
