// Well-formed templates and data for them, and a way to run one as a compiled module.
import fc from "fast-check";
import { toModule } from "#lib/mustache/index.js";

const name = fc.constantFrom("a", "b", "c", "a.b", "b.c");
const text = fc.constantFrom("x", "<y>", " ", "  ", "\n", "\n", "z\n", "\n  ");

/** `partials` are the names that it may include. `rich` adds inheritance, dynamic names and, unless it is "plain", the extensions. */
export function template(partials, rich) {
  const partial = fc.constantFrom(...partials, "absent");
  const { nodes } = fc.letrec((tie) => {
    const container = (sigil, names) =>
      fc.tuple(names, tie("nodes")).map(([one, inside]) => `{{${sigil}${one}}}${inside}{{/${one}}}`);
    const block = container("$", fc.constantFrom("one", "two"));
    const parent = fc
      .tuple(partial, fc.array(fc.tuple(text, block, text), { maxLength: 2 }))
      .map(([one, blocks]) => `{{<${one}}}${blocks.flat().join("")}{{/${one}}}`);
    const passed = fc.constantFrom(' a="t"', " b=c", " a=b.c c=2", " c=(a | json) b=../b", " a=. b=@index", "");
    const call = fc
      .tuple(partial, passed, fc.option(tie("nodes")))
      .map(([one, given, inside]) =>
        inside === null ? `{{>${one}${given}}}` : `{{<${one}${given}}}${inside}{{/${one}}}`,
      );
    const extended = fc.constantFrom(
      "{{{@inner}}}",
      "{{#@inner}}{{@inner}}{{/@inner}}",
      "{{>*c a=1}}",
      "{{@index}}",
      "{{#@last}}L{{/@last}}",
      "{{../a}}",
      "{{.b}}",
      "{{a | json}}",
      '{{c | default: "d"}}',
      "{{#each a}}{{@key}}{{/each}}",
    );
    const node = fc.oneof(
      { maxDepth: 3, depthIdentifier: "template" },
      text,
      text,
      text,
      name.map((one) => `{{${one}}}`),
      name.map((one) => `{{{${one}}}}`),
      fc.constant("{{! note }}"),
      partial.map((one) => `{{>${one}}}`),
      container("#", name),
      container("^", name),
      ...(rich ? [block, parent, fc.constantFrom("{{>*c}}", "{{.}}", "{{a.length}}", "{{b.0}}")] : []),
      ...(rich === true ? [call, extended] : []),
    );
    return { nodes: fc.array(node, { maxLength: 6, depthIdentifier: "template" }).map((parts) => parts.join("")) };
  });
  return nodes;
}

/** A template with partials that cannot recur, and data. */
export function world(rich, scalar = fc.constantFrom("s", "<&>", "q", "two\nlines", 7, 0, "", true, false, null)) {
  const { map } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 2 }, scalar, tie("map"), fc.array(tie("map"), { maxLength: 3 })),
    map: fc.record({ a: tie("value"), b: tie("value"), c: tie("value") }, { requiredKeys: [], noNullPrototype: true }),
  }));
  return fc.record({
    source: template(["p", "q"], rich),
    partials: fc.record({ p: template(["q"], rich), q: template([], rich) }),
    data: map,
  });
}

/** The default export of a template's compiled module. */
export const moduleOf = (source, options) =>
  new Function(
    `"use strict";${toModule(source, options).code.replace("export default", "const exported =")}\nreturn exported;`,
  )();
