import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { build } from "#lib/index.js";
import { describeWith } from "../support/needs.js";
import { lines, page, site } from "../support/site.js";

const FILES = { "site.yaml": "use: { git: true }", "layouts/default.mustache": "{{updated}}" };

/** The repository is the folder above the site. */
function git(here, args, date) {
  const env = { ...process.env, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
  execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.org", ...args], {
    cwd: here.path(".."),
    env,
    stdio: "ignore",
  });
}

function commit(here, date) {
  for (const args of [["init"], ["add", "site/content", "site/site.yaml"], ["commit", "-m", "x"]])
    git(here, args, date);
}

describeWith("git", spawnSync("git", ["--version"]).status === 0, "use.git", () => {
  test("a page gets the day that its author last committed it, unless it gives its own", async () => {
    const here = site({
      ...FILES,
      "content/x/é a.md": "1",
      "content/b.md": page("updated: 2001-01-01"),
      "content/c.md": "",
    });
    commit(here, "2024-03-01T23:30:00-08:00");
    await here.write({ "content/x/é a.md": "2", "content/new.md": "" }).build();
    expect(here.output()).toEqual({
      "x/é-a/index.html": "2024-03-01",
      "b/index.html": "2001-01-01",
      "c/index.html": "2024-03-01",
      "new/index.html": "",
    });
    commit(here, "2024-04-01T12:00:00Z");
    expect(await here.build()).toMatchObject({ rendered: 2 });
    expect([here.read("x/é-a/index.html"), here.read("c/index.html")]).toEqual(["2024-04-01", "2024-03-01"]);
  });

  test("a site that is in no repository, or in a shallow clone, gets a warning", async () => {
    const here = site({ ...FILES, "content/a.md": "1" });
    expect(await here.problems()).toEqual([expect.stringMatching(/^site.yaml:1:8: git has no commits/)]);
    commit(here, "2024-03-01T12:00:00Z");
    commit(here.write({ "content/a.md": "2" }), "2024-03-02T12:00:00Z");
    git(here, ["clone", "--depth", "1", `file://${here.path("..")}`, "clone"]);
    const { problems } = await build({ root: here.path("../clone/site") });
    expect(lines(problems)).toEqual([expect.stringContaining("shallow")]);
  });
});
