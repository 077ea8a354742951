import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { minify } from "terser";
import { expect, onTestFinished, test } from "vitest";
import { builtInFilters } from "#lib/mustache/filters.js";
import { compile, render, toModule } from "#lib/mustache/index.js";
import { describeInBrowser } from "../support/needs.js";
import { folder, ROOT } from "../support/site.js";
import { moduleOf } from "../support/templates.js";

test("a one-tag template is under 1.5 kB minified", async () => {
  const { code } = await minify(toModule("Hello {{name}}!").code, { module: true });
  expect(code.length).toBeLessThan(1500);
});

test.each(Object.keys(builtInFilters))("the filter %s brings all that it needs", (name) => {
  const outcome = (run) => {
    try {
      return run();
    } catch (error) {
      return error.message;
    }
  };
  const source = `{{%FILTERS}}{{{v | ${name}: a | json}}}`;
  const compiled = moduleOf(source);
  for (const v of [
    "Some <b>&amp; text",
    "2024-03-01 10:00",
    1234.5,
    [{ k: "b" }, { k: "a" }, { k: "2024-01-01" }],
    new Set([1]),
    new Date(0),
  ]) {
    for (const a of [2, "k", "%-d %B"])
      expect(outcome(() => compiled({ v, a }))).toBe(outcome(() => render(source, { v, a })));
  }
});

test("options, lambdas and filters given at the call all work", () => {
  expect(
    moduleOf("{{%FILTERS}}{{A | twice}}", { ignoreCase: true, escape: false })(
      { a: "<" },
      { filters: { twice: (text) => text + text } },
    ),
  ).toBe("<<");
  expect(moduleOf("{{#b}}{{v}}{{/b}}{{f}}")({ v: 1, f: () => "plain", b: (_, tools) => `[${tools.render()}]` })).toBe(
    "[1]plain",
  );
  expect(() => moduleOf("{{>*p}}", { strict: true, partials: { q: "{{gone}}" } })({ p: "q" })).toThrow(
    'q:1:1: "gone" has no value',
  );
});

test("what cannot be compiled ahead says so", () => {
  expect(() => moduleOf("\n{{f}}")({ f: () => "{{x}}" })).toThrow("template:2:1: a compiled module cannot render tags");
  expect(() => toModule("{{>p}}", { partials: { p: compile("", { escape: false }) } })).toThrow("options of its own");
  expect(() => toModule("", { escape: String })).toThrow("cannot be compiled ahead");
  expect(() => toModule("{{>*p}}", { partials: () => "" })).toThrow("without a list of partials");
});

/** The calls that tsc fails, of those to a module with these types. */
function failedCalls(types, calls, declarations = "") {
  const here = folder({
    "card.d.mts": types,
    "use.mts": `import card from "./card.mjs"; ${declarations}\n${calls.map((data) => `card(${data});`).join("\n")}`,
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "noEmit": true, "module": "nodenext", "types": [] } }',
  });
  const { stdout } = spawnSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], {
    cwd: here.root,
    encoding: "utf8",
  });
  return [...stdout.matchAll(/^(\S+)\((\d+),/gm)].map(
    ([, file, line]) => (file === "use.mts" && calls[line - 2]) || stdout,
  );
}

test("tsc passes fitting data, and fails each misspelt key", () => {
  const { types } = toModule(
    "{{title}}{{site.name}}{{#tags}}{{.}}{{/tags}}{{#posts}}{{>post}}{{/posts}}{{^draft}}!{{/draft}}{{#user}}{{user.name}}{{/user}}{{#posts.length}}!{{/posts.length}}",
    { partials: { post: "{{heading}}{{title}}" } },
  );
  const right = [
    '{ title: "T", site: { name: "S" }, tags: ["a"], posts: [{ heading: "H" }], draft: false, user: { name: "U" } }',
    '{ title: 1, site: { name: "S" }, posts: true, heading: "from outside" }',
  ];
  const wrong = [
    '{ titel: "T", site: { name: "S" } }',
    '{ title: "T", site: { nmae: "S" } }',
    '{ title: "T", site: { name: "S" }, posts: [{ haeding: "H" }] }',
  ];
  expect(failedCalls(types, [...right, ...wrong])).toEqual(wrong);
});

test("tsc passes an interface or a class under each, and still fails a misspelt item", () => {
  const { types } = toModule("{{%LOOPS}}{{#each prices}}{{.}}{{/each}}{{#each team}}{{name}}{{/each}}");
  const declarations = [
    "interface Prices { tea: number; cake?: number }; declare const prices: Prices; class Menu { tea = 1 }",
    "interface Person { name: string }; interface Team { cook: Person }; declare const team: Team, people: Person[]",
    "declare const byName: Record<string, Person>, misspelt: Map<string, { nmae: string }>",
  ];
  const right = [
    "{ prices, team }",
    "{ prices: new Menu(), team: people }",
    "{ team: byName }",
    '{ team: { a: { name: "A" } } }',
  ];
  const wrong = ['{ team: { a: { nmae: "A" } } }', '{ team: [{ nmae: "A" }] }', "{ team: misspelt }", "{ team: 5 }"];
  expect(failedCalls(types, [...right, ...wrong], declarations.join("; "))).toEqual(wrong);
});

describeInBrowser("the engine in a browser", (openWindow) => {
  async function titleAfter(script, policy) {
    const files = {
      "/": '<script type="module" src="/main.js"></script>',
      "/main.js": script,
      "/compiled.js": toModule("{{#l}}{{.}}{{/l}}").code,
    };
    const server = createServer(({ url }, response) => {
      response.writeHead(200, {
        "Content-Type": url === "/" ? "text/html" : "text/javascript",
        "Content-Security-Policy": policy,
      });
      response.end(/^\/mustache\/[\w-]+\.js$/.test(url) ? readFileSync(join(ROOT, "lib", url)) : files[url]);
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    const tab = await (await openWindow()).newPage();
    await tab.goto(`http://127.0.0.1:${server.address().port}/`);
    return tab.title();
  }
  const rendering =
    'import { render } from "/mustache/index.js"; try { document.title = render("{{a}}!", { a: 1 }); } catch (error) { document.title = error.name; }';

  test("render runs where eval is allowed, and only there", async () => {
    expect(await titleAfter(rendering, "script-src 'self' 'unsafe-eval'")).toBe("1!");
    expect(await titleAfter(rendering, "script-src 'self'")).toBe("EvalError");
  });

  test("a compiled module runs where eval is forbidden", async () => {
    expect(
      await titleAfter('import run from "/compiled.js"; document.title = run({ l: [1, 2] });', "script-src 'self'"),
    ).toBe("12");
  });
});
