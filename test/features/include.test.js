import { expect, test } from "vitest";
import { startDev } from "../support/dev.js";
import { htmlOf, outputOf, printed, problemsOf, site } from "../support/site.js";

const FILES = {
  "src/a.rs": "one\r\n// ANCHOR: all\r\ntwo\r\n// ANCHOR: in\r\nthree\r\n// ANCHOR_END: in\r\n// ANCHOR_END: all\r\n",
  "src/b.html":
    "<!-- #region top -->\n<b>\n<!-- #region -->\n<i>\n<!-- #endregion -->\n</b>\n<!-- #endregion -->\nrest\n",
  "public/.well-known/x": "x",
  "../secret": "s",
};

test.each([
  ['"../src/a.rs" | include: 1', "one"],
  ['"/src/a.rs" | include: "3-4"', "two\n// ANCHOR: in"],
  ['"../src/a.rs" | include: "7-"', "// ANCHOR_END: all"],
  ['"../src/a.rs" | include: "all"', "two\nthree"],
  ['"../src/a.rs" | include: "in"', "three"],
  ['"../src/b.html" | include: "top"', "<b>\n<i>\n</b>"],
  ["nothing | include", ""],
])("{{%s}} gives its lines", async (tag, text) => {
  expect(await printed(`{{${tag}}}`, FILES)).toBe(text);
});

test.each([
  ['"gone.rs" | include', "there is no file content/gone.rs"],
  ['"../../secret" | include', "../secret is outside the site"],
  ['"../public/.well-known/x" | include', "is a hidden file"],
  ['"../src/a.rs" | include: "8-9"', "has 7 lines"],
  ['"../src/a.rs" | include: "alll"', 'did you mean "all"?'],
])("{{%s}} is refused at its line", async (tag, message) => {
  const [problem] = await problemsOf({ ...FILES, "content/a.md": `\n{{${tag}}}` });
  expect(problem).toMatch(/^content\/a.md:2:/);
  expect(problem).toContain(message);
});

test("in a fence it stays text, whatever it holds", async () => {
  const html = await htmlOf('```text render\n{{"b.txt" | include}}\n```', { "content/b.txt": "```\n<b> {{x}}\n" });
  expect(html).toMatch(/>```\n&lt;b&gt; \{\{x\}\}\n<\/code><\/pre>\n$/);
});

test("in a list, a path counts from each page", async () => {
  const output = await outputOf({
    "content/p/a/index.md": "",
    "content/p/a/note.txt": "mine",
    "content/index.mustache": '{{#collections.p}}{{"note.txt" | include}}{{/collections.p}}',
  });
  expect(output["index.html"]).toBe("mine");
});

test("dev follows a file outside the source folders", async () => {
  const here = site({ "src/a.rs": "first", "content/index.md": '{{"../src/a.rs" | include}}' });
  const { serves } = await startDev(here);
  here.write({ "src/a.rs": "second" });
  await serves("/", "second");
});
