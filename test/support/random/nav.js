// A navigation by folders, by SUMMARY.md or by a list, and READMEs as their folders' pages.
export default ({ pick, maybe, some }) => ({
  use: [
    () => pick("nav: true", "nav: true", "nav: true", "nav: [many/m1.md, { All: many/ }, { Out: /about/ }]", ""),
    () => pick("readme: true", "readme: true", ""),
  ],
  frontMatter: [() => pick("", "", "", "navTitle: Short", "inNav: false")],
  layoutParts: [
    "{{#nav.items}}{{>entry}}{{/nav.items}}{{nav.isLarge}}",
    "{{nav.previous.title}}|{{nav.next.url}}|{{#nav.breadcrumbs}}{{title}}{{/nav.breadcrumbs}}",
    '{{#nav.items}}{{#children | where: "isCurrent"}}{{url}}{{/children}}{{/nav.items}}',
  ],
  bodyParts: ["{{nav.next.title}}"],
  required: {
    "partials/entry.mustache": () => {
      const opens = pick("isOpen", "isGroup");
      return `{{title}}{{firstUrl}}{{isCurrent}}{{#${opens}}}{{#children}}{{>entry}}{{/children}}{{/${opens}}}`;
    },
  },
  optional: {
    "content/SUMMARY.md": () =>
      `${maybe("## Part\n\n")}${some(4, "- [M](many/m0.md)", "- [N](many/m1.md)\n  - [O](many/m2.md)", "- [](many/)", "- [A](/about/)").join("\n")}`,
    "content/docs/README.md": () => `# ${pick("Read me", "Docs")}`,
    "content/README.md": () => `# ${pick("Top", "Start")}`,
  },
});
