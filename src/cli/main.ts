// Each command's code is loaded only when it is run, so `--version` and the engine's commands start at once.
import { VERSION } from "../store/version.js";

const COMMANDS = {
  create: "start a new site",
  import: "move a Jekyll, Hugo, MkDocs or mdBook site in",
  new: "write a draft with its title and today's date",
  dev: "serve a site, and rebuild it as you edit",
  build: "write a site into dist/",
  check: "find broken links, misspelt names and bad front matter",
  why: "say why a page came out as it did",
  eject: "copy a file of the theme into the site",
  render: "render a Mustache template with data",
  compile: "compile templates to JavaScript modules or to Go",
  inspect: "print a template's tree, names or data model",
};

const HELP = `Usage: msite <command> [options]

${Object.entries(COMMANDS)
  .map(([name, summary]) => `  ${name.padEnd(9)}${summary}`)
  .join("\n")}

Run "msite <command> --help" for a command's options, and "msite --version" for the version.
`;

type Load = (command: string) => Promise<{ run(args: readonly string[]): Promise<number> }>;

const loadCommand: Load = async (name) => await import(`./${name}.js`);

/** Runs a command line, and sets the exit code: 0 for success, 1 for a fault in the site, 2 for bad usage. */
export async function main([name, ...args]: readonly string[], load = loadCommand): Promise<void> {
  // A reader that has seen enough, such as `head`, is no error.
  process.stdout.on("error", (thrown: NodeJS.ErrnoException) => {
    if (thrown.code !== "EPIPE") process.stderr.write(`msite: cannot write the output: ${thrown.message}\n`);
    process.exit(thrown.code === "EPIPE" ? 0 : 1);
  });
  process.stderr.on("error", () => undefined);

  if (name === "--version" || name === "-v") return void process.stdout.write(`${VERSION}\n`);
  if (name === "help" && args[0] !== undefined) return main([args[0], "--help"]);
  if (name === "--help" || name === "-h" || name === "help") return void process.stdout.write(HELP);
  if (name !== undefined && Object.hasOwn(COMMANDS, name)) {
    const code = await (await load(name)).run(args);
    // A timer or a socket that config code left open must not keep the command alive.
    await Promise.all(
      [process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write("", flushed))),
    );
    process.exit(code);
  }
  const { didYouMean } = await import("../mustache/nearest.js");
  const guess = name === "serve" ? 'did you mean "dev"?' : name && didYouMean(name, Object.keys(COMMANDS));
  process.stderr.write(
    name === undefined
      ? HELP
      : `msite: there is no command "${name}"\n${guess ?? 'run "msite --help" for the commands'}\n`,
  );
  process.exitCode = 2;
}
