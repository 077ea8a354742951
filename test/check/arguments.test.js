import { expect, test } from "vitest";
import { folder, page } from "../support/site.js";

const FIGURE = {
  "layouts/default.mustache": "{{{content}}}",
  "partials/figure.mustache": "{{src}}{{#wide}}{{>caption}}{{/wide}}",
  "partials/caption.mustache": "{{caption}}",
};
const check = (files) => folder({ ...FIGURE, ...files }).check();

test("an argument that only some callers pass is no finding, even where those never print it", async () => {
  expect(await check({ "content/a.md": '{{>figure src="a" wide=true}} {{>figure src="b" caption="c"}}' })).toEqual([]);
  expect(
    await check({
      "content/a.md": '{{>figure src="a"}}',
      "content/b.md": page("draft: true", "{{>figure wide=true spare=1}}"),
    }),
  ).toEqual([]);
});

test("a name that no caller passes is still found", async () => {
  expect(await check({ "content/a.md": '{{>figure src="a" wide=true}}' })).toEqual([
    expect.stringMatching(/^partials\/caption.mustache:1:1: "caption" has no value on any page/),
  ]);
});

test("the names that arguments read are checked", async () => {
  const layout = "{{>figure src=page.titel}}\n{{>figure src=abc wide=false}}";
  expect(await check({ "layouts/default.mustache": layout, "content/a.md": "" })).toEqual([
    'layouts/default.mustache:1:1: "page.titel" has no value on any page [did you mean "page.title"?]',
    'layouts/default.mustache:2:1: "abc" has no value on any page [an argument without quotes is a name; if it is text, write "abc"]',
  ]);
});

test("an argument that nothing reads is named, with the nearest that is read", async () => {
  expect(await check({ "content/a.md": '\n{{>figure src="a" wide=false captoin="c"}}' })).toEqual([
    'content/a.md:2:1: partials/figure.mustache never reads the argument "captoin" [did you mean "caption"?]',
  ]);
});

test("an argument may be read by a block, a dynamic partial or a lambda, or be part of a name", async () => {
  const files = {
    "msite.config.mjs": 'export default { lambdas: { peek: (_, { lookup }) => String(lookup("c")) } };',
    "partials/frame.mustache": "{{$top}}{{/top}}",
    "partials/any.mustache": "{{>*kind}}",
    "partials/peeks.mustache": "{{#peek}}{{/peek}}",
    "partials/size x=2.mustache": "2",
    "content/a.md":
      '{{<frame a=1}}{{$top}}{{a}}{{/top}}{{/frame}} {{>any kind="figure" src="b" wide=false}} {{>peeks c=1}}',
    "layouts/default.mustache": "{{{content}}}{{>size x=2}}",
  };
  expect(await check(files)).toEqual([]);
});

test("a name in a very long layout is reported once", async () => {
  const files = {
    "layouts/default.mustache": `{{gone}}${"{{title}} ".repeat(6000)}`,
    "content/a.md": "",
    "content/b.md": "",
  };
  expect(await folder(files).check()).toEqual([expect.stringContaining('"gone" has no value')]);
});
