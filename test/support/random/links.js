// Links that depend on what else the site has, and bodies that are shown away from their pages.
export default ({ pick }) => ({
  always: true,
  layoutParts: [
    '{{"pic.png" | absolute}}{{#collections.blog}}{{"pic.png" | absolute}}{{/collections.blog}}',
    "{{#collections.docs}}{{{content}}}{{/collections.docs}}{{#markdown}}## Part{{/markdown}}",
  ],
  bodyParts: ["[1](./b) [2](y.html#part) [3](/docs/x.md) [4](../near/) [5](#nowhere)", "{{site.motto}} {{extra.deep}}"],
  optional: { "public/docs/x.md": () => pick("raw", "other"), "public/docs/x/y.html": () => "raw" },
});
