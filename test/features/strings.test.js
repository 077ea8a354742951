import { expect, test } from "vitest";
import { htmlOf, printed, problemsOf, site } from "../support/site.js";

test("a count picks its form by the language's rules, and prints as the language writes it", async () => {
  const files = {
    "site.yaml": "lang: ru",
    "i18n/ru.yaml": '"{n} cups": { one: "{n} чашка", few: "{n} чашки", other: "{n} чашек" }',
  };
  const template = [21, 3, 12000].map((count) => `{{"{n} cups" | t: ${count}}}`).join(", ");
  expect(await printed(`${template}, {{"{n} pots" | t: 2}}, {{"constructor" | t}}`, files)).toBe(
    "21 чашка, 3 чашки, 12\u00a0000 чашек, 2 pots, constructor",
  );
});

test("a region's strings lie over its language's, in any data format and folder", async () => {
  const files = {
    "site.yaml": "lang: pt-BR\nfolders: { i18n: words }",
    "words/pt.toml": 'Bus = "Autocarro"\nTea = "Chá"',
    "words/pt-BR.json": '{ "Bus": "Ônibus" }',
  };
  expect(await printed('{{"Bus" | t}} {{"Tea" | t}}', files)).toBe("Ônibus Chá");
});

test("msite's own words are translated, and stay text", async () => {
  const files = {
    "site.yaml": "lang: de",
    "i18n/de.yaml": 'Warning: <Achtung>\n"Back to reference {n}": Zurück zu "{n}"',
  };
  const html = await htmlOf("> [!WARNING]\n> Warning[^a]\n\n[^a]: b", files);
  expect(html).toMatch(/title">&lt;Achtung&gt;<\/p>\n<p>Warning.*aria-label="Zurück zu &quot;1&quot;"/s);
});

test.each([
  ["- id: more", /^i18n\/en.yaml:1:1: strings must be/],
  ["A: b\nCups: { one: cup, many: cups }", /^i18n\/en.yaml:2:1: "Cups" has no form "other"/],
  ["Cups: { plural: cups }", /"plural" is not a plural form/],
  ["a: [", /^i18n\/en.yaml:1:/],
])("%j fails only a site that uses t", async (text, message) => {
  expect(await problemsOf({ "i18n/en.yaml": text, "content/a.md": "> [!NOTE]\n> a" })).toEqual([]);
  expect(await problemsOf({ "i18n/en.yaml": text, "content/a.md": '{{"A" | t}}' })).toEqual([
    expect.stringMatching(message),
  ]);
});

test("check names each string that a later language lacks, and an edit renders only the pages that show it", async () => {
  const here = site({
    "site.yaml": "use: { languages: [fr, en, de] }",
    "i18n/fr.yaml": "Next: Suivant",
    "i18n/de.yaml": "Next: Weiter\nBoutique: Laden",
    "layouts/default.mustache": null,
    "content/a.mustache": '{{"Next" | t}}',
    "content/b.mustache": '{{"Boutique" | t}}',
  });
  expect(await here.check()).toEqual([expect.stringMatching(/^i18n\/en.yaml: "Boutique" has no translation into en/)]);
  expect(await here.problems()).toEqual([]);
  expect(await here.write({ "i18n/de.yaml": "Next: Weiter\nBoutique: Geschäft" }).build()).toMatchObject({
    rendered: 1,
  });
});

test.each([
  ["pt-br", "pt-BR"],
  ["pt-BR", "pt_BR"],
  ["zh-Hant-TW", "zh-Hant"],
])("%s finds its strings in %s.yaml", async (lang, name) => {
  expect(await printed('{{"a" | t}}', { "site.yaml": `lang: ${lang}`, [`i18n/${name}.yaml`]: "a: b" })).toBe("b");
});

test("the title and the permalink of a tag's page are translated, and follow an edit", async () => {
  const here = site({
    "site.yaml": "lang: fr",
    "i18n/fr.yaml": "tags: mots\nTagged: Sujet",
    "content/a.md": "---\ntags: x\n---\n",
    "content/t.mustache": `---\neach: taxonomies.tags\npermalink: '/{{"tags" | t}}/{{slug}}/'\ntitle: '{{"Tagged" | t}} {{name}}'\n---\n{{title}}`,
  });
  await here.build();
  expect(here.read("mots/x/index.html")).toBe("Sujet x");
  await here.write({ "i18n/fr.yaml": "Tagged: Thème" }).build();
  expect(here.read("tags/x/index.html")).toBe("Thème x");
});
