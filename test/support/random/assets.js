// Stylesheets, a script and a copy, with files that come and go where an import would prefer them.
export default ({ pick, maybe, below }) => ({
  layoutParts: [
    '<link rel="stylesheet" href="{{"main.css" | asset}}">',
    '<script src="{{"app.js" | asset}}"></script>',
    '<link rel="stylesheet" href="{{"msite/markdown.css" | asset}}">',
    '{{{"icon.svg" | inline}}}<style>{{{"parts/a.css" | inline}}}</style>',
  ],
  bodyParts: ['![icon]({{"icon.svg" | asset}})', '[styles]({{"main.css" | asset}})'],
  required: {
    "assets/main.css": () =>
      `@import "parts/a.css";${maybe('@import "../public/base.css";')}${pick("", "", '@import "ink.scss";')}/* ${below(2)} */`,
    "assets/parts/a.css": () => `a { background: url(${pick("../icon.svg", "/top.png")}); order: ${below(2)} }`,
    "assets/ink.scss": () => '@use "colours"; b { color: colours.$ink }',
    "assets/_colours.scss": () => `$ink: ${pick("red", "teal")};`,
    "assets/icon.svg": () => `<svg id="i${below(2)}"/>`,
    "assets/app.js": () => `import "./word"; ${maybe('import "maths";')} ${maybe("import(`./pages/${name}.js`);")}`,
    "assets/word.js": () => `say(${below(2)});`,
    "assets/pages/one.js": () => `say("one ${below(2)}");`,
    "public/base.css": () => `p { order: ${below(2)} }`,
    "node_modules/maths/package.json": () => `{ "main": "${pick("a", "b")}.js" }`,
    "node_modules/maths/a.js": () => `say("a ${below(2)}");`,
    "node_modules/maths/b.js": () => 'say("b");',
  },
  optional: {
    "assets/word.ts": () => `say(${below(2)} as number, "typed");`,
    "assets/colours.scss": () => "$ink: blue;",
    "assets/pages/two.js": () => 'say("two");',
    "assets/node_modules/maths/index.js": () => 'say("nearer");',
    "assets/msite/markdown.css": () => "i { order: 1 }",
  },
});
