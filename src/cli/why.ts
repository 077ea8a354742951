import { hasErrors } from "../problems/problem.js";
import { why } from "../why/why.js";
import { command } from "./command.js";
import { printProblems } from "./problems.js";
import { SITE_FLAGS, siteOptions } from "./site-flags.js";
import { clearProgress, paint, printable, table } from "./terminal.js";

export const run = command("why", {
  usage: "<page> [dir]",
  about:
    "Shows a page's source, front matter, layouts, partials and all that it read. Name the page by its URL or its source.",
  positionals: [1, 2],
  flags: { data: { help: "print the page's values as JSON instead" }, ...SITE_FLAGS },
  async run(args) {
    const [page = "", root] = args.positionals;
    const { headline, sections, values, problems } = await why(page, siteOptions(args, root));
    clearProgress();
    if (args.has("data") && values) process.stdout.write(`${JSON.stringify(values(), null, 2)}\n`);
    else if (headline) {
      const story = sections.map(
        ({ title, rows }) => `\n${paint("bold", title, process.stdout)}\n${printable(table(rows))}`,
      );
      process.stdout.write(`${printable(headline)}\n${story.join("")}`);
    }
    printProblems(problems);
    return hasErrors(problems) ? 1 : 0;
  },
});
