import type { BuildOptions } from "../pipeline/options.js";
import { messageOf } from "../problems/problem.js";
import { type Arguments, type Command, UsageError } from "./command.js";
import { showProgress } from "./terminal.js";

/** The flags of every command that builds a site. */
export const SITE_FLAGS = {
  url: { value: "URL", help: "the site's public address, in place of the setting" },
  drafts: { help: "include drafts" },
  jobs: { value: "N", help: "how many threads to use (default: one a core, where that pays)" },
  "follow-links": { help: "follow symbolic links that lead outside the site" },
} satisfies Command["flags"];

export function siteOptions(args: Arguments, root: string | undefined): BuildOptions {
  // Config code may start a promise long before it waits for it, and the fault is then reported in its place.
  process.on("unhandledRejection", (reason) =>
    process.stderr.write(`warning: nothing handled a rejected promise: ${messageOf(reason)}\n`),
  );
  process.on("rejectionHandled", () => undefined);
  const url = args.text("url");
  if (url !== undefined && !/^https?:\/\/[^\s?#]+$/i.test(url))
    throw new UsageError(`--url must be a web address such as https://example.org/docs/, not "${url}"`);
  return {
    root,
    url,
    drafts: args.has("drafts") || undefined,
    jobs: args.number("jobs", 1, 256),
    followLinks: args.has("follow-links"),
    cache: !args.has("no-cache"),
    onProgress: args.has("quiet") ? undefined : showProgress,
  };
}
