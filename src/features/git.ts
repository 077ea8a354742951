// `use.git`: a page without `updated` gets the date of its last commit.
import { lazy } from "../content/lazy.js";
import { attempt, warning } from "../problems/problem.js";
import type { Context, Step } from "../render/context.js";
import type { Feature } from "../render/feature.js";
import { storedStep } from "../render/stored-step.js";

const childProcess = lazy<typeof import("node:child_process")>("node:child_process");

/** What git prints, or `null` if it fails. A repository's own settings could name programs for it to run. */
function ask({ root }: Context, ...args: string[]): string | null {
  const inert = ["--no-pager", "--literal-pathspecs", "-c", "core.fsmonitor=false", "-c", "log.showSignature=false"];
  const { status, stdout } = childProcess().spawnSync("git", [...inert, ...args], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    env: { ...process.env, GIT_NO_LAZY_FETCH: "1" },
  });
  return status === 0 ? stdout : null;
}

/** Whether the clone is shallow, the site's place in it, and its latest commit, a line each. */
const headStep: Step<string | null> = {
  name: "git head",
  follows: "outside",
  compute: (_, context) => ask(context, "rev-parse", "--is-shallow-repository", "--show-prefix", "HEAD"),
  fingerprint: (head) => head,
};

/** By path under content/, the author's date of the latest commit that touched each file. */
const datesStep = storedStep("git dates", (_, context): [string, string][] => {
  context.read(headStep);
  const { content } = context.settings.folders;
  const log = ask(
    context,
    "-C",
    content,
    "log",
    "-z",
    "--format=/%aI",
    "--name-only",
    "--no-renames",
    "--relative",
    "--",
    ".",
  );
  const dates = new Map<string, string>();
  let date = "";
  for (const field of log?.split("\0") ?? []) {
    const name = field.replace(/^\n/, "").normalize("NFC");
    if (name.startsWith("/")) date = name.slice(1);
    else if (!dates.has(name)) dates.set(name, date);
  }
  return [...dates];
});

export const git: Feature = {
  use: ["git"],
  steps: [headStep, datesStep],
  model(sources, next, context) {
    const {
      settings: { use },
      problems,
    } = sources;
    if (!attempt(problems, () => use.flag("git"))) return next(sources);
    const head = context.read(headStep);
    const warn = (message: string, hint: string): unknown =>
      problems.push(warning("git", use.where("git"), message, hint));
    if (head === null)
      warn(
        "git has no commits for this site, so pages get no dates from it",
        "install git and commit the site, or turn this off",
      );
    else if (head.startsWith("true"))
      warn(
        "this clone is shallow, so older pages get the date of its first commit",
        'run "git fetch --unshallow"; on GitHub Actions, check out with fetch-depth: 0',
      );
    const dates = new Map(context.read(datesStep));
    return next({
      ...sources,
      adjust: (origin) => ({
        ...sources.adjust(origin),
        updated: dates.get(origin.document.marked ?? origin.document.source),
      }),
    });
  },
};
