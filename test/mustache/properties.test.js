import fc from "fast-check";
import { expect, test } from "vitest";
import wontache from "wontache";
import { compile, expandPartials, parse, print, render, TemplateError } from "#lib/mustache/index.js";
import { renderToStream } from "#lib/mustache-node/index.js";
import { holds, SEED, soup } from "../support/property.js";
import { moduleOf, world } from "../support/templates.js";

const extensions = ["filters", "loops", "paths", "arguments"];
const TAG_SOUP = [
  "{{",
  "{{",
  "}}",
  "}}",
  "{{#a}}",
  "{{/a}}",
  "{{$b}}",
  "{{/b}}",
  "{{<p}}",
  "{{/p}}",
  "{{=| |=}}",
  "{{%FILTERS}}",
  ..."#^/><$!=&{}*.|@ \n\r\t\"'\\`a",
  "each ",
  "{{>p a=",
  "(",
  "../",
];

function rendersOrRefuses(source) {
  try {
    expect(print(parse(source, { extensions }))).toBe(source);
    expect(
      render(source, { a: [1, { a: "x" }], b: { c: 1 }, s: "text" }, { extensions, partials: { p: "{{$b}}{{/b}}" } }),
    ).toBeTypeOf("string");
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    expect(error.line).toBeLessThanOrEqual(source.split("\n").length);
    expect(error.column).toBeGreaterThan(0);
  }
}

test("any text without tags renders as itself", () => {
  holds(
    500,
    fc.oneof(
      fc.string({ unit: "binary" }),
      soup(["{", "}}", "\\", "`", "${", '"', "\r\n", "\u2028", "\ud800", "</script>"]),
    ),
    (text) => {
      fc.pre(!text.includes("{{"));
      expect(render(text, {})).toBe(text);
    },
  );
});

test("fuzz: any template renders or throws a TemplateError, and prints back as it was", () => {
  holds(3000, soup(TAG_SOUP, 14), rendersOrRefuses);
});

test("fuzz: any filter expression renders or throws a TemplateError", () => {
  const pieces = [
    ..."|:,\"'\\ .-1",
    " | ",
    "a",
    "b",
    "s",
    "null",
    "@index",
    "../",
    "sort",
    "date",
    "limit: ",
    "where: ",
    "get: ",
    "json",
    "truncate: ",
    "groupBy: ",
    "number",
    "replace: ",
  ];
  holds(3000, soup(pieces, 9), (expression) => rendersOrRefuses(`{{s | default: a}}{{${expression}}}`));
});

test("a name is never code, whatever it holds", () => {
  holds(
    500,
    soup(['"', "'", "`", "\\", "${x}", "]", ");", "throw 1", "*/", "\u2028", "x", "</script>"], 8),
    (inside) => {
      const name = `a${inside}z`;
      const source = `{{${name}}}{{#${name}}}!{{/${name}}}{{>${name}}}{{$${name}}}?{{/${name}}}`;
      const options = { name, partials: { [name]: "p" } };
      expect(render(source, { [name]: "v" }, options)).toBe("v!p?");
      expect(moduleOf(source, options)({ [name]: "v" })).toBe("v!p?");
    },
  );
});

test("render, renderTo, a compiled module and an expanded tree agree", () => {
  holds(500, world(true), ({ source, partials, data }) => {
    const options = { partials, extensions };
    let expected;
    try {
      expected = render(source, data, options);
    } catch (error) {
      // A dynamic name may be a map, or the partial that names it.
      expect(() => moduleOf(source, options)(data)).toThrow(error.message);
      return;
    }
    let written = "";
    compile(source, options).renderTo((piece) => {
      written += piece;
    }, data);
    expect(written).toBe(expected);
    expect(moduleOf(source, options)(data)).toBe(expected);
    expect(render(expandPartials(parse(source, options), partials, options), data, options)).toBe(expected);
    expect(print(parse(source, options))).toBe(source);
  });
});

test("the stream agrees with render", async () => {
  for (const { source, partials, data } of fc.sample(world(false), { seed: SEED, numRuns: 100 })) {
    expect((await renderToStream(source, data, { partials }).toArray()).join("")).toBe(
      render(source, data, { partials }),
    );
  }
});

test("on core Mustache it agrees with wontache", () => {
  // The specification leaves open whether null hides an outer name, and whether blanks may end a last standalone line.
  holds(1000, world(false, fc.constantFrom("s", "<&>", "two\nlines", 7, true, false)), ({ source, partials, data }) => {
    const ended = { p: `${partials.p}.`, q: `${partials.q}.` };
    expect(render(`${source}.`, data, { partials: ended })).toBe(wontache(`${source}.`)(data, { partials: ended }));
  });
});
