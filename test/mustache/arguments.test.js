import { expect, test } from "vitest";
import { compile, expandPartials, inferModel, parse, print, render, toModule, variables } from "#lib/mustache/index.js";
import { moduleOf } from "../support/templates.js";

const extensions = ["filters", "loops", "paths", "arguments"];

/** Renders in every way that there is, and gives the result on which they agree. */
function shown(source, partials, data = {}) {
  const options = { partials, extensions };
  const text = render(source, data, options);
  expect([...compile(source, options).chunks(data)].join("")).toBe(text);
  expect(moduleOf(source, options)(data)).toBe(text);
  expect(render(expandPartials(parse(source, options), partials, options), data)).toBe(text);
  expect(print(parse(source, options))).toBe(source);
  return text;
}

test("arguments are literals, names and filtered values, and stay text", () => {
  const source = `{{>p a="<{{x} \\"" b=user.name c=-1.5\n d = false e=(user.name | append: ")") f=007 __proto__='it'}}`;
  const p = "{{a}}|{{b}}|{{c | json}}|{{d | json}}|{{e}}|{{f}}|{{__proto__}}";
  expect(shown(source, { p }, { user: { name: "Ada" } })).toBe("&lt;{{x} &quot;|Ada|-1.5|false|Ada)|007|it");
});

test("arguments lie over the context, hide it even without a value, and end with the partial", () => {
  const partials = { p: "{{a}}{{b}}{{c}}{{>q c=a}}", q: "({{a}}{{c}})" };
  expect(shown("{{>p a=1 b=gone}}{{a}}", partials, { a: "A", b: "B", c: "C" })).toBe("1C(11)A");
});

test("arguments are not a section: the item, the loop and the paths are the caller's", () => {
  const partials = { p: "{{.}}{{@index}}{{.k}}{{../k}}{{#yes}}{{../k}}{{/yes}} ", own: "{{.name}}{{.k}}" };
  expect(shown('{{#l}}{{>p k="a"}}{{/l}}', partials, { l: ["x", "y"], k: "K", yes: true })).toBe("x0aKa y1aKa ");
  expect(shown("{{#l}}{{>own k=1}}{{/l}}", partials, { l: [{ name: "n" }, {}], name: "outer" })).toBe("n11");
});

test("a dynamic name takes arguments", () => {
  const source = '{{>*kind | append: " x=y" n=1}}{{<*kind n=2}}!{{/kind}}';
  const options = { extensions, partials: { "a x=y": "{{n}}", a: "{{n}}{{{@inner}}}" } };
  expect([render(source, { kind: "a" }, options), moduleOf(source, options)({ kind: "a" })]).toEqual(["12!", "12!"]);
});

test("a partial whose name is the whole text wins, whatever the text", () => {
  const partials = { a: "short", "a b=c": "whole{{b}}", 'a b="': "odd" };
  expect(shown('{{>a b=c}} {{>a b=d}} {{>a b="}} {{<a b=c}}{{/a b=c}}', partials, { c: 1 })).toBe(
    "whole short odd whole",
  );
});

test("a function that throws for a name that it lacks still serves", () => {
  const partials = (name) => ({ p: "{{a}}" })[name].trim();
  expect(render("{{>p a=1}}", {}, { extensions, partials })).toBe("1");
});

test("only the caller needs the pragma, and without it nothing changes", () => {
  const partials = { box: "[{{kind}}{{{@inner}}}]" };
  expect(render("{{%ARGUMENTS}}{{<box kind=1}}x{{/box}}", {}, { partials })).toBe("[1x]");
  expect(render("{{>box kind=1}}{{<box}}x{{/box}}", { "@inner": "data" }, { partials })).toBe("[data]");
});

test("@inner is what stands outside any block, rendered once in the caller's context", () => {
  const partials = { box: "{{$title}}{{/title}}:{{#user}}{{{@inner}}}{{/user}}" };
  const data = { kind: "<{{k}}>", user: { kind: "user's" } };
  expect(shown("{{<box kind=1}}a {{$title}}{{kind}}{{/title}}{{kind}}{{/box}}", partials, data)).toBe(
    "1:a &lt;{{k}}&gt;",
  );
  const options = { extensions, partials: { p: "{{#@inner}}<{{{@inner}}}>{{/@inner}}" } };
  expect(render("{{<p}}{{#l}}{{.}}{{/l}}{{/p}}", { l: [1, 2].values() }, options)).toBe("<12>");
});

test("each parent has its own @inner, which its partials and its blocks see", () => {
  const partials = {
    box: "[{{{@inner}}}{{^@inner}}empty{{/@inner}}{{$b}}{{/b}}]",
    card: "{{<box}} {{/box}}{{<box}}({{{@inner}}}){{/box}}{{<box}}{{$b}}{{{@inner}}}{{/b}}{{/box}}{{>box}}",
  };
  expect(shown("{{<card}}x{{/card}}", partials)).toBe("[empty][(x)][emptyx][x]");
});

test("@inner loses the lines of its tags and blocks, and is indented as its parent tag is", () => {
  const partials = { box: "<\n{{{@inner}}}>\n" };
  const inside = "\n    {{$t}}T{{/t}}\n    {{#l}}\n    - {{.}}\n    {{/l}}\n      deeper\n  ";
  expect(shown(`  {{<box}}${inside}{{/box}}\n`, partials, { l: [1, "2\n2"] })).toBe(
    "  <\n  - 1\n  - 2\n2\n    deeper\n>\n",
  );
  expect(shown("{{<box}}- a\n  - b{{/box}}", partials)).toBe("<\n- a\n  - b>\n");
  expect(shown("{{<box}}\r\n  a\r\n{{/box}}", partials)).toBe("<\na\r\n>\n");
});

test("@inner is streamed, not held", () => {
  function* endless() {
    for (;;) yield "row";
  }
  const template = compile("{{<p}}{{#rows}}{{.}}{{/rows}}{{/p}}", { extensions, partials: { p: "{{{@inner}}}" } });
  expect(template.chunks({ rows: endless() }).next().value).toMatch(/^rowrow/);
});

test.each([
  ['a="x', 'the argument "a" starts with " and is never closed', "close it"],
  ["a=", 'the argument "a" has no value', 'name="text"'],
  ["a=1 a=2", 'the argument "a" is given twice', "remove one"],
  ["a=1, b=2", 'the argument "a" is followed by a comma', "with spaces between"],
  ['a="1" wide', '"wide" is not an argument', 'name="text"'],
  ["a=b | upper", '"| upper" is not an argument', "title=(title | upper)"],
  ["a=/img/b.png", 'the argument "a" is neither a name nor a quoted text', 'a="/img/b.png"'],
  ["a=“tea”", 'the argument "a" is neither a name nor a quoted text', 'a="tea"'],
  ["a=(b | uper)", 'there is no filter "uper"', "upper"],
])("{{>p %s}} is refused with its fix", (text, reason, hint) => {
  const options = { extensions, partials: { p: "" } };
  const fault = expect.objectContaining({ line: 2, reason, hint: expect.stringContaining(hint) });
  expect(() => render(`\n{{>p ${text}}}`, {}, options)).toThrow(fault);
  if (!reason.includes("filter")) expect(() => toModule(`\n{{>p ${text}}}`, options)).toThrow(fault);
});

test("strict mode asks for an argument's value, but not for @inner", () => {
  const options = { extensions, strict: true, partials: { p: "{{{@inner}}}" } };
  expect(render("{{<p a=1}}{{/p}}", {}, options)).toBe("");
  expect(() => render("{{>p a=gone}}", {}, options)).toThrow('"gone" has no value');
  expect(() => render("{{>q a=1}}", {}, options)).toThrow('there is no partial "q"');
});

test("variables lists the names that arguments read", () => {
  const found = variables(parse('{{<p a=x b="y" c=(z | default: w)}}{{v}}{{{@inner}}}{{/p}}', { extensions }));
  expect(found.map(({ name, kind }) => `${kind} ${name}`)).toEqual([
    "argument x",
    "argument z",
    "argument w",
    "value v",
  ]);
});

test("a model takes an argument for the value that it was given", () => {
  const partials = { card: "{{who.name}}{{kind}}{{#rows}}{{cell}}{{kind}}{{/rows}}{{{@inner}}}{{other}}" };
  const source = '{{<card who=post.author kind="tip" rows=table unread=spare}}{{kind}}{{/card}}';
  const { fields } = inferModel(parse(source, { extensions }), partials, { extensions });
  expect(Object.keys(fields)).toEqual(["post", "table", "spare", "kind", "other"]);
  expect(fields.post.fields.author.fields.name).toMatchObject({ uses: ["printed"], optional: false });
  expect(Object.keys(fields.table.item.fields)).toEqual(["cell"]);
  expect(fields.spare).toMatchObject({ uses: [], optional: true });
});
