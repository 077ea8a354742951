import { inferModel } from "../mustache/model.js";
import { variables } from "../mustache/variables.js";
import { command, UsageError } from "./command.js";
import { open, PARTIALS_FLAG, writeOut } from "./template-files.js";

export const run = command("inspect", {
  usage: "<template>",
  about: "Prints what a template is made of, as JSON.",
  positionals: [1, 1],
  flags: {
    tree: { help: "every node, with its line and column (the default)" },
    variables: { help: "the names that it looks up" },
    model: { help: "the shape of the data that it and its partials need" },
    ...PARTIALS_FLAG,
  },
  async run(args) {
    if (["tree", "variables", "model"].filter((flag) => args.has(flag)).length > 1)
      throw new UsageError("choose one of --tree, --variables and --model");
    const { tree, options } = open(args.positionals[0] as string, args);
    const result = args.has("variables")
      ? variables(tree)
      : args.has("model")
        ? inferModel(tree, options.partials)
        : tree;
    await writeOut(undefined, [`${JSON.stringify(result, null, 2)}\n`]);
    return 0;
  },
});
