import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "../dev/serve.js";
import type { Report } from "../pipeline/report.js";
import { hasErrors, messageOf } from "../problems/problem.js";
import { command } from "./command.js";
import { printProblems, tally } from "./problems.js";
import { SITE_FLAGS, siteOptions } from "./site-flags.js";
import { clearProgress, count, duration, paint, printable } from "./terminal.js";

function openBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  const child = spawn(opener, [url], { stdio: "ignore", detached: true });
  child.on("error", () => process.stderr.write(`Cannot open a browser; go to ${url}\n`)).unref();
}

/** Prints one line a build, and problems only when they are not those of the build before. */
function reporter(): (report: Report, changed: readonly string[]) => void {
  let shown: string | undefined;
  return ({ pages, rendered, written, removed, ms, problems }, changed) => {
    clearProgress();
    const isFirst = shown === undefined;
    const isNews = JSON.stringify(problems) !== shown;
    shown = JSON.stringify(problems);
    if (isNews) printProblems(problems);
    if (!isNews && changed.length === 0 && written + removed === 0) return;
    const cause = isFirst
      ? `Built ${count(pages, "page")}`
      : printable(changed[0] ?? "Rebuilt") + (changed.length > 1 ? ` and ${changed.length - 1} more` : "");
    const result = hasErrors(problems)
      ? tally(problems)
      : `${count(rendered, "page")} rendered, ${count(written + removed, "file")} changed`;
    process.stdout.write(
      `${isFirst && hasErrors(problems) ? "The build failed" : cause}: ${result} ${paint("dim", `in ${duration(ms)}`, process.stdout)}\n`,
    );
  };
}

const { drafts: _, ...FLAGS } = SITE_FLAGS;

export const run = command("dev", {
  usage: "[dir]",
  about:
    "Serves the site in dir (default: here) with its drafts, and updates open tabs as you edit. It never writes to dist/.",
  positionals: [0, 1],
  flags: {
    port: { short: "p", value: "N", help: "the port to try first (default: 4000); 0 for any" },
    host: { value: "HOST", help: "the address to listen on (default: loopback); 0.0.0.0 for the whole network" },
    open: { help: "open the site in a browser" },
    ...FLAGS,
    "no-cache": { help: "start without the cache, and do not save it" },
  },
  async run(args) {
    const report = reporter();
    let shown: string | undefined;
    const server = await serve({
      ...siteOptions(args, args.positionals[0]),
      port: args.number("port", 0, 65_535),
      host: args.text("host"),
      onBuild(...build) {
        report(...build);
        // Its base path has changed.
        if (shown !== undefined && shown !== server.url) showAddress();
      },
      onError: (thrown) => process.stderr.write(`msite dev: ${messageOf(thrown)}\n`),
    });
    const showAddress = (): void => {
      shown = server.url;
      process.stdout.write(`Serving ${paint("cyan", shown, process.stdout)} (Ctrl-C stops)\n`);
    };
    const stopped = new Promise((stop) => {
      for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, stop);
    });
    showAddress();
    if (args.has("open")) openBrowser(server.url);
    await stopped;
    // A build that is waiting for a data function must not keep Ctrl-C waiting too.
    await Promise.race([server.close(), sleep(3000)]);
    return 0;
  },
});
