import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { toGo } from "#lib/mustache/go/generate.js";
import { parse } from "#lib/mustache/index.js";
import { folder } from "./site.js";

export const GO_MOD = { "go.mod": "module example\n\ngo 1.18\n" };

/** Runs one of Go's tools, which must succeed, without a network or a C compiler. */
export function goTool(here, program, ...args) {
  const env = { ...process.env, CGO_ENABLED: "0", GOTOOLCHAIN: "local", GOPROXY: "off", GOWORK: "off" };
  const result = spawnSync(program, args, { cwd: here.root, env, encoding: "utf8", maxBuffer: 2 ** 28 });
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** What Go prints for each `{ source, partials, data }`. They make one program, whose code must pass gofmt. */
export function renderInGo(cases) {
  const templates = cases.map(({ source, name, partials }, at) => ({
    name: `Case${at}`,
    tree: parse(source, { name }),
    options: { partials },
  }));
  const here = folder({
    ...GO_MOD,
    "data.json": JSON.stringify(cases.map(({ data }) => data)),
    "cases.go": toGo(templates, "main"),
    "main.go": `package main
      import ("bytes"; "encoding/json"; "os")
      func main() {
        var data []any
        text, _ := os.ReadFile("data.json")
        json.Unmarshal(text, &data)
        var outputs []string
        for i, render := range []func(*bytes.Buffer, any){${templates.map(({ name }) => name)}} {
          var buf bytes.Buffer
          render(&buf, data[i])
          outputs = append(outputs, buf.String())
        }
        json.NewEncoder(os.Stdout).Encode(outputs)
      }`,
  });
  expect(goTool(here, "gofmt", "-l", "cases.go").stdout).toBe("");
  // Unoptimised code takes half the time to compile.
  return JSON.parse(goTool(here, "go", "run", "-gcflags=-N -l", ".").stdout);
}
