import { describe, expect, test } from "vitest";
import { compile, parse, render, TemplateError } from "#lib/mustache/index.js";

function faultOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(TemplateError);
    return error.message;
  }
  return "no fault";
}

describe("lookups", () => {
  class Person {
    own = "own";
    get tags() {
      return "{{own}}";
    }
    greet() {
      return `{{own}} ${this.own}`;
    }
  }

  test("a class's getters and methods give plain values", () => {
    expect(render("{{tags}} {{greet}} {{#greet}}[{{.}}]{{/greet}}", new Person())).toBe(
      "{{own}} {{own}} own [{{own}} own]",
    );
  });

  test("nothing of the language is reachable", () => {
    const data = { list: [1], map: new Map([["size", "key"]]), date: new Date(0), person: new Person(), text: "abc" };
    const source =
      "{{constructor}}{{__proto__}}{{toString}}{{list.pop}}{{map.clear}}{{date.getTime}}{{person.constructor.name}}{{text.toUpperCase}}";
    expect(render(`[${source}] {{map.size}} {{list.length}} {{text.length}}`, data)).toBe("[] key 1 3");
  });

  test("a key that is there hides outer ones, even when it is null", () => {
    expect(render("{{#l}}[{{a}}]{{/l}}", { a: "outer", l: [{ a: null }, { a: undefined }, {}, "text", null] })).toBe(
      "[][][outer][outer][outer]",
    );
  });

  test("0, an empty text, false, null and empty lists are falsy", () => {
    const l = [0, "", false, null, [], new Set(), {}, "0"].map((v) => ({ v }));
    expect(render("{{#l}}{{#v}}T{{/v}}{{^v}}F{{/v}}{{/l}}", { l })).toBe("FFFFFFTT");
  });

  test("asking whether a generator is empty loses none of its items", () => {
    expect(render("{{^g}}none{{/g}}{{#g}}{{.}}{{/g}}{{^g}}none{{/g}}", { g: [1, 2].values() })).toBe("12");
  });

  test("ignoreCase prefers the exact key", () => {
    expect(
      render("{{NAME}} {{Name}} {{P.TAGS}}", { name: "a", Name: "b", p: new Person() }, { ignoreCase: true }),
    ).toBe("a b {{own}}");
  });
});

describe("lambdas", () => {
  test("a result is final once the lambda has rendered or looked up", () => {
    const data = { v: "{{w}}", w: "no", a: (_, { render }) => render("<{{{v}}}>"), b: (_, { lookup }) => lookup("v") };
    expect(render("{{#a}}{{/a}}{{#b}}{{/b}}", data)).toBe("<{{w}}>{{w}}");
  });

  test("one that gives a list or a flag serves as the section's value", () => {
    expect(render("{{#l}}{{.}}{{/l}}{{#no}}x{{/no}}", { l: () => [1, 2], no: () => false })).toBe("12");
  });

  test("mustache.js's two-step form works", () => {
    expect(render("{{#b}}{{v}}{{/b}}", { v: 1, b: () => (text, inner) => `<b>${inner(text)}</b>` })).toBe("<b>1</b>");
  });

  test("a fault in what one returns is placed at its tag", () => {
    expect(faultOf(() => render("\n {{f}}", { f: () => "{{#x}}" }))).toMatch(
      /^template:2:2: in the text that a lambda returned/,
    );
    expect(faultOf(() => render("{{f}}", { f: () => "{{f}}" }))).toMatch(/more than 256 deep/);
  });
});

describe("partials", () => {
  test.each([
    ["an object", { p: "{{v}}" }],
    ["a Map of trees", new Map([["p", parse("{{v}}")]])],
    ["a function of templates", (name) => (name === "p" ? compile("{{v}}") : undefined)],
  ])("come from %s", (_, partials) => {
    expect(render("{{>p}}{{>toString}}", { v: 1 }, { partials })).toBe("1");
  });

  test("a compiled one keeps its own options and partials", () => {
    const p = compile("{{v}}{{>own}}{{>outer}}", { escape: false, partials: { own: "o" } });
    expect(render("{{v}}{{>p}}", { v: "<" }, { partials: { p, outer: "!" } })).toBe("&lt;<o!");
  });

  test("a parent inside a block does not see that block as its own override", () => {
    const partials = { page: "[{{$body}}{{/body}}]", card: "({{$body}}{{/body}})" };
    expect(render("{{<page}}{{$body}}{{<card}}{{$body}}x{{/body}}{{/card}}{{/body}}{{/page}}", {}, { partials })).toBe(
      "[(x)]",
    );
  });

  test("an override takes the indentation of its block, and values keep theirs", () => {
    const source = "{{<p}}\n{{$b}}\n    {{#l}}\n    - {{.}}\n    {{/l}}\n{{/b}}\n{{/p}}";
    expect(render(source, { l: ["a\nb", "c"] }, { partials: { p: "x\n  {{$b}}\n  {{/b}}\n" } })).toBe(
      "x\n  - a\nb\n  - c\n",
    );
  });
});

describe("extensions", () => {
  const extensions = ["loops", "paths", "filters"];

  test("loop values belong to the nearest loop", () => {
    const source = "{{#l}}{{#on}}{{@number}}{{/on}}{{#l}}{{../@index}}{{@index}}{{/l}}{{^@last}} {{/@last}}{{/l}}";
    expect(render(source, { on: true, l: new Set("ab") }, { extensions })).toBe("10001 21011");
  });

  test("../ stops at the root", () => {
    expect(compile("{{#a}}{{../../../v}}{{/a}}", { extensions }).render({ a: { v: 1 }, v: 2 }, { v: 3 })).toBe("2");
  });

  test("without them, their syntax is only names", () => {
    expect(render("{{a | b}}{{@index}}{{%FOO}}", { "a | b": 1, "@index": 2, "%FOO": 3 })).toBe("123");
  });
});

test.each([
  ["a\n {{#x}}", {}, "template:2:2: {{#x}} is never closed"],
  ["{{#a}}{{/b}}", {}, "template:1:7: {{/b}} does not close {{#a}}, opened at line 1, column 1"],
  ["{{/a}}", {}, "template:1:1: {{/a}} closes nothing"],
  ["{{{a}}", {}, "template:1:1: the tag {{{ is never closed"],
  ["{{= a =}}", {}, "template:1:1: this tag must give two delimiters"],
  ["{{%FILTERS}}{{#no}}{{a | uper}}{{/no}}", {}, 'template:1:20: there is no filter "uper"'],
  ["{{>p}}", { partials: { p: "\n{{" } }, "p:2:1: the tag {{ is never closed"],
  ["{{#a}}{{#a}}{{/a}}{{/a}}", { maxDepth: 1 }, "template:1:7: sections are nested more than 1 deep"],
  [
    "{{>p}}",
    { partials: { p: "{{>p}}" }, maxDepth: 1e9 },
    "template:1:1: sections, partials or data are nested too deeply",
  ],
  ["{{#gone}}{{/gone}}{{a.b}}", { strict: true }, 'template:1:19: "a.b" has no value'],
  ["{{a}}", { strict: true }, 'template:1:1: "a" is a map, which cannot be printed as text'],
  ["{{>p}}", { strict: true, name: "t" }, 't:1:1: there is no partial "p"'],
])("%j is refused at its place", (source, options, message) => {
  expect(faultOf(() => render(source, { a: {} }, options))).toBe(message);
});

test("pieces never split a character, and stop reading when their reader does", () => {
  let isClosed = false;
  function* rows() {
    try {
      for (;;) yield "a😀";
    } finally {
      isClosed = true;
    }
  }
  let count = 0;
  for (const piece of compile("{{#rows}}{{.}}{{/rows}}").chunks({ rows: rows() })) {
    expect(piece.isWellFormed()).toBe(true);
    if (++count === 5) break;
  }
  expect(isClosed).toBe(true);
});

test("methods of built-in types that are written in JavaScript are not called either", () => {
  const data = {
    buffer: Buffer.from("abcd"),
    url: new URL("https://example.org/a"),
    own: new (class extends Map {
      hello() {
        return "hi";
      }
    })(),
  };
  expect(render("[{{buffer.swap16}}{{url.toJSON}}] {{buffer.0}} {{url.pathname}} {{own.hello}}", data)).toBe(
    "[] 97 /a hi",
  );
});

test("a section refuses what it would have to wait for", () => {
  expect(faultOf(() => render("{{#p}}{{/p}}", { p: Promise.resolve() }))).toContain("cannot wait");
});

test("a very long template renders the same each time, whole or in pieces, with the partials of each compile", () => {
  const source = `{{#rows}}\n${"{{.}}{{>p}}\n".repeat(4000)}{{/rows}}\n{{end}}`;
  const data = { rows: [1, 2], end: "!" };
  for (const p of ["a", "b"]) {
    const template = compile("  {{>long}}\n", { partials: { long: source, p } });
    const expected = `${`  1${p}\n`.repeat(4000)}${`  2${p}\n`.repeat(4000)}  !`;
    expect([template.render(data), template.render(data), [...template.chunks(data)].join("")]).toEqual(
      Array(3).fill(expected),
    );
  }
  expect(() => render(source, { rows: [1] }, { strict: true, partials: { p: "" } })).toThrow('4003:1: "end" has no');
});

test("a template of more than two million tags is refused", () => {
  expect(() => render("{{!}}".repeat(2_000_001))).toThrow("template:1:10000001: this template goes past the limit");
});
