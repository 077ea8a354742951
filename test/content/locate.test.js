import { expect, test } from "vitest";
import { problemsOf } from "../support/site.js";

test("faults have their own lines, in whatever order they were found", async () => {
  const problems = await problemsOf({ "site.yaml": "\ntimezone: Paris\nlang: french\nurl: here", "content/a.md": "" });
  expect(problems.map((one) => one.split(" ", 2).join(" "))).toEqual([
    'site.yaml:2:1: "timezone"',
    'site.yaml:3:1: "lang"',
    'site.yaml:4:1: "url"',
  ]);
});
