import { expect, test } from "vitest";
import { outputOf, page, site } from "../support/site.js";

const LIST = "{{#page | backlinks}}({{slug}}){{/page}}";

test("any spelling of a link in a body counts once, and lists, pictures and the page itself do not", async () => {
  const output = await outputOf({
    "site.yaml": "url: https://example.org/w/",
    "layouts/default.mustache": LIST,
    "content/é.md": "[me](é.md)",
    "content/a.md": "[1](é.md#x) [2](/é/)",
    "content/b.html": page("", '<a href="https://example.org/w/%C3%A9">b</a>'),
    "content/c.md": "![](/é/) `[x](é.md)`",
    "content/list.mustache": '<a href="/é/">all</a>',
  });
  expect(output["é/index.html"]).toBe("(a)(b)");
});

test("bodies that link to one another may show them, and only a changed link renders the other page", async () => {
  const here = site({
    "content/a.md": `[b](b.md) ${LIST}`,
    "content/b.md": `[a](a.md) ${LIST}`,
    "content/c.md": "[b](b.md)",
  });
  await here.build();
  expect(here.read("b/index.html")).toContain("(a)(c)");
  expect(await here.write({ "content/c.md": "More [b](b.md)" }).build()).toMatchObject({ rendered: 1 });
  expect(await here.write({ "content/c.md": "None" }).build()).toMatchObject({ rendered: 2 });
  expect(here.read("b/index.html")).not.toContain("(c)");
});

test("a link that counts from the page's URL is one too, and no page has none", async () => {
  const output = await outputOf({
    "layouts/default.mustache": `${LIST}{{#parent | backlinks}}?{{/parent}}`,
    "content/blog/a.md": "[b](../b/#x)",
    "content/blog/b.md": "",
  });
  expect(output).toEqual({ "blog/a/index.html": "", "blog/b/index.html": "(a)" });
});
