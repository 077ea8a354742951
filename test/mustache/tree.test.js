import { expect, test } from "vitest";
import { expandPartials, inferModel, parse, print, render, variables, walk } from "#lib/mustache/index.js";

test("walk visits every node with its place, and can skip children", () => {
  const seen = [];
  walk(parse("a\r\n  {{#s}}\r\n{{v}}{{/s}}{{^n}}{{hidden}}{{/n}}"), ({ type, line, column }, ancestors) => {
    seen.push(`${type}@${line}:${column}/${ancestors.length}`);
    return type !== "inverted";
  });
  expect(seen).toEqual(["text@1:1/0", "section@2:3/0", "value@3:1/1", "inverted@3:12/0"]);
});

test("variables lists the names in filters and dynamic tags too", () => {
  const found = variables(parse('{{{a}}}{{b | default: c | append: "x"}}{{>*d}}{{>e}}', { extensions: ["filters"] }));
  expect(found.map(({ name, kind }) => `${kind} ${name}`)).toEqual(["raw a", "value b", "argument c", "partial d"]);
});

test("an expanded tree needs no partials, but for a recursive one", () => {
  const partials = { page: "<{{$b}}{{/b}}>\n  {{>list}}\n", list: "1\n2\n", self: "{{#k}}{{>self}}{{/k}}" };
  expect(render(expandPartials(parse("{{<page}}{{$b}}{{v}}{{/b}}{{/page}}"), partials), { v: "x" })).toBe(
    "<x>\n  1\n  2\n",
  );
  expect(print(expandPartials(parse("{{>self}}"), partials))).toBe("{{#k}}{{>self}}{{/k}}");
});

test("a model follows partials and overrides", () => {
  const { fields } = inferModel(parse("{{<p}}{{$b}}{{user.name}}{{/b}}{{/p}}"), {
    p: "{{$b}}{{unused}}{{/b}}{{#tags}}{{.}}{{/tags}}",
  });
  expect(Object.keys(fields)).toEqual(["user", "tags"]);
  expect(fields.user.fields.name).toMatchObject({ uses: ["printed"], optional: false });
  expect(fields.tags).toMatchObject({ uses: ["section"], optional: true, item: { uses: ["printed"] } });
});
