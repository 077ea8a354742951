import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { extended } from "../support/markdown.js";
import { describeInBrowser } from "../support/needs.js";
import { ROOT } from "../support/site.js";

const STYLES = readFileSync(join(ROOT, "assets/markdown.css"), "utf8");
const TABS = extended(
  '=== "One"\n    first\n\n=== "Two"\n    second\n\n    === "A"\n        third\n    === "B"\n        fourth',
);

describeInBrowser("the stylesheet", (openWindow) => {
  async function show(html, options) {
    const tab = await (await openWindow(options)).newPage();
    const own = ":root { color-scheme: light dark; background: light-dark(#fff, #111) }";
    await tab.setContent(`<!doctype html><style>${STYLES}${own}</style>${html}`);
    return tab;
  }
  const shown = async (tab) => (await tab.locator("p:visible").allTextContents()).join();

  test("tabs show one at a time, by pointer and by keyboard, without a script, and all in print", async () => {
    const tab = await show(TABS, { javaScriptEnabled: false });
    expect(await shown(tab)).toBe("first");
    await tab.getByText("Two").click();
    expect(await shown(tab)).toBe("second,third");
    await tab.keyboard.press("Tab");
    await tab.keyboard.press("ArrowRight");
    expect(await shown(tab)).toBe("second,fourth");
    await tab.emulateMedia({ media: "print" });
    expect(await shown(tab)).toBe("first,second,third,fourth");
  });

  test("a body that is shown twice has a tab open in both places", async () => {
    expect(await shown(await show(TABS + TABS))).toBe("first,first");
  });

  test("numbered and marked lines are copied as they were written", async () => {
    const tab = await show(extended("~~~js {1,2} linenums\na\n\n  b\n~~~"));
    await tab.locator("code").selectText();
    expect((await tab.evaluate("getSelection().toString()")).trimEnd()).toBe("a\n\n  b");
  });

  test.each(["light", "dark"])("every colour is legible in %s", async (colorScheme) => {
    const alerts = ["note", "tip", "important", "warning", "caution", "quote"].map(
      (kind) => `> [!${kind}]\n> ==a==\n\n`,
    );
    const code = 'class Tea { pour() { return "cup" + 100 } } // note';
    const tab = await show(`${TABS}${extended(`${alerts.join("")}~~~js [a.js] {1}\n${code}\n${code}\n~~~`)}`, {
      colorScheme,
    });
    await tab.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core") });
    const { violations, passes } = await tab.evaluate('axe.run({ runOnly: ["color-contrast", "label"] })');
    expect(violations.flatMap(({ nodes }) => nodes.map(({ html }) => html))).toEqual([]);
    expect(passes).toHaveLength(2);
  });
});
