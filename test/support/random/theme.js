// A theme, and a theme under that, whose files the site's own come to hide and lay bare again.
export default ({ pick, maybe, below }) => ({
  use: [() => pick("theme: ./upper", "theme: ./upper", "theme: ./lower")],
  layoutParts: ["{{>badge}}{{site.colours.ink}}{{site.colours.page}}", '{{data.themed.n}}{{"note.txt" | inline}}'],
  required: {
    "upper/site.yaml": () =>
      `use: { theme: ../lower }\n${maybe(`colours: { ink: ${below(2)} }`)}\n${maybe("motto: theirs")}`,
    "lower/site.yaml": () => `colours: { ink: a, page: ${below(2)} }\n${pick("", "", "markdown: { breaks: true }")}`,
    "lower/partials/badge.mustache": () => `lower ${below(2)}`,
    "lower/assets/note.txt": () => `lower ${below(2)}`,
  },
  optional: {
    "partials/badge.mustache": () => `own ${maybe("{{>theme:badge}}")}`,
    "upper/partials/badge.mustache": () => `upper ${maybe("{{>theme:badge}}")}`,
    "upper/assets/note.txt": () => `upper ${below(2)}`,
    "assets/note.txt": () => `own ${below(2)}`,
    "lower/layouts/default.mustache": () => `${below(2)}{{>badge}}{{{content}}}`,
    "upper/data/themed.yaml": () => `n: ${below(2)}`,
    "lower/data/themed.json": () => `{ "n": ${2 + below(2)} }`,
    "lower/content/404.mustache": () => `Nowhere ${below(2)}`,
    "upper/content/index.md": () => `# Theirs ${below(2)}`,
    "lower/public/style.css": () => `b{order:${below(2)}}`,
  },
});
