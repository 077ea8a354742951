import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, ROOT } from "../support/site.js";

// What `npm test` puts in the environment would point the inner npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?:package|lifecycle|config_(?:local_)?prefix)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

test.each(["18.20.5", "20.18.3"])("Node %s is told in a sentence that it is too old", (version) => {
  const here = folder({ "old.mjs": `Object.defineProperty(process.versions, "node", { value: "${version}" });` });
  const { status, stderr } = here.run(["build"], { node: ["--import", here.path("old.mjs")] });
  expect([status, stderr.split("\n")[0]]).toEqual([1, `msite needs Node 20.19 or later, and this is Node ${version}.`]);
});

test("from the tarball, create-site makes a site that installs and builds by itself", () => {
  const here = folder();
  const [{ filename }] = Object.values(JSON.parse(run(ROOT, "npm", "pack", "--json", "--pack-destination", here.root)));
  run(here.root, "npx", "--yes", "--prefer-offline", "-p", `./${filename}`, "create-site", "my site");
  here.write({ [filename]: null });

  const site = here.path("my site");
  expect(JSON.parse(readFileSync(`${site}/package.json`, "utf8")).dependencies.msite).toMatch(/^file:vendor\//);
  expect(readFileSync(`${site}/.gitignore`, "utf8")).toContain("dist/");
  expect(readFileSync(`${site}/.nvmrc`, "utf8")).toBe("24\n");
  run(site, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund");
  expect(run(site, "npm", "run", "build")).toMatch(/Built \d+ pages/);
  expect(readFileSync(`${site}/dist/index.html`, "utf8")).toMatch(/^<!doctype html>/);

  const types =
    'import { defineConfig } from "msite"; import { render } from "msite/mustache"; import { renderFile } from "msite/mustache/node";';
  here.write({
    "my site/use.ts": `${types}\nexport default defineConfig({ filters: { shout: (text: string) => render(text, {}, { serialize: (value) => String(value) }) + renderFile("f") } });`,
    "my site/tsconfig.json": JSON.stringify({
      files: ["use.ts"],
      compilerOptions: {
        strict: true,
        noEmit: true,
        module: "nodenext",
        types: ["node"],
        typeRoots: [`${ROOT}/node_modules/@types`],
      },
    }),
  });
  expect(run(site, process.execPath, `${ROOT}/node_modules/typescript/bin/tsc`)).toBe("");
}, 600_000);
