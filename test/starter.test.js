import { cpSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import sirv from "sirv";
import { expect, onTestFinished, test } from "vitest";
import { describeInBrowser } from "./support/needs.js";
import { contents, folder, ROOT } from "./support/site.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

function starter() {
  const here = folder();
  cpSync(join(ROOT, "starter"), here.root, { recursive: true, filter: (path) => !/\/(?:dist|\.msite)$/.test(path) });
  return here;
}

test("the starter passes check, and still builds without its sample posts", async () => {
  const here = starter();
  expect(await here.check()).toEqual([]);
  for (const path of Object.keys(contents(here.path("content/blog"))))
    if (!path.endsWith(".mustache")) here.write({ [`content/blog/${path}`]: null });
  expect((await here.build()).problems).toEqual([]);
});

describeInBrowser("the starter in a browser", (openWindow) => {
  test.each([
    ["", "light"],
    ["", "dark"],
    ["/under/here", "light"],
  ])("at %j, in %s: no failed request, no sideways scroll, no axe violation", async (basePath, colorScheme) => {
    const here = starter();
    await here.build({ url: `https://example.org${basePath}`, out: `www${basePath}` });
    const server = createServer(sirv(here.path("www"))).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    const tab = await (await openWindow({ colorScheme })).newPage();
    const origin = `http://127.0.0.1:${server.address().port}`;
    const faults = [];
    tab.on("response", (response) => response.ok() || faults.push(response.url()));
    tab.on("request", (request) => request.url().startsWith(`${origin}${basePath}/`) || faults.push(request.url()));

    const pages = Object.keys(contents(here.path("www"))).filter((path) => path.endsWith(".html"));
    expect(pages.length).toBeGreaterThan(10);
    for (const path of pages) {
      await tab.setViewportSize({ width: 360, height: 700 });
      await tab.goto(`${origin}/${path}`);
      if (await tab.evaluate("document.documentElement.scrollWidth > 360 || document.scripts.length > 0"))
        faults.push(`${path} scrolls or has a script`);
      await tab.setViewportSize({ width: 1200, height: 700 });
      const { violations } = await tab.evaluate(`${AXE};axe.run({ preload: false })`);
      faults.push(...violations.map(({ id, nodes }) => `${path}: ${id} ${nodes[0].html}`));
    }
    expect(faults).toEqual([]);
  });
});
