// The index follows titles, bodies and addresses, which the rest of the site changes.
export default ({ pick }) => ({
  use: [() => `search: ${pick(true, true, true, false)}`],
  frontMatter: [() => `search: ${pick(true, false)}`],
  layoutParts: ["{{>search}}"],
  bodyParts: ["\n\n## Samovar\n\nBoiling <b data-pagefind-ignore>water</b>", "{{>search}}"],
  optional: { "partials/search.mustache": () => "<form action={{searchIndex}}></form>" },
});
