import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";

/** A suite that needs something from outside the project. Without it the suite is skipped with a notice, but fails in CI. */
export function describeWith(what, found, name, define) {
  if (!found && process.env.CI) throw new Error(`"${name}" needs ${what}`);
  if (!found) process.stderr.write(`Skipping "${name}": it needs ${what}.\n`);
  (found ? describe : describe.skip)(name, define);
}

const onPath = (program) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);

export const describeWithGo = (name, define) => describeWith("go on the PATH", onPath("go"), name, define);

const executablePath = process.env.CHROMIUM ?? onPath("chromium");

/** `define` gets a function that opens a window, with Playwright's options, for the length of one test. */
export function describeInBrowser(name, define) {
  describeWith("chromium on the PATH, or its path in CHROMIUM", executablePath, name, () => {
    let browser;
    beforeAll(async () => {
      browser = await chromium.launch({
        executablePath,
        args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
      });
    });
    afterAll(() => browser?.close());
    define(async (options) => {
      const context = await browser.newContext(options);
      onTestFinished(() => context.close());
      return context;
    });
  });
}
