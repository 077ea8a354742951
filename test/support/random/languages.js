// Translations in both conventions, a language's own data, and strings.
export default ({ pick, maybe, below }) => {
  const post = () =>
    `---\n${pick("title: Un", "title: Deux\ntags: thé, tea", "draft: true", "date: 2024-08-03", `translationKey: k${below(40)}`)}\n---\n${pick("Texte", "[a](/about/) [b](b.md) ![p](pic.png)", "> [!NOTE]\n> {{date.long}}")}`;
  return {
    use: () =>
      pick(
        "",
        "languages: [en, fr]",
        "languages: [en, fr]",
        "languages: { en: {}, fr: { fallback: true, motto: devise }, ar: {} }",
      ),
    layoutParts: [
      "{{site.lang}}{{site.dir}}{{site.home}}{{isFallback}}{{#languages}}{{name}}{{url}}{{/languages}}",
      '{{#translations}}{{lang}}{{title}}{{date.long}}{{/translations}}{{"/about/" | local}}',
      '{{"/feed.xml" | local}}{{#page | files}}{{url}}{{/page}}{{{"[a](/about/)" | markdown}}}',
      '{{"Menu" | t}}{{"{n} posts" | t: collections.blog.length}}',
    ],
    optional: {
      "content/about.fr.md": post,
      "content/blog/a.fr.md": post,
      "content/fr/blog/b.md": post,
      "content/worded.md": () => `---\neach: taxonomies.tags\ntitle: '{{"Menu" | t}} {{name}}'\n---\n`,
      "content/fr/blog/pic.png": () => `png ${below(2)}`,
      "data/people.fr.yaml": () => `bo: { ${pick("name", "name_fr")}: ${pick("Beau", "Robert")} }`,
      "i18n/fr.yaml": () =>
        `${maybe("Menu: Carte")}\n${maybe("Note: Remarque")}\n"{n} posts": { one: un, other: "{n} ${pick("billets", "articles")}" }`,
    },
  };
};
