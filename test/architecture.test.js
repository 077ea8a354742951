import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/site.js";

const LAYERS =
  `index.ts cli dev import why check pipeline features config sources output render markdown html site graph store threads content problems mustache-node mustache`.split(
    " ",
  );
const layerOf = (path) => path.split("/")[0];

const sources = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => {
    const text = readFileSync(join(ROOT, "src", path), "utf8");
    const named = Array.from(text.matchAll(/(?:from |import\(|lazy<.*>\(\s*)"([^"]+)"/g), ([, name]) => name);
    return {
      path,
      text,
      imports: named.map((name) =>
        name.startsWith(".") ? `/${join(dirname(path), name).replace(/js$/, "ts")}` : name,
      ),
    };
  });
const offenders = (isWrong) =>
  sources.flatMap(({ path, imports }) =>
    imports.filter((name) => isWrong(layerOf(path), name)).map((name) => `${path} → ${name}`),
  );

test("imports point down the layers", () => {
  expect(sources.filter(({ path }) => !LAYERS.includes(layerOf(path)))).toEqual([]);
  expect(
    offenders((layer, name) => name.startsWith("/") && LAYERS.indexOf(layerOf(name.slice(1))) < LAYERS.indexOf(layer)),
  ).toEqual([]);
});

test("the engine imports nothing but itself", () => {
  expect(offenders((layer, name) => layer === "mustache" && !name.startsWith("/mustache/"))).toEqual([]);
});

test("rendering and the model do not touch the disk", () => {
  expect(
    offenders(
      (layer, name) =>
        ["render", "site"].includes(layer) && /^node:fs|^\/content\/(?:decode|discover|locate|stamp)/.test(name),
    ),
  ).toEqual([]);
});

test("only the commands print or exit", () => {
  const printing = sources.filter(
    ({ path, text }) => !/^cli\/|^dev\/browser\//.test(path) && /console\.|process\.(?:exit|stdout|stderr)/.test(text),
  );
  expect(printing.map(({ path }) => path)).toEqual([]);
});

test("the engine's commands do not load the site builder", () => {
  const reached = new Set(["/cli/main.ts", "/cli/render.ts", "/cli/compile.ts", "/cli/inspect.ts"]);
  for (const path of reached)
    for (const name of sources.find((one) => `/${one.path}` === path)?.imports ?? []) reached.add(name);
  expect([...reached].filter((name) => /^\/(?:render|site|check|dev)\/|^marked/.test(name))).toEqual([]);
});

test("the pipeline names no feature, and a room is entered only from the list", () => {
  const roomOf = (path) => /^\/?features\/(?!index)([^/.]+)/.exec(path)?.[1];
  const entering = sources.flatMap(({ path, imports }) =>
    imports
      .filter((name) => roomOf(name) && roomOf(name) !== roomOf(path) && path !== "features/index.ts")
      .map((name) => `${path} → ${name}`),
  );
  expect(entering).toEqual([]);
});

test("only the input steps look outside the graph", () => {
  const looking = sources.filter(({ text }) => /context\.outside|\{[^{}\n]*\boutside\b[^{}\n]*\}(?:\)| = )/.test(text));
  expect(looking.map(({ path }) => path).sort()).toEqual(["render/inputs.ts", "render/renderer.ts"]);
});
