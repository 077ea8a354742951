import { basename, join, resolve } from "node:path";
import { withoutExtension } from "../content/data.js";
import { toModule } from "../mustache/module.js";
import { type Arguments, command, UsageError } from "./command.js";
import { type CompiledFile, openAhead } from "./compile-files.js";
import { goFiles } from "./compile-go.js";
import { RENDERING_FLAGS, writeOut } from "./template-files.js";

function javaScriptFiles(args: Arguments, output: string | undefined): CompiledFile[] {
  if (args.has("go-package") || output?.endsWith(".go")) throw new UsageError("to compile to Go, add --lang go");
  if (/\.(?:[cm]?ts|cjs)$/.test(output ?? ""))
    throw new UsageError("the output is an ES module, so its name ends in .js or .mjs");
  const isOneFile = output === undefined || /\.m?js$/.test(output);
  if (isOneFile && args.positionals.length > 1) throw new UsageError("several templates need a folder: -o DIR");
  const paths = args.positionals.map((file) =>
    isOneFile ? output : join(output, `${withoutExtension(basename(file))}.js`),
  );
  const twice = paths.find((path, at) => paths.indexOf(path) !== at);
  if (twice)
    throw new UsageError(`two templates would both be written to ${twice}; compile them into different folders`);
  const own = args.positionals.find((file) => paths.some((path) => path && resolve(path) === resolve(file)));
  if (own) throw new UsageError(`${own} would be overwritten; choose another -o`);

  return args.positionals.flatMap((file, at) => {
    const { tree, options } = openAhead(file, args);
    const { code, types } = toModule(tree, options);
    const path = paths[at];
    const module = { path, text: code };
    return path === undefined ? [module] : [module, { path: path.replace(/\.(m?)js$/, ".d.$1ts"), text: types }];
  });
}

export const run = command("compile", {
  usage: "<template>...",
  about: `Compiles each template, with its partials, to an ES module that imports nothing.
Its default export is (data, { filters }?) => string.
In Go, foo_bar.mustache becomes func FooBar(buf *bytes.Buffer, data any).`,
  positionals: [1, Infinity],
  flags: {
    output: {
      short: "o",
      value: "PATH",
      help: "a .js or .go file, or a folder; a .d.ts goes beside each module (default: stdout)",
    },
    lang: { value: "NAME", help: "js (the default) or go" },
    "go-package": { value: "NAME", help: "the Go package (default: main, or under go generate, its own)" },
    ...RENDERING_FLAGS,
  },
  async run(args) {
    const language = args.text("lang") ?? "js";
    if (language !== "js" && language !== "go") throw new UsageError(`--lang is js or go, not "${language}"`);
    const output = args.text("output") === "-" ? undefined : args.text("output");
    const files = language === "go" ? goFiles(args, output) : javaScriptFiles(args, output);
    for (const { path, text } of files) await writeOut(path, [text]);
    return 0;
  },
});
