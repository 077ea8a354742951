import { relative, resolve } from "node:path";
import { Builder } from "../pipeline/builder.js";
import type { Profile, Timing } from "../pipeline/profile.js";
import { hasErrors } from "../problems/problem.js";
import { command } from "./command.js";
import { printProblems, tally } from "./problems.js";
import { SITE_FLAGS, siteOptions } from "./site-flags.js";
import { clearProgress, count, duration, printable, table } from "./terminal.js";
import { tuneV8 } from "./tune-v8.js";

function formatProfile({ steps, pages, templates }: Profile): string {
  const section = (title: string, timings: readonly Timing[]): string => {
    const rows = timings.map(({ name, ms, count: times }) => [
      `${ms.toFixed(1).padStart(8)} ms`,
      printable(name),
      times > 1 ? count(times, "time") : "",
    ]);
    return rows.length > 0 ? `${title}\n${table(rows)}\n` : "";
  };
  return section("Steps", steps) + section("Slowest pages", pages) + section("Slowest templates", templates);
}

export const run = command("build", {
  usage: "[dir]",
  about: "Builds the site in dir (default: here). It renders only the pages that read something that has changed.",
  positionals: [0, 1],
  flags: {
    out: { value: "DIR", help: "the output folder (default: dist in the site's folder)" },
    ...SITE_FLAGS,
    clean: { help: "also remove files in the output folder that no build wrote, except .git" },
    "no-cache": { help: "render everything, without reading or saving the cache" },
    profile: { help: "show where the time went" },
    json: { help: "print the report as JSON" },
    quiet: { short: "q", help: "print only errors and warnings" },
  },
  async run(args) {
    const [root = "."] = args.positionals;
    const given = args.text("out");
    // Like any path on a command line, --out counts from where the command was typed.
    const out = given === undefined || root === "." ? given : resolve(given);
    const builder = new Builder(
      { ...siteOptions(args, root), out, clean: args.has("clean"), profile: args.has("profile") },
      "build",
      tuneV8,
    );
    const { report } = await builder.build();
    const { pages, rendered, written, removed, ms, problems, profile } = report;
    clearProgress();
    printProblems(problems);
    if (args.has("json")) process.stdout.write(`${JSON.stringify(report)}\n`);
    else if (profile) process.stdout.write(formatProfile(profile));

    if (hasErrors(problems)) {
      process.stderr.write(`The build failed with ${tally(problems)}.\n`);
      return 1;
    }
    if (!args.has("json") && !args.has("quiet")) {
      const folder = given ?? relative(".", resolve(root, builder.siteFolder.latest.settings?.folders.out ?? ""));
      const work = `${rendered} rendered, ${count(written, "file")} written${removed > 0 ? `, ${removed} removed` : ""}`;
      process.stdout.write(`Built ${count(pages, "page")} into ${folder} in ${duration(ms)} (${work}).\n`);
    }
    return 0;
  },
});
