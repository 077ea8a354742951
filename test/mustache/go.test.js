import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { render } from "#lib/mustache/index.js";
import { GO_MOD, goTool, renderInGo } from "../support/go.js";
import { describeWithGo } from "../support/needs.js";
import { SEED, soup } from "../support/property.js";
import { contents, folder, MSITE } from "../support/site.js";
import { world } from "../support/templates.js";

const GO = ["compile", "--lang", "go"];
const sample = (arbitrary, runs) => fc.sample(arbitrary, { seed: SEED, numRuns: Number(process.env.RUNS ?? runs) });

const TYPES = `
type Base struct { ID int \`json:"id"\` }
func (b Base) Kind() string { return "base" }
type hidden struct { Promoted string }
type Level int
func (l Level) String() string { return "<level>" }
type Key string
type Item struct {
  *Base
  hidden
  fmt.Stringer
  Name string \`json:"full_name,omitempty"\`
  Next *Item
  Tags []string
  Level Level
  secret string
}
func (i *Item) Loud() string { return i.Name + "!" }
func (i Item) NextName() string { return i.Next.Name }
func (i Item) Fails() (string, error) { return "half", errors.New("no") }
func (i Item) Works() (string, error) { return "ok", nil }
func (i Item) Takes(n int) string { return "taken" }
func cycle() any { list := []any{nil, nil}; list[0], list[1] = list, list; return list }
func pointsAtItself() any { var p any; p = &p; return p }`;

/** A template, its data in Go, and what it prints. */
const VALUES = [
  [
    "{{Name}} {{full_name}} {{id}} {{Kind}} {{Promoted}}",
    'Item{Base: &Base{7}, hidden: hidden{"p"}, Name: "<A>"}',
    "&lt;A&gt; &lt;A&gt; 7 base p",
  ],
  ["{{Loud}} {{Works}} {{Fails}}{{Takes}}{{secret}}{{hidden}}{{name}}", 'Item{Name: "a", secret: "s"}', "a! ok "],
  [
    "{{ID}}{{Kind}}{{String}}{{.}}{{Next.Name}}{{NextName}}{{#Next}}no{{/Next}}{{^Tags}}none{{/Tags}}",
    "&Item{}",
    "none",
  ],
  ["{{Name}}{{^.}}nil{{/.}}", "(*Item)(nil)", "nil"],
  ["{{a}}{{^.}}nil{{/.}}", "nil", "nil"],
  ["{{#.}}[{{Loud}}]{{/.}}", '[]*Item{{Name: "a"}, nil}', "[a!][]"],
  ["{{#Next}}{{Name}}{{#Next}}outer{{/Next}}{{/Next}}", 'Item{Next: &Item{Name: "b"}}', "b"],
  [
    "{{Level}} {{Tags}} {{Tags.length}} {{Tags.1}}{{Tags.01}}",
    'Item{Tags: []string{"a", "b"}}',
    "&lt;level&gt; a,b 2 b",
  ],
  [
    "{{a.b}}{{c.d}}{{n.1}}{{#e}}!{{/e}}{{#f}}?{{/f}}",
    'map[Key]any{"a": map[any]int{"b": 1}, "n": map[int]int{1: 2}, "e": map[string]int{}, "f": map[string]int(nil)}',
    "1!",
  ],
  [
    "{{#.}}{{.}}{{^.}}F{{/.}} {{/.}}",
    '[]any{float32(0.1), uint8(3), int64(0), []byte("hi"), json.Number("0.0"), errors.New("e"), [2]bool{true}, func() {}}',
    "0.1 3 0F hi 0.0F e true,false F ",
  ],
  ["{{Year}} {{.}}", "time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC)", "2024 2024-03-01 00:00:00 +0000 UTC"],
  ["[{{.}}]", "pointsAtItself()", "[]"],
  ["{{^.}}{{/.}}{{#0}}{{/0}}[{{.}}]", "cycle()", "[]"],
  ["{{>twice}}end", "nil", `${"x".repeat(256)}end`],
];

describeWithGo("templates compiled to Go", () => {
  test("they print what JavaScript does, for random templates, data, numbers and hostile text", () => {
    const hostile = soup(
      ['"', "'", "''", "``", "\\", "\0", "\ufeff", "\r", "\u202e", "*/", "\n//go:embed x\n", "%s", "$&", "😀", "_T"],
      6,
    );
    const cases = [
      ...sample(world("plain"), 200),
      {
        source: "{{#.}}{{.}} {{/.}}",
        data: [0, 1e21, 1e-7, 1e-6, 2 ** 53, ...sample(fc.double({ noNaN: true, noDefaultInfinity: true }), 200)],
      },
      ...sample(hostile, 20).map((text) => {
        const name = `a${text}z`;
        const source = `${text}{{${name}}}{{>${name}}}{{>*n}}{{$${name}}}{{n.length}}{{/${name}}}`;
        return { name, source, partials: { [name]: text }, data: { [name]: text, n: name } };
      }),
    ].flatMap((one) => {
      try {
        return { ...one, expected: render(one.source, one.data, { partials: one.partials }) };
      } catch {
        // A dynamic name may be a map, or the partial that names it, which only JavaScript can refuse.
        return [];
      }
    });
    expect(cases.length).toBeGreaterThan(150);
    const outputs = renderInGo(cases);
    for (const [at, one] of cases.entries()) expect(outputs[at], JSON.stringify(one)).toBe(one.expected);
  });

  test("they read Go's own values without a panic, under go generate, beside files compiled apart", () => {
    const templates = VALUES.map((_, at) => `value_${at}.mustache`);
    const generate = (...args) =>
      `//go:generate ${[process.execPath, MSITE, ...GO, ...args].map((word) => JSON.stringify(word)).join(" ")}`;
    const here = folder({
      ...GO_MOD,
      ...Object.fromEntries(VALUES.map(([source], at) => [`views/${templates[at]}`, source])),
      "views/twice.mustache": "x{{>twice}}{{>twice}}",
      "views/page_windows.mustache": "{{.}}",
      "views/views.go": `package views\n\n${generate(...templates, "-o", "values.go")}\n${generate("page_windows.mustache", "--no-escape", "-o", ".")}\n`,
      "main.go": `package main
        import ("bytes"; "encoding/json"; "errors"; "example/views"; "fmt"; "os"; "time")
        ${TYPES}
        func main() {
          buf := new(bytes.Buffer)
          ${VALUES.map(([, data], at) => `views.Value${at}(buf, ${data}); buf.WriteByte(0)`).join("\n")}
          views.PageWindows(buf, "<raw>")
          buf.WriteTo(os.Stdout)
        }`,
    });
    goTool(here, "go", "generate", "./views");
    goTool(here, "go", "vet", "./views");
    expect(goTool(here, "gofmt", "-l", "views").stdout).toBe("");
    const { stdout, stderr } = goTool(here, "go", "run", ".");
    expect(stdout.split("\0")).toEqual([...VALUES.map(([, , expected]) => expected), "<raw>"]);
    expect(stderr.match(/nested too deeply/g)).toHaveLength(2);
  });
});

test("each function and file gets a name that Go exports and builds", () => {
  const names = ["foo_bar", "404", "a_test", "_head.html", "émile-z", "首页"].map((name) => `${name}.mustache`);
  const here = folder(Object.fromEntries(names.map((name) => [name, ""])));
  expect(here.run([...GO, ...names, "--go-package", "views", "-o", "out"]).stderr).toBe("");
  const declared = readdirSync(here.path("out")).map((file) => {
    const code = readFileSync(here.path(`out/${file}`), "utf8");
    expect(code).toMatch(/^\/\/ Code generated .* DO NOT EDIT\.\n\npackage views\n/);
    return `${file} ${/^func (.*?)\(buf \*bytes.Buffer, data any\) /m.exec(code)[1]}`;
  });
  expect(declared.sort()).toEqual([
    "404.go Template404",
    "a_test_mustache.go ATest",
    "foo_bar.go FooBar",
    "head_html.go HeadHtml",
    "émile-z.go ÉmileZ",
    "首页.go Template首页",
  ]);
});

test.each([
  [["main.mustache", "-o", "."], 2, "main.go is not generated code"],
  [["a_b.mustache", "a-b.mustache", "-o", "out"], 2, "a_b.mustache and a-b.mustache would both be the function AB"],
  [["main.mustache", "--strict"], 2, "--strict does not work with --lang go"],
  [["main.mustache", "--go-package", "a; import x"], 2, "cannot name a Go package"],
  [["main.mustache", "-o", "main.js"], 2, "ends in .go"],
  [["main.mustache", "uses.mustache", "-o", "out"], 1, "loops.mustache:2:1: {{%LOOPS}} cannot be compiled to Go"],
  [["unknown.mustache"], 1, "unknown.mustache:1:1: {{%IMPLICIT-ITERATOR iterator=x}} cannot be compiled"],
])("compile --lang go %j is refused, and writes nothing", (args, code, message) => {
  const files = {
    "main.go": "package main\n",
    "main.mustache": "",
    "a_b.mustache": "",
    "a-b.mustache": "",
    "uses.mustache": "{{>loops}}",
    "loops.mustache": "\n{{%LOOPS}}",
    "unknown.mustache": "{{%IMPLICIT-ITERATOR iterator=x}}",
  };
  const here = folder(files);
  expect(here.run([...GO, ...args])).toMatchObject({
    status: code,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(contents(here.root)).toEqual(files);
});
