import { expect, test } from "vitest";
import { page, problemsOf, site } from "../support/site.js";

test("a build warns of a name in a Markdown body that prints nothing, for as long as it does", async () => {
  const here = site({ "content/a.md": "Use {{ base_url }}/img.\n\n{{site.moto | upper}}", "site.yaml": "motto: T" });
  const warnings = [
    expect.stringMatching(/^content\/a.md:1:5: "base_url" has no value/),
    expect.stringMatching(/^content\/a.md:3:1: .*did you mean "site.motto"/),
  ];
  expect(await here.problems()).toEqual(warnings);
  expect(await here.write({ "content/b.md": "" }).problems()).toEqual(warnings);
  expect(await here.check()).toHaveLength(2);
  expect(await here.write({ "site.yaml": "moto: T" }).problems()).toEqual([warnings[0]]);
});

test("a name that may be absent by design gets no warning", async () => {
  const body = '{{#title}}{{a}}{{/title}}{{^b}}{{b}}{{/b}}{{c | default: ""}}{{next.d}}{{empty}}{{e}}`{{f}}`{{>p}}';
  expect(
    await problemsOf({
      "site.yaml": 'schema: { "a.md": { e: string? } }',
      "partials/p.mustache": "{{g}}",
      "content/x/b.mustache": "{{h}}",
      "content/a.md": page("empty:", `${body}\n\n# Tea\n\n{{headings.0.text}}`),
      "data/rows.yaml": "[{ name: a, note: n }, { name: b }]",
      "content/y/row.md": page("each: data.rows", "{{note}} {{item.note}} {{nose}}"),
    }),
  ).toEqual([expect.stringContaining('"nose" has no value')]);
});
