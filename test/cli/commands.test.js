import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { contents, folder, MSITE, page, ROOT, site } from "../support/site.js";

test("build prints one line, or one object, or nothing", () => {
  const here = site({ "content/a.md": "" });
  expect(here.run(["build"]).stdout).toMatch(
    /^Built 1 page into dist in [\d.]+ m?s \(1 rendered, 1 file written\)\.\n$/,
  );
  expect(JSON.parse(here.run(["build", "--json"]).stdout)).toEqual({
    pages: 1,
    rendered: 0,
    written: 0,
    removed: 0,
    ms: expect.any(Number),
    problems: [],
  });
  expect(here.run(["build", "--quiet"])).toMatchObject({ stdout: "", stderr: "" });
  expect(here.run(["build", "--profile", "--no-cache"]).stdout).toMatch(
    /Steps[\s\S]*render[\s\S]*Slowest pages\n.*a\/index.html[\s\S]*layouts\/default.mustache/,
  );
  expect(here.run(["--version"]).stdout).toBe(`${JSON.parse(readFileSync(`${ROOT}/package.json`)).version}\n`);
});

test("a message has the place as saved, the line with a caret, and the fix", () => {
  const here = site({
    "partials/header.mustache": "",
    "content/a.mustache": `\r\n${page("a: 1", "\tお茶 {{>haeder}}").replaceAll("\n", "\r\n")}`,
  });
  const stderr =
    'content/a.mustache:5:5: there is no partial "haeder"\n  \tお茶 {{>haeder}}\n  \t     ^\n  did you mean "header"?\n\nThe build failed with 1 error.\n';
  expect(here.run(["build"])).toMatchObject({ status: 1, stdout: "", stderr });
});

test("many errors of one kind are summed up, and --json has them all", () => {
  const { stderr, stdout } = site(
    Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`content/${n}.md`, `{% include ${n} %}`])),
  ).run(["build", "--json"]);
  expect(stderr).toContain("197 more errors of this kind");
  expect(stderr.split("\n").length).toBeLessThan(40);
  expect(JSON.parse(stdout).problems).toHaveLength(200);
});

test.each([
  [[]],
  [["biuld"]],
  [["build", "--jobs", "0"]],
  [["build", "--out"]],
  [["build", "a", "b"]],
  [["dev", "--port", "x"]],
  [["why"]],
  [["compile", "t.js", "-o", "."]],
  [["compile", "a", "b"]],
])("%j is bad usage", (args) => {
  expect(folder().run(args)).toMatchObject({ status: 2, stdout: "" });
});

test("a folder that is no site is told so, and left as it is", () => {
  const here = folder();
  expect(here.run(["build"])).toMatchObject({ status: 1, stderr: expect.stringContaining("msite create") });
  expect(contents(here.root)).toEqual({});
});

test("create never overwrites", () => {
  const here = folder({ "package.json": "mine" });
  expect(here.run(["create"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("already has package.json"),
  });
  expect(contents(here.root)).toEqual({ "package.json": "mine" });
});

test("render takes front matter, a layout and TOML on stdin", () => {
  const here = folder({
    "t.mustache": page("a: own\nb: <", "{{a}}{{b}}\r\n"),
    "l.mustache": "[{{{content}}}{{a}}]",
    "k.mustache": "---\nkind: {{a}}\n---\n",
  });
  expect(here.run(["render", "t.mustache"]).stdout).toBe("own&lt;\r\n");
  expect(
    here.run(["render", "-", "t.mustache", "--layout", "l.mustache", "--no-escape"], { input: 'a = "in"' }).stdout,
  ).toBe("[in<\r\nin]");
  expect(here.run(["render", "-", "k.mustache"], { input: "a: x" }).stdout).toBe("---\nkind: x\n---\n");
});

test("a render that fails leaves its output file as it was", () => {
  const here = folder({ "t.mustache": "{{gone}}", "out.txt": "old" });
  expect(here.run(["render", "--strict", "t.mustache", "-o", "out.txt"]).status).toBe(1);
  expect(contents(here.root)).toEqual({ "t.mustache": "{{gone}}", "out.txt": "old" });
});

test("a closed pipe is no error", () => {
  const here = folder({
    "t.mustache": "{{#l}}{{#l}}row\n{{/l}}{{/l}}",
    "d.json": JSON.stringify({ l: Array(2000).fill(1) }),
  });
  const script = '{ "$0" "$1" render d.json t.mustache; echo "exit $?" >&2; } | head -n 1';
  expect(spawnSync("sh", ["-c", script, process.execPath, MSITE], { cwd: here.root, encoding: "utf8" })).toMatchObject({
    stdout: "row\n",
    stderr: "exit 0\n",
  });
});

test("compile takes several templates, and dynamic partials", async () => {
  const here = folder({
    "t/a.mustache": "{{>*p}}",
    "t/b.mustache": "B",
    "p/deep/c.mustache": "C",
    "out/package.json": '{"type":"module"}',
  });
  expect(here.run(["compile", "t/a.mustache", "t/b.mustache", "--partials", "p", "-o", "out"]).status).toBe(0);
  expect(Object.keys(contents(here.path("out")))).toEqual(["a.d.ts", "a.js", "b.d.ts", "b.js", "package.json"]);
  const { default: run } = await import(here.path("out/a.js"));
  expect([run({ p: "b" }), run({ p: "deep/c" })]).toEqual(["B", "C"]);
});
