// The promise that matters most: after any edit, a rebuild equals a clean build.
import { rmSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { Graph } from "#lib/graph/graph.js";
import { build } from "#lib/index.js";
import { Builder } from "#lib/pipeline/builder.js";
import { SEED } from "../support/property.js";
import { randomFrom, randomSite } from "../support/random-site.js";
import { contentOf, contents, folder, lines } from "../support/site.js";

const EDITS = Number(process.env.EDITS ?? 150);
const EDITS_A_SITE = 50;

/** The problems, without the page that met a circle first, which depends on the order of reading. */
const faultsOf = ({ problems }) => [
  ...new Set(lines(problems.map((one) => (one.code === "circle" ? { file: "", message: "circle" } : one)))),
];

const succeeded = ({ problems }) => !problems.some(({ severity }) => severity === "error");

/** What a dev server that has just started would serve, but for the files that it makes on demand. */
async function freshDev(root) {
  const builder = new Builder({ root, cache: false, jobs: 1 }, "dev");
  const { report } = await builder.build();
  const output = succeeded(report) ? contents(builder.privateOut) : undefined;
  builder.close();
  return { faults: faultsOf(report), output };
}

/** Gives how many builds succeeded, and how many of those left some page unrendered. */
async function tryEdits(seed, count, { features, files } = {}) {
  const random = randomFrom(seed);
  const { first, edit } = randomSite(random, features);
  const here = folder({ ...first, ...files });
  const living = new Builder({ root: here.root }, "dev");
  onTestFinished(() => living.close());
  onTestFinished(() => vi.unstubAllEnvs());
  const tally = { succeeded: 0, partial: 0 };
  let lastGood;

  for (let step = 0; step <= count; step++) {
    const changes = step === 0 ? {} : edit();
    if (changes["public/files"]) here.write({ "public/files": null });
    here.write(changes);
    const at = `seed ${seed}, edit ${step}: ${JSON.stringify(changes)}`;
    const flags = random.pick({}, {}, {}, {}, {}, {}, {}, {}, { drafts: true }, { url: "https://example.com/flag" });
    // Threads take a while to start, so only some of the builds have them.
    const jobs = random.below(8) === 0 ? 3 : 1;

    rmSync(here.path("clean"), { recursive: true, force: true });
    const clean = await build({ root: here.root, out: "clean", cache: false, jobs: 1, ...flags });
    const expected = { faults: faultsOf(clean), output: succeeded(clean) ? contents(here.path("clean")) : undefined };
    const report = await build({ root: here.root, jobs, ...flags });
    lastGood = expected.output ?? lastGood;
    expect(faultsOf(report), at).toEqual(expected.faults);
    expect(here.exists("dist") ? here.output() : undefined, at).toEqual(lastGood);

    const plain = await freshDev(here.root);
    const outcome = await living.build(step === 0 ? undefined : new Set(Object.keys(changes).map(here.path)));
    expect(faultsOf(outcome.report), at).toEqual(plain.faults);
    if (plain.output) expect(contents(living.privateOut), at).toEqual(plain.output);
    if (random.below(4) === 0) living.rest();
    if (plain.output && expected.output && Object.keys(flags).length === 0 && random.below(4) === 0) {
      for (const path of Object.keys(expected.output).filter((one) => !(one in plain.output))) {
        const made = await living.taskFile(path, async () => undefined);
        if (made) expect(contentOf(made), `${at}: ${path}`).toEqual(expected.output[path]);
      }
    }
    if (random.below(30) === 0) [lastGood] = [undefined, here.write({ dist: null })];

    if (expected.output) tally.succeeded++;
    if (expected.output && report.rendered < report.pages) tally.partial++;
  }
  living.close();
  rmSync(here.root, { recursive: true });
  return tally;
}

test(
  "after each random edit, a living builder and a new one both give what a clean build does",
  async () => {
    const total = { succeeded: 0, partial: 0 };
    for (let done = 0; done < EDITS; done += EDITS_A_SITE) {
      const tally = await tryEdits(SEED * 100_000 + done, EDITS_A_SITE);
      total.succeeded += tally.succeeded;
      total.partial += tally.partial;
    }
    if (process.env.EDITS)
      console.log(`${EDITS} edits: ${total.succeeded} builds succeeded, and ${total.partial} of those were partial`);
    expect(total.succeeded).toBeGreaterThan(EDITS / 2);
    expect(total.partial).toBeGreaterThan(EDITS / 4);
  },
  EDITS * 2000,
);

test.each(["template", "link", "term"])("that test fails when reads of a %s are not noted", async (family) => {
  const { note } = Graph.prototype;
  const forgetful = vi.spyOn(Graph.prototype, "note").mockImplementation(function (cell) {
    if (cell.path()[0] !== family) note.call(this, cell);
  });
  onTestFinished(() => forgetful.mockRestore());
  // A page that reads nothing else makes the fault show sooner.
  const files = {
    "content/terms.txt.mustache": "{{#taxonomies.tags}}{{count}}{{/taxonomies.tags}}",
    "content/links.mustache": ["about", "blog/a", "blog/b", "docs/x", "docs/y"]
      .map((to) => `<a href="${to}.md">`)
      .join(),
  };
  const trying = async () => {
    for (let seed = 1; seed <= 6; seed++) await tryEdits(seed, EDITS_A_SITE, { features: [], files });
  };
  await expect(trying()).rejects.toThrow(/^seed \d+, edit \d+/);
});
