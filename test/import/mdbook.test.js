// The addresses and ids here are those that mdBook 0.5 gives.
import { expect, test } from "vitest";
import { imported } from "../support/imported.js";

const F = "```";
const book = (body, files) =>
  imported(
    {
      "book/book.toml": '[book]\ntitle = "Brew"',
      "book/src/SUMMARY.md": "- [One](one.md)",
      "book/src/one.md": body,
      ...files,
    },
    { within: "book" },
  );

test("only what the summary lists is a page, and the first is also the home page", async () => {
  const here = await book("# One\n\n[two](Ch/index.md)", {
    "book/book.toml": '[output.html.redirect]\n"/Ch/gone.html" = "../one.html"',
    "book/src/SUMMARY.md":
      "# Summary\n\n- [One](one.md)\n  - [Two](Ch/README.md)\n  - [Draft]()\n- [Unwritten](<new one.md>)",
    "book/src/Ch/README.md": "## Two -- more",
    "book/src/unlisted.md": "private",
  });
  expect(here.addresses()).toEqual([
    "Ch/gone.html",
    "Ch/index.html",
    "index.html",
    "new one.html",
    "one.html",
    "print.html",
    "toc.html",
  ]);
  for (const path of ["index.html", "Ch/gone.html"]) expect(here.read(path)).toContain("url=/one.html");
  expect(here.idsIn("Ch/index.html")).toEqual(["two--more"]);
  expect(here.read("print.html")).toMatch(/id="one".*id="two--more".*id="unwritten"/s);
  expect(await here.check()).toEqual([]);
});

test("a chapter that opens with a lesser heading shows its title once", async () => {
  expect((await book("## One\n\nText")).read("one.html").match(/<h\d.*?>One</g)).toEqual(['<h1 id="one">One<']);
  expect((await book("## ONE\n\nText")).read("one.html").match(/<h\d.*?>One</gi)).toEqual(['<h1 id="one">ONE<']);
});

test("a listing is included by anchor or by lines, from anywhere in the repository", async () => {
  const here = await book(
    `${F}text\n{{#include ../../code/a.rs:core}}\n{{#include ../../code/a.rs:5:}}\n\\{{#include shown}}\n${F}`,
    {
      ".git/HEAD": "",
      "code/a.rs": "skipped\n// ANCHOR: core\nbrewed\n// ANCHOR_END: core\nlast\n",
    },
  );
  expect(here.read("one.html")).toContain("brewed\nlast\n{{#include shown}}");
  here.write({ "includes/outside/code/a.rs": "\n// ANCHOR: core\nsteeped\n// ANCHOR_END: core\nlast\n" });
  await here.build();
  expect(here.read("one.html")).toContain("steeped");
});

test("a dotfile, or a file outside the repository, is not read", async () => {
  const here = await book("{{#include ../.env}}\n\n{{#include ../../outside.md}}", {
    "book/.env": "SECRET",
    "outside.md": "SECRET",
  });
  expect(here.read("one.html")).not.toContain("SECRET");
  expect(here.notes).toMatch(/one\.md:\d+ {2}\{\{#include \.\.\/\.env\}\}.*outside\.md/s);
});

test("a chapter that includes itself still comes across", async () => {
  expect((await book("Once\n\n{{#include one.md}}")).read("one.html")).toContain("Once");
});

test("hidden lines of Rust are taken out and listed, and MathJax's marks become maths", async () => {
  const here = await book(`${F}rust\n# use hidden;\n#[test]\nfn a() {}\n${F}\n\n\\\\( x^2 \\\\)`, {
    "book/book.toml": "[output.html]\nmathjax-support = true",
  });
  expect(here.source("content/one.md")).toContain(`${F}rust\n#[test]\nfn a() {}\n${F}\n\n$x^2$`);
  expect(here.notes).toContain("old/book/src/one.md:2");
});

test.each([
  ["# One", ["one"]],
  ["## One", ["one-1", "one"]],
  ["## Other", ["one", "other"]],
])("the page for printing has the ids that mdBook gave a chapter that opens with %s", async (text, ids) => {
  const printed = (await book(text)).read("print.html").match(/<main.*<\/main>/s)[0];
  expect(printed.match(/(?<= id=")(?:one|other)[^"]*/g)).toEqual(ids);
});
