import { readdirSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { withoutExtension } from "../content/data.js";
import { toModule } from "../mustache/module.js";
import { command, UsageError } from "./command.js";
import { open, RENDERING_FLAGS, writeOut } from "./template-files.js";

/** The names of the templates under a folder: what a dynamic partial may turn out to be. */
function* templateNames(folder: string, endings: readonly string[], prefix = ""): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) yield* templateNames(join(folder, entry.name), endings, `${prefix}${entry.name}/`);
    else if (endings.includes(extname(entry.name)))
      yield* [withoutExtension(entry.name), entry.name].map((name) => prefix + name);
  }
}

export const run = command("compile", {
  usage: "<template>...",
  about:
    "Compiles each template, with its partials, to an ES module that imports nothing.\nIts default export is (data, { filters }?) => string.",
  positionals: [1, Infinity],
  flags: {
    output: {
      short: "o",
      value: "PATH",
      help: "a .js file or a folder; the .d.ts goes beside each module (default: stdout)",
    },
    ...RENDERING_FLAGS,
  },
  async run(args) {
    const output = args.text("output") === "-" ? undefined : args.text("output");
    if (/\.(?:[cm]?ts|cjs)$/.test(output ?? ""))
      throw new UsageError("the output is an ES module, so its name ends in .js or .mjs");
    const isOneFile = output === undefined || /\.m?js$/.test(output);
    if (isOneFile && args.positionals.length > 1) throw new UsageError("several templates need a folder: -o DIR");
    const targets = args.positionals.map((file) =>
      isOneFile ? output : join(output, `${withoutExtension(basename(file))}.js`),
    );
    const twice = targets.find((target, at) => targets.indexOf(target) !== at);
    if (twice)
      throw new UsageError(`two templates would both be written to ${twice}; compile them into different folders`);

    const own = args.positionals.find((file) => targets.some((target) => target && resolve(target) === resolve(file)));
    if (own) throw new UsageError(`${own} would be overwritten; choose another -o`);

    const modules = args.positionals.map((file) => {
      const { tree, options } = open(file, args);
      const folders = [dirname(file), ...args.all("partials").slice(-1)];
      const names = (): Set<string> =>
        new Set(folders.flatMap((folder) => [...templateNames(folder, [".mustache", extname(file)])]));
      return toModule(tree, { ...options, dynamicNames: { [Symbol.iterator]: () => names().values() } });
    });
    for (const [at, { code, types }] of modules.entries()) {
      const target = targets[at];
      await writeOut(target, [code]);
      if (target !== undefined) await writeOut(target.replace(/\.(m?)js$/, ".d.$1ts"), [types]);
    }
    return 0;
  },
});
