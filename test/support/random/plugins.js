// A config with filters, pages and outputs. Its pages come from a file that it reads on every build.
export default ({ pick, maybe, below }) => ({
  always: true,
  layoutParts: ["{{title | shout}}", '<a href="/about/">{{#bold}}{{title}}{{/bold}}</a>'],
  bodyParts: ["[cms](../blog/cms.md) {{slug | shout}}"],
  required: {
    "helper.js": () => `export const tag = "${pick("b", "strong")}";`,
    "cms.json": () =>
      JSON.stringify(
        ["blog/cms.md", "docs/cms.html", "cms.txt.mustache"].slice(below(3)).map((path) => ({
          path,
          frontMatter: { title: pick("Made", "Built"), tags: pick([], ["tea"]) },
          body: pick("From *code*.", "{{site.title}} [a](a.md)"),
        })),
      ),
    "msite.config.mjs": () => `
      import { readFileSync } from "node:fs";
      import { tag } from "./helper.js";
      const titles = async ({ collections, site }) => {
        await Promise.resolve();
        return collections.all.map((page) => page.${pick("title", "url", "summary")}) + site.motto;
      };
      export default {
        filters: { shout: (text) => text + "${pick("!", "?")}" },
        lambdas: { bold: (_, { render }) => "<" + tag + ">" + render() },
        data: { stars: () => ${below(2)} },
        ${maybe("transforms: [(html, page) => html + page.title],")}
        ${pick("", 'pages: () => JSON.parse(readFileSync(new URL("cms.json", import.meta.url), "utf8")),', 'pages: async () => JSON.parse(readFileSync(new URL("cms.json", import.meta.url), "utf8")),')}
        outputs: { ${maybe('"titles.txt": titles,')} "sizes.bin": ({ data }) => Uint8Array.of(255, 128 + data.parts.length) },
      };`,
  },
});
