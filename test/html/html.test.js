import { parseFragment, serialize } from "parse5";
import { expect, test } from "vitest";
import { isRelative, mayHaveRelativeLinks, rewriteLinks, withBasePath } from "#lib/html/links.js";
import { holds, soup } from "../support/property.js";

const PIECES = [
  ...[
    "<x-a",
    "<x-a ",
    "<IMG ",
    "</x-a",
    " href=",
    " SRC = ",
    " title=",
    '"/a"',
    "'/b&amp;c'",
    "/d",
    "e.md",
    '"//f"',
    "&#47;g",
    ">",
    ">",
    "/>",
  ],
  ...[
    "<!--",
    "-->",
    "--!>",
    "<!",
    "<?",
    "</",
    "<script>",
    "</script>",
    "<style>",
    "</STYLE >",
    "<textarea>",
    "</textarea>",
    "<noscript>",
    ..."<\"'= \n/-",
  ],
];
const parse = (html) => parseFragment(html, { scriptingEnabled: false });
const attributesOf = (node) => [...(node.attrs ?? []), ...(node.childNodes ?? []).flatMap(attributesOf)];
const linksOf = (tree) => attributesOf(tree).filter(({ name }) => name === "href" || name === "src");

test("fuzz: a base path changes the links that parse5 finds, and nothing else", () => {
  holds(5000, soup(PIECES, 14), (html) => {
    const expected = parse(html);
    for (const link of linksOf(expected))
      if (/^\/(?![/\\])/.test(link.value.trim())) link.value = `/base${link.value.trim()}`;
    expect(serialize(parse(withBasePath(html, "/base")))).toBe(serialize(expected));
  });
});

test("the quick test for relative links misses none", () => {
  holds(5000, soup(PIECES, 10), (html) => {
    if (linksOf(parse(html)).some(({ value }) => isRelative(value.trim())))
      expect(mayHaveRelativeLinks(html)).toBe(true);
  });
});

test("each address of a srcset is found, commas inside one included", () => {
  const html = rewriteLinks('<img srcset="/a,b.png 1x,/c.png, data:image/png;base64,AA 2x">', (url) => `[${url}]`);
  expect(html).toBe('<img srcset="[/a,b.png] 1x,[/c.png], [data:image/png;base64,AA] 2x">');
});
