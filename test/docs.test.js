// The manual's examples, run from its own text.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { slug } from "github-slugger";
import { expect, test } from "vitest";
import { builtInFilters } from "#lib/mustache/filters.js";
import * as engine from "#lib/mustache/index.js";
import { describeWithGo } from "./support/needs.js";
import { folder, MSITE, ROOT } from "./support/site.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const fences = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms")), ([, code]) => code);

/** A fence under a bold file name is that file, or with "holds", some of its lines. */
function filesIn(text, holds) {
  const named = [...text.matchAll(/\*\*`([^`]+)`\*\*( holds:)?\n\n```\w*\n(.*?)^```/gms)];
  return Object.fromEntries(
    named.filter((match) => Boolean(match[2]) === holds).map(([, path, , code]) => [path, code]),
  );
}

test.each(PAGES.filter((path) => read(path).includes("** holds:")))(
  "the site in %s builds as it says, and passes check",
  async (path) => {
    const here = folder(filesIn(read(path), false));
    await here.build();
    for (const [output, text] of Object.entries(filesIn(read(path), true))) {
      for (const line of text.trim().split("\n")) expect(readFileSync(here.path(output), "utf8")).toContain(line);
    }
    expect(await here.check()).toEqual([]);
  },
);

test("each example in docs/engine.md gives what follows its arrow", () => {
  const path = "docs/engine.md";
  const examples = fences(read(path), "js").map((code) =>
    code.replace(/^import .*/gm, "").replace(/^([a-zA-Z](?:.*\n(?=[ }]))*.*);\n\/\/ → (.*)/gm, "seen.push([$1, $2]);"),
  );
  const script = `import * as engine from ${JSON.stringify(join(ROOT, "lib/mustache/index.js"))}; const { ${Object.keys(engine)} } = engine;
    const seen = []; ${examples.map((code) => `{\n${code}\n}`).join("\n")} console.log(JSON.stringify(seen));`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toHaveLength(read(path).split("// → ").length - 1);
  for (const [actual, expected] of JSON.parse(stdout)) expect(actual).toEqual(expected);
});

test("every filter has an example, which gives what its row says", () => {
  const text = read("docs/filters.md");
  const rows = Array.from(text.matchAll(/^\| `(\{\{.*?)` \| `(.*?)` \|/gm), ([, source, expected]) => [
    source.replaceAll("\\|", "|"),
    expected,
  ]);
  for (const [source, expected] of rows)
    expect(engine.render(source, JSON.parse(fences(text, "json")[0]), { extensions: ["filters"] }), source).toBe(
      expected,
    );
  expect(Object.keys(builtInFilters).filter((name) => !rows.some(([source]) => source.includes(`| ${name}`)))).toEqual(
    [],
  );
});

function runCommands(isWanted) {
  const text = read("docs/engine-commands.md");
  const here = folder(filesIn(text, false));
  const steps = fences(text, "console")
    .filter(isWanted)
    .flatMap((code) => code.split(/^\$ /m).slice(1));
  expect(steps.length).toBeGreaterThan(1);
  for (const [command, ...output] of steps.map((step) => step.split("\n"))) {
    const { stdout } = spawnSync("sh", ["-c", `msite() { node "$0" "$@"; }; ${command} 2>&1`, MSITE], {
      cwd: here.root,
      encoding: "utf8",
    });
    expect(stdout).toContain(output.join("\n").trimEnd());
  }
}

test("each command in docs/engine-commands.md prints what follows it", () =>
  runCommands((code) => !code.includes("$ go ")));

describeWithGo("the manual's Go program", () => {
  test("prints what follows it", () => runCommands((code) => code.includes("$ go ")));
});

test("every link between the manual's pages leads to a heading", () => {
  const broken = PAGES.flatMap((path) => {
    const prose = read(path).replace(/^```.*?^```|`[^`\n]*`/gms, "");
    return Array.from(prose.matchAll(/\]\((?!https:)([^#)]*)(?:#([^)]*))?\)/g)).flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(path), file) : path;
      const anchors = () => Array.from(read(target).matchAll(/^#+ (.*)/gm), ([, heading]) => slug(heading));
      return existsSync(join(ROOT, target)) && (!anchor || anchors().includes(anchor)) ? [] : `${path}: ${link}`;
    });
  });
  expect(broken).toEqual([]);
});
