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
  async function start(...paths) {
    const here = site(FILES);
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
