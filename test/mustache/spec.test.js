import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, expandPartials, parse, print, render } from "#lib/mustache/index.js";
import { renderInGo } from "../support/go.js";
import { describeWith, describeWithGo } from "../support/needs.js";
import { ROOT } from "../support/site.js";

const folder = process.env.MUSTACHE_SPEC ?? join(ROOT, "../shared/mustache-spec");
const found = existsSync(folder);

describeWith(
  "the JSON files of github.com/mustache/spec, in the folder MUSTACHE_SPEC",
  found,
  "the specification",
  () => {
    test.each(found ? readdirSync(folder).filter((file) => file.endsWith(".json")) : ["(none)"])(
      "%s holds, as text, as pieces and expanded",
      (file) => {
        const { tests } = JSON.parse(readFileSync(join(folder, file), "utf8"));
        expect(tests.length).toBeGreaterThan(0);
        for (const { name, template, partials = {}, data, expected } of tests) {
          const fresh = () => {
            delete globalThis.calls;
            return data?.lambda?.js ? { ...data, lambda: new Function(`return ${data.lambda.js}`)() } : data;
          };
          expect(render(template, fresh(), { partials }), name).toBe(expected);
          expect([...compile(template, { partials }).chunks(fresh())].join(""), name).toBe(expected);
          expect(render(expandPartials(parse(template), partials), fresh(), { partials }), name).toBe(expected);
          expect(print(parse(template)), name).toBe(template);
        }
      },
    );

    describeWithGo("in Go", () => {
      test("it holds, but for lambdas", () => {
        const tests = readdirSync(folder)
          .filter((file) => file.endsWith(".json") && !file.includes("lambdas"))
          .flatMap((file) => JSON.parse(readFileSync(join(folder, file), "utf8")).tests);
        const outputs = renderInGo(tests.map(({ template, partials, data }) => ({ source: template, partials, data })));
        expect(tests.length).toBeGreaterThan(100);
        for (const [at, { name, expected }] of tests.entries()) expect(outputs[at], name).toBe(expected);
      });
    });
  },
);
