import { buffer } from "node:stream/consumers";
import { parseCsv } from "../content/csv.js";
import { decideColumns } from "../content/csv-columns.js";
import { dataParser, extensionOf, isTable } from "../content/data.js";
import { checkSize, decode, readText } from "../content/decode.js";
import { parseToml } from "../content/toml.js";
import { parseYamlDocuments } from "../content/yaml.js";
import { compile } from "../mustache/compile.js";
import { command, UsageError } from "./command.js";
import { open, RENDERING_FLAGS, writeOut } from "./template-files.js";

const LOOKS_LIKE_TOML = /^(?:\s*(?:#.*|\[\[?[\w.-]+\]\]?)\n)*\s*[\w."-]+ *= *\S/;

async function readStdin(): Promise<string> {
  const bytes = await buffer(process.stdin);
  checkSize(bytes.length, "stdin");
  return decode(bytes, "stdin");
}

/** The documents of a data file. Without a known extension it is YAML, which includes JSON, unless it looks like TOML. */
async function documentsOf(source: string): Promise<unknown[]> {
  const [file, text] = source === "-" ? ["stdin", await readStdin()] : [source, readText(source)];
  if (/^ya?ml$/.test(extensionOf(file))) return parseYamlDocuments(text, file);
  if (isTable(file)) return [decideColumns(parseCsv(text, file), { writtenIn: "en", readIn: "en" })];
  const parse = dataParser(file) ?? (LOOKS_LIKE_TOML.test(text.slice(0, 4096)) ? parseToml : undefined);
  return parse ? [parse(text, file)] : parseYamlDocuments(text, file);
}

/** Every way to take one document from each source, the latest source first. */
function* stacks(sources: readonly (readonly unknown[])[], below: readonly unknown[]): Generator<readonly unknown[]> {
  const [documents, ...rest] = sources;
  if (!documents) return yield below;
  for (const document of documents) yield* stacks(rest, [document, ...below]);
}

export const run = command("render", {
  usage: "[data] <template>",
  about:
    "Renders a template with data in YAML, JSON or TOML; - is stdin. Each YAML document renders it once.\nWithout data, the template's own front matter is the data.",
  positionals: [1, 2],
  flags: {
    data: { short: "d", value: "FILE", help: "more data; it can be repeated, and a later file wins" },
    layout: { value: "FILE", help: "a template that prints the result with {{{content}}}" },
    ...RENDERING_FLAGS,
    output: { short: "o", value: "FILE", help: "write there in place of stdout" },
  },
  async run(args) {
    const main = args.positionals.slice(0, -1);
    if ([...main, ...args.all("data")].filter((source) => source === "-").length > 1)
      throw new UsageError("stdin can be read only once");
    const { tree, options, frontMatter } = open(
      args.positionals.at(-1) as string,
      args,
      main.length === 0 && !args.has("data"),
    );
    const template = compile(tree, options);
    const wrapper = args.has("layout") ? open(args.text("layout") as string, args) : undefined;
    const layout = wrapper && compile(wrapper.tree, wrapper.options);
    const extras = (await Promise.all(args.all("data").map(documentsOf))).filter((documents) => documents.length > 0);
    const sources = [...extras, ...(await Promise.all(main.map(documentsOf)))];

    function* pieces(): Generator<string> {
      for (const contexts of stacks(sources, [frontMatter])) {
        yield* layout
          ? layout.chunks({ content: template.render(...contexts) }, ...contexts, wrapper.frontMatter)
          : template.chunks(...contexts);
      }
    }
    await writeOut(args.text("output"), pieces());
    return 0;
  },
});
