import { expect, test } from "vitest";
import { outputOf } from "../support/site.js";

test("README.md is its folder's page, in links and in the family too", async () => {
  const output = await outputOf({
    "site.yaml": "use: { readme: true }",
    "content/README.md": "# Top\n\n[a](guide/readme.md) [b](guide/)",
    "content/guide/readme.md": "{{title}} {{parent.title}} {{children.0.url}}",
    "content/guide/x.md": "",
  });
  expect(output["index.html"]).toContain('<a href="/guide/">a</a> <a href="/guide/">b</a>');
  expect(output["guide/index.html"]).toContain("guide Top /guide/x/");
});

test.each(["a/index.md", "a/_index.md", "a/index.html", "a.md"])("it gives way to %s", async (other) => {
  const files = { "site.yaml": "use: { readme: true }", "content/a/README.md": "", [`content/${other}`]: "" };
  expect(Object.keys(await outputOf(files))).toEqual(["a/index.html", "a/readme/index.html"]);
});

test("without the setting it is a page like any other", async () => {
  expect(Object.keys(await outputOf({ "content/README.md": "" }))).toEqual(["readme/index.html"]);
});
