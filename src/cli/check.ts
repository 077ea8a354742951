import { resolve } from "node:path";
import type { Kept } from "../check/against.js";
import { check } from "../check/check.js";
import { hasErrors } from "../problems/problem.js";
import { command } from "./command.js";
import { printProblems, tally } from "./problems.js";
import { SITE_FLAGS, siteOptions } from "./site-flags.js";
import { clearProgress, count, duration, withCommas } from "./terminal.js";

function keptLine({ pages, anchors }: Kept): string {
  const share = ({ kept, of }: Kept["pages"], noun: string): string => `${withCommas(kept)} of ${count(of, noun)}`;
  return `Of the earlier build, it keeps ${share(pages, "page")}${anchors.of > 0 ? ` and ${share(anchors, "anchor")}` : ""}.`;
}

export const run = command("check", {
  usage: "[dir]",
  about:
    "Finds broken links, misspelt names, Markdown that is left as text, missing translations and front matter that breaks the schema. It writes nothing.",
  positionals: [0, 1],
  flags: {
    ...SITE_FLAGS,
    against: {
      value: "OLD",
      help: "name the pages and anchors lost since an earlier build: its folder, or its sitemap.xml",
    },
    json: { help: "print the report as JSON" },
  },
  async run(args) {
    const old = args.text("against");
    const report = await check({ ...siteOptions(args, args.positionals[0]), against: old && resolve(old) });
    clearProgress();
    printProblems(report.problems);
    const verdict = `Checked ${count(report.pages, "page")} in ${duration(report.ms)}: ${tally(report.problems) || "no problems"}.`;
    const lines = report.against ? [verdict, keptLine(report.against)] : [verdict];
    process.stdout.write(`${args.has("json") ? JSON.stringify(report) : lines.join("\n")}\n`);
    return hasErrors(report.problems) ? 1 : 0;
  },
});
