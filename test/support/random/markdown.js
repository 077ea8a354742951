// Extended Markdown, whose wikilinks follow other pages' names, titles, headings and content.
export default ({ pick }) => ({
  markdown: () => pick("extended: true", "extended: true", "wikilinks: true", "extended: true, attributes: false"),
  frontMatter: () => pick("", "", "", "", "blurb: See [[b]]"),
  layoutParts: ["{{{blurb | markdown}}}"],
  bodyParts: [
    "[[Alpha]] [[b#Part|there]] [[trip]] [[x]] [[renamed]] ![[pic.png|20]]",
    "![[a]]",
    "![[y#Part]]\n\n![[m1]]",
    "# Own :tea: {#own}\n\n## Part {#piece}",
    '::: tip\n$\\frac{{a}}{b}$ $x^$\n:::\n\n=== "{{title}}"\n    b',
  ],
});
