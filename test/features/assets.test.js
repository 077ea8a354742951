import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { startDev } from "../support/dev.js";
import { describeInBrowser } from "../support/needs.js";
import { htmlOf, printed, ROOT, site } from "../support/site.js";
import { withoutOptionalPackages } from "../support/without-packages.js";

const asking = (name, files) => site({ ...files, "content/url.txt.mustache": `{{"${name}" | asset}}` });
const textIn = (here) => here.read(decodeURIComponent(here.read("url.txt")));

async function built(name, files) {
  const here = asking(name, files);
  expect(await here.problems()).toEqual([]);
  return textIn(here).trim();
}

function saidBy(code) {
  const said = [];
  runInNewContext(code, { say: (one) => said.push(one), name: "b" });
  return said;
}

function link(here, path, target) {
  mkdirSync(dirname(here.path(path)), { recursive: true });
  symlinkSync(here.path(target), here.path(path), "junction");
}

describe("a stylesheet", () => {
  test("is bundled and minified, with its nesting lowered", async () => {
    const files = {
      "assets/a.css": '@import "parts/b";\n/* note */ a { & b { top: 0px } }',
      "assets/parts/b.css": "i { top: 1px }",
    };
    expect(await built("a.css", files)).toBe("i{top:1px}a b{top:0}");
  });

  test("names each file by the URL that the filter gives, under the base path, and leaves other addresses", async () => {
    const urls = ['"é%20x.woff?#iefix"', "/top.png", "//cdn.example/a.png", "#id", "data:,x", "kit/k.png"];
    const here = site({
      "site.yaml": "url: https://example.org/docs/",
      "assets/fonts/a.css": `a { src: ${urls.map((url) => `url(${url})`)} }`,
      "assets/fonts/é x.woff": "font",
      "node_modules/kit/k.png": "k",
      "content/out.txt.mustache": '{{"fonts/é x.woff" | asset}}\n{{"fonts/a.css" | inline}}',
    });
    await here.build();
    const [font, css] = here.read("out.txt").split("\n");
    expect(font).toMatch(/^\/assets\/fonts\/%C3%A9%20x-[\da-f]{10}\.woff$/);
    expect(css.replace(/k-[\da-f]{10}/, "k-")).toBe(
      `a{src:url(/docs${font}?#iefix),url(/docs/top.png),url(//cdn.example/a.png),url(#id),url(data:,x),url(/docs/assets/k-.png)}`,
    );
    expect(Object.keys(here.output()).filter((path) => path.startsWith("assets/"))).toHaveLength(2);
    expect(here.read(decodeURIComponent(font))).toBe("font");
  });

  test("imports a package's styles, and the built-in ones", async () => {
    const css = await built("a.css", {
      "assets/a.css": '@import "reset"; @import "msite/markdown.css";',
      "node_modules/reset/package.json": '{ "main": "index.js", "style": "dist/r.css" }',
      "node_modules/reset/index.js": "",
      "node_modules/reset/dist/r.css": ".reset { top: 0 }",
    });
    expect(css).toMatch(/^\.reset\{top:0\}.*\.markdown-alert\{/);
  });

  test("is read in the encoding that it was saved in", async () => {
    const bytes = Buffer.from('\ufeffa::after { content: "é" }', "utf16le");
    expect(await built("a.css", { "assets/a.css": bytes })).toBe('a:after{content:"\\e9"}');
  });
});

describe("a script", () => {
  test("is bundled with TypeScript, JSON, packages and the URLs of other files", async () => {
    const code = await built("app.ts", {
      "assets/app.ts":
        'import { n } from "./n.js"; import data from "../data/a.json"; import { twice } from "@kit/maths/x"; import url from "./a.png"; say([twice(n), data.a, url]);',
      "assets/n.ts": "export const n: number = 21;",
      "assets/a.png": "png",
      "data/a.json": '{ "a": 1 }',
      "node_modules/@kit/maths/package.json":
        '{ "exports": { "./x": { "node": "./no.js", "browser": "./lib/x.js" } } }',
      "node_modules/@kit/maths/lib/x.js": 'export { twice } from "./twice";',
      "node_modules/@kit/maths/lib/twice.js": "exports.twice = (n) => n * 2;",
    });
    expect(saidBy(code)).toEqual([[42, 1, expect.stringMatching(/^\/assets\/a-\w+\.png$/)]]);
  });

  test("leaves out what a package says has no side effects, or is not for browsers", async () => {
    const code = await built("a.js", {
      "assets/a.js": 'import { one } from "kit"; say(one);',
      "node_modules/kit/package.json": '{ "sideEffects": false, "browser": { "fs": false, "./server.js": false } }',
      "node_modules/kit/index.js": 'export * from "./one.js"; export * from "./two.js";',
      "node_modules/kit/one.js": 'export const one = [require("fs"), require("./server.js")].length;',
      "node_modules/kit/two.js": 'export const two = say("two");',
      "node_modules/kit/server.js": 'say("server");',
    });
    expect(saidBy(code)).toEqual([2]);
  });

  test("finds packages as pnpm lays them out, and follows a link to another version", async () => {
    const store = "node_modules/.pnpm";
    const here = asking("a.js", {
      "assets/a.js": 'import "kit";',
      ...Object.fromEntries(
        [
          ["kit@1/node_modules/kit", 'import "dep";'],
          ["dep@1/node_modules/dep", "say(1);"],
          ["dep@2/node_modules/dep", "say(2);"],
        ].flatMap(([path, code]) => [
          [`${store}/${path}/package.json`, "{}"],
          [`${store}/${path}/index.js`, code],
        ]),
      ),
    });
    link(here, "node_modules/kit", `${store}/kit@1/node_modules/kit`);
    for (const version of [1, 2]) {
      here.write({ [`${store}/kit@1/node_modules/dep`]: null });
      link(here, `${store}/kit@1/node_modules/dep`, `${store}/dep@${version}/node_modules/dep`);
      await here.build();
      expect(saidBy(textIn(here))).toEqual([version]);
    }
  });

  test("may try for a package that is missing, and keeps an import from another host", async () => {
    const code = 'try { require("absent") } catch { say(1) }';
    expect(saidBy(await built("a.js", { "assets/a.js": code }))).toEqual([1]);
    expect(await built("a.js", { "assets/a.js": 'import "https://cdn.example/a.js";' })).toBe(
      'import"https://cdn.example/a.js";',
    );
  });

  test.each([
    ["a file that an import prefers", 'import "./u";', { "assets/u.ts": "say(2)" }],
    ["a nearer package", 'import "kit";', { "assets/node_modules/kit/index.js": "say(2)" }],
    ["a file that fits a pattern", "require(`./parts/${name}.js`);", { "assets/parts/b.js": "say(2)" }],
  ])("is built again for %s", async (_, code, added) => {
    const here = asking("a.js", {
      "assets/a.js": code,
      "assets/u.js": "say(1)",
      "assets/parts/a.js": "say(1)",
      "node_modules/kit/index.js": "say(1)",
    });
    await here.build();
    await here.write(added).build();
    expect(saidBy(textIn(here))).toEqual([2]);
  });
});

describe("Sass", () => {
  test("uses partials, folders and packages, and finds a url() beside the partial that holds it", async () => {
    const here = asking("a.scss", {
      "assets/a.scss":
        '@use "parts"; @use "kit/scss/ink"; @use "pkg:kit"; a { b { color: ink.$main; src: url(i.png) } }',
      "assets/parts/_index.scss": "i { src: url(i.png) }",
      "assets/parts/i.png": "inner",
      "assets/i.png": "outer",
      "node_modules/kit/package.json": '{ "sass": "scss/all.sass" }',
      "node_modules/kit/scss/all.sass": "u\n  top: 0",
      "node_modules/kit/scss/_ink.scss": "$main: teal;",
    });
    expect(await here.problems()).toEqual([]);
    expect(here.read("url.txt")).toMatch(/\.css$/);
    expect(textIn(here).replace(/url\((.*?)\)/g, (_, url) => here.read(url))).toBe(
      "i{src:inner}u{top:0}a b{color:teal;src:outer}\n",
    );
  });

  test.each([
    ["\na { top: $nope }", "assets/_b.scss:2:10: Undefined variable."],
    ["\na {\n  src: url(gone.png) }", expect.stringMatching(/^assets\/_b\.scss:3:\d+: cannot find "gone.png"/)],
    ['@use "../../secret";', "assets/_b.scss:1:1: Can't find stylesheet to import."],
  ])("names the partial that holds a fault: %j", async (text, problem) => {
    const files = { "assets/a.scss": '@use "b";', "assets/_b.scss": text, "../secret.scss": "a { top: 0 }" };
    expect(await asking("a.scss", files).problems()).toEqual([problem]);
  });

  test("cannot name a file outside the site by its URL", async () => {
    const here = asking("a.scss", { "../secret.scss": "a { top: 0 }" });
    here.write({ "assets/a.scss": `@use "file://${here.path("../secret.scss")}";` });
    expect(await here.problems()).toEqual(["assets/a.scss:1:1: Can't find stylesheet to import."]);
  });
});

describe("a fault", () => {
  test.each([
    ["a.css", "a { top: 0 }\nb { top: 0", "assets/a.css:2:3: this is never closed"],
    ["a.css", '/* é */ @import "gone.css";', 'assets/a.css:1:17: cannot find "gone.css"'],
    ["a.js", "\nlet é = ;", 'assets/a.js:2:9: Unexpected ";"'],
    ["a.js", 'import "./b.css";', "assets/a.js:1:8: a script cannot import a stylesheet"],
    ["a.js", 'import "absent";', 'assets/a.js:1:8: cannot find "absent" [if it is a package, run "npm install absent"'],
    ["a.js", 'import "node:fs";', 'assets/a.js:1:8: cannot find "node:fs"'],
    ["a.css", "a { colr: red }", 'assets/a.css:1:5: "colr" is not a known CSS property [Did you mean "color"'],
  ])("in %s is named with its place: %j", async (name, text, problem) => {
    const here = asking(name, { [`assets/${name}`]: text, "assets/b.css": "" });
    expect(await here.problems()).toEqual([expect.stringContaining(problem)]);
    expect(await here.problems()).toEqual([expect.stringContaining(problem)]);
  });

  test("in a name is answered with the nearest one", async () => {
    expect(await asking("main.css", { "assets/css/main.scss": "" }).problems()).toEqual([
      'content/url.txt.mustache:1:1: filter "asset": there is no assets/main.css; did you mean "css/main.scss"?',
    ]);
  });

  test("goes when the missing file comes", async () => {
    const here = asking("a.js", { "assets/a.js": 'import "./b"; import "kit";' });
    expect(await here.problems()).toHaveLength(2);
    await here.write({ "assets/b/index.js": "say(1)", "node_modules/kit/index.js": "say(2)" }).build();
    expect(saidBy(textIn(here))).toEqual([1, 2]);
  });

  test.each([
    ["a.css", '@import "../../out/secret.css";'],
    ["a.css", '@import "linked/secret.css";'],
    ["a.css", "a { src: url(../.env) }"],
    ["a.js", 'import "secret";'],
    ["a.js", "import(`../../out/${name}.js`);"],
  ])("stops %s from reading outside the site, or a hidden file: %s", async (name, text) => {
    const secrets = ["../out/secret.css", "../out/b.js", "../node_modules/secret/index.js", ".env"];
    const here = asking(name, {
      [`assets/${name}`]: text,
      ...Object.fromEntries(secrets.map((path) => [path, "hush"])),
    });
    link(here, "assets/linked", "../out");
    expect(await here.problems()).toEqual([expect.stringMatching(/^assets\/a\.\w+:1:\d+: (?!.*hush)/)]);
  });
});

test("only what a page asks for is written, from the folder that the settings name", async () => {
  const here = asking("a.txt", { "site.yaml": "folders: { assets: src }", "src/a.txt": "a", "src/broken.css": "{" });
  await here.build();
  expect(here.output()).toEqual({ "url.txt": "/assets/a-86f7e437fa.txt", "assets/a-86f7e437fa.txt": "a" });
  expect(await printed("[{{cover | asset}}{{cover | inline}}]")).toBe("[]");
});

test("an edit renders the pages that use an asset only if its bytes change", async () => {
  const here = asking("a.css", { "assets/a.css": "a { top: 0 }", "content/b.md": "b" });
  await here.build();
  expect(await here.write({ "assets/a.css": "a {\n  top: 0;\n}" }).build()).toMatchObject({ rendered: 0, written: 0 });
  expect(await here.write({ "assets/a.css": "a { top: 1px }" }).build()).toMatchObject({ rendered: 1, removed: 1 });
});

test("an inlined SVG passes through Markdown, and an inlined script cannot end its element", async () => {
  const svg = "<svg>\n\n    <text>*a*</text>\n</svg>";
  expect(await htmlOf('{{{"i.svg" | inline}}}', { "assets/i.svg": svg })).toContain(svg);
  expect(await printed('{{"a.js" | inline}}', { "assets/a.js": 'say("</script>")' })).toBe('say("<\\/script>");\n');
});

test("without esbuild, copies and the built-in styles work, and a bundle says what to install", () => {
  const run = withoutOptionalPackages();
  const here = asking("msite/markdown.css", {
    "content/b.md": '{{"b.svg" | asset}}',
    "assets/b.svg": "",
    "assets/a.css": "",
  });
  expect(run(here, ["build"]).status).toBe(0);
  expect(textIn(here)).toBe(readFileSync(join(ROOT, "assets/markdown.css"), "utf8"));
  const { status, stderr } = run(here.write({ "content/b.md": '{{"a.css" | asset}}' }), ["build"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/assets\/a\.css: .*\n.*npm install .*esbuild@/)]);
});

describe("a theme's asset", () => {
  const themed = (name, files) =>
    asking(name, {
      "site.yaml": "use: { theme: ./paper }\nfolders: { assets: src }",
      "paper/assets/a.css": '@import "ink.css"; @import "../vendor/v.css";',
      "paper/assets/ink.css": "a { color: red }",
      "paper/assets/plain.js": "say( 1 )",
      "paper/vendor/v.css": "v { top: 0 }",
      ...files,
    });

  test("imports the site's file of the same name, once there is one", async () => {
    const here = themed("a.css");
    await here.build();
    expect(textIn(here)).toBe("a{color:red}v{top:0}\n");
    await here.write({ "src/ink.css": "a { color: tan }" }).build();
    expect(textIn(here)).toBe("a{color:tan}v{top:0}\n");
  });

  test("has its faults named in the theme", async () => {
    expect(await themed("a.css", { "paper/assets/ink.css": "a {" }).problems()).toEqual([
      expect.stringContaining("paper/assets/ink.css:1:3: this is never closed"),
    ]);
  });

  test("is served as it is without esbuild, if it imports nothing", () => {
    const [run, plain] = [withoutOptionalPackages(), themed("plain.js")];
    expect([run(plain, ["build"]).status, textIn(plain)]).toEqual([0, "say( 1 )"]);
    expect(run(themed("a.css"), ["build"]).stderr).toContain("needs the package esbuild");
  });
});

test("a picture cannot be inlined", async () => {
  const files = {
    "content/a.md": '{{{"a.png" | inline}}}',
    "assets/a.png": Buffer.from("\x89PNG\r\n\x1a\n\0\0", "latin1"),
  };
  expect(await site(files).problems()).toEqual([expect.stringMatching(/^content\/a.md:1:1: .*is not text/)]);
});

test("why explains an asset by its URL or its source", async () => {
  const here = asking("a.js", {
    "assets/a.js": 'import "kit";',
    "node_modules/kit/index.js": 'import "./b.js";',
    "node_modules/kit/b.js": "",
  });
  await here.build();
  for (const asked of [here.read("url.txt"), "assets/a.js"])
    expect(here.run(["why", asked]).stdout).toContain(`${here.read("url.txt")} is built from assets/a.js`);
});

test("dev does not minify, and watches for a file that was missing", async () => {
  const here = site({ "content/a.txt.mustache": '{{"a.css" | inline}}', "assets/a.css": "a{top:0}" });
  const { serves } = await startDev(here);
  await serves("/a.txt", "a {\n  top: 0;");
  here.write({ "assets/a.css": '@import "../styles/b.css";' });
  await serves("/nowhere", "Not found");
  here.write({ "styles/b.css": "b{top:1px}" });
  await serves("/a.txt", "top: 1px");
});

describeInBrowser("in a browser", (openWindow) => {
  test("dev swaps a changed stylesheet in, and reloads for a changed script", async () => {
    const here = site({
      "content/index.mustache":
        '<!doctype html><link rel="stylesheet" href="{{"a.css" | asset}}"><script type="module" src="{{"a.js" | asset}}"></script><p>a',
      "assets/a.css": '@import "b.css";',
      "assets/b.css": "p { order: 1 }",
      "assets/a.js": "window.version = 1;",
    });
    const tab = await (await openWindow()).newPage();
    await tab.goto((await startDev(here)).server.url);
    await tab.evaluate("window.kept = true");
    here.write({ "assets/b.css": "p { order: 2 }" });
    await tab.waitForFunction("getComputedStyle(document.querySelector('p')).order === '2' && window.kept");
    here.write({ "assets/a.js": "window.version = 2;" });
    await tab.waitForFunction("window.version === 2");
  });
});
