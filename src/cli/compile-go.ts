import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { withoutExtension } from "../content/data.js";
import { type GoTemplate, toGo } from "../mustache/go/generate.js";
import { exportedName, fileName, isPackageName } from "../mustache/go/names.js";
import { type Arguments, UsageError } from "./command.js";
import { type CompiledFile, openAhead } from "./compile-files.js";

/** What `compile --lang go` writes. Without `output`, it is one file for stdout. */
export function goFiles(args: Arguments, output: string | undefined): CompiledFile[] {
  if (args.has("strict"))
    throw new UsageError("--strict does not work with --lang go, whose functions return no error; leave it out");
  if (/\.[cm]?[jt]s$/.test(output ?? "")) throw new UsageError("the output is Go, so its name ends in .go");
  const isOneFile = output === undefined || output.endsWith(".go");
  const packageName = packageFor(args, isOneFile ? dirname(output ?? ".") : output);

  const stems = args.positionals.map((file) => withoutExtension(basename(file)));
  const names = stems.map(exportedName);
  const paths = stems.map((stem) => (isOneFile ? output : join(output, fileName(stem))));
  refuseTwins(args, names, "the function");
  // Go refuses a package with two files whose names differ only in case.
  if (!isOneFile)
    refuseTwins(
      args,
      paths.map((path) => String(path).toLowerCase()),
      "written to",
    );
  for (const path of paths) if (path !== undefined) refuseToOverwrite(path);

  const templates = args.positionals.map(
    (file, at): GoTemplate => ({ name: names[at] as string, ...openAhead(file, args) }),
  );
  const groups = isOneFile ? [templates] : templates.map((template) => [template]);
  return groups.map((group, at) => ({ path: paths[at], text: toGo(group, packageName) }));
}

function packageFor(args: Arguments, folder: string): string {
  // `go generate` runs in the package's folder, and gives its name.
  const ofFolder = resolve(folder) === resolve(".") ? process.env.GOPACKAGE : undefined;
  const name = args.text("go-package") ?? (ofFolder || "main");
  if (isPackageName(name)) return name;
  throw new UsageError(`"${name}" cannot name a Go package; give --go-package one word that is not a keyword`);
}

function refuseTwins({ positionals }: Arguments, names: readonly string[], what: string): void {
  const second = names.findIndex((name, at) => names.indexOf(name) !== at);
  if (second < 0) return;
  const name = names[second] as string;
  const twins = `${positionals[names.indexOf(name)]} and ${positionals[second]}`;
  throw new UsageError(`${twins} would both be ${what} ${name}; rename one, or compile them into different packages`);
}

/** A template is often named as the code beside it is: `main.mustache`, `index.mustache`. */
function refuseToOverwrite(path: string): void {
  if (!existsSync(path) || !statSync(path).isFile()) return;
  const text = readFileSync(path, "utf8");
  if (text === "" || /^\/\/ Code generated .* DO NOT EDIT\.\r?$/m.test(text)) return;
  throw new UsageError(`${path} is not generated code, and would be overwritten; choose another -o`);
}
