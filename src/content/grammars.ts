// Prism's grammars add to one global and change one another, so what a block looked like would depend on which
// pages came before it. Each language therefore gets a Prism of its own, with only the grammars that it needs.
import { readFileSync } from "node:fs";
import { lazy, require } from "./lazy.js";

type Names = string | readonly string[] | undefined;

interface Prism {
  readonly languages: Readonly<Record<string, object | undefined>>;
  highlight(code: string, grammar: object, language: string): string;
}

export type Highlighter = (code: string) => string;

const components = lazy<{ languages: Record<string, { alias?: Names; require?: Names }> }>("prismjs/components.json");
const listOf = (names: Names): readonly string[] => [names ?? []].flat();
const sourceOf = (id: string): string => readFileSync(require.resolve(`prismjs/components/prism-${id}.min.js`), "utf8");

type Script = (prism: Prism | undefined) => Prism;

const scripts = new Map<string, Script>();

/** Each file is compiled once, so that all the copies of Prism share the code that V8 has optimised. */
function scriptOf(id: string): Script {
  if (!scripts.has(id))
    scripts.set(id, new Function("Prism", "module", "global", `${sourceOf(id)}\n;return Prism;`) as Script);
  return scripts.get(id) as Script;
}

export function loadGrammar(name: string): Highlighter | undefined {
  const { languages } = components();
  const id = Object.keys(languages).find(
    (key) => key !== "meta" && (key === name || listOf(languages[key]?.alias).includes(name)),
  );
  if (!id) return undefined;
  const needed = new Set<string>();
  const add = (one: string): void => {
    if (needed.has(one)) return;
    for (const required of listOf(languages[one]?.require)) add(required);
    needed.add(one);
    // These two hook into markup, for what stands in style and script elements.
    if (one === "markup") for (const embedded of ["css", "javascript"]) add(embedded);
  };
  add(id);
  const prism = ["core", ...needed].reduce<Prism | undefined>((made, one) => scriptOf(one)(made), undefined) as Prism;
  const grammar = prism.languages[id];
  return grammar && ((code) => prism.highlight(code, grammar, id));
}
